import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, optional } from '../../src/eval/node.ts';
import { joined } from './shape.ts';

export default defineNode({
  type: 'join-colliders',
  label: 'Join Colliders',
  keywords: 'merge union',
  help: 'Two colliders as one. Each keeps its own contact, and either may be unwired.',
  equation: String.raw`\phi = \min(\phi_a, \phi_b)`,
  inputs: { a: optional(ColliderWire, 'Some solids.'), b: optional(ColliderWire, 'More solids.') },
  outputs: { collider: optional(ColliderWire, 'All of them. With neither input, it counts as unwired.') },
  build: (_, { a, b }) => ({ collider: a && b ? joined(a, b) : (a ?? b) }),
});
