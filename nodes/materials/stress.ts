import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { defineNode, socket, structural } from '../../src/eval/node.ts';
import { isViscous, MaterialWire, type Model, MPM_THESIS } from './material.ts';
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
  params: {
    viscous: structural.boolean(
      true,
      "Count the viscous stress of the last step's rate. Turn it off ahead of a solve that treats viscosity itself.",
    ),
  },
  outputs: { particles: socket(ParticlesWire, 'With the matrix stress, in Pa.') },
  build(recorder, { particles, material, viscous }) {
    const counts = (branch: Model): boolean => viscous || !isViscous(branch);
    const stress = stressOf(recorder, particles, material, undefined, undefined, counts);
    return { particles: withAttributes(particles, { stress }) };
  },
});
