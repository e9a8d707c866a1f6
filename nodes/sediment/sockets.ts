import { CellFieldWire, NodeFieldWire } from '../../src/data/fields.ts';
import { optional, socket } from '../../src/eval/node.ts';

export const MPM_LIQUID_PAPER =
  'Zhang, Zhang, Sze, Lian and Liu, Incompressible Material Point Method for Free Surface Flow, 2017';

export const cellsInput = socket(CellFieldWire, 'From Classify Mixture Cells.', { unit: '1' });

export const fractionInput = optional(
  NodeFieldWire,
  "The sediment's share at the start of the step, from Volume Fraction. Unwired, there is none.",
  { unit: '1' },
);
