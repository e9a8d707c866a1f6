import { type Check, within } from '../harness/check.ts';
import { advanceTo } from '../harness/scene.ts';
import { cutCell, scheme } from './schemes.ts';

const RATIO = 'Acceleration, over the exact one';
const ROUGHLY = 'The same, within a factor of 2';

const [A, B] = [0.15, 0.45];
const ADDED = { 2: (B ** 2 + A ** 2) / (B ** 2 - A ** 2), 3: (B ** 3 + 2 * A ** 3) / (2 * (B ** 3 - A ** 3)) };
const BALL = { dim: 3, resolution: 48 };

export default {
  title: 'Added mass in one step',
  about: `A disc of radius 0.15 and density 100 starts from rest in a full, sealed tank of radius 0.45, on 64² cells. Potential flow gives it an acceleration of 6.54 m/s², and a ball in a ball, on 48³, 13.4 m/s².
It must have that within 3% after one step, rigid or with E = 1e6. Weak coupling must miss by more than a factor of 2.`,
  graph: 'disc-in-tank',
  cases: [
    { name: 'Elastic', set: { solid: 'elastic' }, edit: cutCell(), slow: true },
    { name: 'Rigid', edit: cutCell({ contact: false }) },
    { name: 'Rigid, by MINRES', edit: cutCell({ form: 'indefinite' }), slow: true },
    { name: 'Rigid, 3D', set: BALL, edit: cutCell(), slow: true },
    {
      name: 'Elastic, 3D',
      set: { ...BALL, solid: 'elastic', youngs: 1e7, 'soft.spacing': 0.03 },
      edit: cutCell(),
      slow: true,
    },
    {
      name: 'Weak coupling',
      set: { solid: 'elastic' },
      edit: scheme('weak-coupling'),
      mustFail: [ROUGHLY],
      slow: true,
    },
  ],
  async measure(start, { dim = 2 }) {
    const simulation = await start();
    await advanceTo(simulation, 1);
    const ratio = (await simulation.probes()).speed / 0.01 / ((9.81 * 900) / (100 + 1000 * ADDED[dim as 2 | 3]));
    return {
      figures: {
        [RATIO]: within(ratio, 1, 0.03),
        [ROUGHLY]: { value: ratio, min: 0.5, max: 2 },
        Warnings: { value: simulation.warnings.length, max: 0 },
      },
    };
  },
} satisfies Check;
