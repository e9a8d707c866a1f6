import { own } from '../../src/data/code.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { CITATION, CoefficientsWire } from './coefficients.ts';

export default defineNode({
  type: 'wavelet-filter',
  label: 'Wavelet Filter',
  keywords: 'level of detail lod smooth multiresolution',
  help: 'Drops the finest levels of detail along every axis. Each level halves the resolution that is left.',
  equation: String.raw`\tilde q \leftarrow 0 \quad \text{if } j_a \ge n_a - k \text{ on any axis } a`,
  citation: CITATION,
  inputs: { coefficients: socket(CoefficientsWire, 'Of a potential or a velocity.') },
  params: { levels: live.int(1, 'How many to drop.', { min: 0, max: 16 }) },
  outputs: { coefficients: socket(CoefficientsWire, 'With zeros in those levels.') },
  build(recorder, { coefficients, levels }) {
    const { domain, values } = coefficients;
    const { result } = recorder.kernel({
      module: 'wavelet/coefficients',
      entry: 'drop_levels',
      over: domain.nodes,
      args: { domain: domain.code, values: own(values), levels: levels.value },
      write: { result: values.type },
    });
    return { coefficients: { ...coefficients, values: result } };
  },
});
