import { Code } from '../../src/data/code.ts';
import { FaceFieldWire } from '../../src/data/fields.ts';
import { CONTACTS, type Collider, ColliderWire, ShapeWire } from '../../src/data/shapes.ts';
import { defineNode, live, optional, socket, structural } from '../../src/eval/node.ts';
import { faceSampler } from '../grid/sampling.ts';
import { joined } from './shape.ts';

export default defineNode({
  type: 'collider',
  label: 'Collider',
  keywords: 'obstacle wall static',
  help: 'Makes a shape solid. It moves as its shape is animated.',
  equation: String.raw`\phi' = \phi - \text{thickness}`,
  inputs: {
    shape: socket(ShapeWire, 'The solid.'),
    others: optional(ColliderWire, 'More solids, to join with this one.'),
    flow: optional(FaceFieldWire, 'Added to its velocity without moving it, point by point.', { unit: 'm/s' }),
  },
  params: {
    thickness: live.number(
      0,
      'Grows the solid on all sides. A wall must be about two cells thick to hold at any slant.',
      { unit: 'm' },
    ),
    velocity: live.vector([0, 0, 0], 'Added to its velocity without moving it, as on a pump.', { unit: 'm/s' }),
    contact: structural.choice(
      CONTACTS,
      'Material may leave it, slides on it without leaving, or sticks to it. A liquid leaves it only in a separating projection, and a viscous one slides only on "slip".',
    ),
    friction: live.number(0, 'The Coulomb coefficient of a contact that may separate.', { min: 0 }),
  },
  outputs: { collider: socket(ColliderWire, 'The solid, with its velocity.') },
  build(_, { shape, others, flow, thickness, velocity, contact, friction }) {
    const code = new Code('shapes/offset', {
      shape: shape.code,
      thickness: thickness.value,
      surface_velocity: velocity.value,
      flow: flow && faceSampler(flow),
    });
    const collider: Collider = { kind: 'Collider', code, parts: [{ code, contact, friction: friction.value }] };
    return { collider: others ? joined(collider, others) : collider };
  },
});
