import { matrixType } from '../../src/data/data.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { densityParam, materialOf, materialOutput, parameter } from '../materials/material.ts';
import { ConformationLaw, RAM_THESIS } from './conformation.ts';

export default defineNode({
  type: 'viscoelastic-material',
  label: 'Viscoelastic Material',
  help: 'A neo-Hookean solid whose strain S can relax with no change of volume, and which needs no SVD. Follow it with Oldroyd-B Flow or Herschel-Bulkley Flow.',
  keywords: 'foam toothpaste sponge',
  equation: String.raw`b = \left(\frac{J^2}{\det S}\right)^{1/d} S
    \psi = \frac{\mu}{2} (\text{tr}\, b - d) - \mu \ln J + \frac{\lambda}{2} (J - 1)^2`,
  citation: RAM_THESIS,
  params: {
    density: densityParam,
    mu: live.number(2000, 'The shear modulus.', { unit: 'Pa', min: 0 }),
    lambda: live.number(20000, 'Its resistance to a change of volume.', { unit: 'Pa', min: 0 }),
  },
  outputs: materialOutput,
  build: (recorder, { density, mu, lambda }) =>
    materialOf({
      density: density.value,
      kinematics: { keeps: (dim) => ({ conformation: matrixType(dim), dilation: 'f32' }) },
      law: new ConformationLaw({
        mu: parameter(recorder, 'mu', { mu: mu.value }),
        lambda: parameter(recorder, 'lambda', { lambda: lambda.value }),
      }),
      flowRules: [],
      variable: ['mu', 'lambda'],
    }),
});
