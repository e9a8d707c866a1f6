// One viscous step on a deep body, for the methods that thin out its interior.
import { library } from '../../nodes/index.ts';
import { edited, timeWires } from '../../src/cli/bench/scene.ts';
import { Simulation } from '../../src/eval/simulation.ts';
import { readSmall } from '../methods/harness/read.ts';
import { graphOf, node } from '../support/graphs.ts';

const [SIDE, DENSITY] = [0.128, 1400];
/** Runny honey, and the stiffest that the part "viscous" takes. */
const VISCOSITIES = [1, 100];
const grid = { domain: 'domain.domain' };
/** What does not change with time is computed once. The scene is made to, so that each read redoes all the set-up. */
const timely = (value) => ({ expr: `${value} * (1 + 0 * time)` });
const STIR = `param speed = 1;
let waves = sin(2 * PI * position / ${SIDE});
value = speed * vec3f(waves.y, waves.x - 0.5, 0)[axis];`;
/** About a cell a step. */
const stepAt = (resolution) => 0.64 / resolution;

/** A ball of honey, 0.9 of the box across, lands on a no-slip floor while it is stirred. */
function landingBall(dim, resolution, solvers) {
  const wires = { velocity: 'flow.field', dt: 'dt.number', liquid: 'liquid.levelSet' };
  const solves = Object.entries(solvers).map(([id, { group, ...params }]) => [
    id,
    node(
      'group',
      {
        ...wires,
        density: DENSITY,
        ...(!group.endsWith('stokes') && { projectFirst: false }),
        maxIterations: 1,
        ...params,
      },
      { group, version: 1 },
    ),
  ]);
  return graphOf({
    domain: node('domain', { dim, size: [SIDE, SIDE, SIDE], resolution, bottom: 'no-slip' }),
    ball: node('sphere', { centre: [0.5, 0.4, 0.5].map((share) => share * SIDE), radius: timely(0.45 * SIDE) }),
    liquid: node('sample-shape', { ...grid, shape: 'ball.shape' }),
    flow: node('wgsl', { ...grid, over: 'grid', makes: 'FaceField', unit: 'm/s', code: STIR, speed: timely(0.1) }),
    dt: node('math', { a: timely(stepAt(resolution)), unit: 's' }),
    ...Object.fromEntries(solves),
  });
}

const solved = (id) => `${id}/apply.velocity`;

/** Of one solve against another, on the low faces of the liquid's cells, as shares of the top speed. */
async function errorsOf(simulation, resolution, plain, reduced) {
  const liquid = await simulation.read('liquid.levelSet');
  const [phi] = await liquid.download(liquid.value.values);
  let [top, most, squares, count] = [0, 0, 0, 0];
  for (const [cell, depth] of phi.entries()) {
    const [row, layer] = [Math.floor(cell / resolution), Math.floor(cell / resolution ** 2)];
    const site = cell + row + layer * (resolution + 1);
    for (const axis of depth < 0 ? plain.keys() : []) {
      const error = Math.abs(reduced[axis][site] - plain[axis][site]);
      top = Math.max(top, Math.abs(plain[axis][site]));
      most = Math.max(most, error);
      squares += error ** 2;
      count++;
    }
  }
  return { 'rms error': Math.sqrt(squares / count) / top, 'largest error': most / top };
}

/** One read gives all, since a solve takes too long to repeat for each. */
async function solveOnce(simulation, id) {
  const before = performance.now();
  const reading = await simulation.readObserved(id);
  const seconds = (performance.now() - before) / 1000;
  const { velocity, iterations } = reading.value;
  return {
    seconds,
    iterations: reading.single(iterations.value)[0],
    velocity: await reading.download(velocity.values),
  };
}

/**
 * A row for each viscosity and pair. A pair has a `name`, the `plain` and `reduced` groups with their parameters,
 * the reduced group's outputs that count its `unknowns` and the plain one's, and the `rounds` to take the median of.
 */
async function comparePairs(device, dim, resolution, pairs) {
  const specs = [...new Set(pairs.flatMap(({ plain, reduced }) => [plain, reduced]))];
  const idOf = (spec) => `solve${specs.indexOf(spec)}`;
  const ids = specs.map(idOf);
  const counts = ({ reduced, unknowns }) => unknowns.map((output) => `${idOf(reduced)}.${output}`);
  const graph = landingBall(dim, resolution, Object.fromEntries(specs.map((spec) => [idOf(spec), spec])));
  const watch = [...ids.map((id) => `${id}.iterations`), ...pairs.flatMap(counts)];
  const simulation = await Simulation.create(device, library, graph, { watch });
  for (const id of ids)
    await simulation.observe(id, (_, wireAt) => ({
      velocity: wireAt(solved(id)),
      iterations: wireAt(`${id}.iterations`),
    }));
  // With one iteration each, this only compiles the kernels and grows the lists.
  for (const id of [...ids, ...ids]) await simulation.readObserved(id);
  const rows = [];
  for (const viscosity of VISCOSITIES) {
    const changed = edited(simulation.graph, (editor) => {
      for (const id of ids) {
        editor.set(`${id}.viscosity`, viscosity);
        editor.set(`${id}.maxIterations`, 10_000);
      }
    });
    await simulation.update(changed);
    const inputs = await timeWires(simulation, ['liquid.levelSet', 'flow.field'], 3);
    const runs = new Map(specs.map((spec) => [spec, []]));
    for (let round = 0; round < Math.max(...pairs.map(({ rounds }) => rounds)); round++) {
      const due = pairs.filter(({ rounds }) => round < rounds).flatMap(({ plain, reduced }) => [plain, reduced]);
      for (const spec of new Set(due)) runs.get(spec).push(await solveOnce(simulation, idOf(spec)));
    }
    const median = (spec) => runs.get(spec).sort((a, b) => a.seconds - b.seconds)[runs.get(spec).length >> 1];
    for (const pair of pairs) {
      const [plain, reduced] = [median(pair.plain), median(pair.reduced)];
      const [plainSeconds, seconds] = [plain, reduced].map((run) => run.seconds - inputs[0] - inputs[1]);
      const [own, all] = counts(pair);
      rows.push({
        grid: `${resolution}${dim === 3 ? '³' : '²'}`,
        'Pa s': viscosity,
        stiffness: (viscosity * stepAt(resolution)) / (DENSITY * (SIDE / resolution) ** 2),
        solve: pair.name,
        'plain unknowns': (await readSmall(simulation, all))[0],
        unknowns: (await readSmall(simulation, own))[0],
        'plain iterations': plain.iterations,
        iterations: reduced.iterations,
        'plain, s': plainSeconds,
        seconds,
        'speed-up': plainSeconds / seconds,
        ...(await errorsOf(simulation, resolution, plain.velocity, reduced.velocity)),
      });
    }
  }
  simulation.destroy();
  return rows;
}

/** A pair is left out of grids finer than its `upTo`. */
export const onGrids = (dim, resolutions, pairs) => async (device) => {
  const rows = [];
  for (const resolution of resolutions) {
    const fitting = pairs.filter(({ upTo = Infinity }) => resolution <= upTo);
    rows.push(...(await comparePairs(device, dim, resolution, fitting)));
  }
  return rows;
};
