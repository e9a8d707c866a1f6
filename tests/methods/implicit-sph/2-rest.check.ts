import type { Check } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { ADRIFT, ADRIFT_3D, topSpeed } from './liquid.ts';

export default {
  title: 'A blob at rest stays at rest',
  about: `The same lattice, with k = 100 kPa and no gravity, after one step of 2 ms. The baseline takes the thesis's potential as printed, which counts the missing neighbours
of a free surface as an expansion.`,
  graph: 'sph/tank',
  set: ADRIFT,
  cases: [
    { name: '2D' },
    { name: '3D', set: ADRIFT_3D, slow: true },
    { name: 'J not clamped', set: { 'sph/pressure.freeSurface': false }, mustFail: ['Top speed'] },
  ],
  async measure(start) {
    const simulation = await start();
    await simulation.advance();
    return { figures: { 'Top speed': { value: topSpeed(await readParticles(simulation)), unit: 'm/s', max: 0.02 } } };
  },
} satisfies Check;
