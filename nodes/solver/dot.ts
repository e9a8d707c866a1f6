import { UnknownsWire } from '../../src/data/operators.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { dot } from './vectors.ts';

export default defineNode({
  type: 'dot',
  label: 'Dot',
  help: 'The inner product of two vectors, summed in a fixed order.',
  equation: String.raw`a \cdot b = \sum_i a_i b_i`,
  inputs: { a: socket(UnknownsWire, 'One vector.'), b: socket(UnknownsWire, 'The other.') },
  outputs: { value: socket(NumberWire, 'a . b.') },
  build: (recorder, { a, b }) => ({ value: numberOf(dot(recorder, a, b)) }),
});
