import { matrixType } from '../../src/data/data.ts';
import { ParticlesWire, withAttributes } from '../../src/data/particles.ts';
import { NumberWire } from '../../src/data/small.ts';
import { defineNode, optional, socket, structural } from '../../src/eval/node.ts';
import { branchesOf, isViscous, MaterialWire, type Model, MPM_THESIS } from './material.ts';
import { stressOf } from './response.ts';

const relaxes = (branch: Model): boolean => typeof branch.kinematics === 'object' && !isViscous(branch);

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
    dt: optional(
      NumberWire,
      'With "viscous" off, a material that relaxes gives the stress left after this time at rest. The solve adds the rest.',
      { unit: 's' },
    ),
  },
  params: {
    viscous: structural.boolean(
      true,
      "Count the viscous stress of the last step's rate. Turn it off ahead of a solve that treats viscosity itself.",
    ),
  },
  outputs: { particles: socket(ParticlesWire, 'With the matrix stress, in Pa.') },
  build(recorder, { particles, material, dt, viscous }) {
    const waits = dt && !viscous && material.models.flatMap(branchesOf).some(relaxes);
    const counts = (branch: Model): boolean => viscous || !(isViscous(branch) || (waits && relaxes(branch)));
    const now = stressOf(recorder, particles, material, undefined, undefined, counts);
    if (!waits) return { particles: withAttributes(particles, { stress: now }) };
    const matrix = matrixType(particles.dim);
    const still = recorder.compute(matrix, `${matrix}()`, {}, particles);
    const left = stressOf(recorder, particles, material, still, dt.value, relaxes);
    const stress = recorder.compute(matrix, 'now + left', { now, left }, particles);
    return { particles: withAttributes(particles, { stress }) };
  },
});
