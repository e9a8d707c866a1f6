// One Newton step with contact, in terms of forces. With the stiffness K = L Lᵀ and an unknown g = Lᵀ s beside the contact
// forces c, only masses are left to invert: the step is s = dt² M⁻¹ (Jᵀ c - L g - gradient).
import type { Data } from '../../src/data/data.ts';
import type { Energy } from '../../src/data/energy.ts';
import { type Unknowns, UnknownsWire } from '../../src/data/operators.ts';
import { InputError } from '../../src/errors.ts';
import { socket } from '../../src/eval/node.ts';
import type { BoundedSystem } from '../bounded/bounds.ts';
import type { Contacts } from './contacts.ts';

export interface ContactSystem extends BoundedSystem {
  readonly contacts: Contacts;
  readonly energy: Energy;
  /** The energy's, with no contact. */
  readonly gradient: Unknowns;
  /** The displacement that a solution adds. */
  stepOf(solution: Unknowns): Unknowns;
}

export const forcesInput = socket(UnknownsWire, "The contacts' forces.");

export function forcesOf({ blocks }: Unknowns, { goal }: Contacts): Data {
  if (blocks.contacts?.set !== goal.set)
    throw new InputError('its forces are not those of these contacts. Wire both from one Detect Contacts.');
  return blocks.contacts;
}
