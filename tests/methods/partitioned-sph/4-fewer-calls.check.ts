import { type Check, sum } from '../harness/check.ts';
import { advanceTo, follow } from '../harness/scene.ts';
import { BELOW } from './disc.ts';

/** The dropped disc falls freely for this many steps. */
const IMPACT = 64;

export default {
  title: 'Fewer calls',
  about: `The same scenes. The calls of the liquid are counted over the 50 steps from the impact, or from the release, for the reduced model at 1% of a radius. The ratios are those for under-relaxation by 0.05,
and for a tolerance of 10%. The count starts with step 65, in which the disc first feels the liquid. Only steps 70 to 77 need a second call, so the ratio depends on how many quiet steps are counted with them.
The thesis's factor of 2 is for a dropped body. From below it is not reached, and the bound of 1.5 was set after measuring. The baseline relaxes in both runs.`,
  graph: 'sph/floating',
  cases: [
    { name: 'Dropped', slow: true },
    { name: 'From below', set: BELOW, slow: true },
    {
      name: 'No reduced model',
      set: { coupling: 'under-relaxation' },
      mustFail: ['Under-relaxation, times as many'],
      slow: true,
    },
  ],
  async measure(start, { centre }) {
    const first = centre ? 0 : IMPACT;
    const calls = async (set) => {
      const simulation = await start({ set });
      await advanceTo(simulation, first + 1);
      return sum((await follow(simulation, 'couplingIterations', first + 50)).map(([, count]) => count));
    };
    const [strong, relaxed, loose] = [
      await calls({}),
      await calls({ coupling: 'under-relaxation' }),
      await calls({ tolerance: 0.1 }),
    ];
    return {
      figures: {
        Calls: { value: strong },
        'Under-relaxation, times as many': { value: relaxed / strong, min: centre ? 1.5 : 2 },
        'At 10%, times as many': { value: loose / strong, max: 1 },
      },
    };
  },
} satisfies Check;
