import { type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { mapEntries, residualOf, systemInput } from './vectors.ts';

export default defineNode({
  type: 'chebyshev',
  label: 'Chebyshev',
  keywords: 'smooth multigrid polynomial jacobi',
  help: 'Jacobi sweeps whose lengths damp the rough part of the error most. It needs only products with the matrix, and is its own mirror.',
  equation: String.raw`x \leftarrow x + \frac{1}{\lambda_k} D^{-1} (b - A x), \quad D_{ii} = \sum_j |A_{ij}|
    \lambda_k = \frac{1 + l}{2} + \frac{1 - l}{2} \cos \frac{(2k + 1) \pi}{2 n}`,
  citation: 'Adams, Brezina, Hu and Tuminaro, Parallel Multigrid Smoothing: Polynomial versus Gauss-Seidel, 2003',
  inputs: {
    system: systemInput('rowSums'),
    x: optional(UnknownsWire, 'The guess. Unwired, it is zero.'),
    rhs: socket(UnknownsWire, 'The right-hand side.'),
  },
  params: {
    sweeps: structural.int(3, 'The degree of the polynomial.', { min: 1, max: 8 }),
    lowest: live.number(0.06, 'It damps the eigenvalues from this share of the largest.', { above: 0, max: 1 }),
  },
  outputs: { x: socket(UnknownsWire, 'The smoothed guess.') },
  build(recorder, { system, x: guess, rhs, sweeps, lowest }) {
    const sums = system.rowSums as Unknowns;
    const step = 'select(sums, r / (sums * mix(lowest, 1.0, place)), sums != sums - sums)';
    let x = guess;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const root = { lowest: lowest.value, place: 0.5 + 0.5 * Math.cos((Math.PI * (sweep + 0.5)) / sweeps) };
      x = x
        ? mapEntries(recorder, `x + ${step}`, { x, r: residualOf(recorder, system, rhs, x), sums }, root)
        : mapEntries(recorder, step, { r: rhs, sums }, root);
    }
    return { x: x as Unknowns };
  },
});
