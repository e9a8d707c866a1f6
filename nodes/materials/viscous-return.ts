import { Code } from '../../src/data/code.ts';
import { defineNode, live, socket } from '../../src/eval/node.ts';
import {
  type FlowRule,
  MaterialWire,
  materialOutput,
  modifySolids,
  parameter,
  RUBBER_PAPER,
  timeOf,
} from './material.ts';

export default defineNode({
  type: 'viscous-return',
  label: 'Viscous Return',
  keywords: 'maxwell relaxation creep silly rubber putty memory foam viscoelastic',
  help: 'Makes a solid forget its strain, in a time of viscosity over shear modulus. Beside an elastic branch, it gives a solid that slowly recovers. Exact over Hencky.',
  equation: String.raw`\epsilon = \ln \sigma, \quad \nu_d = 2 \eta
    \text{dev}\,\epsilon \leftarrow \frac{\text{dev}\,\epsilon}{1 + 2 \mu \Delta t / \nu_d}
    \text{tr}\,\epsilon \leftarrow \frac{\text{tr}\,\epsilon}{1 + 2 d (2 \mu + d \lambda) \Delta t / (9 \nu_v)}`,
  citation: RUBBER_PAPER,
  inputs: { material: socket(MaterialWire, 'A solid, or a mix of solids.') },
  params: {
    viscosity: live.number(1e4, "The shear viscosity, which is half of the paper's ν_d.", { unit: 'Pa s', above: 0 }),
    bulkFluidity: live.number(0, "The paper's 1 / ν_v. At 0, a change of volume is never forgotten.", {
      unit: '1/(Pa s)',
      min: 0,
    }),
  },
  outputs: materialOutput,
  build(recorder, { material, viscosity, bulkFluidity }) {
    const fluidity = parameter(recorder, '1.0 / max(viscosity, 1e-12)', { viscosity: viscosity.value });
    const bulk = parameter(recorder, 'bulkFluidity', { bulkFluidity: bulkFluidity.value });
    const rule: FlowRule = {
      code: (matter, body) =>
        new Code('materials/viscous_return', {
          body,
          fluidity: fluidity(matter),
          bulk_fluidity: bulk(matter),
          dt: timeOf(matter),
        }),
      updates: () => ({}),
      hasDerivative: true,
    };
    const variable = ['viscosity', 'bulkFluidity'];
    return modifySolids(material, (model) => ({ flowRules: [...model.flowRules, rule] }), variable);
  },
});
