import type { Check } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';

const blind = (editor) => editor.inside('sph').inside('proxy').disconnect('contact.pairs');

export default {
  title: 'A fast collider',
  about: `A plate 4 mm thick sweeps through a pool at 3 m/s, which is 6 mm a step, for 25 steps. The pool lies in a hollow box, whose corners are kinks in the collider's distance.
No particle may get behind the plate or out of the box, and Newton must converge in every step. In the baseline the second phase sees no pairs.`,
  graph: 'sph/paddle',
  cases: [
    { name: '2D' },
    { name: '3D', set: { dim: 3 }, slow: true },
    { name: 'The proxy alone', edit: blind, mustFail: ['Escaped'], slow: true },
  ],
  async measure(start) {
    const simulation = await start();
    let escaped = 0;
    while (simulation.frame < 25 && !escaped) {
      await simulation.advance();
      const plate = 0.082 + 3 * simulation.time;
      const isIn = ([x, y, z = 0.05]) => x > plate && x < 0.38 && y > 0.02 && y < 0.28 && z > 0.02 && z < 0.08;
      escaped = (await readParticles(simulation)).filter(({ position }) => !isIn(position)).length;
    }
    return {
      figures: { Escaped: { value: escaped, max: 0 }, Warnings: { value: simulation.warnings.length, max: 0 } },
    };
  },
} satisfies Check;
