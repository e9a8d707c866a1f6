import type { Data } from './data.ts';
import type { Domain } from './domain.ts';
import type { Unknowns } from './operators.ts';
import { defineWire, whole } from './wire.ts';

/**
 * A function of the displacement `x` at which forces are taken. As with a LinearSystem, each method records work where
 * it is called, and what depends only on `x` moves out of the loops over steps and vectors.
 */
export interface EnergyTerm {
  value(x: Unknowns): Data;
  /**
   * A vec3f, summed element by element so that little cancels: the rise from `x` to `x + step`, the gradient at
   * `x + step` times `step`, and a bound on the rounding error of the rise.
   */
  change(x: Unknowns, step: Unknowns): Data;
  gradient(x: Unknowns): Unknowns;
  /** The Hessian at `x` times `u`. A term with a kink may soften it by `imbalance`, the whole energy's gradient. */
  product(x: Unknowns, u: Unknowns, imbalance?: Unknowns): Unknowns;
  /** Near the Hessian's diagonal, and never negative. */
  diagonal(x: Unknowns, imbalance?: Unknowns): Unknowns;
  /** The Hessian's diagonal blocks: a small matrix for each entry. Absent, `diagonal` stands in. */
  blocks?(x: Unknowns): Unknowns;
  /** It ties particles to one another, so that they cannot be eliminated one by one. */
  readonly tiesParticles?: boolean;
  /** The Hessian at `x`, made positive, as a product. A solve for contact forces treats a term with none explicitly. */
  factor?(x: Unknowns): Factor;
  /** The gradient at no displacement, where that is quicker to find. */
  gradientAtRest?(): Unknowns;
  /** A diagonal that the Hessian does not exceed there. It limits an explicit step. */
  bound?(): Unknowns;
  /** Of a term that changes with time: the term as it will be in `ahead` seconds. */
  later?(ahead: Data): EnergyTerm;
  /** The term rounds displacements as if they were added to a length of this size. */
  readonly grain?: number;
}

/** L, where a Hessian on one block of unknowns is L Lᵀ. It has an entry of an array for each of its columns. */
export interface Factor {
  readonly block: string;
  multiply(columns: Data): Data;
  transposed(u: Data): Data;
  /** Near the diagonal of Lᵀ W L, for a weight at each entry of the block. */
  diagonal(weights: Data): Data;
}

/** How a step's end velocity v' gives its displacement: x = offset + span v'. */
export interface Inertia {
  /** One number for each entry. Entries of no mass are no unknowns. */
  readonly mass: Unknowns;
  readonly offset: Unknowns;
  readonly span: Data;
  readonly dt: Data;
  /** x over the step's mean velocity. */
  readonly moving: Data;
  /** The displacement at unchanged velocity, and under gravity alone. */
  readonly coasting: Unknowns;
  readonly falling: Unknowns;
  /** For a solve's residuals, where about 1 / mass would not do. */
  readonly weights?: Unknowns;
}

/** The sum of its terms. */
export interface Energy {
  readonly kind: 'Energy';
  readonly domain?: Domain;
  readonly terms: readonly EnergyTerm[];
  readonly inertia?: Inertia;
}

/** How far a minimisation has come: single values, carried round its loop. */
export interface Progress {
  readonly kind: 'Progress';
  /** The gradient's norm now, at the start, and the norm that would do. */
  readonly norm: Data;
  readonly first: Data;
  readonly goal: Data;
  /** See kernels/energy/converge.wesl. */
  readonly status: Data;
}

export const EnergyWire = defineWire<Energy>({
  kind: 'Energy',
  offers: (energy) => (energy.inertia ? ['inertia'] : []),
});
export const ProgressWire = defineWire<Progress>({ kind: 'Progress', carried: whole });
