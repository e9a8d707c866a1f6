import { FaceFieldWire, NodeFieldWire } from '../../src/data/fields.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { InputError } from '../../src/errors.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { flowOf, SamplerWire } from '../grid/sampler.ts';
import { dtInput } from '../grid/sockets.ts';
import { gatherNodes } from '../transfer/gather-nodes.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { checkDim } from './bins.ts';

export default defineNode({
  type: 'advect',
  label: 'Advect',
  help: "Moves particles with the grid. Through a face field or a sampler it uses Ralston's third-order Runge-Kutta, in substeps. On nodes it takes one step with the weights of the transfers, as their conservation needs.",
  equation: String.raw`k_1 = u(x), \quad k_2 = u(x + h k_1 / 2)
    k_3 = u(x + 3 h k_2 / 4)
    x \leftarrow x + \frac{h}{9} (2 k_1 + 3 k_2 + 4 k_3)
    \text{on nodes: } x \leftarrow x + \Delta t \sum_i w_{ip} v_i`,
  citation: 'Ralston, Runge-Kutta Methods with Minimum Error Bounds, 1962',
  inputs: {
    particles: socket(ParticlesWire, 'The particles.'),
    velocity: socket(
      [FaceFieldWire, NodeFieldWire, SamplerWire],
      'On faces: divergence-free, and extrapolated as far as a particle can go.',
      { unit: 'm/s', wants: ['divergence-free', 'extrapolated'] },
    ),
    dt: dtInput,
    weights: optional(WeightsWire, 'For a velocity on nodes: the same as for P2G.'),
  },
  params: {
    stride: live.number(1, 'Through a face field or a sampler: the cells that one Runge-Kutta substep may cross.', {
      above: 0,
    }),
    keepOffset: live.number(
      0,
      'With power weights a particle sets out from its centroid, plus this share of its offset from there.',
      { min: 0, max: 1 },
    ),
  },
  outputs: { particles: socket(ParticlesWire, 'Moved.') },
  build(recorder, { particles, velocity, dt, weights, stride, keepOffset }) {
    checkDim(particles, velocity.domain);
    const { position } = particles.attributes;
    if (velocity.kind !== 'NodeField') {
      const args = { domain: velocity.domain.code, flow: flowOf(velocity), dt: dt.value, stride: stride.value };
      const moved = recorder.kernel({ module: 'particles/advect', over: particles, args, write: { position } });
      return { particles: withAttributes(particles, moved) };
    }
    if (!weights) throw new InputError('a velocity on nodes needs input "weights". Wire the same as for P2G.');
    const centroid = weights.listed?.centroid;
    const start = centroid
      ? recorder.compute(
          position.type,
          'mix(centroid, position, share)',
          { centroid, position, share: keepOffset.value },
          particles,
        )
      : position;
    const args = {
      position: start,
      speed: gatherNodes(recorder, particles, weights, velocity.values).value,
      dt: dt.value,
    };
    return {
      particles: withAttributes(particles, {
        position: recorder.compute(position.type, 'position + dt * speed', args, particles),
      }),
    };
  },
});
