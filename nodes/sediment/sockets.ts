import type { Data } from '../../src/data/data.ts';
import { CellFieldWire, type NodeField, NodeFieldWire } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { optional, socket } from '../../src/eval/node.ts';

export const MPM_LIQUID_PAPER =
  'Zhang, Zhang, Sze, Lian and Liu, Incompressible Material Point Method for Free Surface Flow, 2017';

export const cellsInput = socket(CellFieldWire, 'From Classify Mixture Cells.', { unit: '1' });

export const fractionInput = optional(
  NodeFieldWire,
  "The sediment's share at the start of the step, from Volume Fraction. Unwired, there is none.",
  { unit: '1' },
);

export function numbersOf(input: string, { values }: NodeField): Data {
  if (values.type !== 'f32') throw new InputError(`input "${input}" holds vectors. Wire a field of numbers.`);
  return values;
}
