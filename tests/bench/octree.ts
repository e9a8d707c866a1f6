import { library } from '../../nodes/index.ts';
import { edited, timeWires } from '../../src/cli/bench/scene.ts';
import { Simulation } from '../../src/eval/simulation.ts';
import { readSmall } from '../methods/harness/read.ts';
import { graphOf, node } from '../support/graphs.ts';

const [SIDE, DENSITY, ROUNDS] = [0.128, 1400, 3];
/** Runny honey, and the stiffest that the part "viscous" takes. */
const VISCOSITIES = [1, 100];
const SOLVERS = {
  plain: { group: 'split-viscosity' },
  tree: { group: 'octree-viscosity' },
  plainJacobi: { group: 'split-viscosity', preconditioner: 'jacobi' },
  treeJacobi: { group: 'octree-viscosity', preconditioner: 'jacobi' },
};
const grid = { domain: 'domain.domain' };
/** What does not change with time is computed once. The scene is made to, so that each read redoes all the set-up. */
const timely = (value) => ({ expr: `${value} * (1 + 0 * time)` });
const STIR = `param speed = 1;
let waves = sin(2 * PI * position / ${SIDE});
value = speed * vec3f(waves.y, waves.x - 0.5, 0)[axis];`;
/** About a cell a step. */
const stepAt = (resolution) => 0.64 / resolution;

/** A ball of honey, 0.9 of the box across, lands on a no-slip floor while it is stirred. */
function landingBall(dim, resolution) {
  const wires = { velocity: 'flow.field', dt: 'dt.number', liquid: 'liquid.levelSet' };
  const solves = Object.entries(SOLVERS).map(([id, { group, ...params }]) => [
    id,
    node(
      'group',
      { ...wires, density: DENSITY, projectFirst: false, maxIterations: 1, ...params },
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

async function planesOf(simulation, path) {
  const reading = await simulation.read(path);
  return reading.download(reading.value.values);
}

/** Of the tree against the plain solve, on the low faces of the liquid's cells, as shares of the top speed. */
async function errorsOf(simulation, resolution) {
  const [phi] = await planesOf(simulation, 'liquid.levelSet');
  const [plain, tree] = [await planesOf(simulation, solved('plain')), await planesOf(simulation, solved('tree'))];
  let [top, most, squares, count] = [0, 0, 0, 0];
  for (const [cell, depth] of phi.entries()) {
    const [row, layer] = [Math.floor(cell / resolution), Math.floor(cell / resolution ** 2)];
    const site = cell + row + layer * (resolution + 1);
    for (const axis of depth < 0 ? plain.keys() : []) {
      const error = Math.abs(tree[axis][site] - plain[axis][site]);
      top = Math.max(top, Math.abs(plain[axis][site]));
      most = Math.max(most, error);
      squares += error ** 2;
      count++;
    }
  }
  return { 'rms error': Math.sqrt(squares / count) / top, 'largest error': most / top };
}

/** One read gives both, since Jacobi takes too long to repeat. */
async function timeOnce(simulation, id) {
  const before = performance.now();
  const reading = await simulation.readObserved(id);
  return {
    seconds: (performance.now() - before) / 1000,
    iterations: reading.single(reading.value.iterations.value)[0],
  };
}

async function measureAt(device, dim, resolution) {
  const ids = Object.keys(SOLVERS);
  const watch = [...ids.map((id) => `${id}.iterations`), 'tree.unknowns'];
  const simulation = await Simulation.create(device, library, landingBall(dim, resolution), { watch });
  // With one iteration each, this only compiles the kernels and grows the lists.
  for (const id of ids)
    await simulation.observe(id, (_, wireAt) => ({
      velocity: wireAt(solved(id)),
      iterations: wireAt(`${id}.iterations`),
    }));
  for (const id of [...ids, ...ids]) await simulation.readObserved(id);
  const [[unknowns], [regular]] = [
    await readSmall(simulation, 'tree/assemble.unknowns'),
    await readSmall(simulation, 'tree/assemble.regularUnknowns'),
  ];
  const rows = [];
  for (const viscosity of VISCOSITIES) {
    const graph = edited(simulation.graph, (editor) => {
      for (const id of ids) {
        editor.set(`${id}.viscosity`, viscosity);
        editor.set(`${id}.maxIterations`, 10_000);
      }
    });
    await simulation.update(graph);
    const inputs = await timeWires(simulation, ['liquid.levelSet', 'flow.field'], ROUNDS);
    const runs = Object.fromEntries(ids.map((id) => [id, []]));
    for (let round = 0; round < ROUNDS; round++)
      for (const id of round ? ['plain', 'tree'] : ids) runs[id].push(await timeOnce(simulation, id));
    const median = (id) => runs[id].map(({ seconds }) => seconds).sort((a, b) => a - b)[runs[id].length >> 1];
    const errors = await errorsOf(simulation, resolution);
    for (const [preconditioner, plain, tree] of [
      ['multigrid', 'plain', 'tree'],
      ['Jacobi', 'plainJacobi', 'treeJacobi'],
    ]) {
      const [plainSeconds, treeSeconds] = [plain, tree].map((id) => median(id) - inputs[0] - inputs[1]);
      rows.push({
        grid: `${resolution}${dim === 3 ? '³' : '²'}`,
        'Pa s': viscosity,
        stiffness: (viscosity * stepAt(resolution)) / (DENSITY * (SIDE / resolution) ** 2),
        preconditioner,
        'plain unknowns': regular,
        'tree unknowns': unknowns,
        'plain iterations': runs[plain][0].iterations,
        'tree iterations': runs[tree][0].iterations,
        'plain, s': plainSeconds,
        'tree, s': treeSeconds,
        'speed-up': plainSeconds / treeSeconds,
        ...errors,
      });
    }
  }
  simulation.destroy();
  return rows;
}

const onGrids = (dim, resolutions) => async (device) => {
  const rows = [];
  for (const resolution of resolutions) rows.push(...(await measureAt(device, dim, resolution)));
  return rows;
};

export const OCTREE_PARTS = {
  octree: {
    title: "Viscosity on an octree, set-up and transfers included. The thesis has 3.8 to 9.4 for Jacobi's solve alone",
    measure: onGrids(3, [64, 128]),
  },
  'octree-2d': { title: 'The same in 2D', measure: onGrids(2, [128, 256, 512]), optional: true },
};
