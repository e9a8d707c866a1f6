import { defineNode, live, socket, structural } from '../../src/eval/node.ts';
import { MaterialWire, materialOf, materialOutput } from '../materials/material.ts';
import type { TenseModel } from './coefficients.ts';
import { TENSION_PAPER } from './papers.ts';

export default defineNode({
  type: 'surface-tension',
  label: 'Surface Tension',
  keywords: 'capillary marangoni soap surfactant',
  help: 'Gives a material its own surface tension, for the Surface Tension Step. Where it varies, the surface flows towards the higher. It applies to every material on the wire, solids too.',
  equation: String.raw`k = \max(k_\text{least}, k_0 + k' (a - a_0))`,
  citation: TENSION_PAPER,
  inputs: { material: socket(MaterialWire, 'Any material, or a mix.') },
  params: {
    tension: live.number(0.072, 'Against air. Water has 0.072, and soapy water 0.025.', { unit: 'N/m', min: 0 }),
    attribute: structural.text(
      '',
      'A number on the particles that it varies with, such as temperature. Empty for none.',
    ),
    slope: live.number(-1.5e-4, "Its rise for each unit of the attribute. Water's is -0.00015 a kelvin."),
    reference: live.number(293, 'The value of the attribute at which it is "tension".'),
    least: live.number(0, 'The attribute takes it no lower than this.', { unit: 'N/m', min: 0 }),
  },
  outputs: materialOutput,
  build(_, { material, tension, attribute, slope, reference, least }) {
    const varies = { attribute, slope: slope.value, reference: reference.value, least: least.value };
    const surface = { tension: tension.value, varies: attribute ? varies : undefined };
    return materialOf(...material.models.map((model): TenseModel => ({ ...model, surface })));
  },
});
