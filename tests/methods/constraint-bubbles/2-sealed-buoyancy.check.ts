import type { Check } from '../harness/check.ts';
import { DT, GRAVITY, near, projected, relative } from './projected.ts';

const [A, B] = [0.15, 0.45];
const EXACT = {
  2: { volume: Math.PI * A ** 2, rise: (B ** 2 - A ** 2) / (B ** 2 + A ** 2), share: 0.05 },
  3: { volume: (4 / 3) * Math.PI * A ** 3, rise: (2 * (B ** 3 - A ** 3)) / (B ** 3 + 2 * A ** 3), share: 0.1 },
};

export default {
  title: 'Buoyancy in a sealed tank',
  about: `A massless bubble of radius a = 0.15 m, in a full round tank of radius b = 0.45 m, starts to rise at g (b² − a²) / (b² + a²) in 2D, and at
2 g (b³ − a³) / (b³ + 2 a³) in 3D. The bounds are 5% and 10%. The bubble is the tank's only air, so it has no row, and the system must not be singular.
The baseline opens the top of a tank that reaches it, so that the free surface lets the bubble collapse.`,
  graph: 'constraint-bubbles/sealed-bubble',
  cases: [
    { name: '64²', slow: true },
    { name: '32³', set: { dim: 3, resolution: 32 }, slow: true },
    {
      name: '64², open, free surface',
      set: { tank: 0.52, 'domain.top': 'open', bubbles: false },
      mustFail: ['Acceleration'],
      slow: true,
    },
  ],
  async measure(start) {
    const { dim, overSurface } = await projected(await start());
    const { volume, rise, share } = EXACT[dim];
    const moment = overSurface(near([0.5, 0.5, 0.5], 2 * A), (flow, [, y]) => flow * y);
    return { figures: { Acceleration: relative(moment / (volume * DT), rise * GRAVITY, share, 'm/s²') } };
  },
} satisfies Check;
