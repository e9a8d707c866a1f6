import type { Data } from './data.ts';
import type { Domain } from './domain.ts';
import { defineWire, whole } from './wire.ts';

/** A vector in named blocks, over cells, faces or rows. Entries that are no unknown hold zero. */
export interface Unknowns {
  readonly kind: 'Unknowns';
  readonly domain?: Domain;
  readonly blocks: Readonly<Record<string, Data>>;
}

/** The rows of a matrix on one block of cells: see kernels/solver/stencil.wesl. */
export interface Stencil {
  readonly diagonal: Data;
  readonly links: Data;
  readonly leak: Data;
}

/**
 * A symmetric system. Its functions record work where they are called; whatever part of that work does not depend on
 * the vector is hoisted out of the solver's loop, so operators need no separate preparation.
 */
export interface LinearSystem {
  readonly kind: 'LinearSystem';
  readonly domain?: Domain;
  readonly rhs: Unknowns;
  multiply(x: Unknowns): Unknowns;
  /** rhs - A x, where that is faster than a product and a sum. */
  residual?(rhs: Unknowns, x: Unknowns): Unknowns;
  readonly diagonal?: Unknowns;
  /** A small matrix for each entry that is a vector: its part of the diagonal. */
  blocks?(): Unknowns;
  /** No particle's row touches another particle. */
  readonly looseParticles?: true;
  /** The sum of each row's magnitudes, or more. Divided by it, the matrix has no eigenvalue above 1. */
  readonly rowSums?: Unknowns;
  /** The squared norm that residuals are judged against, where the unknown is a change. Absent, it is that of `rhs`. */
  readonly reference?: Data;
  /** One number for each entry: residuals are measured as the root of the sum of weight r . r. Absent, all are 1. */
  readonly weights?: Unknowns;
  readonly stencil?: Stencil;
  removeNullSpace?(x: Unknowns): Unknowns;
}

export interface Preconditioner {
  readonly kind: 'Preconditioner';
  readonly domain?: Domain;
  /** It must be linear, symmetric and positive definite. */
  apply(residual: Unknowns): Unknowns;
}

export const UnknownsWire = defineWire<Unknowns>({ kind: 'Unknowns', carried: whole });
export const LinearSystemWire = defineWire<LinearSystem>({ kind: 'LinearSystem', offers: Object.keys });
export const PreconditionerWire = defineWire<Preconditioner>({ kind: 'Preconditioner' });
