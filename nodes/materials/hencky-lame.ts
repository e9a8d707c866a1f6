import { Code } from '../../src/data/code.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { densityParam, type Law, materialOf, materialOutput, parameter, RUBBER_PAPER } from './material.ts';

export default defineNode({
  type: 'hencky-lame',
  label: 'Hencky by Lamé',
  keywords: 'elasticity mu lambda branch',
  help: "The Hencky solid, by its Lamé moduli. Its shear modulus may be far smaller than Poisson's ratio could make it, or zero.",
  equation: String.raw`\psi = \mu \sum_k \ln^2 \sigma_k + \frac{\lambda}{2} \ln^2 J`,
  citation: RUBBER_PAPER,
  params: {
    density: densityParam,
    mu: live.number(4e4, 'The shear modulus.', { unit: 'Pa', min: 0 }),
    lambda: live.number(6e4, 'Its resistance to a change of volume.', { unit: 'Pa', min: 0 }),
  },
  outputs: materialOutput,
  build(recorder, values) {
    const mu = parameter(recorder, 'mu', { mu: values.mu.value });
    const lambda = parameter(recorder, 'lambda', { lambda: values.lambda.value });
    const law: Law = {
      code: (matter) => new Code('materials/hencky', { mu: mu(matter), lambda: lambda(matter) }),
      quickWave: true,
      neverInverts: true,
    };
    const variable = ['mu', 'lambda'];
    return materialOf({ density: values.density.value, kinematics: 'solid', law, flowRules: [], variable });
  },
});
