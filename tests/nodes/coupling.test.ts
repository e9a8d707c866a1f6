import { describe, expect, test } from 'vitest';
import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { mapEntries } from '../../nodes/solver/vectors.ts';
import { fieldOf } from '../../src/data/fields.ts';
import { box } from '../io/shapes.ts';
import { readBodies } from '../methods/fem-and-rigid-solids/solids.ts';
import { largest } from '../methods/harness/check.ts';
import { objText, withSettings } from '../scenes/scene.ts';
import { graphOf, node, simulationEnd } from '../support/graphs.ts';
import { advance, start } from '../support/running.ts';
import { domainOf, dot, expectClose, fixture, outputsOf, read, sitesOf, startNodes, sum } from './harness.ts';

const CELLS = 12;
const domain = 'domain.domain';
const group = (name, values) => node('group', values, { group: name, version: 1 });

/** Still fluid around a slanted rigid block and an elastic box, whose faces lie in grid planes and beyond a wall. */
const tank = (dim) => ({
  domain: domainOf(dim, CELLS, { top: 'open' }),
  block: node('box', { size: [0.3, 0.25, 0.35] }),
  slanted: node('transform', { shape: 'block.shape', translate: [0.7, 0.7, 0.5], rotate: [dim === 3 ? 25 : 0, 0, 35] }),
  hard: node('make-rigid', { shape: 'slanted.shape', domain, velocity: [1, 2, 3], spin: [3, -1, 2] }),
  rubber: node('corotated'),
  soft: node('mesh-box', {
    domain,
    material: 'rubber.material',
    centre: [0.125, 0.25, 0.5],
    size: [0.75, 1 / 3, 0.45],
    counts: [3, 2, 2],
    spin: [1, 2, 3],
  }),
  still: node('linear-flow', { domain }),
  dt: node('math', { a: 0.01, unit: 's' }),
  fluid: group('coupling-system', {
    velocity: 'still.velocity',
    domain,
    dt: 'dt.number',
    elastic: 'soft.elastic',
    rigid: 'hard.rigid',
  }),
  inertia: node('solid-inertia', { elastic: 'soft.elastic', rigid: 'hard.rigid', dt: 'dt.number' }),
});

describe.each([2, 3])('cut cells in %iD', (dim) => {
  test.each([[[]], [[0, 1]]])('cover the volume of the solids, with cells staggered on axes %j', async (axes) => {
    const covered = fixture((_, { cut }) => fieldOf('FaceField', cut.domain, cut.staggered(axes).covered), {
      cut: 'fluid.cut',
    });
    const [shares] = await outputsOf({ ...tank(dim), covered }, 'covered.value');
    expect(Math.min(...shares.flat())).toBeGreaterThan(-1e-4);
    expect(Math.max(...shares.flat())).toBeCloseTo(1, 4);
    // The elastic box alone lies below the middle, and a plane that cuts it shows its exact section.
    const [width, height] = [0, 1].map((axis) => CELLS + 1 + Number(axes.includes(axis)));
    const sites = sitesOf([width, height, CELLS + 1].slice(0, dim));
    const section = sum(sites.map(([x, y], row) => (x === 2 && y < 6 ? shares[row][0] : 0)));
    expect(section / CELLS ** (dim - 1)).toBeCloseTo(dim === 3 ? 0.15 : 1 / 3, 5);
  });

  test('close: fluid and solids that move as one have no flux', async () => {
    const along = `package::lib::space::from_3d(vec3f(0.0, 1.0, 0.0))`;
    const flux = fixture(
      (recorder, { coupling, v }) => {
        const together = Object.entries(v.blocks).map(([name, { type, set }]) => [
          name,
          recorder.compute(type, `f32(${name === 'vertices'} || index % 2u == 0u) * ${along}`, {}, set),
        ]);
        return fieldOf('CellField', coupling.domain, coupling.outflow({ ...v, blocks: Object.fromEntries(together) }));
      },
      { coupling: 'fluid.coupling', v: 'inertia.velocity' },
    );
    const [outflow, open] = await outputsOf({ ...tank(dim), flux }, 'flux.value', 'fluid.open');
    const rise = (site, up) =>
      open[site.reduceRight((row, i, axis) => row * (CELLS + 1) + i + up * (axis === 1), 0)][1];
    const net = sitesOf(Array(dim).fill(CELLS)).map((site, row) =>
      site[1] > 0 ? rise(site, 1) - rise(site, 0) + outflow[row] : 0,
    );
    expect(largest(outflow)).toBeGreaterThan(0.99);
    // Faces that are less than a hundredth open are closed.
    expect(largest(net)).toBeLessThan(0.01);
    expect(net.filter((value) => Math.abs(value) > 1e-4).length).toBeLessThan(8);
  });

  test('give an operator, its transpose and its diagonal that agree', async () => {
    const inputs = { coupling: 'fluid.coupling', v: 'inertia.velocity' };
    const cells = (values, { domain }) => fieldOf('CellField', domain, values);
    const pressure = (recorder, { domain }, formula) => recorder.compute('f32', formula, {}, domain.cells);
    const [wavy, spot] = ['f32((index.x * 7 + index.y * 3) % 5) + 1.0', 'f32(index.x == 6 && index.y == 7)'];
    const slice = dim === 3 ? `${spot} * f32(index.z == 6)` : spot;
    const ones = (recorder, v) => ({
      ...v,
      blocks: Object.fromEntries(
        Object.entries(v.blocks).map(([name, { set }]) => [name, recorder.compute('f32', '1.0', {}, set)]),
      ),
    });
    const nodes = {
      ...tank(dim),
      q: fixture((recorder, { coupling }) => cells(pressure(recorder, coupling, wavy), coupling), inputs),
      force: fixture((recorder, { coupling }) => coupling.force(pressure(recorder, coupling, wavy)), inputs),
      flux: fixture((_, { coupling, v }) => cells(coupling.outflow(v), coupling), inputs),
      column: fixture((recorder, { coupling }) => coupling.force(pressure(recorder, coupling, slice)), inputs),
      diagonal: fixture((recorder, { coupling, v }) => cells(coupling.diagonal(ones(recorder, v)), coupling), inputs),
    };
    const paths = ['q', 'force', 'flux', 'column', 'diagonal'].map((name) => `${name}.value`);
    const [q, force, flux, column, diagonal, v] = await outputsOf(nodes, ...paths, 'inertia.velocity');
    expect(dot(force, v) / dot(q, flux)).toBeCloseTo(1, 4);
    expect(diagonal[(dim === 3 ? 6 * CELLS ** 2 : 0) + 7 * CELLS + 6] / dot(column, column)).toBeCloseTo(1, 4);
  });

  test('turn a load into the force and the torque that it stands for', async () => {
    const solids = { rigid: 'hard.rigid', dt: 'dt.number', gravity: [0, 0, 0] };
    const nodes = {
      ...tank(dim),
      pushed: node('load-solids', { rigid: 'hard.rigid', force: [1, 2, 3], torque: [40, 50, 60] }),
      free: node('solid-inertia', solids),
      forced: node('solid-inertia', { ...solids, rigid: 'pushed.rigid' }),
      force: fixture(
        (recorder, { free, forced, system }) =>
          system.multiply(mapEntries(recorder, '(forced - free) / 0.01', { forced, free })),
        { free: 'free.velocity', forced: 'forced.velocity', system: 'free.system' },
      ),
      loaded: node('fluid-load', { rigid: 'hard.rigid', force: 'force.value' }),
    };
    const { fluidForce, fluidTorque } = await readBodies(await startNodes(nodes, ['loaded.rigid']), 'loaded.rigid');
    expectClose([fluidForce, fluidTorque], dim === 3 ? [1, 2, 3, 40, 50, 60] : [1, 2, 0, 0, 0, 60], 0.02);
  });
});

test('Cut Cells refuses a sheet, and names a scheme that takes it', async () => {
  const soft = node('mesh-sheet', { domain, material: 'rubber.material' });
  await expect(startNodes({ ...tank(2), soft }, ['fluid.open'])).rejects.toThrow(/fluid\/cut.*Partitioned Coupling/);
});

describe('a floating mesh', () => {
  const floating = (mesh, settings = {}) => {
    const set = { dim: 2, resolution: 32, shape: 'body.obj', ...settings };
    const readFile = async () => new TextEncoder().encode(objText(mesh));
    return start(withSettings(presets.get('floating-box'), set), { library, readFile });
  };

  test.each(['rigid', 'elastic'])('is pushed up as a %s body', async (solid) => {
    const simulation = await floating(box([0, 0, 0], [3, 2, 2]), { solid, height: 0.25, density: 300 });
    const [first, last] = [await simulation.probes(), await advance(simulation, 6)];
    expect(first.submerged).toBeGreaterThan(0.95);
    expect(last.submerged).toBeLessThan(0.8);
    expect([last.insideSolid, simulation.warnings]).toEqual([0, []]);
  });

  test('that is thinner than a cell draws a warning', async () => {
    const simulation = await floating(box([0, 0, 0], [30, 1, 20]), { height: 0.36, 'hard.spacing': 0.005 });
    await advance(simulation, 1);
    expect(simulation.warnings).toEqual([
      expect.stringMatching(/a rigid body is thinner than a cell.*raise the resolution/),
    ]);
  });
});

describe('enclosed fluid', () => {
  const sealed = (rate, more = {}) => ({
    ...tank(2),
    domain: domainOf(2, CELLS),
    mouth: node('sphere', { centre: [0.2, 0.8, 0], radius: 0.1 }),
    source: node('fluid-source', { domain, shape: 'mouth.shape', rate }),
    fluid: group('coupling-system', {
      velocity: 'still.velocity',
      domain,
      dt: 'dt.number',
      rigid: 'hard.rigid',
      divergence: 'source.divergence',
    }),
    regions: node('label-enclosed-regions', { system: 'fluid.system' }),
    constraint: node('region-constraint', {
      regions: 'regions.regions',
      system: 'fluid.system',
      coupling: 'fluid.coupling',
      rigid: 'hard.rigid',
    }),
    inertia: node('solid-inertia', { rigid: 'hard.rigid', dt: 'dt.number' }),
    project: node('compatibility-projection', { constraint: 'constraint.constraint', motion: 'inertia.velocity' }),
    ...more,
  });

  test('leaves a body that floats in it free to move', async () => {
    const [before, after] = await outputsOf(sealed(0), 'inertia.velocity', 'project.motion');
    expect(after).toEqual(before);
  });

  test('refuses a source that nothing can make room for', async () => {
    await expect(outputsOf(sealed(0.02), 'project.motion')).rejects.toThrow(
      /constraint.*pumps 0.020 m\^3\/s.*Open a side/,
    );
  });

  test('warns of more regions than it can hold', async () => {
    const simulation = await startNodes(
      sealed(0, {
        slanted: node('box', { centre: [0.5, 0.5, 0], size: [1, 0.3, 1] }),
        regions: node('label-enclosed-regions', { system: 'fluid.system', capacity: 1 }),
      }),
      ['regions.count'],
    );
    expect(await read(simulation, 'regions.count')).toBe(1);
    expect(simulation.warnings).toContainEqual(expect.stringMatching(/found 2 enclosed regions.*Raise "capacity"/));
  });
});

describe('a cache', () => {
  const counter = (name) =>
    graphOf({
      empty: node('empty-cache'),
      off: node('empty-cache', {}, { bypass: true }),
      sim: node('simulation', { cache: 'empty.cache', nothing: 'off.cache' }),
      last: node('cache-recall', { cache: 'sim.cache', name }),
      next: node('math', { formula: 'a + 1', a: 'last.value' }),
      keep: node('cache-store', { value: 'next.number', name }),
      end: simulationEnd({ cache: 'keep.cache', nothing: 'sim.nothing' }),
      kept: node('cache-recall', { cache: 'end.cache', name }),
      count: node('probe', { value: 'kept.value' }),
    });

  test('carries a value from step to step, and starts cold under another name', async () => {
    const simulation = await start(counter('one'), { library });
    expect((await advance(simulation, 3)).count).toBe(3);
    await simulation.update(counter('__proto__'));
    expect((await advance(simulation, 2)).count).toBe(2);
  });
});
