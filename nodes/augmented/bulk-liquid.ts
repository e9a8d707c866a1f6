import { Code } from '../../src/data/code.ts';
import { defineNode } from '../../src/eval/node.ts';
import { AUGMENTED_PAPER } from '../heat/thermal.ts';
import { densityParam, type Law, materialOf, materialOutput, parameter } from '../materials/material.ts';
import { lambdaParam } from './split.ts';

export default defineNode({
  type: 'bulk-liquid',
  label: 'Bulk Liquid',
  keywords: 'melt incompressible water',
  help: 'A liquid that resists expansion as it does compression. Unlike Water it forgets neither, and so keeps its volume.',
  equation: String.raw`\psi = \frac{\lambda}{2} (J - 1)^2`,
  citation: AUGMENTED_PAPER,
  params: { density: densityParam, lambda: lambdaParam },
  outputs: materialOutput,
  build(recorder, values) {
    const lambda = parameter(recorder, 'lambda', { lambda: values.lambda.value });
    const law: Law = { code: (matter) => new Code('augmented/bulk_liquid', { lambda: lambda(matter) }) };
    return materialOf({
      density: values.density.value,
      kinematics: 'liquid',
      law,
      flowRules: [],
      variable: ['lambda'],
    });
  },
});
