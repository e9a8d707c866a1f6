import type { Comparable } from '../../../src/lab/comparable.ts';
import type { Difference } from '../../../src/lab/difference.ts';
import type { Sample } from '../../engine/news.ts';
import type { Fault } from '../../engine/state.ts';

/** A is the graph as it was forked, and B is the document. */
export const BRANCHES = ['A', 'B'] as const;
export type BranchName = (typeof BRANCHES)[number];

export interface BranchState {
  readonly frame: number;
  /** Why it goes no further than some frame. */
  readonly fault?: Fault;
  /** Over the latest frames that its graph simulated. */
  readonly cost?: { readonly stepSeconds: number; readonly steps: number };
  readonly bytes: number;
}

/** What the user has chosen to see. */
export interface ForkLook {
  readonly mode: 'beside' | 'difference';
  /** The label of an entry of `offered`. */
  readonly compared?: string;
}

export interface ForkState extends Required<ForkLook> {
  /** The frame of the fork. */
  readonly at: number;
  /** Counts the resets since the fork. */
  readonly resets: number;
  readonly branches: Readonly<Record<BranchName, BranchState>>;
  /** A's latest probes. */
  readonly sample?: Sample;
  /** The whole state has the same bits in both. */
  readonly identical: boolean;
  readonly offered: readonly string[];
  /** Or why there is none. */
  readonly difference: Omit<Difference, 'drawn'> | string;
}

export type Offered = Comparable & { readonly label: string };
