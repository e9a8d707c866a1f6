import { constant, own } from '../../src/data/code.ts';
import { NodeFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { dtInput, nodeVelocityInput } from '../grid/sockets.ts';
import { gatherNodes } from '../transfer/gather-nodes.ts';
import { stencilArgs } from '../transfer/node-bins.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { OPTIMIZATION_PAPER } from './sockets.ts';
import { massOnNodes, nodesOf } from './terms.ts';

export default defineNode({
  type: 'implicit-advect',
  label: 'Implicit Advect',
  help: 'Moves each particle with the velocity at the place where it lands, so that it cannot enter a solid that is at rest. It damps rotation.',
  equation: String.raw`x_p' = x_p + \Delta t \, v(x_p')`,
  citation: OPTIMIZATION_PAPER,
  inputs: {
    particles: socket(ParticlesWire, 'Where they were for P2G.', { needs: ['mass'] }),
    velocity: nodeVelocityInput('The velocity that moves the particles.'),
    dt: dtInput,
    weights: socket(WeightsWire, 'The same as for P2G.'),
    mass: optional(NodeFieldWire, 'From P2G. Nodes with none are left out, so that a free surface does not lag.', {
      unit: 'kg',
    }),
  },
  outputs: { particles: socket(ParticlesWire, 'Moved.') },
  build(recorder, { particles, velocity, dt, weights, mass }) {
    const { attributes, dim } = particles;
    const moved = recorder.kernel({
      module: 'energy/implicit_advect',
      over: particles,
      args: {
        ...stencilArgs(weights),
        NODES: constant((weights.degree + 1) ** dim),
        own_velocity: own(gatherNodes(recorder, particles, weights, velocity.values).value),
        mass: own(attributes.mass),
        velocities: velocity.values,
        masses: mass && nodesOf(massOnNodes(mass)),
        dt: dt.value,
        dx: weights.domain.dx,
      },
      write: { position: attributes.position },
    });
    return { particles: withAttributes(particles, moved) };
  },
});
