import type { Data } from './data.ts';
import type { Domain } from './domain.ts';
import { defineWire, whole } from './wire.ts';

/** Contacts at the entries of one block of Unknowns, at most one for each axis: see kernels/contact/contacts.wesl. */
export interface Contacts {
  readonly normals: Data;
  readonly limits: Data;
  readonly friction: Data;
  readonly solid: Data;
}

/** Bounds on the mean velocity over a step, by block. A contact with a solid at rest then does no work. */
export interface Constraints {
  readonly kind: 'Constraints';
  readonly domain?: Domain;
  readonly blocks: Readonly<Record<string, Contacts>>;
}

/** By block, the projector on each entry's held directions. A block that is left out is free. */
export interface ActiveSet {
  readonly kind: 'ActiveSet';
  readonly held: Readonly<Record<string, Data>>;
}

export const ActiveSetWire = defineWire<ActiveSet>({ kind: 'ActiveSet', carried: whole });
export const ConstraintsWire = defineWire<Constraints>({ kind: 'Constraints' });
