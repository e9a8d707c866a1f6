import type { Data } from '../../src/data/data.ts';
import type { LinearSystem } from '../../src/data/operators.ts';

/** The minimum of x . A x / 2 - x . rhs within bounds, which are given by block. A block that is left out has none. */
export interface BoundedSystem extends LinearSystem {
  readonly bounds?: Readonly<Record<string, Readonly<Record<'lower' | 'upper', Data>>>>;
}

/** As good as no bound. */
export const UNBOUNDED = 1e30;
