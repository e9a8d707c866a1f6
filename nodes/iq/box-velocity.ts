import { own } from '../../src/data/code.ts';
import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { IQ_PAPER } from '../ghost/wires.ts';
import { nodeVelocityInput } from '../grid/sockets.ts';
import { boxesInput } from './wires.ts';

export default defineNode({
  type: 'box-velocity',
  label: 'Box Velocity',
  keywords: 'iq mpm merge join centres',
  help: "The liquid's velocity at every corner of its boxes: the mean by mass of its own and of the interface points'. A corner that neither reaches takes its neighbours'.",
  equation: String.raw`v_c = \frac{m_c v_c + m_c' v_c'}{m_c + m_c'}`,
  citation: IQ_PAPER,
  inputs: {
    boxes: boxesInput,
    velocity: nodeVelocityInput('From P2G of the liquid.'),
    mass: socket(NodeFieldWire, 'From the same.', { unit: 'kg' }),
    pointVelocity: optional(NodeFieldWire, 'From P2G of the interface points.', { unit: 'm/s' }),
    pointMass: optional(NodeFieldWire, 'From the same.', { unit: 'kg' }),
  },
  outputs: { velocity: nodeVelocityInput('For Add Force.') },
  build(recorder, { boxes, velocity, mass, pointVelocity, pointMass }) {
    if (!pointVelocity !== !pointMass)
      throw new InputError('inputs "pointVelocity" and "pointMass" go together. Wire both.');
    const { domain } = boxes.weights;
    if (velocity.domain.description !== domain.description)
      throw new InputError(
        'its velocity lies on another grid than its boxes. Wire the same weights to P2G and Liquid Boxes.',
      );
    const { result, valid } = recorder.kernel({
      module: 'iq/velocity',
      over: boxes.mass.set,
      args: {
        lumped: own(boxes.mass),
        velocity: velocity.values,
        mass: mass.values,
        point_velocity: pointVelocity?.values,
        point_mass: pointMass?.values,
      },
      write: { result: velocity.values.type, valid: 'u32' },
    });
    return { velocity: { ...fieldOf('NodeField', domain, result, 'm/s'), valid } };
  },
});
