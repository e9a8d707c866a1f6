import { UnknownsWire } from '../../src/data/operators.ts';
import { BooleanWire, booleanOf, NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { inlineKernel } from '../../src/eval/record/recorder.ts';
import { notFinite } from '../../src/eval/record/reports.ts';
import { systemInput } from '../solver/vectors.ts';
import { BAND, bandOf, CITATION, complementarityArgs } from './band.ts';
import { largestRhs } from './scale.ts';

/** Single precision leaves about this share of a row's terms in its residual, whatever the solver. */
const ROUNDING = '3e-7';

export default defineNode({
  type: 'lcp-residual',
  label: 'LCP Residual',
  keywords: 'complementarity convergence test',
  help: 'How far a guess is from solving the complementarity problem. It ends the loops of all three solvers.',
  equation: String.raw`\max_i |N(x)_i| \le \text{tolerance} \cdot \max_i |b_i|`,
  citation: CITATION,
  inputs: { system: systemInput('separating'), x: socket(UnknownsWire, 'The guess.') },
  params: {
    tolerance: live.number(1e-4, 'The largest divergence left, as a share of the largest before.', {
      above: 0,
      max: 1,
    }),
  },
  outputs: {
    residual: socket(NumberWire, 'The largest |N(x)| over the largest |b|.', { unit: '1' }),
    done: socket(
      BooleanWire,
      'Whether it is within the tolerance or at the limit of single precision, or else is not finite.',
    ),
  },
  build(recorder, { system, x, tolerance }) {
    const sizes = recorder.kernel({
      module: BAND,
      entry: 'measure',
      over: bandOf(system).diagonal.set,
      args: complementarityArgs(system, x),
      reduce: { largest: ['u32', 'max'], load: ['f32', 'max'] },
    });
    const { residual, done } = recorder.kernel({
      ...inlineKernel(
        `let size = bitcast<f32>(largest);
        let is_lost = ${notFinite('largest')};
        args::set_residual(select(size / scale, size, is_lost));
        args::set_done(f32(is_lost || size <= max(tolerance * scale, ${ROUNDING} * (load + scale))));`,
        { ...sizes, scale: largestRhs(recorder, system), tolerance: tolerance.value },
      ),
      write: { residual: 'f32', done: 'f32' },
    });
    return { residual: numberOf(residual, '1'), done: booleanOf(done) };
  },
});
