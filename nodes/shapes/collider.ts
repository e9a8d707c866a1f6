import { Code } from '../../src/data/code.ts';
import { ColliderWire, ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { combine } from './shape.ts';

export default defineNode({
  type: 'collider',
  label: 'Collider',
  help: 'Makes a shape solid. It moves as its shape is animated.',
  inputs: {
    shape: socket(ShapeWire, 'The solid.'),
    others: optional(ColliderWire, 'More solids, to join with this one.'),
  },
  params: {
    thickness: live.number(
      0,
      'Grows the solid on all sides. A wall must be about two cells thick to hold at any slant.',
      { unit: 'm' },
    ),
    velocity: live.vector([0, 0, 0], 'Added to its velocity without moving it, as on a pump.', { unit: 'm/s' }),
  },
  outputs: { collider: socket(ColliderWire, 'The solid, with its velocity.') },
  build(_, { shape, others, thickness, velocity }) {
    const code = new Code('shapes/offset', {
      shape: shape.code,
      thickness: thickness.value,
      surface_velocity: velocity.value,
    });
    return { collider: { kind: 'Collider' as const, code: others ? combine(code, others.code, 'union') : code } };
  },
});
