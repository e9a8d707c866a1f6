import type { Data } from '../../src/data/data.ts';
import { type CellField, CellFieldWire } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';
import { socket } from '../../src/eval/node.ts';

export const maskSocket = (help: string) => socket(CellFieldWire, help, { unit: '1' });

export function maskOf({ values }: CellField): Data {
  if (values.type !== 'f32')
    throw new InputError('input "mask" takes one number a cell, which is 0 outside. Wire a field of numbers.');
  return values;
}
