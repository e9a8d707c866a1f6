import { own } from '../../src/data/code.ts';
import { vectorType } from '../../src/data/data.ts';
import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { defineNode, optional, socket } from '../../src/eval/node.ts';
import { attributeOf } from '../materials/binding.ts';
import { numberAttribute } from '../particles/attributes.ts';
import { TENSION_PAPER } from '../tension/papers.ts';
import { WeightsWire } from '../transfer/weights.ts';
import { HeatersWire } from './heaters.ts';
import { sumOnNodes } from './on-nodes.ts';
import { heatInputs, propertiesOf } from './thermal.ts';

export default defineNode({
  type: 'heat-to-nodes',
  label: 'Heat to Nodes',
  keywords: 'p2g temperature affine',
  help: "Carries the particles' heat to the nodes, with the gradient of their temperature, as APIC does momentum.",
  equation: String.raw`C_i = \sum_p w_{ip} m_p c_p
    C_i T_i = \sum_p w_{ip} m_p c_p (T_p + \nabla T_p \cdot (x_i - x_p))`,
  citation: TENSION_PAPER,
  inputs: {
    ...heatInputs,
    weights: socket(WeightsWire, 'From Spline Weights, on nodes.'),
    heaters: optional(HeatersWire, 'Nodes on or inside these take their temperature, and keep it.'),
  },
  outputs: {
    temperature: socket(NodeFieldWire, 'Valid where no heater holds it.', { unit: 'K' }),
    capacity: socket(NodeFieldWire, 'Of each node.', { unit: 'J/K' }),
  },
  build(recorder, { particles, material, weights, heaters }) {
    const { domain } = weights;
    const given = numberAttribute(particles, 'temperature');
    const coldest = recorder.reduce('f32', 'min', 'given', { given }, particles);
    const properties = propertiesOf(recorder, particles, material);
    const capacity = recorder.compute(
      'f32',
      'mass * properties.x',
      { mass: particles.attributes.mass, properties },
      particles,
    );
    const sums = sumOnNodes(recorder, particles, weights, {
      capacity,
      amount: recorder.compute('f32', 'capacity * (given - coldest)', { capacity, given, coldest }, particles),
      tilt: attributeOf(particles, 'temperatureGradient', vectorType(particles.dim)),
    });
    const grid = recorder.kernel({
      module: 'heat/node_temperature',
      over: sums.set,
      args: { sums: own(sums), coldest, domain: domain.code, heaters: heaters?.code },
      write: { temperature: 'f32', capacity: 'f32', valid: 'u32' },
    });
    return {
      temperature: { ...fieldOf('NodeField', domain, grid.temperature, 'K'), valid: grid.valid },
      capacity: fieldOf('NodeField', domain, grid.capacity, 'J/K'),
    };
  },
});
