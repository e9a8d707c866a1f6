import { type Check, mean, within } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';

const [DOWNHILL, PRESSING] = [9.81 * Math.sin(Math.PI / 6), 9.81 * Math.cos(Math.PI / 6)];
const ROUGH = { friction: 0.2 };

export default {
  title: 'Friction on a slope',
  about: `A block of 10 x 5 particles (x 6 in 3D) of 100 Pa s slides on a floor, with gravity 30° off its normal. From 0.2 to 0.4 s it should gain speed at g (sin 30° - μ cos 30°).
The baseline expands friction about no motion, as the thesis's proxy does in the letter, which holds back whatever slides.`,
  graph: 'sph/tank',
  set: {
    tank: [0.8, 0.12, 0.3],
    block: [0.1, 0.05, 0.06],
    corner: [0.1, 0, 0.12],
    viscosity: 100,
    gravity: [DOWNHILL, -PRESSING, 0],
  },
  cases: [
    { name: 'μ = 0', slow: true },
    { name: 'μ = 0.2', set: ROUGH },
    { name: 'μ = 0.2, joint', set: { ...ROUGH, scheme: 'joint' }, slow: true },
    { name: 'μ = 0.2, 3D', set: { ...ROUGH, dim: 3 }, slow: true },
    {
      name: 'μ = 0.2, expanded at the start',
      set: { ...ROUGH, 'sph/proxy/proxy/frictionProxy.about': 'start' },
      mustFail: ['Acceleration'],
      slow: true,
    },
  ],
  async measure(start, { friction = 0 }) {
    const simulation = await start();
    const speedAt = async (frame) => {
      await advanceTo(simulation, frame);
      return mean((await readParticles(simulation)).map(({ velocity }) => velocity[0]));
    };
    const [before, after] = [await speedAt(100), await speedAt(200)];
    const exact = DOWNHILL - friction * PRESSING;
    return {
      figures: { Acceleration: within((after - before) / 0.2, exact, (friction ? 0.08 : 0.01) * exact, 'm/s²') },
    };
  },
} satisfies Check;
