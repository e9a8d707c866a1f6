import { type Check, largest } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { mainVariants, onNodes } from './cases.ts';

/** In cells: a particle's stencil reaches a face or a node, whose own reaches as far again. */
const MARGIN = 4;

export default {
  title: 'Noise filter',
  about: `Particles on a regular sub-lattice of 32² or 12³ cells have an x velocity of ±1 m/s, in a checkerboard. The grid cannot see that mode, so one round trip must remove it.
Particles within four cells of a wall are left out. Pure FLIP keeps the noise.`,
  graph: 'noise-filter',
  cases: [
    { name: 'APIC' },
    { name: 'PIC', set: { transfer: 'pic' } },
    { name: 'FLIP', set: { transfer: 'flip' }, mustFail: ['Speed left'] },
    ...onNodes(mainVariants, ({ dim, transfer, spline }) => ({
      set: { resolution: dim === 3 ? 12 : 32 },
      ...(transfer === 'flip' && { mustFail: ['Speed left'] }),
      slow: dim === 3 || spline !== 'quadratic' || transfer.match(/^r?pic$/) !== null,
    })),
  ],
  async measure(start, { resolution = 32 }) {
    const margin = MARGIN / Number(resolution);
    const simulation = await start();
    await simulation.advance();
    const speeds = (await readParticles(simulation))
      .filter(({ position }) => position.every((x) => x > margin && x < 1 - margin))
      .map(({ velocity }) => Math.hypot(...velocity));
    return { figures: { 'Speed left': { value: largest(speeds), unit: 'm/s', max: 1e-5 } } };
  },
} satisfies Check;
