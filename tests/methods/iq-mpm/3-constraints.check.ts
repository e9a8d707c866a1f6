import type { Unknowns } from '../../../src/data/operators.ts';
import type { Simulation } from '../../../src/eval/simulation.ts';
import { type Check, sum } from '../harness/check.ts';
import { type Edit, expose, PAPER } from './edits.ts';

const [FLOW, GAP] = ['Largest divergence left', 'Largest normal velocity left across the interface'];

/** A second IQ Assemble, of the velocities after the solve. Its right side is what they leave of each constraint. */
const assembleAgain: Edit = (editor) => {
  const step = editor.inside('step');
  const couple = step.inside('couple');
  const inputs = {
    ...couple.node('assemble').inputs,
    liquidVelocity: 'apply.liquidVelocity',
    solidVelocity: 'apply.solidVelocity',
  };
  couple.add('again', { type: 'iq-assemble', inputs });
  for (const [id, system] of Object.entries({ before: 'assemble.system', after: 'again.system' })) {
    couple.add(id, { type: 'right-hand-side', inputs: { system } });
    expose(couple, id, 'Unknowns', `${id}.rhs`);
    expose(step, id, 'Unknowns', `couple.${id}`);
  }
};

async function normsOf(simulation: Simulation, path: string): Promise<Record<string, number>> {
  const reading = await simulation.read<Unknowns>(path);
  const norms: Record<string, number> = {};
  for (const [name, block] of Object.entries(reading.value.blocks)) {
    const [live] = reading.single((block.set as { count: typeof block }).count);
    const [values] = await reading.download(block, live);
    norms[name] = Math.sqrt(sum(Array.from(values, (value) => value * value)));
  }
  return norms;
}

export default {
  title: 'The constraints hold',
  about: `The light disc rises from under water, in 100 steps of 1.25 ms. After every solve a second IQ Assemble measures Gfᵀ vf and Hs vs − Hf vf, as shares of the norm of the solve's right side.
The baseline stops the solve after 3 iterations.`,
  graph: 'iq-mpm/ball',
  set: { density: 200, ballAt: [0.5, 0.25, 0.5], fps: 800, 'sim.frames': 100 },
  quick: { resolution: 24, 'sim.frames': 3 },
  cases: [
    { name: '2D' },
    { name: '2D, no Overlap Impulse', set: PAPER, slow: true },
    { name: '3D, 32³', set: { dim: 3, resolution: 32, 'sim.frames': 20 }, slow: true },
    { name: '2D, 3 iterations', set: { 'step/couple/solve.maxIterations': 3, 'sim.frames': 3 }, mustFail: [FLOW, GAP] },
  ],
  async measure(start) {
    const watch = ['step.before', 'step.after'];
    const simulation = await start({ edit: assembleAgain, watch });
    let [flow, gap] = [0, 0];
    while (simulation.frame < simulation.frames) {
      const size = Math.hypot(...Object.values(await normsOf(simulation, watch[0])));
      const { liquid, contact } = await normsOf(simulation, watch[1]);
      [flow, gap] = [Math.max(flow, liquid / size), Math.max(gap, contact / size)];
      await simulation.advance();
    }
    return {
      figures: {
        [FLOW]: { value: flow, max: 1e-3 },
        [GAP]: { value: gap, min: 1e-12, max: 1e-3 },
        'Steps in a frame': { value: simulation.steps / simulation.frame, min: 1, max: 1 },
      },
    };
  },
} satisfies Check;
