import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { squaredNorm, systemInput } from '../solver/vectors.ts';
import { largestRhs } from './scale.ts';

export default defineNode({
  type: 'lcp-accuracy',
  label: 'LCP Accuracy',
  keywords: 'inner tolerance',
  help: 'The tolerance at which Linear Solve, which sums over the rows, is sure to satisfy LCP Residual, which takes the worst.',
  equation: String.raw`\frac{\text{tolerance}}{2} \, \frac{\max_i |b_i|}{\|b\|}`,
  inputs: { system: systemInput() },
  params: { tolerance: live.number(1e-4, 'As for LCP Residual.', { above: 0, max: 1 }) },
  outputs: { tolerance: socket(NumberWire, 'For Linear Solve.', { unit: '1' }) },
  build(recorder, { system, tolerance }) {
    const args = {
      largest: largestRhs(recorder, system),
      squared: squaredNorm(recorder, system.rhs),
      tolerance: tolerance.value,
    };
    return {
      tolerance: numberOf(
        recorder.compute('f32', '0.5 * tolerance * largest / max(sqrt(squared), largest)', args),
        '1',
      ),
    };
  },
});
