import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { mapEntries } from './vectors.ts';

export default defineNode({
  type: 'axpy',
  label: 'Axpy',
  help: 'A multiple of one vector, plus another.',
  equation: 'z = a x + y',
  inputs: {
    y: optional(UnknownsWire, 'The vector to add to. Unwired, it is zero.'),
    x: socket(UnknownsWire, 'The vector to scale.'),
  },
  params: { a: live.number(1, 'The factor.') },
  outputs: { result: socket(UnknownsWire, 'a x + y.') },
  build: (recorder, { a, x, y }) => ({
    result: mapEntries(recorder, y ? 'a * x + y' : 'a * x', y ? { y, x } : { x }, { a: a.value }),
  }),
});
