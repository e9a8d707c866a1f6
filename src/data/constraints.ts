import type { Data } from './data.ts';
import type { Domain } from './domain.ts';
import { defineWire } from './wire.ts';

/** Contacts at the entries of one block of Unknowns, at most one for each axis: see kernels/contact/contacts.wesl. */
export interface Contacts {
  readonly normals: Data;
  readonly limits: Data;
  readonly friction: Data;
  readonly solid: Data;
}

/** Bounds on the velocity at the end of a step, by block. */
export interface Constraints {
  readonly kind: 'Constraints';
  readonly domain?: Domain;
  readonly blocks: Readonly<Record<string, Contacts>>;
}

export const ConstraintsWire = defineWire<Constraints>({ kind: 'Constraints' });
