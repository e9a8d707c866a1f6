import type { Graph } from '../../graph/schema.ts';
import type { Brush } from './stir.ts';

/** Something that was done to a run between two frames. */
export interface Mark {
  readonly frame: number;
  /** Substeps so far. */
  readonly steps: number;
  /** The graph that runs from here on, and its edition. */
  readonly graph: Graph;
  readonly edition: string;
  /** The state was stirred, and the graph is the one from before. */
  readonly stir?: readonly Brush[];
  /** It left the state as it was, so a later edit at the same frame makes it void. */
  readonly passing?: boolean;
}

/** How a state came about: the graph that gave the first state, and then all that was done to the run. */
export type Trail = readonly Mark[];

export function extended(trail: Trail, mark: Mark): Trail {
  const last = trail.at(-1);
  return [...(last?.passing && last.frame === mark.frame && !mark.stir ? trail.slice(0, -1) : trail), mark];
}
