import type { Data } from '../../src/data/data.ts';
import type { NodeField } from '../../src/data/fields.ts';
import { InputError } from '../../src/errors.ts';

/** The vectors of a fluid that fills its domain. */
export function windOf({ domain, values }: NodeField): Data {
  domain.refusePeriodic();
  if (values.set.kind !== 'lattice' || values.type === 'f32')
    throw new InputError('input "velocity" must hold a vector on every node. Start it from Linear Flow on nodes.');
  return values;
}
