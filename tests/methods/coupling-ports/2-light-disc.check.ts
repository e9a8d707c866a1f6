import { type Check, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { coupledBy, STRONG } from './schemes.ts';

const [SPEED, REPORTS] = ['Speed', 'Reports of instability that name the node and the remedy'];

export default {
  title: 'A light disc needs a strong scheme',
  about: `The same disc with a density of 100 drags 12.5 times its mass along. It must rise at 0.654 m/s within 10% after 10 steps. Weak coupling multiplies its error by that factor in each step, and must say so.`,
  graph: 'disc-in-tank',
  set: { density: 100 },
  quick: { resolution: 32 },
  cases: [
    ...STRONG.map((scheme) => ({ name: scheme, edit: coupledBy(scheme) })),
    { name: 'weak', edit: coupledBy('weak'), mustFail: [SPEED, REPORTS] },
  ],
  async measure(start) {
    const simulation = await start();
    const failure = await advanceTo(simulation, 10).catch(({ message }) => message);
    const reports = [...simulation.warnings, failure].filter((text) =>
      /^Node "couple\/.*weak coupling.*Replace this group/.test(text),
    );
    return {
      figures: {
        [SPEED]: within((await simulation.probes()).speed, 0.654, 0.0654, 'm/s'),
        [REPORTS]: { value: reports.length, max: 0 },
      },
    };
  },
} satisfies Check;
