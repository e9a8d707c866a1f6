import type { Check, Figure } from '../harness/check.ts';
import { eachVariant } from './cases.ts';

export default {
  title: 'Iterations as the grid is refined',
  about: `The half disc is solved from zero pressure. FAS may take 15 cycles, also on the half ball, and at 128² twice as many as at 32². Policy iteration and the penalty method
may take 10 linear solves. The baseline has no coarse levels, so each of its cycles is four sweeps of projected Gauss-Seidel.`,
  graph: 'separating-step',
  cases: [
    ...eachVariant('', {}, ['FAS']),
    { name: 'FAS, safeguarded', set: { solver: 'fas', safeguard: 'always' }, slow: true },
    { name: 'FAS, half ball', set: { solver: 'fas', dim: 3 }, slow: true },
    {
      name: 'Projected Gauss-Seidel alone',
      set: { solver: 'fas', 'project.maxIterations': 10000, 'project/fas/cycle/coarsen.fewest': 128 },
      mustFail: ['At 32', 'At 64', 'At 128', 'Growth'],
      mustHold: ['Warnings'],
      slow: true,
    },
  ],
  async measure(start, { solver, dim }) {
    const figures: Record<string, Figure> = {};
    let warnings = 0;
    for (const resolution of [32, 64, 128]) {
      const simulation = await start({ set: { resolution } });
      figures[`At ${resolution}`] = { value: (await simulation.probes()).iterations, max: solver === 'fas' ? 15 : 10 };
      warnings += simulation.warnings.length;
    }
    if (solver === 'fas' && dim !== 3)
      figures.Growth = { value: figures['At 128'].value / figures['At 32'].value, max: 2 };
    return { figures: { ...figures, Warnings: { value: warnings, max: 0 } } };
  },
} satisfies Check;
