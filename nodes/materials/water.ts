import { Code } from '../../src/data/code.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { densityParam, type Law, MPM_THESIS, materialOf, materialOutput, parameter } from './material.ts';

export default defineNode({
  type: 'water',
  label: 'Water',
  help: 'A slightly compressible liquid with no viscosity and no tension.',
  equation: String.raw`\psi = \frac{K}{2} \min(J - 1, 0)^2`,
  citation: `The volume term of the fixed corotated energy, in compression only: ${MPM_THESIS}`,
  params: {
    density: densityParam,
    bulkModulus: live.number(2e5, 'Its resistance to compression. Stiffer water needs shorter steps.', {
      unit: 'Pa',
      above: 0,
    }),
  },
  outputs: materialOutput,
  build(recorder, { density, bulkModulus }) {
    const stiffness = parameter(recorder, 'bulkModulus', { bulkModulus: bulkModulus.value });
    const law: Law = {
      code: (matter) => new Code('materials/water', { bulk_modulus: stiffness(matter) }),
      quickWave: true,
    };
    return materialOf({ density: density.value, kinematics: 'liquid', law, flowRules: [], variable: ['bulkModulus'] });
  },
});
