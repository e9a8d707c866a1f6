import { onEveryCell } from '../../src/cli/bench/pressure.ts';
import { timeFrames } from '../../src/cli/bench/profile.ts';
import { timeWires } from '../../src/cli/bench/scene.ts';
import { readSmall } from '../methods/harness/read.ts';
import { withScenes } from '../methods/harness/scene.ts';
import { afresh } from './memory.ts';

/** Half full: at 128^3 the particles of a deeper pool need more storage bindings than a software adapter has. */
const SCENES = {
  1: { across: 1, layers: 1, radius: 0.15, level: 0.5 },
  320: { across: 8, layers: 5, radius: 0.03, level: 0.5 },
};
const SOLVERS = { filled: {}, "the paper's": { cycle: 'liquid' }, Jacobi: { preconditioner: 'jacobi' } };
const PLAIN = { type: 'group', version: 1, group: 'liquid-step' };

const planesOf = async (simulation, path) => {
  const reading = await simulation.read(path);
  return reading.download(reading.value.values);
};

/** The largest share of the flow through a bubble's surface that changes its volume. */
function worstLeak(labels, velocity, size) {
  const [net, gross] = [[], []];
  for (const [cell, label] of labels.entries()) {
    if (!label) continue;
    const [x, y, z] = [cell % size, Math.floor(cell / size) % size, Math.floor(cell / size ** 2)];
    const node = x + (size + 1) * (y + (size + 1) * z);
    for (const [axis, plane] of velocity.entries()) {
      for (const high of [0, 1]) {
        if (labels[cell + (2 * high - 1) * size ** axis] !== 0) continue;
        const flow = (2 * high - 1) * plane[node + high * (size + 1) ** axis];
        net[label] = (net[label] ?? 0) + flow;
        gross[label] = (gross[label] ?? 0) + Math.abs(flow);
      }
    }
  }
  return net.reduce((worst, flow, label) => Math.max(worst, Math.abs(flow) / gross[label]), 0);
}

/** One projection of gravity. Each time is of the whole group: labels, volumes, assembly, coarse grids and the update. */
async function projections(device) {
  const rows = [];
  for (const resolution of [64, 128]) {
    for (const scene of Object.values(SCENES)) {
      for (const [solver, variant] of Object.entries(SOLVERS)) {
        if (solver === 'Jacobi' && resolution > 64) continue;
        const set = { dim: 3, resolution, ...scene, ...variant, 'pool.point': afresh('[0, level, 0]') };
        const edit = (editor) => editor.set('plain.preconditioner', 'multigrid');
        await withScenes(device, 'constraint-bubbles/bubbly-pool', { set, edit }, async (start) => {
          const simulation = await start({ watch: ['plain.velocity', 'plain.iterations'] });
          const paths = ['gravity.velocity', 'liquid.levelSet', 'plain.velocity', 'project.velocity'];
          const [forces, surface, ...whole] = await timeWires(simulation, paths, resolution > 64 ? 1 : 3);
          const [plain, constrained] = whole.map((seconds) => 1000 * (seconds - forces - surface));
          const { iterations, bubbleCount } = await simulation.probes();
          const system = await simulation.read('project/assemble.system');
          const [diagonal] = await onEveryCell(system, system.value.stencil.diagonal);
          const [labels] = await planesOf(simulation, 'project.labels');
          const leak = async (path) => worstLeak(labels, await planesOf(simulation, path), resolution);
          rows.push({
            grid: `${resolution}^3`,
            unknowns: `${diagonal.filter(Boolean).length} + ${bubbleCount}`,
            solver,
            iterations,
            ms: constrained,
            leak: await leak('project.velocity'),
            'plain iterations': (await readSmall(simulation, 'plain.iterations'))[0],
            'plain ms': plain,
            'plain leak': await leak('plain.velocity'),
            ratio: constrained / plain,
          });
        });
      }
    }
  }
  return rows;
}

/** Frames of one substep, taken in turns with Liquid Step. Each time is the least of its rounds. */
async function steps(device) {
  const rows = [];
  const graph = 'constraint-bubbles/bubbly-liquid';
  for (const resolution of [64, 128]) {
    for (const [bubbles, scene] of Object.entries(SCENES)) {
      const set = { dim: 3, resolution, ...scene };
      await withScenes(device, graph, { set }, (start) =>
        withScenes(device, graph, { set, edit: (editor) => editor.replace('liquid', PLAIN) }, async (startPlain) => {
          const pair = [await start(), await startPlain()];
          const least = [Infinity, Infinity];
          // The first round grows the capacities, and is never the quickest.
          for (let round = 0; round < (resolution > 64 ? 3 : 5); round++) {
            for (const [index, simulation] of pair.entries()) {
              const { seconds, steps: taken } = await timeFrames(simulation, 1);
              least[index] = Math.min(least[index], seconds / taken);
            }
          }
          rows.push({
            grid: `${resolution}^3`,
            bubbles,
            iterations: (await pair[0].probes()).iterations,
            'ms a step': 1000 * least[0],
            'plain iterations': (await pair[1].probes()).iterations,
            'plain ms': 1000 * least[1],
            'added, %': 100 * (least[0] / least[1] - 1),
          });
        }),
      );
    }
  }
  return rows;
}

export const BUBBLE_PARTS = {
  bubbles: { title: 'Projections of a deep pool with bubbles, against a free surface', measure: projections },
  'bubble-steps': { title: 'What bubbles add to a step of a deep liquid (target: 25% at 128^3)', measure: steps },
};
