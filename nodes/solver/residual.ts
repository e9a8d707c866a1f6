import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { residualOf, systemInput } from './vectors.ts';

export default defineNode({
  type: 'residual',
  label: 'Residual',
  help: 'What a guess leaves of a right-hand side.',
  equation: 'r = b - A x',
  inputs: { system: systemInput(), rhs: socket(UnknownsWire, 'b.'), x: socket(UnknownsWire, 'The guess.') },
  outputs: { residual: socket(UnknownsWire, 'b - A x.') },
  build: (recorder, { system, rhs, x }) => ({ residual: residualOf(recorder, system, rhs, x) }),
});
