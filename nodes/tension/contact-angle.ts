import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { ANGLE_RANGE, type WettedPart } from './coefficients.ts';
import { TENSION_PAPER } from './papers.ts';

export default defineNode({
  type: 'contact-angle',
  label: 'Contact Angle',
  keywords: 'wetting hydrophobic hydrophilic surface tension',
  help: 'Gives a collider its own contact angle, for the Surface Tension Step. Join colliders after it, so that each keeps its own.',
  equation: String.raw`k_{SL} = -k_{LG} \cos \theta`,
  citation: TENSION_PAPER,
  inputs: { collider: socket(ColliderWire, 'One solid, or several.') },
  params: { angle: live.number(90, 'Through the liquid. Below 90 a drop spreads, and above it beads.', ANGLE_RANGE) },
  outputs: { collider: socket(ColliderWire, 'With the angle.') },
  build: (_, { collider, angle }) => ({
    collider: {
      ...collider,
      parts: collider.parts.map((part): WettedPart => ({ ...part, contactAngle: angle.value })),
    },
  }),
});
