import { type Check, largest, sum } from '../harness/check.ts';
import { readParticles } from '../harness/read.ts';
import { onBothPaths } from './cases.ts';

const DT = 0.1;
const BEFORE = [
  [1, 0, 0.5],
  [0, -1, 2],
  [0.3, -0.7, 0],
];
const AFTER = [
  [0, 1, -0.4],
  [1, 0, 0.6],
  [1.5, 0.2, -1],
];

export default {
  title: 'G2P from a moving grid',
  about: `Equation 38 of the same paper, on one particle. The grid's velocity has the gradient C₀ before a step of 0.1 s, and C₁ after it, so G2P must give C = C₁ + (λ dt / 2)(C₁C₀ᵀ − C₀C₁ᵀ).
In 2D, C₀ = [[1, 0], [0, −1]] and C₁ = [[0, 1], [1, 0]], and the midpoint rule (λ = 0.5) gives [[0, 0.95], [1.05, 0]]. The simple form, which ignores the grid's motion, gives C₁.`,
  graph: 'moving-grid',
  cases: [
    ...[2, 3].flatMap((dim) =>
      ['quadratic', 'cubic'].flatMap((spline) =>
        onBothPaths({ name: `${dim}D, ${spline}`, set: { dim, spline }, slow: dim === 3 || spline === 'cubic' }),
      ),
    ),
    ...[0, 1].map((lambda) => ({ name: `2D, λ = ${lambda}`, set: { lambda } })),
    { name: '2D, the simple form', edit: (editor) => editor.disconnect('g2p.motion'), mustFail: ['Error in C'] },
  ],
  async measure(start, { lambda = 0.5 }) {
    const simulation = await start();
    await simulation.advance();
    const [{ affine }] = await readParticles(simulation);
    const crossed = (a: number, b: number) => sum(affine.map((_, k) => AFTER[a][k] * BEFORE[b][k]));
    const exact = (a: number, b: number) => AFTER[a][b] + ((Number(lambda) * DT) / 2) * (crossed(a, b) - crossed(b, a));
    const errors = affine.flatMap((row, a) => row.map((c, b) => c - exact(a, b)));
    return {
      figures: {
        Cxy: { value: affine[0][1], unit: '1/s' },
        Cyx: { value: affine[1][0], unit: '1/s' },
        'Error in C': { value: largest(errors), unit: '1/s', max: 1e-4 },
      },
    };
  },
} satisfies Check;
