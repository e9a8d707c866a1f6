import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { systemInput } from './vectors.ts';

export default defineNode({
  type: 'apply-operator',
  label: 'Apply Operator',
  help: "A system's matrix times a vector.",
  equation: 'y = A x',
  inputs: { system: systemInput(), x: socket(UnknownsWire, 'The vector.') },
  outputs: { product: socket(UnknownsWire, 'A x.') },
  build: (_, { system, x }) => ({ product: system.multiply(x) }),
});
