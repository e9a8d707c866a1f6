import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { MaterialWire, MPM_THESIS } from './material.ts';
import { stressOf } from './response.ts';

export default defineNode({
  type: 'stress',
  label: 'Stress',
  help: "Each particle's Kirchhoff stress, from its deformation and its material.",
  equation: String.raw`\tau = \frac{\partial \psi}{\partial F} F^T`,
  citation: MPM_THESIS,
  adds: ['stress'],
  inputs: {
    particles: socket(ParticlesWire, 'The particles.'),
    material: socket(MaterialWire, 'What they are made of.'),
  },
  outputs: { particles: socket(ParticlesWire, 'With the matrix stress, in Pa.') },
  build: (recorder, { particles, material }) => ({
    particles: withAttributes(particles, { stress: stressOf(recorder, particles, material) }),
  }),
});
