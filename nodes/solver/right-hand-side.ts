import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { systemInput, zerosLike } from './vectors.ts';

export default defineNode({
  type: 'right-hand-side',
  label: 'Right-Hand Side',
  help: 'The vectors that a wired solver starts from.',
  inputs: { system: systemInput() },
  outputs: {
    rhs: socket(UnknownsWire, 'b, with no part in the null space.'),
    zero: socket(UnknownsWire, 'A vector of zeros.'),
  },
  build: (recorder, { system }) => ({
    rhs: system.removeNullSpace?.(system.rhs) ?? system.rhs,
    zero: zerosLike(recorder, system.rhs),
  }),
});
