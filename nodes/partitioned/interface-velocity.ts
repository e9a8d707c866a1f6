import { own } from '../../src/data/code.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { velocityInput } from '../grid/sockets.ts';
import { faceVelocities, weightsInput } from './weights.ts';
import { PARTITIONED_THESIS } from './wires.ts';

export default defineNode({
  type: 'interface-velocity',
  label: 'Interface Velocity',
  keywords: 'partitioned coupled faces no-slip',
  help: "Gives the coupled faces that touch fluid the solids' velocity, and marks them as valid.",
  equation: 'u_f = (W V)_f',
  citation: PARTITIONED_THESIS,
  inputs: {
    velocity: velocityInput('From Pressure Apply.'),
    weights: weightsInput,
    motion: socket(UnknownsWire, "The solids' effective velocity."),
  },
  outputs: { velocity: velocityInput('Divergence-free, with the coupled faces.', { keeps: 'velocity' }) },
  build(recorder, { velocity, weights, motion }) {
    const { domain, filled } = weights;
    const imposed = recorder.kernel({
      module: 'partitioned/faces',
      entry: 'impose',
      over: domain.nodes,
      args: { filled: own(filled), solid: own(faceVelocities(recorder, weights, motion)) },
      write: { velocity: velocity.values, valid: velocity.valid ?? recorder.compute('u32', '7u', {}, domain.nodes) },
    });
    return { velocity: { ...velocity, values: imposed.velocity, valid: imposed.valid } };
  },
});
