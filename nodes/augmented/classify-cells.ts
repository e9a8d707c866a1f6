import { vectorType } from '../../src/data/data.ts';
import { FaceFieldWire, fieldOf, LevelSetWire } from '../../src/data/fields.ts';
import { ColliderWire } from '../../src/data/shapes.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { AUGMENTED_PAPER } from '../heat/thermal.ts';
import { query } from '../shapes/shape.ts';

const module = 'augmented/cells';

/**
 * As a face's weight w goes to zero, its force over its mass grows as w^(-1/3). The pressure solve cannot cancel such
 * speeds in single precision, and they would throw particles off the surface.
 */
const LIGHTEST = 1e-3;

export default defineNode({
  type: 'classify-cells',
  label: 'Classify Cells',
  help: 'A face collides if its centre lies in a solid or on a wall. A cell is interior if all its faces have mass, unless all of them collide.',
  citation: AUGMENTED_PAPER,
  inputs: { mass: socket(FaceFieldWire, 'From P2G.', { unit: 'kg' }), collider: optional(ColliderWire, 'The solids.') },
  outputs: {
    interior: socket(LevelSetWire, 'Negative in the interior cells. It is no distance.'),
    open: socket(FaceFieldWire, '0 on colliding faces, and otherwise 1.', { unit: '1' }),
    mass: socket(FaceFieldWire, "For all forces: at least a thousandth of the heaviest face's, where there is any.", {
      unit: 'kg',
    }),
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
    const m = mass.values;
    const heaviest = recorder.reduce('f32', 'max', 'package::lib::space::largest(m)', { m });
    const floored = `select(m, max(m, ${vector}(${LIGHTEST} * heaviest)), m > ${vector}())`;
    return {
      mass: { ...mass, values: recorder.compute(vector, floored, { m, heaviest }) },
      interior: fieldOf('LevelSet', domain, interior, 'm'),
      open: fieldOf('FaceField', domain, open, '1'),
      velocity: fieldOf('FaceField', domain, velocity, 'm/s'),
    };
  },
});
