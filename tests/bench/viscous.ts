import { library } from '../../nodes/index.ts';
import { timeWires } from '../../src/cli/bench/scene.ts';
import { Simulation } from '../../src/eval/simulation.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { readSmall } from '../methods/harness/read.ts';
import { graphOf, node, simulationEnd } from '../support/graphs.ts';
import { afresh, bytesOf } from './memory.ts';

const [SIDE, CELLS, DENSITY] = [0.064, 64, 1400];
/** A short solve is a small difference of two reads, and needs more of them. */
const ROUNDS = { split: { multigrid: 9, jacobi: 9 }, stokes: { multigrid: 3, jacobi: 1 } };
const grid = { domain: 'domain.domain' };
const at = (...shares) => shares.map((share) => share * SIDE);
const group = (name, values) => node('group', values, { group: name, version: 1 });

/** A thread of honey runs from a nozzle on to a heap. */
const pour = () =>
  graphOf({
    domain: node('domain', { size: at(1, 1, 1), resolution: CELLS, bottom: 'no-slip', top: 'open' }),
    heap: node('sphere', { centre: at(0.5, 0.05, 0.5), radius: 0.4 * SIDE }),
    thread: node('cylinder', { centre: at(0.5, 0.5, 0.5), radius: 0.06 * SIDE, height: SIDE }),
    honey: node('boolean', { a: 'heap.shape', b: 'thread.shape' }),
    seed: node('seed-particles', { ...grid, shape: 'honey.shape' }),
    nozzle: node('cylinder', { centre: at(0.5, 1, 0.5), radius: 0.06 * SIDE, height: 0.2 * SIDE }),
    pipe: node('collider', { shape: 'nozzle.shape', velocity: [0, -0.1, 0] }),
    sim: node('simulation', { fps: 30, particles: 'seed.particles' }),
    tap: node('emit', { ...grid, particles: 'sim.particles', shape: 'nozzle.shape', velocity: [0, -0.1, 0] }),
    liquid: group('viscous-step', { ...grid, particles: 'tap.particles', nozzles: 'pipe.collider', density: DENSITY }),
    end: simulationEnd({ particles: 'liquid.particles', dt: 'liquid.dt' }),
  });

async function measureSolver(simulation, solver, viscosity) {
  const path = (socket) => `liquid/solve/${solver}/${socket}`;
  const timed = async (preconditioner, more = []) => {
    const { graph } = editGraph(simulation.graph, library, (editor) => {
      for (const [name, value] of Object.entries({ solver, viscosity, preconditioner }))
        editor.set(`liquid.${name}`, value);
    });
    await simulation.update(graph);
    const wires = [path('assemble.system'), path('solve.solution'), ...more];
    const [assembled, solved, ...others] = await timeWires(simulation, wires, ROUNDS[solver][preconditioner]);
    const [iterations] = await readSmall(simulation, path('solve.iterations'));
    return { seconds: solved - assembled, iterations, others };
  };
  const jacobi = await timed('jacobi');
  const multigrid = await timed('multigrid', ['liquid/predict.velocity', `liquid/solve/${solver}.velocity`]);
  const [dt] = await readSmall(simulation, 'liquid.dt');
  return {
    solver,
    'Pa s': viscosity,
    stiffness: (viscosity * dt) / (DENSITY * (SIDE / CELLS) ** 2),
    'Jacobi iterations': jacobi.iterations,
    'Jacobi, s': jacobi.seconds,
    'multigrid iterations': multigrid.iterations,
    'multigrid, s': multigrid.seconds,
    'speed-up': jacobi.seconds / multigrid.seconds,
    'whole group, s': multigrid.others[1] - multigrid.others[0],
  };
}

async function solves(device) {
  const simulation = await Simulation.create(device, library, pour());
  await simulation.advance();
  const rows = [];
  for (const viscosity of [1, 10, 100])
    for (const solver of ['split', 'stokes']) rows.push(await measureSolver(simulation, solver, viscosity));
  simulation.destroy();
  return rows;
}

/** Of one solve on a free ball, whose radius is in cells. */
async function solveBytes(device, solver, resolution, radius) {
  const wires = { velocity: 'flow.velocity', dt: 'dt.number', liquid: 'liquid.levelSet' };
  const graph = graphOf({
    domain: node('domain', { resolution }),
    ball: node('sphere', { centre: [0.5, 0.5, 0.5], radius: afresh(radius / resolution) }),
    liquid: node('sample-shape', { ...grid, shape: 'ball.shape' }),
    flow: node('linear-flow', { ...grid, xGradient: [0, 1, 0] }),
    dt: node('math', { a: 0.01, unit: 's' }),
    solve: group(solver, { ...wires, ...(solver !== 'stokes' && { projectFirst: false }) }),
  });
  const path = 'solve/solve.solution';
  const simulation = await Simulation.create(device, library, graph, { watch: ['solve.iterations'] });
  await simulation.read(path);
  const bytes = bytesOf(simulation, path, device.limits);
  simulation.destroy();
  return bytes;
}

async function memory(device) {
  const rows = [];
  for (const [resolution, radius] of [
    [64, 25],
    [128, 25],
    [128, 40],
  ]) {
    const cells = Math.round((4 / 3) * Math.PI * radius ** 3);
    const each = async (solver) => (await solveBytes(device, solver, resolution, radius)) / cells;
    rows.push({
      grid: `${resolution}³`,
      'liquid cells': cells,
      'viscosity, bytes each': await each('split-viscosity'),
      'Stokes, bytes each': await each('stokes'),
    });
  }
  return rows;
}

export const VISCOUS_PARTS = {
  viscous: { title: 'Viscous solves on a thread and heap of honey, at 64³ cells of 1 mm', measure: solves },
  'viscous-memory': { title: 'Memory of the viscous solves, on a ball of liquid', measure: memory },
};
