import type { Data } from '../../src/data/data.ts';
import type { LinearSystem, Unknowns } from '../../src/data/operators.ts';
import type { Recorder } from '../../src/eval/record/recorder.ts';

/** A solution so far and its residual. A method adds whatever else it carries. */
export interface Iterate {
  readonly x: Unknowns;
  readonly r: Unknowns;
}

export interface Krylov<State extends Iterate> {
  readonly first: State;
  /** `squared` is the new residual's norm. The method can go no further once `headway` is not positive. */
  step(before: State, pass: Data): { next: State; squared: Data; headway: Data };
}

export type KrylovMethod = (
  recorder: Recorder,
  system: LinearSystem,
  precondition: (residual: Unknowns) => Unknowns,
  start: Iterate,
) => Krylov<Iterate>;
