import { describe, expect, test } from 'vitest';
import { library } from '../../nodes/index.ts';
import emptyHistory from '../../nodes/partitioned/empty-history.ts';
import recordPair from '../../nodes/partitioned/record-pair.ts';
import reducedJacobian from '../../nodes/partitioned/reduced-jacobian.ts';
import rmiSolve from '../../nodes/partitioned/rmi-solve.ts';
import { faceVelocities, spreadFaces } from '../../nodes/partitioned/weights.ts';
import { unknownsOf } from '../../nodes/solids/unknowns.ts';
import { rows, SINGLE } from '../../src/data/data.ts';
import { numberOf } from '../../src/data/small.ts';
import { largest } from '../methods/harness/check.ts';
import { compile, graphOf, node, refusal } from '../support/graphs.ts';
import { evaluate, numbersOf, randomInts } from '../support/running.ts';
import { domainOf, dot, expectClose, fixture, sitesOf, startNodes, sum } from './harness.ts';

const noise = (length, turn) =>
  randomInts(length * (turn + 1), 2001)
    .slice(-length)
    .map((value) => value / 1000 - 1);
const plus = (a, factor, b) => a.map((value, i) => value + factor * b[i]);

describe('the reduced model', () => {
  const LENGTH = 300;
  const modes = [1, 2, 3].map((seed) => noise(LENGTH, seed));
  const within = (weights) => modes.reduce((total, mode, k) => plus(total, weights[k], mode), Array(LENGTH).fill(0));
  /** Linear boxes whose changes stay within the modes, and which agree at `motion` and `load`. */
  const [motion, load] = [noise(LENGTH, 4), noise(LENGTH, 5)];
  const box = (at, gives, matrix) => (weights) => [
    plus(at, 1, within(weights)),
    plus(gives, 1, within(matrix.map((row) => dot(row, weights)))),
  ];
  const fluid = box(
    motion,
    load,
    [6, 7, 8].map((seed) => noise(3, seed).map((entry) => 20 * entry)),
  );
  const solid = box(
    load,
    motion,
    [9, 10, 11].map((seed) => noise(3, seed)),
  );
  const calls = (of, count, seed) => Array.from({ length: count }, (_, call) => of(noise(3, 30 + seed + call)));

  function solve(fluidPairs, solidPairs, { capacity = 30, limit = 0 } = {}) {
    return evaluate((recorder) => {
      const number = (value) => numberOf(recorder.upload('f32', SINGLE, [value]));
      const vector = (values) => unknownsOf({ samples: recorder.upload('f32', rows(LENGTH), values) });
      const [F, S] = [fluidPairs, solidPairs].map((pairs) => {
        const { history } = pairs.reduce(
          (before, [input, output]) =>
            recordPair.build(recorder, { history: before.history, input: vector(input), output: vector(output) }),
          emptyHistory.build(recorder, { like: vector(motion), capacity }),
        );
        return reducedJacobian.build(recorder, { history, cutoff: number(1e-4) });
      });
      const next = (a, b) => rmiSolve.build(recorder, { next: a.model, other: b.model, limit: number(limit) });
      return { rank: F.rank.value, motion: next(F, S).input.blocks.samples, load: next(S, F).input.blocks.samples };
    });
  }

  test('finds where linear boxes agree, and drops the calls that add nothing', async () => {
    const found = await solve(calls(fluid, 6, 1), calls(solid, 4, 20));
    expect(found.rank).toEqual([3]);
    expectClose(found.motion, motion, 1e-3);
    expectClose(found.load, load, 1e-2);
  });

  test('forgets the oldest calls when its history is full', async () => {
    const stale = [noise(LENGTH, 12), noise(LENGTH, 13)];
    const found = await solve([stale, stale, ...calls(fluid, 4, 1)], calls(solid, 4, 20), { capacity: 4 });
    expectClose(found.motion, motion, 1e-3);
  });

  test('limits the move after the first call', async () => {
    const [[[first]], [[, answer]]] = [calls(fluid, 1, 1), calls(solid, 1, 20)];
    const gap = plus(answer, -1, first);
    const found = await solve(calls(fluid, 1, 1), calls(solid, 1, 20), { limit: 0.01 });
    expectClose(found.motion, plus(first, 0.01 / largest(gap), gap), 1e-5);
  });
});

const interfaceOf = (solids) => ({
  walls: node('solid-fractions', { domain: 'domain.domain' }),
  samples: node('sample-interface', { ...solids, domain: 'domain.domain' }),
  weights: node('interface-weights', {
    ...solids,
    samples: 'samples.samples',
    open: 'walls.open',
    wallVelocity: 'walls.velocity',
  }),
});

describe.each([2, 3])('Interface Weights in %iD', (dim) => {
  const CELLS = 12;
  const sheet = (params) => ({
    domain: domainOf(dim, CELLS),
    fabric: node('corotated'),
    sheet: node('mesh-sheet', { domain: 'domain.domain', material: 'fabric.material', counts: [5, 4, 0], ...params }),
  });

  test.each([
    ['a diagonal through the cell centres', { along: [2, 2, 0], across: [0, 0, 2] }],
    ['a slant', { along: [2, 1, 0], across: [-0.4, 0.8, 2], centre: [0.47, 0.52, 0.5] }],
  ])('leave no way through a coarse sheet on %s', async (_, params) => {
    const simulation = await startNodes({ ...sheet(params), ...interfaceOf({ elastic: 'sheet.elastic' }) }, [
      'weights.open',
    ]);
    const { values: open } = await numbersOf(await simulation.read('weights.open'));
    const indexOf = (site) => sum(site.map((at, axis) => at * (CELLS + 1) ** axis));
    const flood = (start) => {
      const reached = new Set([indexOf(start)]);
      for (const cell of reached) {
        for (let axis = 0; axis < dim; axis++) {
          const [plane, stride] = [axis * (CELLS + 1) ** dim, (CELLS + 1) ** axis];
          if (open[plane + cell]) reached.add(cell - stride);
          if (open[plane + cell + stride]) reached.add(cell + stride);
        }
      }
      return reached;
    };
    const [above, below] = [
      [0, CELLS - 1, 6],
      [CELLS - 1, 0, 6],
    ].map((site) => flood(site.slice(0, dim)));
    expect([...above].filter((cell) => below.has(cell))).toEqual([]);
    expect(above.size + below.size).toBe(CELLS ** dim);
  });

  test('fill a body, carry a translation exactly, and spread by the transpose', async () => {
    const centre = [0.3, 0.5, 0.5];
    const simulation = await startNodes(
      {
        ...sheet({ centre: [0.8, 0.5, 0.5], along: [0.1, 0.6, 0] }),
        ball: node('sphere', { centre, radius: 0.22 }),
        body: node('make-rigid', { shape: 'ball.shape', domain: 'domain.domain' }),
        ...interfaceOf({ elastic: 'sheet.elastic', rigid: 'body.rigid' }),
        test: fixture(
          (recorder, { weights }) => {
            const { area, inside, solids } = weights;
            const { type, set } = solids.elastic.vertices.velocity;
            const motionOf = (planes) =>
              unknownsOf({
                vertices: recorder.upload(type, set, planes(set.capacity, 1)),
                bodies: recorder.upload(type, rows(2, dim), planes(2, 2)),
              });
            const any = motionOf((count) => noise(dim * count, count));
            const sliding = motionOf((count, every) =>
              Array.from({ length: dim * count }, (_, i) => +(i % every === 0)),
            );
            const forces = recorder.upload(type, area.set, noise(dim * (CELLS + 1) ** dim, 3));
            const [moved, slid] = [any, sliding].map((motion) => faceVelocities(recorder, weights, motion));
            const spread = spreadFaces(recorder, weights, forces).blocks;
            return { kind: 'Test', area, inside, forces, moved, slid, any: any.blocks, spread };
          },
          { weights: 'weights.weights' },
        ),
      },
      ['test.value'],
    );
    const found = await numbersOf(await simulation.read('test.value'));
    const depths = sitesOf(Array(dim).fill(CELLS)).map(
      (cell) => 0.22 - Math.hypot(...cell.map((at, axis) => (at + 0.5) / CELLS - centre[axis])),
    );
    expect(depths.filter((depth, cell) => Math.abs(depth) > 0.005 && found.inside[cell] !== +(depth > 0))).toEqual([]);
    expect(sum(found.area)).toBeGreaterThan(25);
    expectClose(found.slid, found.area, 1e-5);
    const work = sum(['vertices', 'bodies'].map((block) => dot(found[`any.${block}`], found[`spread.${block}`])));
    expect(work).toBeCloseTo(dot(found.moved, found.forces), 4);
  });
});

test('Effective Velocity recovers the motion that advanced a body', async () => {
  const paths = ['start.motion', 'effective.motion'];
  const simulation = await startNodes(
    {
      domain: domainOf(3, 8),
      cube: node('box', { centre: [0.5, 0.5, 0.5], size: [0.3, 0.3, 0.3] }),
      body: node('make-rigid', { shape: 'cube.shape', domain: 'domain.domain', velocity: [1, 2, 3], spin: [9, -5, 7] }),
      dt: node('math', { a: 0.05, unit: 's' }),
      start: node('effective-velocity', { rigid: 'body.rigid', dt: 'dt.number' }),
      move: node('advance-rigid', { rigid: 'body.rigid', velocity: 'start.motion', dt: 'dt.number' }),
      effective: node('effective-velocity', { rigid: 'body.rigid', movedRigid: 'move.rigid', dt: 'dt.number' }),
    },
    paths,
  );
  const [start, effective] = [
    await numbersOf(await simulation.read(paths[0])),
    await numbersOf(await simulation.read(paths[1])),
  ];
  expect(start['blocks.bodies'][1]).toBeGreaterThan(1);
  expectClose(effective['blocks.bodies'], start['blocks.bodies'], 2e-3);
});

test('a history refuses unknowns on a grid', async () => {
  const graph = graphOf({
    domain: domainOf(2, 8),
    walls: node('solid-fractions', { domain: 'domain.domain' }),
    system: node('pressure-assemble', { velocity: 'walls.velocity', open: 'walls.open' }),
    solve: node('linear-solve', { system: 'system.system' }),
    history: node('empty-history', { like: 'solve.solution' }),
    model: node('reduced-jacobian', { history: 'history.history' }),
    rank: node('probe', { value: 'model.rank' }),
  });
  expect(await refusal(() => compile(graph, { library }))).toMatch(/"history".*"cells" lies on a grid/);
});
