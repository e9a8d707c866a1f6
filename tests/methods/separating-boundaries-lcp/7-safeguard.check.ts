import type { Check } from '../harness/check.ts';
import { follow } from '../harness/scene.ts';

export default {
  title: 'Thin walls',
  about: `The \`maze\` preset runs for half a second. Its coarse cells straddle walls with liquid resting on one side and leaving the other.
Every solve must converge within its 100 iterations. FAS does so only with its safeguard.`,
  graph: 'maze',
  cases: [
    { name: 'Policy iteration', slow: true },
    { name: 'Penalty method', set: { solver: 'penalty' }, slow: true },
    { name: 'FAS, safeguarded when slow', set: { solver: 'fas' }, slow: true },
    {
      name: 'FAS, never safeguarded',
      set: { solver: 'fas', 'liquid.safeguard': 'never' },
      mustFail: ['Warnings'],
      slow: true,
    },
  ],
  async measure(start) {
    const simulation = await start();
    const counts = (await follow(simulation, 'iterations', 12)).map(([, count]) => count);
    return {
      figures: {
        'Most iterations at a frame': { value: Math.max(...counts), max: 99 },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
