import { expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { exportChoices, exportPlanner } from '../../nodes/exports.ts';
import { library } from '../../nodes/index.ts';
import { Exporter } from '../../src/export/exporter.ts';
import { parseRequests } from '../../src/export/plan.ts';
import { stemOf } from '../../src/io/export/names.ts';
import { withSettings } from '../scenes/scene.ts';
import { testGpu } from '../support/gpu.ts';
import { compile, graphOf, node, refusal } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { attributeOf, expectClosed, fetcher, fetchItem, rowsOf, volumeOf } from '../support/surfaces.ts';
import { domainOf, expectClose, givenField, minus, norm, read, sitesOf, startNodes } from './harness.ts';
import { denseSolve, poisson } from './systems.ts';

const preset = (name, settings) => start(withSettings(presets.get(name), settings), { library });

async function exported(simulation, requests, placement = {}) {
  const settings = { requests: parseRequests(requests), placement };
  return (await Exporter.open(simulation, (await testGpu()).device, exportPlanner, settings)).frame();
}

const mainFiles = async (...args) => (await exported(...args)).map(({ track }) => track.files);

function times({ rows, columns, values, rhs }, x) {
  const product = Array(rhs.length).fill(0);
  for (const [at, value] of values.entries()) product[rows[at]] += value * x[columns[at]];
  return product;
}

test('a system gives the entries and right-hand side of its unknowns', async () => {
  const kindAt = ([x, y]) => (y === 4 ? 'air' : x === 2 && y < 2 ? 'solid' : 'liquid');
  const { nodes, cells, rhs, vector, multiply } = poisson([6, 5, 4], kindAt);
  const system = await fetchItem(await startNodes(nodes, []), 'system.value:mtx');
  const wet = (values) => values.filter((_, at) => kindAt(cells[at]) === 'liquid');
  expect([...system.rhs]).toEqual(wet(rhs));
  expect(system.blocks).toEqual([{ name: 'cells', count: wet(rhs).length }]);
  expectClose(times(system, wet(vector(5))), wet(multiply(vector(5))), 1e-12);
});

test("the pressure system of a running liquid solves to the liquid's pressure, frame after frame", async () => {
  const simulation = await preset('dam-break', { dim: 2, resolution: 12 });
  const fetchSystem = await fetcher(simulation, 'mtx');
  for (let round = 0; round < 2; round++) {
    await advance(simulation, 2);
    const system = await fetchSystem();
    const byValue = (values) => values.filter(Boolean).sort((a, b) => a - b);
    const solved = byValue(denseSolve((x) => times(system, x), [...system.rhs]));
    const pressure = byValue(await read(simulation, 'liquid.pressure'));
    const scaled = (values) => values.map((value) => value / values.at(-1));
    expectClose(scaled(solved), scaled(pressure), 2e-3);
  }
});

test.each([
  ['viscous-beam', { dim: 2, resolution: 16 }],
  ['elastic-beam', { dim: 2, resolution: 12 }],
])('each system of %s is a symmetric matrix', async (name, settings) => {
  const simulation = await preset(name, settings);
  await simulation.advance();
  const solves = [...simulation.wires].filter(([, { kind }]) => kind === 'LinearSystem');
  const [path] = solves.at(-1);
  const { rows, columns, values, rhs } = await fetchItem(simulation, `${path}:mtx`);
  const entries = new Map([...values].map((value, at) => [`${rows[at]} ${columns[at]}`, value]));
  const largest = values.reduce((most, value) => Math.max(most, value), 0);
  expect(values.length).toBeGreaterThan(2 * rhs.length);
  expectClose(
    [...values],
    [...values].map((_, at) => entries.get(`${columns[at]} ${rows[at]}`) ?? 0),
    1e-4 * largest,
  );
});

test('fields are sampled at cell centres, and those of one name share a grid', async () => {
  const nodes = {
    domain: domainOf(2, 4, { size: [2, 1, 1] }),
    flow: givenField('FaceField', ([x, y]) => [x, 10 * y]),
    heat: givenField('CellField', ([x, y]) => x + 4 * y),
    a: node('export', { data: 'flow.value', name: 'air', field: 'velocity' }),
    temperature: node('export', { data: 'heat.value', name: 'air' }),
  };
  const grid = await fetchItem(await startNodes(nodes, []), 'nodes');
  expect(grid).toMatchObject({ shape: [4, 2, 1], origin: [0.25, 0.25, 0], spacing: 0.5 });
  expect(grid.fields).toMatchObject([
    { name: 'velocity', isVector: true, isLength: true },
    { name: 'temperature', isVector: false, isLength: false },
  ]);
  expect(rowsOf(grid.fields[0].planes)).toEqual(sitesOf([4, 2]).map(([x, y]) => [x + 0.5, 10 * y + 5, 0]));
  expect([...grid.fields[1].planes[0]]).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
});

test.each(['rigid', 'elastic'])('%s bodies are meshes, whose vertices move at their velocities', async (subject) => {
  const simulation = await preset('solid-stack', { resolution: 24, fps: 1000 });
  const bodies = await fetcher(simulation, `${subject}:ply`);
  await advance(simulation, 15);
  const before = await bodies();
  await simulation.advance();
  const after = await bodies();
  if (subject === 'rigid') expectClosed(after);
  expect(volumeOf(after)).toBeGreaterThan(0);
  const moved = minus(rowsOf(after.position).flat(), rowsOf(before.position).flat()).map((step) => 1000 * step);
  expect(norm(minus(moved, attributeOf(after, 'velocity').flat())) / norm(moved)).toBeLessThan(0.05);
});

test('each format by itself picks what suits it, and a name or a wire picks something else', async () => {
  const simulation = await preset('dam-break', { dim: 2, resolution: 12 });
  expect(await mainFiles(simulation, 'ply,OBJ,vdb,mtx,ply')).toEqual([
    'particles_####.ply',
    'surface_####.obj',
    'fields_####.vdb',
    'system_####.mtx',
  ]);
  expect(await mainFiles(simulation, 'surface:ply,liquid.pressure:vdb,surface.surface:glb')).toEqual([
    'surface_####.ply',
    'liquid_pressure_####.vdb',
    'surface_surface_####.glb',
  ]);
  await simulation.observe('choices', exportChoices);
  const choices = (await simulation.readObserved('choices')).value;
  expect(choices.map(({ name }) => name)).toEqual(['particles', 'surface', 'fields', 'system']);
  for (const [request, message] of [
    ['surfac:ply', 'Did you mean "surface"?'],
    ['particles:vdb', '"particles" cannot be written as vdb. Choose from: '],
    ['domain.domain:ply', 'is a Domain wire, which has no file format'],
    ['nodes', 'needs an Export node'],
    ['plz', 'Did you mean "ply"?'],
    ['surface:png', 'takes "png" by itself'],
  ])
    expect(await refusal(() => exported(simulation, request))).toContain(message);
});

const seeded = (exports) =>
  graphOf({
    domain: domainOf(2, 4),
    box: node('box'),
    seed: node('seed-particles', { domain: 'domain.domain', shape: 'box.shape' }),
    ...exports,
  });
const exportOf = (params) => node('export', { data: 'seed.particles', ...params });

test("an Export node's name, attributes and placement reach the file, and options overrule them", async () => {
  const params = { name: '../wätter drops', attributes: 'mass', scale: 0.01, up: 'z', startFrame: 1001 };
  const simulation = await start(seeded({ out: exportOf(params) }), { library });
  const [{ position }] = await read(simulation, 'seed.particles');
  const firstPoint = async (placement) => {
    const [{ files }] = await exported(simulation, 'nodes', placement);
    const bytes = Buffer.from(files[0].bytes);
    const body = bytes.indexOf('end_header\n') + 11;
    expect(bytes.toString('latin1', 0, body).match(/(?<=property float )\w+/g)).toEqual(['x', 'y', 'z', 'mass']);
    return [files[0].name, [0, 4, 8].map((at) => bytes.readFloatLE(body + at))];
  };
  const [name, point] = await firstPoint({});
  expect(name).toBe('___wätter_drops_1001.ply');
  expectClose(point, [100 * position[0], 0, 100 * position[1]], 1e-4);
  expect(await firstPoint({ scale: 1, up: 'y', startFrame: 0 })).toEqual([
    '___wätter_drops_0000.ply',
    [...position, 0],
  ]);
});

test('mistakes on Export nodes are named', async () => {
  const fault = (params) => refusal(() => compile(seeded({ out: exportOf(params) }), { library }));
  expect(await fault({ formats: 'ply, ojb' })).toMatch(/^Node "out": parameter "formats" .*Did you mean "obj"/);
  expect(await fault({ formats: 'mtx' })).toMatch(/^Node "out": "out" cannot be written as mtx/);
  expect(await fault({ attributes: 'mas' })).toMatch(/^Node "out": .*Did you mean "mass"/);
  const clash = async (a, b) => {
    const simulation = await start(seeded({ a: exportOf({ name: a }), b: exportOf({ name: b }) }), { library });
    return refusal(() => exported(simulation, 'nodes'));
  };
  expect(await clash('x', 'x')).toMatch(/^Node "b": node "a" also exports "x"/);
  expect(await clash('a b', 'A/b')).toContain('would both write A_b_0000.ply');
});

test('any text gives a stem that is safe on every system', () => {
  const stems = ['', '..', 'a/b\\c:d', 'CON', '-rf', '水 #1', 'e\u0301', 'x'.repeat(300)].map(stemOf);
  expect(stems).toEqual(['_', '__', 'a_b_c_d', '_CON', '_-rf', '水__1', '\u00e9', 'x'.repeat(48)]);
});
