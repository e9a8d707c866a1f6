import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { MaterialWire, materialOf, materialOutput } from './material.ts';

export default defineNode({
  type: 'mix-materials',
  label: 'Mix Materials',
  help: 'Lists materials that share one solver. They are numbered from 0 in order, and each particle follows the one that its material attribute names.',
  inputs: {
    a: socket(MaterialWire, 'The first. Any input may itself be a mix.'),
    b: optional(MaterialWire, 'The next.'),
    c: optional(MaterialWire, 'The next.'),
    d: optional(MaterialWire, 'The last.'),
  },
  outputs: materialOutput,
  build: (_, { a, b, c, d }) => materialOf(...[a, b, c, d].flatMap((material) => material?.models ?? [])),
});
