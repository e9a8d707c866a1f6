import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import * as browser from '../../src/library/browser.ts';
import * as sluice from '../../src/library/node.ts';
import { folderWith, graphText } from '../cli/sluice.ts';

const { buildGraph, InputError, loadGraph, parseGraph, SimulationError, simulate } = sluice;

async function started(graph) {
  const simulation = await simulate(graph);
  onTestFinished(() => simulation.destroy());
  return simulation;
}

/** A number that grows by `rate` a second. */
const counter = () =>
  buildGraph((graph) => {
    const rate = graph.expose('rate', { type: 'number', default: 2 });
    const { total } = graph.simulation({ total: 0 }, { fps: 10, frames: 7 }, (state) => {
      const { dt } = graph.add('substep', { limit: 1 });
      return { total: graph.add('math', { formula: 'a + b * c', a: state.total, b: dt, c: rate }).number, dt };
    });
    graph.add('probe', { value: total }, 'total');
  });

const membersOf = (object) =>
  [object, Object.getPrototypeOf(object)]
    .flatMap((part) => (part === Object.prototype ? [] : Object.getOwnPropertyNames(part)))
    .filter((name) => name !== 'constructor')
    .sort()
    .join(' ');

// Each name here is promised to every later release. Add to these lists on purpose, and never take from them.
test('the library shows what it promises, and nothing else', async () => {
  const values = 'InputError SimulationError buildGraph loadGraph parseGraph registerNode simulate';
  expect(Object.keys(sluice).sort().join(' ')).toBe(values);
  expect(Object.keys(browser).sort().join(' ')).toBe(values);
  const api = readFileSync(new URL('../../src/library/api.ts', import.meta.url), 'utf8');
  const declared = (pattern) => [...api.matchAll(pattern)].map(([, name]) => name).sort();
  expect(declared(/^export declare \w+ (\w+)/gm).join(' ')).toBe(values);
  expect(declared(/^export (?:type|interface) (\w+)/gm).join(' ')).toBe(
    'Column Data ElementType Fact Field FieldReading Formula Graph GraphBuilder GraphOptions InputSocket Kernel NodeDefinition NodeType Output OutputSocket Param Picture Readings Recorder Settings ShippedGroups ShippedNodes Simulation Socket TableReading Value Wires',
  );
  expect(membersOf(counter())).toBe('serialize with');
  buildGraph((graph) => expect(membersOf(graph)).toBe('add expose function group repeat simulation'));
  expect(membersOf(await started(counter()))).toBe(
    'adapter destroy fps frame frames picture probes read reset set state step time warnings',
  );
});

test('a built graph is saved, stepped, changed and reset, and calls take turns', async () => {
  const simulation = await started(parseGraph(counter().serialize()).with({ rate: 3 }));
  expect(simulation).toMatchObject({ frame: 0, frames: 7, fps: 10, state: { 'simulationEnd.total': 'Number' } });
  const [, early, , , late] = await Promise.all([
    simulation.step(2),
    simulation.probes(),
    simulation.set({ rate: 10 }),
    simulation.step(),
    simulation.read('simulationEnd.total', 'Number'),
  ]);
  expect([early.total, late.value, simulation.time]).toEqual([0.6, 1.6, 0.3].map((value) => expect.closeTo(value, 5)));
  await simulation.reset();
  expect([simulation.frame, await simulation.probes()]).toEqual([0, { total: 0 }]);
});

test('misuse is refused by name, and the simulation carries on', async () => {
  const simulation = await started(counter());
  await expect(loadGraph('dam-brake')).rejects.toThrow(/Did you mean "dam-break"/);
  await expect(loadGraph()).rejects.toThrow(InputError);
  await expect(simulate(loadGraph('dam-break'))).rejects.toThrow(/await loadGraph/);
  expect(() => counter().with({ rat: 1 })).toThrow(/Did you mean "rate"/);
  expect(() => buildGraph((graph) => graph.add('sphre', {}))).toThrow(/Did you mean "sphere"/);
  await expect(simulation.set({ rate: 'fast' })).rejects.toThrow(/"rate" must be a number/);
  await expect(simulation.step(1.5)).rejects.toThrow(/whole number/);
  await expect(simulation.read('simulationEnd.totl')).rejects.toThrow(/Did you mean "simulationEnd.total"/);
  await expect(simulation.read('simulationEnd.total', 'Particles')).rejects.toThrow(/is a Number, not a Particles/);
  await expect(simulation.picture()).rejects.toThrow(/needs a View node/);
  await simulation.step();
  await simulation.set({ rate: { expr: 'exp(2000 * time)' } });
  await expect(simulation.step()).rejects.toThrow(SimulationError);
  expect([simulation.frame, await simulation.probes()]).toEqual([1, { total: expect.closeTo(0.2, 5) }]);
  await simulation.destroy();
  await expect(simulation.step()).rejects.toThrow(/destroyed/);
});

test('readings of a preset put particles, fields and pixels where they are in space', async () => {
  const settings = { dim: 2, resolution: 16, tank: [2, 1, 1], column: [0.5, 0.75, 1] };
  const preset = await loadGraph('dam-break');
  const simulation = await started(preset.with({ ...settings, 'view.width': 64, 'view.height': 40 }));
  const { count, attributes } = await simulation.read('end.particles', 'Particles');
  const along = (axis) => attributes.position.values.filter((_, at) => at % 2 === axis);
  expect([attributes.position.components, attributes.position.values.length]).toEqual([2, 2 * count]);
  expect([0, 1].map((axis) => Math.max(...along(axis)))).toEqual([expect.closeTo(0.48, 1), expect.closeTo(0.73, 1)]);
  expect(new Set(attributes.id.values).size).toBe(count);

  const { shape, origin, spacing, values } = await simulation.read('surface.surface', 'LevelSet');
  expect({ shape, origin, spacing }).toEqual({ shape: [16, 8], origin: [0.0625, 0.0625], spacing: 0.125 });
  expect([values[1 + 16 * 4], values[6 + 16 * 1], values[1 + 16 * 7]].map(Math.sign)).toEqual([-1, 1, 1]);
  await expect(simulation.read('domain.domain')).rejects.toThrow(/is a Domain, which cannot be read/);

  const { width, height, pixels } = await simulation.picture();
  const pixel = (x, y) => [...pixels.subarray(4 * (x + width * y)).subarray(0, 4)];
  expect([width, height, pixels.length]).toEqual([64, 40, 4 * 64 * 40]);
  expect(pixel(10, 28)).not.toEqual(pixel(53, 28));
});

test('a sparse field is read as a dense one, with its mass around its particles', async () => {
  let paths = [];
  const built = buildGraph((graph) => {
    const { domain } = graph.add('domain', { dim: 2, resolution: 32 });
    const { shape } = graph.add('sphere', { centre: [0.7, 0.3, 0], radius: 0.1 });
    const { particles } = graph.add('seed-particles', { domain, shape });
    const { weights } = graph.add('spline-weights', { domain, spline: 'quadratic', grid: 'nodes' });
    paths = [particles.link, graph.add('p2g', { particles, weights }).mass.link];
  });
  const simulation = await started(built);
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  const mass = sum((await simulation.read(paths[0], 'Particles')).attributes.mass.values);
  const { values, shape, spacing } = await simulation.read(paths[1], 'NodeField');
  expect(sum(values) / mass).toBeCloseTo(1, 4);
  expect(sum(values.map((value, at) => value * spacing * (at % shape[0]))) / mass).toBeCloseTo(0.7, 1);
  expect(sum(values.map((value, at) => value * spacing * Math.floor(at / shape[0]))) / mass).toBeCloseTo(0.3, 1);
});

test('solids are read at their present place', async () => {
  const built = buildGraph((graph) => {
    const { domain } = graph.add('domain', { dim: 2, resolution: 8 });
    const { material } = graph.add('corotated', {});
    graph.add('mesh-box', { domain, material, centre: [0.3, 0.6, 0], counts: 1 }, 'box');
    graph.add(
      'make-rigid',
      { domain, shape: graph.add('sphere', { centre: [0.6, 0.4, 0], radius: 0.2 }).shape },
      'ball',
    );
  });
  const simulation = await started(built);
  const box = await simulation.read('box.elastic', 'SolidMesh');
  const corners = [0.2, 0.2, 0.4, 0.4, 0.5, 0.5, 0.7, 0.7].map((value) => expect.closeTo(value, 5));
  expect([box.count, ...box.attributes.position.values.toSorted()]).toEqual([4, ...corners]);
  const { values } = (await simulation.read('ball.rigid', 'RigidBodies')).attributes.position;
  expect([values[0], values[1]]).toEqual([expect.closeTo(0.6, 2), expect.closeTo(0.4, 2)]);
});

test('a graph reads its meshes from beside its file, or through readFile', async () => {
  const text = graphText({
    domain: { type: 'domain', params: { resolution: 8 } },
    mesh: { type: 'import-mesh', params: { file: 'сетка 1.obj' } },
    shape: { type: 'mesh-shape', inputs: { mesh: 'mesh.mesh', domain: 'domain.domain' } },
    seed: { type: 'seed-particles', inputs: { shape: 'shape.shape', domain: 'domain.domain' } },
  });
  const corner = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n';
  const { cwd } = folderWith({ '場面 #1/граф.json': text, '場面 #1/сетка 1.obj': corner });
  const path = join(cwd, '場面 #1/граф.json');
  const readFile = async () => Buffer.from(corner);
  for (const graph of [await loadGraph(path), await loadGraph(pathToFileURL(path)), parseGraph(text, { readFile })]) {
    const { count } = await (await started(graph)).read('seed.particles');
    expect(count / 8 ** 4).toBeCloseTo(1 / 6, 1);
  }
  await expect((await started(parseGraph(text))).read('seed.particles')).rejects.toThrow(/сетка 1.obj.*no such file/);
});
