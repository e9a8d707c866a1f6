import type { Check } from '../harness/check.ts';
import { recoveryError, sides } from './fields.ts';

const BOXES = {
  'free-slip': sides('wall'),
  periodic: sides('periodic'),
  open: sides('open'),
  'mixed sides': sides('wall', 'open', 'open', 'wall', 'periodic', 'periodic'),
  'periodic, with through-flow': { ...sides('periodic'), throughFlow: [0.5, -0.3, 0.2], resolution: 32 },
  'a flat channel, with through-flow': {
    ...sides('open', 'open', 'wall', 'wall', 'wall', 'wall'),
    'domain.size': [1, 0.25, 0.5],
    throughFlow: [1, 0, 0],
    resolution: 32,
  },
};

/** A size for each box, by dimension. */
const UNEVEN = { 2: [96, 100, 50, 45, 30, 24], 3: [24, 15, 20, 30, 12, 28] };

export default {
  title: 'Exact recovery',
  about: `The velocity is the curl of a uniformly random potential on 128² or 32³ cells. The error is that of the curl of the recovered potential, in the maximum norm and relative (equation 32).
The paper reports 1e-6 in single precision. Cases with a uniform flow added have 32 cells a side, since a smooth flow's rounding error grows with the resolution.
Grids that are no power of two end in Fourier modes, which the paper does not have.
Without its finest level, the potential is far off.`,
  graph: 'exact-recovery',
  cases: [
    ...[2, 3].flatMap((dim) =>
      Object.entries(BOXES).map(([name, box], index) => ({
        name: `${dim}D, ${name}`,
        set: { dim, resolution: dim === 2 ? 128 : 32, ...box },
        options: { fewThreads: (index + dim) % 2 === 0 },
        slow: dim === 3 && index < 3,
      })),
    ),
    {
      name: '2D, mixed sides, 512²',
      set: { ...BOXES['mixed sides'], resolution: 512 },
      options: { fewThreads: true },
      slow: true,
    },
    ...Object.entries(BOXES).flatMap(([name, box], index) =>
      [2, 3].map((dim) => ({
        name: `${dim}D, ${name}, ${UNEVEN[dim][index]} cells`,
        set: { ...box, dim, resolution: UNEVEN[dim][index] },
        options: { fewThreads: (index + dim) % 2 === 0 },
        slow: dim === 3 || index < 2,
      })),
    ),
    { name: '2D, sweep', set: { ...BOXES.open, recovery: 'sweep' } },
    { name: '3D, sweep', set: { ...BOXES.open, recovery: 'sweep', dim: 3, resolution: 32 } },
    { name: 'finest level dropped', set: { 'wavelet.levels': 1 }, mustFail: ['Error'] },
  ],
  async measure(start) {
    const simulation = await start({ watch: ['given.velocity', 'recovered.velocity'] });
    return { figures: { Error: { value: await recoveryError(simulation, 'given.velocity'), max: 1e-5 } } };
  },
} satisfies Check;
