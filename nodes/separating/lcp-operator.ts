import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { onCells, systemInput } from '../solver/vectors.ts';
import { BAND, type BandSystem, bandOf, CITATION, complementarityArgs } from './band.ts';

export default defineNode({
  type: 'lcp-operator',
  label: 'LCP Operator',
  keywords: 'complementarity fas',
  help: 'The complementarity problem as one function, which is zero at the solution. The diagonal scales its two branches alike.',
  equation: String.raw`w = A x - b
    N(x)_i = \begin{cases} \min(w_i, c A_{ii} x_i) & \text{on separating rows} \\ w_i & \text{elsewhere} \end{cases}
    c = 1, \text{ and } \tfrac{1}{2} \text{ on coarse levels}`,
  citation: CITATION,
  inputs: { system: systemInput(), x: socket(UnknownsWire, 'The guess.') },
  outputs: { value: socket(UnknownsWire, 'N(x).') },
  build(recorder, { system, x }) {
    const { result } = recorder.kernel({
      module: BAND,
      entry: 'evaluate',
      over: bandOf(system).diagonal.set,
      args: complementarityArgs(system, x),
      write: { result: 'f32' },
    });
    return { value: onCells((system as BandSystem).domain, result) };
  },
});
