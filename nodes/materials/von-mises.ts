import { Code } from '../../src/data/code.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import { type FlowRule, MaterialWire, materialOutput, modifySolids, parameter, RUBBER_PAPER } from './material.ts';

export default defineNode({
  type: 'von-mises',
  label: 'Von Mises',
  keywords: 'metal clay plasticine plasticity yield j2 return',
  help: 'Makes a solid perfectly plastic, like metal or clay: shear beyond its yield stress stays. It keeps its volume. Exact over Hencky.',
  equation: String.raw`2 \mu \|\text{dev} \ln \sigma\| \le \sqrt{2/3} \, \sigma_Y`,
  citation: RUBBER_PAPER,
  inputs: { material: socket(MaterialWire, 'A solid, or a mix of solids.') },
  params: {
    yieldStress: live.number(5000, 'In simple tension. In shear it yields at this over √3.', { unit: 'Pa', min: 0 }),
  },
  outputs: materialOutput,
  build(recorder, { material, yieldStress }) {
    const limit = parameter(recorder, 'yieldStress', { yieldStress: yieldStress.value });
    const rule: FlowRule = {
      code: (matter, body) => new Code('materials/von_mises', { body, yield_stress: limit(matter) }),
      updates: () => ({}),
      hasDerivative: true,
    };
    return modifySolids(material, (model) => ({ flowRules: [...model.flowRules, rule] }), ['yieldStress']);
  },
});
