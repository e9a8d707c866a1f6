import { ParticlesWire } from '../../src/data/particles.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { anyVelocityInput, dtInput } from '../grid/sockets.ts';
import { MaterialWire } from '../materials/material.ts';
import { deform } from '../materials/response.ts';
import { motionOfFaces } from '../transfer/face-slopes.ts';
import { gatherNodes } from '../transfer/gather-nodes.ts';
import { checkGrid, WeightsWire } from '../transfer/weights.ts';

export default defineNode({
  type: 'update-deformation',
  label: 'Update Deformation',
  help: "F becomes (I + dt grad v) F. Of a liquid, only the volume is followed. It belongs before Advect, where it shares G2P's gather.",
  equation: String.raw`\nabla v_p = \sum_i v_i \nabla w_{ip}^T
    F_p \leftarrow (I + \Delta t \, \nabla v_p) \, F_p
    \text{liquid: } J_p \leftarrow (1 + \Delta t \, \nabla \cdot v_p) \, J_p`,
  citation: 'Jiang, The Material Point Method for the Physics-Based Simulation of Solids and Fluids, 2015',
  adds: ['deformation', 'dilation'],
  inputs: {
    particles: socket(ParticlesWire, 'Where they were for P2G.'),
    material: socket(MaterialWire, 'Tells solids from liquids.'),
    weights: socket(WeightsWire, 'The same as for P2G.'),
    velocity: anyVelocityInput('The velocity that moves the particles.'),
    dt: dtInput,
  },
  params: {
    safe: structural.boolean(
      false,
      'A step that would turn a particle inside out is taken as two of half the length, as often as needed (Stomakhin et al. 2014).',
    ),
  },
  outputs: { particles: socket(ParticlesWire, 'With the trial deformation, for Return Mapping.') },
  build(recorder, { particles, material, weights, velocity, dt, safe }) {
    checkGrid(weights, 'velocity', velocity);
    const gather = weights.grid === 'faces' ? motionOfFaces : gatherNodes;
    const { gradient } = gather(recorder, particles, weights, velocity.values);
    const { meshVertex, volume } = particles.attributes;
    // A meshed particle has no volume. Nothing would resist its F, which could grow until it overflowed.
    const span = meshVertex
      ? recorder.compute('f32', 'dt * f32(volume > 0.0)', { volume, dt: dt.value }, particles)
      : dt.value;
    const whole = recorder.compute(gradient.type, 'dt * gradient', { gradient, dt: span }, particles);
    const step = safe
      ? recorder.kernel({ module: 'materials/safe_step', over: particles, write: { step: whole } }).step
      : whole;
    return { particles: deform(recorder, particles, material, step, dt.value) };
  },
});
