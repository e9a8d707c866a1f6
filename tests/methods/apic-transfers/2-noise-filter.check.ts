import { type Check, largest } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';

/** Three cells: a particle's stencil reaches a face, whose own reaches as far again. */
const MARGIN = 3 / 32;

export default {
  title: 'Noise filter',
  about: `Particles on a regular sub-lattice of 32² cells have an x velocity of ±1 m/s, in a checkerboard. The faces cannot see that mode, so one round trip must remove it.
Particles within three cells of a wall are left out. Pure FLIP keeps the noise.`,
  graph: 'noise-filter',
  cases: [
    { name: 'APIC' },
    { name: 'PIC', set: { transfer: 'pic' } },
    { name: 'FLIP', set: { transfer: 'flip' }, mustFail: ['Speed left'] },
  ],
  async measure(start) {
    const simulation = await start();
    await simulation.advance();
    const speeds = (await readParticles(simulation))
      .filter(({ position }) => position.every((x) => x > MARGIN && x < 1 - MARGIN))
      .map(({ velocity }) => Math.hypot(...velocity));
    return { figures: { 'Speed left': { value: largest(speeds), unit: 'm/s', max: 1e-5 } } };
  },
} satisfies Check;
