import { type Check, mean, within } from '../harness/check.ts';
import { zeroCrossings } from '../harness/curves.ts';
import { readParticles } from '../harness/read.ts';
import { armsOf, overLast } from './drop.ts';

export default {
  title: 'A drop wobbles at its natural period',
  about: `An ellipse of semi-axes 0.275 and 0.2273, with ρ = 10 and k = 1, in backward Euler steps of 5 ms. Rayleigh's period follows from ω² = 6 k / (ρ R³), and for an ellipsoid
of R = 0.25 from ω² = 8 k / (ρ R³). It is twice the time between the first two zeros of the mean of x² − y².`,
  graph: 'tense-drop',
  set: { axes: [0.275, 0.2273, 0.25], steps: 5 },
  cases: [
    { name: '2D', slow: true },
    { name: '3D, 24³', set: { dim: 3, resolution: 24 }, slow: true },
    { name: 'Twice the tension', set: { tension: 2 }, mustFail: ['Period'], slow: true },
  ],
  async measure(start, { dim }) {
    const simulation = await start();
    const frames = dim === 3 ? 33 : 42;
    const curve = await overLast(simulation, frames, frames, async (): Promise<[number, number]> => {
      const arms = armsOf(await readParticles(simulation));
      return [simulation.time, mean(arms.map(([x, y]) => x * x - y * y))];
    });
    const [first, second] = zeroCrossings(curve);
    const exact = 2 * Math.PI * Math.sqrt((10 * 0.25 ** 3) / (dim === 3 ? 8 : 6));
    return { figures: { Period: within(2 * (second - first), exact, 0.12 * exact, 's') } };
  },
} satisfies Check;
