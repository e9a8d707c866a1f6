import { vectorType } from '../../src/data/data.ts';
import { FaceFieldWire, fieldOf, LevelSetWire } from '../../src/data/fields.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sampling.ts';
import { AUGMENTED_PAPER } from '../heat/thermal.ts';
import { query } from '../shapes/shape.ts';
import { massInput } from './sockets.ts';

const module = 'augmented/cells';

export default defineNode({
  type: 'classify-cells',
  label: 'Classify Cells',
  help: 'A face collides if its centre lies in a solid or on a wall. A cell is interior if all its faces have mass, unless all of them collide.',
  citation: AUGMENTED_PAPER,
  inputs: { mass: massInput, collider: optional(ColliderWire, 'The solids.') },
  outputs: {
    interior: socket(LevelSetWire, 'Negative in the interior cells. It is no distance.'),
    open: socket(FaceFieldWire, '0 on colliding faces, and otherwise 1.', { unit: '1' }),
    velocity: velocityInput("The solids' velocity, on colliding faces."),
  },
  build(recorder, { mass, collider }) {
    const { domain } = mass;
    const vector = vectorType(domain.dim);
    const { open, velocity } = recorder.kernel({
      module,
      entry: 'collide',
      over: domain.nodes,
      args: { domain: domain.code, solid: query(collider) },
      write: { open: vector, velocity: vector },
    });
    const { interior } = recorder.kernel({
      module,
      entry: 'classify',
      over: domain.cells,
      args: { domain: domain.code, mass: mass.values, open },
      write: { interior: 'f32' },
    });
    return {
      interior: fieldOf('LevelSet', domain, interior, 'm'),
      open: fieldOf('FaceField', domain, open, '1'),
      velocity: fieldOf('FaceField', domain, velocity, 'm/s'),
    };
  },
});
