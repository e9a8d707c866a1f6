import { type Check, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

const REFERENCE = { 20: 0.89, 30: 0.6, 40: 0.47 };

export default {
  title: 'Sand and its friction angle',
  about: `A column of 6 by 12 cells, 0.1875 m wide, slumps from a slip wall over a sticky floor for 1 s. The reach is the 98th percentile of the particles' x.
It is compared, within 15%, with a separate CPU prototype of the same scheme, which like this scene has no volume correction.`,
  graph: 'sand-slump',
  cases: [
    ...Object.keys(REFERENCE).map((angle) => ({ name: `${angle}°`, set: { frictionAngle: Number(angle) } })),
    { name: '30°, with the cone of 10°', set: { frictionAngle: 30, 'sand.frictionAngle': 10 }, mustFail: ['Reach'] },
  ],
  async measure(start, { frictionAngle }) {
    const simulation = await start();
    await advanceTo(simulation, 10);
    const xs = (await readParticles(simulation)).map(({ position }) => position[0]).sort((a, b) => a - b);
    const expected = REFERENCE[frictionAngle as number];
    return { figures: { Reach: within(xs[Math.floor(0.98 * xs.length)], expected, 0.15 * expected, 'm') } };
  },
} satisfies Check;
