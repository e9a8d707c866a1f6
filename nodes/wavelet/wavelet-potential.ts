import { own } from '../../src/data/code.ts';
import { rows, SINGLE, vectorType } from '../../src/data/data.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { CITATION, type Coefficients, CoefficientsWire } from './coefficients.ts';
import { derivativesAlong } from './modes.ts';

const module = 'wavelet/coefficients';

export default defineNode({
  type: 'wavelet-potential',
  label: 'Wavelet Potential',
  keywords: 'stream function vector potential recovery',
  help: 'The potential whose curl is nearest to a velocity, coefficient by coefficient. Leftover divergence is dropped.',
  equation: String.raw`\tilde q = \frac{\tilde u \times \kappa}{\|\kappa\|^2}, \quad \kappa_a = \frac{4 \cdot 2^{j_a}}{L_a}`,
  citation: CITATION,
  inputs: { coefficients: socket(CoefficientsWire, 'Of a velocity.', { unit: 'm/s' }) },
  outputs: { coefficients: socket(CoefficientsWire, 'Of its potential.', { unit: 'm^2/s' }) },
  build(recorder, { coefficients: { domain, values } }) {
    const { dim, code } = domain;
    const along = Array.from({ length: dim }, (_, axis) => derivativesAlong(domain, axis));
    const set = rows(dim * Math.max(...domain.nodes.shape));
    const factors = recorder.upload(
      'f32',
      set,
      Array.from({ length: set.capacity }, (_, row) => along[row % dim][Math.floor(row / dim)] ?? 0),
    );
    const potential = recorder.kernel({
      module,
      entry: 'potential',
      over: domain.nodes,
      args: { factors, velocity: own(values) },
      write: { result: dim === 3 ? 'vec3f' : 'f32' },
    }).result;
    const uniform = { module, entry: 'through_flow', over: SINGLE, args: { domain: code, factors, velocity: values } };
    const throughFlow =
      domain.wraps || domain.sides('open').length > 1
        ? recorder.kernel({ ...uniform, write: { result: vectorType(dim) } }).result
        : undefined;
    const coefficients: Coefficients = {
      kind: 'Coefficients',
      of: 'EdgeField',
      domain,
      unit: 'm^2/s',
      values: potential,
      throughFlow,
    };
    return { coefficients };
  },
});
