import { own } from '../../src/data/code.ts';
import { CellFieldWire } from '../../src/data/fields.ts';
import { UnknownsWire } from '../../src/data/operators.ts';
import { defineNode, socket } from '../../src/eval/node.ts';
import { jumpsOf, loadBy, weightsInput } from './weights.ts';
import { PARTITIONED_THESIS } from './wires.ts';

export default defineNode({
  type: 'pressure-load',
  label: 'Pressure Load',
  keywords: 'partitioned force area',
  help: 'Interpolates the pressure jump to each sample, and multiplies it by the area. It needs nothing of the fluid but its pressure, and does not conserve momentum.',
  equation: String.raw`f_i = n_i A_i \, \frac{\sum_f w_{fi} \, \Delta p_f \; n_f \cdot n_i}{\sum_f w_{fi} \, |n_f \cdot n_i|}`,
  citation: PARTITIONED_THESIS,
  inputs: { weights: weightsInput, pressure: socket(CellFieldWire, 'From Pressure Apply.', { unit: 'Pa' }) },
  outputs: { load: socket(UnknownsWire, 'In newtons.') },
  build: (recorder, { weights, pressure }) => ({
    load: loadBy(recorder, weights, 'press', {
      jumps: jumpsOf(recorder, weights, pressure.values),
      inside: weights.inside,
      outward: own(weights.samples.attributes.area),
    }),
  }),
});
