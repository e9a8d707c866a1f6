import { type Check, largest, sum } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { advanceTo } from '../harness/scene.ts';
import { everySpline, mainVariants, onNodes } from './cases.ts';

const MEAN = [0.3, -0.2, 0.1];
const FULL = { xGradient: [0.5, -2, 0.75], yGradient: [1, -0.25, -0.5], zGradient: [0.3, 1.5, 0.6] };
const SKEW = { xGradient: [0, -2, 0.75], yGradient: [2, 0, -0.5], zGradient: [-0.75, 0.5, 0] };
const filled = (dim: number) => ({ radius: 10, resolution: dim === 3 ? 12 : 32 });
const mustFail = ['Velocity error', 'Error in C'];

export default {
  title: 'Affine round trip',
  about: `A jittered ball of radius 0.3 m, in a unit box of 32² or 32³ cells, has the velocity v = v₀ + A(x − centre) and C = A. A is not symmetric, so a transposed C shows.
Ten trips to the grid and back must change neither v nor C. RPIC keeps only a skew A, and PIC none; FLIP keeps v and has no C. The spline is quadratic unless named.
Cases use the faces of the staggered grid unless they name nodes. There the particles fill the box up to its walls, with 12³ cells in 3D.
Transfers to nodes have two code paths, one tuned for GPUs and one for software adapters on a CPU. Here and below, both run on the adapter named above.`,
  graph: 'affine-round-trip',
  set: FULL,
  cases: [
    ...everySpline,
    ...[2, 3].flatMap((dim) => [
      { name: `${dim}D, RPIC, skew A`, set: { dim, transfer: 'rpic', ...SKEW }, slow: dim === 3 },
      { name: `${dim}D, RPIC`, set: { dim, transfer: 'rpic' }, mustFail, slow: dim === 3 },
      { name: `${dim}D, PIC`, set: { dim, transfer: 'pic' }, mustFail, slow: dim === 3 },
      { name: `${dim}D, PIC, skew A`, set: { dim, transfer: 'pic', ...SKEW }, mustFail, slow: dim === 3 },
    ]),
    ...onNodes(mainVariants, ({ dim, transfer, spline }) => ({
      set: filled(dim),
      ...(transfer.match(/^r?pic$/) && { mustFail }),
      ...(transfer === 'flip' && { mustFail: ['Error in C'], mustHold: ['Velocity error'] }),
      slow: dim === 3 || spline !== 'quadratic' || transfer === 'flip',
    })),
    ...onNodes([{ transfer: 'rpic', spline: 'quadratic' }], ({ dim }) => ({
      name: 'skew A',
      set: { ...filled(dim), ...SKEW },
      slow: dim === 3,
    })),
  ],
  async measure(start, set) {
    const A = [set.xGradient, set.yGradient, set.zGradient] as number[][];
    const simulation = await start();
    await advanceTo(simulation, 10);
    const particles = await readParticles(simulation);
    const velocityErrors = particles.flatMap(({ position, velocity }) =>
      velocity.map((v, a) => v - MEAN[a] - sum(position.map((x, b) => A[a][b] * (x - 0.5)))),
    );
    const affineErrors = particles.flatMap(({ affine }) => affine.flatMap((row, a) => row.map((c, b) => c - A[a][b])));
    return {
      figures: {
        'Velocity error': { value: largest(velocityErrors), unit: 'm/s', max: 1e-4 },
        'Error in C': { value: largest(affineErrors), unit: '1/s', max: 1e-3 },
      },
    };
  },
} satisfies Check;
