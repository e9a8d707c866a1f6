import { defineNode, live, socket } from '../../src/eval/node.ts';
import { MaterialWire, materialOf, materialOutput } from '../materials/material.ts';
import { AUGMENTED_PAPER, DEFAULT_THERMAL, type ThermalModel } from './thermal.ts';

export default defineNode({
  type: 'thermal-properties',
  label: 'Thermal Properties',
  keywords: 'heat capacity conductivity temperature',
  help: 'Says how a material stores and conducts heat. It applies to every material on the wire.',
  equation: String.raw`\rho c \frac{D T}{D t} = \nabla \cdot (\kappa \nabla T)`,
  citation: AUGMENTED_PAPER,
  inputs: { material: socket(MaterialWire, 'Any material, or a mix.') },
  params: {
    capacity: live.number(DEFAULT_THERMAL.capacity, 'The heat that warms a kilogram by one kelvin.', {
      unit: 'J/kg K',
      above: 0,
    }),
    conductivity: live.number(DEFAULT_THERMAL.conductivity, 'Wax has 0.2, water 0.6 and copper 400.', {
      unit: 'W/m K',
      min: 0,
    }),
  },
  outputs: materialOutput,
  build(_, { material, capacity, conductivity }) {
    const thermal = { capacity: capacity.value, conductivity: conductivity.value };
    return materialOf(...material.models.map((model): ThermalModel => ({ ...model, thermal })));
  },
});
