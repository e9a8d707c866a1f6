import { Code } from '../../src/data/code.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { AUGMENTED_PAPER } from '../heat/thermal.ts';
import { densityParam, materialOf, materialOutput, parameter } from '../materials/material.ts';
import { isochoric, lambdaParam, type SplitLaw } from './split.ts';

export default defineNode({
  type: 'split-corotated',
  label: 'Split Corotated',
  keywords: 'deviatoric incompressible wax',
  help: 'An elastic solid whose resistance to shear is blind to its volume. So it may be nearly incompressible, and a squeezed liquid can freeze into it with no jump in energy.',
  equation: String.raw`\psi = \mu \sum_k (J^{-1/d} \sigma_k - 1)^2 + \frac{\lambda}{2} (J - 1)^2`,
  citation: AUGMENTED_PAPER,
  params: {
    density: densityParam,
    mu: live.number(1e5, 'The shear modulus. For none, take Bulk Liquid.', { unit: 'Pa', above: 0 }),
    lambda: lambdaParam,
  },
  outputs: materialOutput,
  build(recorder, values) {
    const mu = parameter(recorder, 'mu', { mu: values.mu.value });
    const lambda = parameter(recorder, 'lambda', { lambda: values.lambda.value });
    const corotated = 'materials/fixed_corotated';
    const shear = isochoric({ code: (matter) => new Code(corotated, { mu: mu(matter), lambda: 0 }) });
    const law: SplitLaw = {
      shear,
      code: (matter) =>
        new Code('augmented/with_bulk', {
          shear: shear.code(matter),
          bulk: new Code(corotated, { mu: 0, lambda: lambda(matter) }),
        }),
    };
    const variable = ['mu', 'lambda'];
    return materialOf({ density: values.density.value, kinematics: 'solid', law, flowRules: [], variable });
  },
});
