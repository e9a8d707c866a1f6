import type { Finding } from '../../../src/lab/diagnose.ts';
import type { Stop } from '../../../src/lab/stops.ts';

/** A run that stands before one substep, so that each node's part in it can be looked at. */
export interface Halt {
  /** The frame that the substep belongs to, and its number there, from 1. */
  readonly frame: number;
  readonly substep: number;
  readonly stops: readonly Stop[];
  /** Set where this substep blows up. */
  readonly finding?: Finding;
}
