import { edited } from '../../src/cli/bench/scene.ts';
import { compareFlows, faceMasses } from '../methods/affine-regions/measures.ts';
import { withScenes } from '../methods/harness/scene.ts';
import { afresh } from './memory.ts';

const VELOCITIES = ['project.velocity', 'plain.velocity'];
const COUNTS = { plain: ['iterations'], project: ['iterations', 'unknowns', 'regions'] };

/** The bands are the thesis's. */
const SCENES = {
  1: {
    graph: 'affine-regions/tiled-wave',
    set: { surfaceBand: 9, 'pool.ripple': afresh(0.05) },
    masses: { liquid: 'liquid.levelSet' },
  },
  2: {
    graph: 'affine-regions/blob-in-tank',
    set: { surfaceBand: 6, 'hollow.radius': 1, 'blob.radius': afresh(0.2) },
    masses: { density: 'plain/densities.density' },
  },
};

async function countUnknowns(simulation) {
  const reading = await simulation.read('plain/assemble.system');
  const { diagonal } = reading.value.stencil;
  const rows = diagonal.set.count && reading.single(diagonal.set.count)[0];
  return (await reading.download(diagonal, rows))[0].filter(Boolean).length;
}

/** Both projections, each with its counts, so that one reading gives them and the time. */
async function observe(simulation) {
  for (const [node, counts] of Object.entries(COUNTS)) {
    const wires = (_, wireAt) =>
      Object.fromEntries(['velocity', ...counts].map((name) => [name, wireAt(`${node}.${name}`)]));
    await simulation.observe(node, wires);
  }
}

/** The counts and the median time of each node, in turns. */
async function timed(simulation, nodes, rounds, warmUps) {
  const runs = nodes.map(() => ({ times: [] }));
  for (let round = -warmUps; round < rounds; round++) {
    for (const [index, node] of nodes.entries()) {
      const start = performance.now();
      const reading = await simulation.readObserved(node);
      if (round >= 0) runs[index].times.push(performance.now() - start);
      for (const name of COUNTS[node]) [runs[index][name]] = reading.single(reading.value[name].value);
    }
  }
  return runs.map(({ times, ...counts }) => ({ ...counts, ms: times.sort((a, b) => a - b)[rounds >> 1] }));
}

/** Whole projections, from the velocity and the level set to the new velocity: masks, labels and fits count. */
function measureScene(device, phases, resolution) {
  const { graph, set, masses: sources } = SCENES[phases];
  return withScenes(device, graph, { set: { ...set, dim: 3, resolution, tile: 16 } }, async (start) => {
    const simulation = await start({ watch: VELOCITIES });
    const change = (target, value) =>
      simulation.update(edited(simulation.graph, (editor) => editor.set(target, value)));
    await observe(simulation);
    const [masses, cells] = [await faceMasses(simulation, sources), await countUnknowns(simulation)];
    const [rows, errors] = [[], {}];
    for (const preconditioner of ['multigrid', 'jacobi']) {
      await change('preconditioner', preconditioner);
      // Finding the error warms multigrid up. Jacobi takes many seconds on the large grid, and compiles on the small one.
      const [rounds, warmUps] = preconditioner === 'jacobi' ? [1, Number(resolution === 64)] : [3, 0];
      let plain: { iterations: number; ms: number } | undefined;
      for (const tile of phases === 1 && resolution === 128 ? [16, 32] : [16]) {
        await change('tile', tile);
        errors[tile] ??= (await compareFlows(simulation, masses, ...VELOCITIES)).error;
        const [reduced, whole = plain] = await timed(
          simulation,
          plain ? ['project'] : ['project', 'plain'],
          rounds,
          warmUps,
        );
        plain = whole;
        rows.push({
          phases,
          grid: `${resolution}^3`,
          tile,
          'plain unknowns': cells,
          cells: reduced.unknowns,
          regions: reduced.regions,
          error: errors[tile],
          preconditioner,
          'plain iterations': plain.iterations,
          iterations: reduced.iterations,
          'plain ms': plain.ms,
          ms: reduced.ms,
          'speed-up': plain.ms / reduced.ms,
        });
      }
    }
    return rows;
  });
}

export async function affineSpeed(device) {
  const rows = [];
  for (const phases of [1, 2])
    for (const resolution of [64, 128]) rows.push(...(await measureScene(device, phases, resolution)));
  return rows;
}
