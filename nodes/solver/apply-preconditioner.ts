import { PreconditionerWire, UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';

export default defineNode({
  type: 'apply-preconditioner',
  label: 'Apply Preconditioner',
  help: 'An approximate solution for a residual.',
  equation: 'z = M^{-1} r',
  inputs: {
    residual: socket(UnknownsWire, 'The residual.'),
    preconditioner: socket(PreconditionerWire, 'The preconditioner.'),
  },
  outputs: { correction: socket(UnknownsWire, 'Its inverse times the residual.') },
  build: (_, { residual, preconditioner }) => ({ correction: preconditioner.apply(residual) }),
});
