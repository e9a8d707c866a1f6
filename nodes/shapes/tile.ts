import { AXES, moved } from '../../src/data/gizmo.ts';
import { ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { shapeOf, shapeOutput } from './shape.ts';

export default defineNode({
  type: 'tile',
  label: 'Tile',
  help: 'Repeats a shape in rows, at the cost of one. The shape must fit within one spacing.',
  equation: String.raw`\phi'(x) = \phi(x - n s)
    n = \text{the index of the nearest copy}`,
  inputs: { shape: socket(ShapeWire, 'The first copy.') },
  params: {
    first: live.vector([0, 0, 0], 'The middle of the first copy.', { unit: 'm' }),
    spacing: live.vector([1, 1, 1], 'From one copy to the next.', { unit: 'm', min: 0 }),
    copies: live.vector([2, 1, 1], 'How many, along each axis.', { min: 1 }),
  },
  outputs: shapeOutput,
  gizmo: ({ first, spacing, copies }) => ({
    outline: AXES.map((along, axis) => [first, moved(first, along, spacing[axis] * (Math.floor(copies[axis]) - 1))]),
    handles: [
      { kind: 'move', param: 'first', at: first },
      ...AXES.map((along, component) => ({
        kind: 'length' as const,
        param: 'spacing',
        component,
        along,
        at: moved(first, along, spacing[component]),
      })).filter(({ component }) => copies[component] >= 2),
    ],
  }),
  build: (_, { shape, first, spacing, copies }) =>
    shapeOf('tile', { shape: shape.code, first: first.value, spacing: spacing.value, copies: copies.value }),
});
