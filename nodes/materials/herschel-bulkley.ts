import { Code } from '../../src/data/code.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { POWER_PAPER } from '../power/transport.ts';
import { type FlowRule, MaterialWire, materialOutput, modifySolids, parameter, timeOf } from './material.ts';

export default defineNode({
  type: 'herschel-bulkley',
  label: 'Herschel-Bulkley',
  keywords: 'foam cream viscoplastic bingham von mises shear thinning thickening yield',
  help: 'Makes a solid flow once its shear stress passes a yield stress, at a rate that grows with the excess. It keeps its volume. Exact over Hencky.',
  equation: String.raw`s^* = 2 \mu \|\text{dev} \ln \sigma\|, \quad y = \sqrt{2/3} \, \sigma_Y
    s - s^* + 2 \mu \Delta t \left(\frac{s - y}{\eta}\right)^{1/h} = 0`,
  citation: POWER_PAPER,
  inputs: { material: socket(MaterialWire, 'A solid, or a mix of solids.') },
  params: {
    yieldStress: live.number(31.9, 'Below this it is elastic.', { unit: 'Pa', min: 0 }),
    viscosity: live.number(27.2, 'The excess stress at a strain rate of 1 a second. 0 is perfectly plastic.', {
      unit: 'Pa',
      min: 0,
    }),
    exponent: live.number(1, 'Below 1 it thins as it is sheared, and above 1 it thickens. Shaving cream has 0.22.', {
      above: 0,
      max: 10,
    }),
  },
  outputs: materialOutput,
  build(recorder, { material, yieldStress, viscosity, exponent }) {
    const limit = parameter(recorder, 'yieldStress', { yieldStress: yieldStress.value });
    const thickness = parameter(recorder, 'viscosity', { viscosity: viscosity.value });
    const rule: FlowRule = {
      code: (matter, body) =>
        new Code('materials/herschel_bulkley', {
          body,
          yield_stress: limit(matter),
          viscosity: thickness(matter),
          exponent: exponent.value,
          dt: timeOf(matter),
        }),
      updates: () => ({}),
    };
    return modifySolids(material, (model) => ({ flowRules: [...model.flowRules, rule] }), ['yieldStress', 'viscosity']);
  },
});
