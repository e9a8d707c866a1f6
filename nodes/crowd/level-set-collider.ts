import { SINGLE } from '../../src/data/data.ts';
import { CellFieldWire } from '../../src/data/fields.ts';
import { type Collider, ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { joined } from '../shapes/shape.ts';
import { contourOf } from './surface.ts';
import { bodiesLevelSet } from './thesis.ts';

export default defineNode({
  type: 'level-set-collider',
  label: 'Level Set To Collider',
  keywords: 'boundary solid',
  help: 'The inside of a level set as a solid.',
  inputs: {
    levelSet: bodiesLevelSet,
    velocity: optional(CellFieldWire, 'Its velocity. Unwired, it stands still.', { unit: 'm/s' }),
    others: optional(ColliderWire, 'More solids, to join with this one.'),
  },
  outputs: { collider: socket(ColliderWire, 'As it is now.') },
  build(recorder, { levelSet, velocity, others }) {
    const code = contourOf(levelSet, velocity);
    const own: Collider = {
      kind: 'Collider',
      code,
      parts: [{ code, contact: 'separate', friction: recorder.zeros('f32', SINGLE) }],
    };
    return { collider: others ? joined(others, own) : own };
  },
});
