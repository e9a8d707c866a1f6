import { defineNode, socket } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { CITATION, type Coefficients, CoefficientsWire } from './coefficients.ts';
import { analyse } from './lines.ts';

export default defineNode({
  type: 'wavelet-transform',
  label: 'Wavelet Transform',
  keywords: 'cdf lifting multiresolution',
  help: 'Splits a velocity into levels of detail: all of them along x, then y, then z. An axis is halved while its cells are even, and what is left is split into Fourier modes.',
  equation: String.raw`u = \sum \tilde u \; \psi^1(2^{j_1} x - k_1) \, \psi^0(2^{j_2} y - k_2)
    (\psi^1)' = 4 \psi^0`,
  citation: CITATION,
  inputs: { velocity: velocityInput('What it holds on walls counts as zero.', { wants: ['divergence-free'] }) },
  outputs: {
    coefficients: socket(CoefficientsWire, 'CDF 4.6 along each component, and CDF 3.7 across it.', { unit: 'm/s' }),
  },
  build(recorder, { velocity }) {
    const { domain } = velocity;
    let { values } = velocity;
    for (let axis = 0; axis < domain.dim; axis++) values = analyse(recorder, domain, 'FaceField', values, axis);
    const coefficients: Coefficients = { kind: 'Coefficients', of: 'FaceField', domain, unit: 'm/s', values };
    return { coefficients };
  },
});
