// Scripted motion must pass collision detection like any other. So the time within the step is one more unknown, the
// first component of block `clock`, and colliders move with it. It and the pinned vertices are too heavy to be held up.
import type { Unknowns } from '../../src/data/operators.ts';

/** Their mass, over that of everything else. */
export const SCRIPTED_MASS = 1e6;

export function withoutClock({ blocks: { clock: _, ...blocks }, ...rest }: Unknowns): Unknowns {
  return { ...rest, blocks };
}
