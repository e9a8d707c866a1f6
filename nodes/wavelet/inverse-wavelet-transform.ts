import { type EdgeField, EdgeFieldWire, type FaceField, FaceFieldWire, fieldOf } from '../../src/data/fields.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { CITATION, CoefficientsWire } from './coefficients.ts';
import { synthesise } from './lines.ts';

export default defineNode({
  type: 'inverse-wavelet-transform',
  label: 'Inverse Wavelet Transform',
  help: 'Sums the levels of detail into a field. A potential gets back the linear part that stands for uniform flow.',
  equation: String.raw`q = \sum \tilde q \; \psi^1(2^{j_1} x - k_1) \, \psi^1(2^{j_2} y - k_2)`,
  citation: CITATION,
  inputs: { coefficients: socket(CoefficientsWire, 'Of a potential or a velocity.') },
  outputs: { field: socket([EdgeFieldWire, FaceFieldWire], 'A potential on edges, or a velocity on faces.') },
  build(recorder, { coefficients }) {
    const { domain, of, unit, throughFlow } = coefficients;
    let { values } = coefficients;
    for (let axis = domain.dim - 1; axis >= 0; axis--) values = synthesise(recorder, domain, of, values, axis);
    if (throughFlow) {
      values = recorder.kernel({
        module: 'wavelet/coefficients',
        entry: 'add_through_flow',
        over: domain.nodes,
        args: { domain: domain.code, flow: throughFlow },
        write: { potential: values },
      }).potential;
    }
    return { field: fieldOf(of, domain, values, unit) as EdgeField | FaceField };
  },
});
