import type { Data } from '../../src/data/data.ts';
import type { CellField } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';

/** The values of the field on an input that takes one number a cell. */
export function numbersOf(input: string, { values }: CellField): Data {
  if (values.type !== 'f32') throw new InputError(`input "${input}" holds vectors. Wire a field of one number a cell.`);
  return values;
}
