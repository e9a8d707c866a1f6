import { type Check, largest, within } from '../harness/check.ts';
import { projected, relative } from './projected.ts';

const FAILS = ['Error of the slugs', 'Lower pressure', 'Upper pressure'];
const noSolidTerm = (editor) => editor.inside('project').disconnect('constrain.solidVelocity');

export default {
  title: 'A piston across two gaps of air',
  about: `A dry piston rises at 0.1 m/s in a tube with two slugs of water, and a droplet in the first gap. Both slugs must take its speed, and the gaps
4000 and 2500 Pa, all within 0.5%. The droplet must stay still, since its pocket is one bubble. Without the solids' term in the bubbles' rows, nothing moves.`,
  graph: 'constraint-bubbles/air-piston',
  cases: [
    { name: '16 × 64' },
    { name: '16 × 64 × 16', set: { dim: 3 }, slow: true },
    { name: '16 × 64, no solid term', edit: noSolidTerm, mustFail: FAILS, slow: true },
    { name: '16 × 64 × 16, no solid term', set: { dim: 3 }, edit: noSolidTerm, mustFail: FAILS, slow: true },
  ],
  async measure(start) {
    const { probes, faces, speed, pressureAt } = await projected(await start());
    const inSlugs = faces.filter(({ position: [, y] }) => y > 0.24);
    return {
      figures: {
        Bubbles: within(probes.bubbleCount, 2, 0),
        'Error of the slugs': {
          value: largest(inSlugs.map(({ axis, value }) => value - (axis === 1 ? 0.1 : 0))),
          unit: 'm/s',
          max: 5e-4,
        },
        'Lower pressure': relative(pressureAt([0.03, 0.15, 0.03]), 4000, 0.005, 'Pa'),
        'Upper pressure': relative(pressureAt([0.03, 0.48, 0.03]), 2500, 0.005, 'Pa'),
        Droplet: { value: speed(([, y]) => y < 0.24), unit: 'm/s', max: 1e-3 },
      },
    };
  },
} satisfies Check;
