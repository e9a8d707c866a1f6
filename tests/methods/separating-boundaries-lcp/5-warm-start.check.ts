import type { Check } from '../harness/check.ts';
import type { Start } from '../harness/scene.ts';
import { eachVariant } from './cases.ts';

const STEPS = 100;

async function meanIterations(start: Start, set = {}): Promise<{ mean: number; warnings: number }> {
  const simulation = await start({ set });
  while (simulation.steps < STEPS) await simulation.advance();
  return { mean: (await simulation.probes()).total / simulation.steps, warnings: simulation.warnings.length };
}

export default {
  title: 'Warm start',
  about: `The half disc collapses on 64² cells for 100 steps of at most 0.01 s. With the last step's policy to start from, a step may take 3 linear solves on average
(the paper's Table 3 has 1.25 to 1.43), and must take fewer than without. FAS carries nothing, and may take 15 cycles.`,
  graph: 'half-disc',
  quick: { resolution: 32 },
  cases: [
    ...eachVariant('', {}, ['PI-PCG']),
    {
      name: 'PI-PCG, policy not carried',
      set: { preconditioner: 'jacobi', carry: false },
      mustFail: ['Against a cold start'],
      slow: true,
    },
  ],
  async measure(start, { solver }) {
    const { mean, warnings } = await meanIterations(start);
    const figures = {
      'Mean iterations': { value: mean, max: solver === 'fas' ? 15 : 3 },
      Warnings: { value: warnings, max: 0 },
    };
    if (solver === 'fas') return { figures };
    const cold = await meanIterations(start, { carry: false });
    return { figures: { ...figures, 'Against a cold start': { value: mean / cold.mean, max: 0.99 } } };
  },
} satisfies Check;
