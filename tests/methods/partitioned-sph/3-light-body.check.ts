import type { Check } from '../harness/check.ts';
import { BELOW, IN_3D, readDisc } from './disc.ts';

const FASTEST = 3;

export default {
  title: 'A light body',
  about: `A disc of radius 0.12 m and relative density 0.05 falls 0.1 m into 50 x 25 particles, for 400 steps of 2 ms, with a tolerance of 10% of a particle's radius. In 3D it is a ball, in 24 x 16 x 24 particles.
A run ends when the disc passes the bound on speed. Dropped, it is stopped in the tail of the kernel, where it drags next to no liquid, and weak coupling survives even six halvings of its density.
So the baseline is the same disc let go under the surface, where it drags 20 times its mass.`,
  graph: 'sph/floating',
  set: { tolerance: 0.1 },
  cases: [
    { name: 'Dropped, reduced model', slow: true },
    { name: 'Dropped, reduced model, 3D', set: IN_3D, slow: true },
    { name: 'Dropped, weak', set: { coupling: 'weak' }, slow: true },
    { name: 'Dropped, weak, density 0.0008', set: { coupling: 'weak', density: 0.78 }, slow: true },
    { name: 'From below, reduced model', set: BELOW, slow: true },
    { name: 'From below, weak', set: { ...BELOW, coupling: 'weak' }, mustFail: ['Top speed'] },
  ],
  async measure(start, { block = [1, 0.5] }) {
    const simulation = await start();
    let [most, disc] = [0, await readDisc(simulation)];
    while (simulation.frame < 400 && most <= FASTEST) {
      await simulation.advance();
      disc = await readDisc(simulation);
      most = Math.max(most, disc.speed);
    }
    return {
      figures: {
        'Top speed': { value: most, unit: 'm/s', max: FASTEST },
        'Centre above the surface': { value: disc.height - block[1], unit: 'm', min: -0.15, max: 0.15 },
      },
    };
  },
} satisfies Check;
