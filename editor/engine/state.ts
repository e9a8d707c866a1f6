import { create } from 'zustand';
import type { WireType } from '../../src/graph/links.ts';

export interface Fault {
  /** The path of the node at fault, such as `liquid/project/solve`. */
  readonly node?: string;
  /** It does not name the node. */
  readonly message: string;
}

export interface Cost {
  /** For one frame. */
  readonly seconds: number;
  readonly bytes: number;
}

/** The probes of this run, as `sluice run --json` gives them: entry i is of frame i. */
export interface History {
  readonly time: readonly number[];
  readonly probes: Readonly<Record<string, readonly (number | null)[]>>;
}

/** What the page knows of the simulation, which runs in a worker. */
export interface EngineState {
  readonly status: 'starting' | 'compiling' | 'ready' | 'unavailable';
  readonly adapter?: { readonly name: string; readonly software: boolean };
  readonly playing: boolean;
  readonly frame: number;
  readonly frames: number;
  readonly time: number;
  /** Why the document does not compile, or why the run stopped. */
  readonly fault?: Fault;
  readonly warnings: readonly Fault[];
  /** An edit changed the first state, and shows in full only after a reset. */
  readonly needsReset: boolean;
  /** Each compiled wire of the last good graph, by path: `liquid/p2g.velocity`. */
  readonly types: Readonly<Record<string, WireType>>;
  /** By node path, while they are being measured. A group's holds all that is inside it. */
  readonly costs?: Readonly<Record<string, Cost>>;
  readonly history: History;
  /** Changes whenever the state or the running graph does. */
  readonly revision: number;
}

export const useEngine = create<EngineState>(() => ({
  status: 'starting',
  playing: true,
  frame: 0,
  frames: 0,
  time: 0,
  warnings: [],
  needsReset: false,
  types: {},
  history: { time: [], probes: {} },
  revision: 0,
}));
