import { describe, expect, test } from 'vitest';
import { mprgp } from '../../nodes/bounded/mprgp.ts';
import { library } from '../../nodes/index.ts';
import { unknownsOf } from '../../nodes/solids/unknowns.ts';
import { rows, SINGLE } from '../../src/data/data.ts';
import { box, CUBE_QUADS } from '../io/shapes.ts';
import { minus, readBodies, readMesh } from '../methods/fem-and-rigid-solids/solids.ts';
import { largest, sum } from '../methods/harness/check.ts';
import { readCells, readFaces, readSmall } from '../methods/harness/read.ts';
import { objText, withSettings } from '../scenes/scene.ts';
import { compile, graphOf, math, node, probe, refusal, repeatEnd, simulationEnd } from '../support/graphs.ts';
import { examplesIn } from '../support/manual.ts';
import { advance, evaluate, randomInts, start } from '../support/running.ts';

const domain = 'domain.domain';
const made = { domain, material: 'rubber.material' };
const STILL = { gravity: [0, 0, 0] };

/** The nodes named "elastic" and "rigid" are stepped. `through` is a node that they pass on the way to each step. */
function sceneOf(nodes, step = {}, through = undefined) {
  const kinds = ['elastic', 'rigid'].filter((kind) => nodes[kind]);
  const from = (source) => Object.fromEntries(kinds.map((kind) => [kind, `${source ?? kind}.${kind}`]));
  return graphOf({
    domain: node('domain', { dim: 2 }),
    rubber: node('stable-neo-hookean'),
    substep: node('substep', { limit: 0.01 }),
    ...nodes,
    ...(through && { through: node(through.type, { ...through.values, ...from('sim') }) }),
    sim: node('simulation', { ...from(undefined), fps: 10 }),
    step: node(
      'group',
      { ...from(through ? 'through' : 'sim'), dt: 'substep.dt', ...step },
      { group: 'solid-step', version: 1 },
    ),
    end: simulationEnd({ ...from('step'), dt: 'substep.dt' }),
    totals: node('measure-solids', from('end')),
    ...Object.fromEntries(['mass', 'kinetic', 'stored'].map((name) => [name, probe(`totals.${name}`)])),
  });
}

const run = (graph, options = {}) => start(graph, { library, ...options });

const PAIR = {
  elastic: node('mesh-box', { ...made, centre: [0.3, 0.5, 0] }),
  block: node('box', { centre: [0.6, 0.56, 0], size: [0.2, 0.1, 1] }),
  rigid: node('make-rigid', { domain, shape: 'block.shape' }),
};

const BLOCK = [0.2, 0.2, 1];
const blocks = (x) => ({
  block: node('box', { centre: [0.5, 0.5, 0], size: BLOCK }),
  twin: node('box', { centre: [x, 0.5, 0], size: BLOCK }),
});
const rigidAt = (shape, others) => node('make-rigid', { domain, shape: `${shape}.shape`, ...(others && { others }) });
const softAt = (x) => node('mesh-box', { ...made, centre: [x, 0.5, 0], size: BLOCK });

describe('meshing', () => {
  const filled = (type, shape, values = {}) =>
    graphOf({
      domain: node('domain', { dim: 3, resolution: 16 }),
      rubber: node('corotated'),
      shape,
      body: node(type, {
        domain,
        shape: `shape.${shape.type === 'import-mesh' ? 'mesh' : 'shape'}`,
        ...(type === 'make-elastic' && made),
        ...values,
      }),
      totals: node('measure-solids', type === 'make-rigid' ? { rigid: 'body.rigid' } : { elastic: 'body.elastic' }),
      mass: probe('totals.mass'),
    });
  const imported = (type, mesh) =>
    run(filled(type, { type: 'import-mesh', params: { file: 'model.obj' } }), {
      readFile: async () => Buffer.from(objText(mesh)),
    });
  const ball = (radius, centre = [0.5, 0.5, 0.5]) => node('sphere', { centre, radius });

  describe.each(['make-elastic', 'make-rigid'])('%s', (type) => {
    test('fills a closed mesh, and refuses one that encloses nothing', async () => {
      const corners = [
        [0.2, 0.3, 0.3],
        [0.8, 0.7, 0.7],
      ];
      const { mass } = await (await imported(type, box(...corners))).probes();
      expect(Math.abs(mass / 96 - 1)).toBeLessThan(0.05);
      expect(await refusal(() => imported(type, box(...corners, CUBE_QUADS.slice(0, 1))))).toMatch(
        /"body".*cannot be filled.*Mesh Shape/,
      );
    });

    test('tells of a shape that is outside the domain, or too thin', async () => {
      expect(await refusal(() => run(filled(type, ball(0.1, [3, 0, 0]))))).toMatch(
        /none of the shape lies within the domain/,
      );
      const plate = node('box', { centre: [0.5, 0.5, 0.5], size: [0.5, 0.004, 0.5] });
      expect(await refusal(() => run(filled(type, plate, { spacing: 0.1 })))).toMatch(
        /thinner than the spacing of 0.100 m/,
      );
    });

    test('warns of a shape that reaches out of the domain, and not of one that rests on its floor', async () => {
      expect((await run(filled(type, ball(0.2, [0.5, 0.9, 0.5])))).warnings).toEqual([
        expect.stringMatching(/"body": the shape reaches out of the domain.*Move it in/),
      ]);
      expect((await run(filled(type, ball(0.2, [0.5, 0.2, 0.5])))).warnings).toEqual([]);
    });

    test('is checked with no GPU, and follows an edit of its shape', async () => {
      const graph = filled(type, ball(0.2));
      await compile(graph, { library });
      const simulation = await run(graph);
      await simulation.update(withSettings(graph, { 'shape.radius': 0.3 }));
      expect(Math.abs((await simulation.probes()).mass / 113.1 - 1)).toBeLessThan(0.03);
    });
  });

  test('a thin limb gets a warning', async () => {
    const limb = node('box', { centre: [0.5, 0.5, 0], size: [0.9, 0.03, 1] });
    const nodes = { limb, trunk: ball(0.15), both: node('boolean', { a: 'limb.shape', b: 'trunk.shape' }) };
    const graph = sceneOf({ ...nodes, elastic: node('make-elastic', { ...made, shape: 'both.shape', spacing: 0.07 }) });
    expect((await run(graph)).warnings).toEqual([expect.stringMatching(/"elastic": \d+% of the shape is thinner/)]);
  });

  test.each([
    [{ rubber: node('water'), elastic: PAIR.elastic }, /"elastic".*is a liquid/],
    [{ elastic: node('mesh-box', { ...made, counts: [2.5, 1, 1] }) }, /whole numbers/],
    [{ elastic: node('mesh-sheet', { ...made, along: [0, 0, 1] }) }, /"along" has no length/],
  ])('refuses bad input: %#', async (nodes, message) => {
    expect(await refusal(() => compile(sceneOf(nodes), { library }))).toMatch(message);
  });

  test('a shape that depends on the state cannot be filled', async () => {
    const graph = graphOf({
      domain: node('domain'),
      sim: node('simulation', { radius: 0.2 }),
      end: simulationEnd({}),
      ball: node('sphere', { radius: 'end.radius' }),
      body: node('make-rigid', { domain, shape: 'ball.shape' }),
      view: node('view', { domain, rigid: 'body.rigid' }),
    });
    expect(await refusal(() => compile(graph, { library }))).toMatch(/"body".*cannot depend on a zone/);
  });
});

describe('Solid Step', () => {
  test('a collision of a rigid and an elastic body keeps momentum, and gives the same bits at any capacity', async () => {
    const graph = withSettings(sceneOf(PAIR, STILL), { 'rigid.velocity': [-1.5, 0, 0] });
    const [simulation, cramped] = [await run(graph), await run(graph, { capacityScale: 0.01 })];
    const [before, after] = [await simulation.probes(), await advance(simulation, 2), await advance(cramped, 2)];
    const [x, y] = await readSmall(simulation, 'totals.velocity');
    expect(x).toBeCloseTo((-1.5 * 20) / 60, 4);
    expect(y).toBeCloseTo(0, 4);
    expect(after.kinetic).toBeLessThan(0.8 * before.kinetic);
    expect((await readBodies(simulation)).momentum[0][0]).toBeGreaterThan(-15);
    expect(await readMesh(cramped)).toEqual(await readMesh(simulation));
    expect(simulation.warnings).toEqual([]);
    expect(await simulation.update(withSettings(graph, { 'rubber.youngs': 2e5 }))).toEqual({
      recompiled: false,
      needsReset: false,
    });
  });

  test("applies the fluid's force and torque", async () => {
    const simulation = await run(sceneOf(PAIR, STILL));
    await simulation.touch((parts, storage) => {
      storage.write(parts.get('elastic.vertices.fluidForce'), [...Array(25).fill(-0.8), ...Array(25).fill(0)]);
      storage.write(parts.get('rigid.bodies.fluidForce'), [0, 30, 0]);
      storage.write(parts.get('rigid.bodies.fluidTorque'), [0, 0, 0.5]);
    });
    await advance(simulation, 1);
    const [x, y] = await readSmall(simulation, 'totals.velocity');
    expect(x).toBeCloseTo((-20 * 0.1) / 60, 3);
    expect(y).toBeCloseTo((30 * 0.1) / 60, 4);
    expect((await readBodies(simulation)).angularMomentum[0][2]).toBeCloseTo(0.05, 4);
  });

  test('Load Solids pushes only what is in its region', async () => {
    const load = { type: 'load-solids', values: { region: 'block.shape', force: [10, 0, 0], torque: [0, 0, 0.2] } };
    const simulation = await run(sceneOf(PAIR, STILL, load));
    await advance(simulation, 1);
    const { momentum, angularMomentum } = await readBodies(simulation);
    expect(momentum[0][0]).toBeCloseTo(1, 4);
    expect(angularMomentum[0][2]).toBeCloseTo(0.02, 4);
    expect(largest((await readMesh(simulation)).displacement.flat())).toBe(0);
  });

  test('taken three times from one start, it gives the bits of one step', async () => {
    const once = withSettings(sceneOf(PAIR, STILL), { 'rigid.velocity': [-1.5, 0, 0] });
    const from = (source) => ({ elastic: `${source}.elastic`, rigid: `${source}.rigid` });
    const thrice = graphOf({
      ...once.nodes,
      loop: node('repeat', { ...from('sim'), maxPasses: 3 }),
      // The step depends on the pass, so that it cannot be hoisted.
      same: math('a + 0 * b', { a: 'substep.dt', b: 'loop.pass' }),
      step: { ...once.nodes.step, inputs: { ...from('sim'), dt: 'same.number' } },
      last: repeatEnd('loop', from('step')),
      end: simulationEnd({ ...from('last'), dt: 'substep.dt' }),
    });
    const [plain, repeated] = [await run(once), await run(thrice)];
    expect(await advance(repeated, 1)).toEqual(await advance(plain, 1));
  });

  test('warns of bodies that start overlapping', async () => {
    const simulation = await run(withSettings(sceneOf(PAIR, STILL), { 'block.centre': [0.47, 0.5, 0] }));
    await advance(simulation, 1);
    expect(simulation.warnings[0]).toMatch(/"step\/detect".*starts 0.03\d m inside another.*Move them apart/);
  });

  describe.each([
    ['two rigid bodies', (x) => ({ first: rigidAt('block'), rigid: rigidAt('twin', 'first.rigid'), ...blocks(x) })],
    ['a rigid and an elastic body', (x) => ({ elastic: softAt(0.5), rigid: rigidAt('twin'), ...blocks(x) })],
    [
      'two elastic bodies',
      (x) => ({ a: softAt(0.5), b: softAt(x), elastic: node('join-solids', { a: 'a.elastic', b: 'b.elastic' }) }),
    ],
  ])('%s', (_, placed) => {
    test('get a warning in the very same place, and none side by side', async () => {
      const warningsAt = async (x) => {
        const simulation = await run(sceneOf(placed(x), STILL));
        await advance(simulation, 1);
        return simulation.warnings;
      };
      expect((await warningsAt(0.5))[0]).toMatch(/two bodies start in the same place.*Move them apart/);
      expect(await warningsAt(0.7)).toEqual([]);
    });
  });

  test('the floor carries a stack of two materials and a rigid body, which comes to rest', async () => {
    const nodes = {
      stiff: node('corotated', { youngs: 1e6, density: 500 }),
      lower: node('mesh-box', { ...made, centre: [0.5, 0.05, 0], size: [0.4, 0.1, 1], counts: [8, 2, 1] }),
      upper: node('mesh-box', {
        domain,
        material: 'stiff.material',
        centre: [0.5, 0.15, 0],
        size: [0.3, 0.1, 1],
        counts: [5, 2, 1],
      }),
      elastic: node('join-solids', { a: 'lower.elastic', b: 'upper.elastic' }),
      block: node('box', { centre: [0.5, 0.25, 0], size: [0.2, 0.1, 1] }),
      rigid: PAIR.rigid,
    };
    const simulation = await run(sceneOf(nodes, { domain, damping: 0.02 }));
    const { mass, kinetic } = await advance(simulation, 5);
    const { rest, support } = await readMesh(simulation);
    expect(mass).toBeCloseTo(40 + 15 + 20, 1);
    expect(sum(support.filter((_, vertex) => rest[vertex][1] < 1e-6).map(([, y]) => y)) / (9.81 * mass)).toBeCloseTo(
      1,
      2,
    );
    expect(Math.sqrt((2 * kinetic) / mass)).toBeLessThan(2e-3);
    expect((await readSmall(simulation, 'step.depth'))[0]).toBeLessThan(1e-4);
  });

  test('pinned vertices follow their region, and an empty pin warns', async () => {
    const nodes = {
      beam: PAIR.elastic,
      grip: node('box', { centre: { expr: '[0.2, 0.5 + time * time, 0]' }, size: [0.01, 1, 1] }),
      held: node('pin', { elastic: 'beam.elastic', region: 'grip.shape' }),
      far: node('sphere', { centre: [5, 5, 0] }),
      elastic: node('pin', { elastic: 'held.elastic', region: 'far.shape' }),
    };
    const simulation = await run(sceneOf(nodes));
    await advance(simulation, 2);
    const { rest, displacement } = await readMesh(simulation);
    const pinned = displacement.filter((_, vertex) => rest[vertex][0] < 0.201);
    expect(pinned).toHaveLength(5);
    expect(largest(pinned.flatMap((moved) => minus(moved, [0, 0.04])))).toBeLessThan(1e-6);
    expect(simulation.warnings).toEqual([expect.stringMatching(/"elastic".*holds no vertex/)]);
  });
});

test('a material from the WGSL node stores the same energy in a mesh as its built-in twin', async () => {
  const stored = async (rubber) => {
    const graph = graphOf({
      domain: node('domain', { dim: 2 }),
      rubber,
      cube: PAIR.elastic,
      pose: node('deform-solid', { elastic: 'cube.elastic', stretch: [1.3, 0.8, 1] }),
      totals: node('measure-solids', { elastic: 'pose.elastic' }),
      stored: probe('totals.stored'),
    });
    return (await (await run(graph)).probes()).stored;
  };
  const code = examplesIn('wgsl-node.md', 'wgsl')[3];
  expect(
    (await stored(node('wgsl', { over: 'material', code }))) / (await stored(node('neo-hookean', { youngs: 1.04e5 }))),
  ).toBeCloseTo(1, 4);
});

describe('sheets', () => {
  const hung = async (sheet, youngs, grip) => {
    const nodes = {
      rubber: node('stable-neo-hookean', { youngs, poisson: 0 }),
      substep: node('substep', { limit: 0.1 }),
      sheet: node('mesh-sheet', { ...made, centre: [0.5, 0.5, 0], ...sheet }),
      grip: node('box', grip),
      elastic: node('pin', { elastic: 'sheet.elastic', region: 'grip.shape' }),
    };
    const simulation = await run(sceneOf(nodes));
    await advance(simulation, 20);
    return largest((await readMesh(simulation)).displacement.map(([, y]) => y));
  };

  test('a hanging string stretches by ρ g L² / 2E', async () => {
    expect((await hung({ along: [0, 1, 0] }, 1e6, { centre: [0.5, 1.5, 0] })) / 4.905e-3).toBeCloseTo(1, 2);
  });

  test('a clamped strip bends as an Euler-Bernoulli beam', async () => {
    // The clamp holds two vertices, and acts half way between them.
    const drop = await hung({ along: [0.21, 0, 0], counts: [21, 0, 0], thickness: 0.02 }, 1e7, {
      centre: [-0.095, 0.5, 0],
    });
    expect(Math.abs(drop / ((1.5 * 9810 * 0.205 ** 4) / (1e7 * 0.02 ** 2)) - 1)).toBeLessThan(0.03);
  });

  test('a cloth stores the 2D energy times its thickness, however it is turned', async () => {
    const graph = graphOf({
      domain: node('domain', { dim: 3 }),
      rubber: node('corotated', { poisson: 0.25 }),
      cloth: node('mesh-sheet', { ...made, thickness: 0.01 }),
      pose: node('deform-solid', { elastic: 'cloth.elastic', stretch: [1.1, 1, 0.95], turn: [40, 10, 70] }),
      totals: node('measure-solids', { elastic: 'pose.elastic' }),
      stored: probe('totals.stored'),
    });
    const density = 4e4 * (0.1 ** 2 + 0.05 ** 2) + 2e4 * 0.05 ** 2;
    expect((await (await run(graph)).probes()).stored / (0.36 * 0.01 * density)).toBeCloseTo(1, 3);
  });
});

test('Solid To Collider has the distance and the velocity of both kinds', async () => {
  const graph = withSettings(
    graphOf({
      domain: node('domain', { dim: 2, resolution: 50 }),
      rubber: node('corotated'),
      ...PAIR,
      solids: node('solid-collider', { domain, elastic: 'elastic.elastic', rigid: 'rigid.rigid' }),
      sampled: node('sample-shape', { domain, shape: 'solids.collider' }),
      fractions: node('solid-fractions', { domain, collider: 'solids.collider' }),
    }),
    { 'elastic.velocity': [0, 2, 0], 'rigid.spin': [0, 0, 10] },
  );
  const simulation = await run(graph, { watch: ['sampled.levelSet', 'fractions.velocity'] });
  const { cells } = await readCells(simulation, 'sampled.levelSet');
  const at = (samples, point) => samples.find(({ position }) => Math.hypot(...minus(position, point)) < 1e-4).value;
  expect(at(cells, [0.31, 0.59])).toBeCloseTo(-0.01, 4);
  expect(at(cells, [0.17, 0.51])).toBeCloseTo(0.03, 4);
  expect(at(cells, [0.61, 0.63])).toBeCloseTo(0.02, 4);
  const { faces } = await readFaces(simulation, 'fractions.velocity');
  expect(at(faces[1], [0.31, 0.58])).toBeCloseTo(2, 3);
  expect(at(faces[1], [0.69, 0.56])).toBeCloseTo(0.9, 3);
});

test.each([false, true])(
  'MPRGP meets the optimality conditions of a random problem. Preconditioned: %s',
  async (preconditioned) => {
    const size = 60;
    const rhs = randomInts(size, 200, 7).map((value) => value / 100 - 1);
    const { x, passes } = await evaluate((recorder) => {
      const set = rows(size);
      const all = (value) => recorder.upload('f32', set, Array(size).fill(value));
      const source = `fn main(i: u32) { args::set_y(2.01 * args::x(i) - args::x((i + 1u) % ${size}u) - args::x((i + ${size - 1}u) % ${size}u)); }`;
      const system = {
        rhs: unknownsOf({ a: recorder.upload('f32', set, rhs) }),
        diagonal: unknownsOf({ a: all(2.01) }),
        bounds: { a: { lower: all(0), upper: all(1) } },
        multiply: ({ blocks }) =>
          unknownsOf({
            a: recorder.kernel({ module: { source }, over: set, args: { x: blocks.a }, write: { y: 'f32' } }).y,
          }),
      };
      const [tolerance, maxPasses] = [1e-5, 200].map((value) => recorder.upload('f32', SINGLE, [value]));
      const solved = mprgp(recorder, system, {
        tolerance,
        maxPasses,
        preconditioner: preconditioned ? { apply: (r) => r } : undefined,
      });
      return { x: solved.x.blocks.a, passes: solved.passes };
    });
    const residual = x.map((value, i) => rhs[i] - (2.01 * value - x[(i + 1) % size] - x[(i + size - 1) % size]));
    expect(largest(x.map((value, i) => Math.min(Math.max(value + residual[i], 0), 1) - value))).toBeLessThan(1e-4);
    expect([Math.min(...x), Math.max(...x)]).toEqual([0, 1]);
    expect(passes[0]).toBeLessThan(200);
  },
);
