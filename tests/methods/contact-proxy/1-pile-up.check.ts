import { type Check, mean } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

const FIGURES = ['Mean height', 'On the floor'];

export default {
  title: 'The proxy prevents pile-up',
  about: `A block of 12 x 20 particles (x 6 in 3D) of 100 Pa s stands in a tank with no friction for 125 steps of 4 ms. The joint solve must end at a mean height of 0.094 m, within 0.003.
Particles are on the floor within the barrier's range, and are counted for each row of 12.`,
  graph: 'sph/tank',
  set: { viscosity: 100, step: 0.004 },
  cases: [
    { name: 'Proxy split' },
    { name: 'Joint', set: { scheme: 'joint' }, slow: true },
    { name: 'Three phases', set: { scheme: 'three-phase' }, slow: true },
    { name: 'Plain split', set: { scheme: 'plain' }, mustFail: FIGURES },
  ],
  async measure(start, { scheme, dim = 2 }) {
    const simulation = await start();
    await advanceTo(simulation, 125);
    const heights = (await readParticles(simulation)).map(({ position }) => position[1]);
    const range = scheme === 'joint' ? { min: 0.091, max: 0.097 } : { min: 0.087 };
    return {
      figures: {
        'Mean height': { value: mean(heights), unit: 'm', ...range },
        'On the floor': { value: heights.filter((y) => y < 0.005).length / (dim === 3 ? 6 : 1), max: 28 },
      },
    };
  },
} satisfies Check;
