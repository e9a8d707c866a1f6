import { UnknownsWire } from '../../src/data/operators.ts';
import { SolidMeshWire } from '../../src/data/solids.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { dtInput } from '../grid/sockets.ts';
import { withVertices } from './body.ts';
import { drivenVelocity } from './motion.ts';
import { solidInputs } from './sockets.ts';
import { rowsIn } from './tables.ts';
import { blockOf } from './unknowns.ts';

export default defineNode({
  type: 'advance-solid',
  label: 'Advance Solid',
  help: 'Gives the vertices their new velocity, and moves them with it. Pinned ones follow their pins.',
  equation: String.raw`x' = x + \Delta t \, v'`,
  inputs: { elastic: solidInputs.elastic, velocity: socket(UnknownsWire, 'With a block of vertices.'), dt: dtInput },
  outputs: { elastic: optional(SolidMeshWire, 'At the end of the step.') },
  build(recorder, { elastic, velocity: solved, dt: { value: dt } }) {
    if (!elastic) return { elastic };
    const { displacement, pin } = elastic.vertices;
    const speeds = {
      free: blockOf(solved, 'vertices', rowsIn(pin)),
      driven: drivenVelocity(recorder, elastic, dt),
      pin,
    };
    const velocity = recorder.compute(displacement.type, 'select(free, driven, pin > 0.0)', speeds);
    return withVertices(elastic, {
      velocity,
      displacement: recorder.compute(displacement.type, 'displacement + dt * velocity', { displacement, velocity, dt }),
    });
  },
});
