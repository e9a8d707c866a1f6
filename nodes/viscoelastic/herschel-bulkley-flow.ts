import { Code } from '../../src/data/code.ts';
import { defineNode, live } from '../../src/eval/node.ts';
import { type Matter, materialOutput, parameter } from '../materials/material.ts';
import { RAM_THESIS, viscoelasticInput, withFlow } from './conformation.ts';

export default defineNode({
  type: 'herschel-bulkley-flow',
  label: 'Herschel-Bulkley Flow',
  help: 'Makes a Viscoelastic Material hold its shape up to a strain, and flow beyond it, thinning or thickening with the rate of shear.',
  keywords: 'bingham yield paste',
  equation: String.raw`n = \|\text{dev}\, S\|, \quad a = \frac{2 \Delta t \, \text{tr}\, S}{3 n} \left(\frac{\max(0, n - y)}{\eta}\right)^{1/h}
    S' = \frac{Q S Q^T + a \, (\text{tr}\, S / d) \, I}{1 + a}`,
  citation: RAM_THESIS,
  inputs: viscoelasticInput,
  params: {
    yieldStrain: live.number(0.1, 'The strain y that it bears for ever. In shear that is a stress of about μ y / √2.', {
      min: 0,
    }),
    consistency: live.number(1, 'η: the strain beyond yield at which it flows at about 1/s. More is thicker.', {
      above: 0,
    }),
    power: live.number(1, 'h: 1 is a Bingham plastic, less thins under shear, and more thickens.', { above: 0 }),
  },
  outputs: materialOutput,
  build(recorder, { material, yieldStrain, consistency, power }) {
    const limit = parameter(recorder, 'yieldStrain', { yieldStrain: yieldStrain.value });
    const eta = parameter(recorder, 'consistency', { consistency: consistency.value });
    const h = parameter(recorder, 'power', { power: power.value });
    const flow = (matter: Matter): Code =>
      new Code('viscoelastic/herschel_bulkley', { limit: limit(matter), consistency: eta(matter), power: h(matter) });
    return withFlow(material, flow, ['yieldStrain', 'consistency', 'power']);
  },
});
