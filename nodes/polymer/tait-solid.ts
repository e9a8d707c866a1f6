import { Code } from '../../src/data/code.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { type Matter, materialOf, materialOutput, parameter } from '../materials/material.ts';
import { TAIT_CITATION, taitLiquid, taitParams } from './tait.ts';

export default defineNode({
  type: 'tait-solid',
  label: 'Tait Solid',
  keywords: 'material neo-hookean frozen set polymer',
  help: "A neo-Hookean solid with Tait's pressure. As the cold phase of a Pom-Pom Material, it sets and melts with no jump in pressure.",
  equation: String.raw`\sigma = -p I + G J^{-1 - 2/d} \, \text{dev}(F F^T)
    p = \frac{\rho c_0^2}{7} (J^{-7} - 1)`,
  citation: TAIT_CITATION,
  params: { ...taitParams, shearModulus: live.number(2e4, 'Its stiffness in shear.', { unit: 'Pa', above: 0 }) },
  outputs: materialOutput,
  build(recorder, values) {
    const liquid = taitLiquid(recorder, values);
    const mu = parameter(recorder, 'shearModulus', { shearModulus: values.shearModulus.value });
    const code = (matter: Matter): Code =>
      new Code('polymer/tait_solid', { mu: mu(matter), tait: liquid.law.code(matter) });
    return materialOf({
      ...liquid,
      kinematics: 'solid',
      law: { code, quickStress: true, quickWave: true },
      variable: ['soundSpeed', 'shearModulus'],
    });
  },
});
