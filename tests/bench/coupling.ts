import { presets } from '../../graphs/presets.ts';
import { library } from '../../nodes/index.ts';
import { Simulation } from '../../src/eval/simulation.ts';
import { editGraph } from '../../src/graph/edits.ts';
import { coupledBy } from '../methods/coupling-ports/schemes.ts';
import { node, simulationEnd } from '../support/graphs.ts';

const [WARM_UP, STEPS] = [2, 12];
/** A frame is then one step. */
const FPS = 100;

function scene(set, edit) {
  return editGraph(presets.get('floating-box'), library, (editor) => {
    for (const [name, value] of Object.entries({ fps: FPS, drag: 0, height: 0.4, ...set })) editor.set(name, value);
    edit(editor);
  }).graph;
}

/** The same pool under `liquid-step`, with the box as a collider that stands still. */
function uncoupled(editor) {
  const graph = { domain: 'domain.domain', collider: 'still.collider', levelSet: 'averaged' };
  const kept = ['domain', 'box', 'file', 'fit', 'body', 'rubber', 'soft', 'hard', 'start', 'pool', 'water'];
  for (const id of Object.keys(presets.get('floating-box').nodes).reverse())
    if (!kept.includes(id) && id !== 'sim') editor.remove(id);
  editor.add('still', node('collider', { shape: 'box.shape' }));
  editor.add('sim', node('simulation', { fps: FPS, particles: 'water.particles', iterations: 0 }));
  editor.add('liquid', node('group', { particles: 'sim.particles', ...graph }, { group: 'liquid-step', version: 1 }));
  editor.add('end', simulationEnd({ particles: 'liquid.particles', dt: 'liquid.dt', iterations: 'liquid.iterations' }));
  editor.add('solverIterations', node('probe', { value: 'end.iterations' }));
}

async function measure(device, graph) {
  const simulation = await Simulation.create(device, library, graph);
  const samples = [];
  let fault = '';
  try {
    while (simulation.frame < WARM_UP + STEPS) {
      const [began, before] = [performance.now(), simulation.steps];
      await simulation.advance();
      const ms = (performance.now() - began) / (simulation.steps - before);
      if (simulation.frame > WARM_UP) samples.push({ ms, ...(await simulation.probes()) });
    }
  } catch ({ message }) {
    fault = message;
  }
  fault ||= simulation.warnings[0];
  simulation.destroy();
  const median = (name) => samples.map((sample) => sample[name] ?? 1).sort((a, b) => a - b)[samples.length >> 1];
  if (fault) console.error(fault);
  return { ms: median('ms'), outer: median('couplingIterations'), inner: median('solverIterations'), fault };
}

const SCHEMES = {
  weak: coupledBy('weak'),
  'cut-cell': coupledBy('cut-cell'),
  monolithic: coupledBy('monolithic'),
  partitioned: coupledBy('partitioned'),
};

const schemes = (set) => async (device) => {
  const plain = await measure(device, scene(set, uncoupled));
  const rowOf = (scheme, ratio, { ms, outer, inner, fault }) => ({
    scheme,
    'density ratio': ratio,
    'ms a step': fault ? 'fails' : ms,
    'over uncoupled': fault ? '' : ms / plain.ms,
    'outer passes': fault ? '' : outer,
    'solver iterations': fault ? '' : inner,
  });
  const rows = [rowOf('uncoupled', '', plain)];
  for (const [scheme, edit] of Object.entries(SCHEMES))
    for (const ratio of [0.1, 1, 10])
      rows.push(rowOf(scheme, String(ratio), await measure(device, scene({ ...set, density: 1000 * ratio }, edit))));
  return rows;
};

export const COUPLING_PARTS = {
  coupling: {
    title: 'Coupling schemes, on a rigid box in a pool of 64³ cells',
    measure: schemes({ resolution: 64, 'domain.size': [1, 1, 1], 'pool.size': [1, 0.4, 1.25] }),
  },
  'coupling-elastic': {
    title: 'Coupling schemes, on an elastic box in a pool of 64 × 48 cells',
    measure: schemes({ dim: 2, resolution: 64, solid: 'elastic' }),
  },
};
