import { create } from 'zustand';
import type { WireType } from '../../src/graph/links.ts';
import type { Experiment } from '../../src/lab/experiment/format.ts';
import type { Halt } from '../lab/debugger/protocol.ts';
import type { ForkState } from '../lab/fork/protocol.ts';

export interface Fault {
  /** The path of the node at fault, such as `liquid/project/solve`. */
  readonly node?: string;
  /** It does not name the node. */
  readonly message: string;
  /** Where the run met it. A fault of the document has none. */
  readonly frame?: number;
}

export interface Advice {
  readonly notes: readonly Fault[];
  /** What is known of each velocity, in a sentence, by its wire's path. */
  readonly facts: Readonly<Record<string, string>>;
}

export interface Cost {
  /** For one frame. */
  readonly seconds: number;
  readonly bytes: number;
}

/** A few characters above a node. The sign picks their colour. */
export interface Badge {
  readonly text: string;
  readonly title: string;
  readonly sign: number;
}

/** The probes of this run, as `sluice run --json` gives them: entry i is of frame i, or null where that is unknown. */
export interface History {
  readonly time: readonly (number | null)[];
  readonly probes: Readonly<Record<string, readonly (number | null)[]>>;
  readonly units: Readonly<Record<string, string | undefined>>;
}

/** Cached frames in a row, both ends included. */
export interface CachedRange {
  readonly first: number;
  readonly last: number;
  /** The graph as it stands would not give them. */
  readonly stale: boolean;
}

export interface CacheState {
  readonly ranges: readonly CachedRange[];
  readonly bytes: number;
}

/** What the user sets on the timeline. */
export interface Transport {
  readonly playing: boolean;
  /** Off, playing goes on past the graph's last frame. */
  readonly loop: boolean;
  readonly budgetBytes: number;
}

/** What the page knows of the simulation, which runs in a worker. */
export interface EngineState extends Transport {
  readonly status: 'starting' | 'compiling' | 'ready' | 'unavailable';
  readonly adapter?: { readonly name: string; readonly software: boolean };
  /** With the status `unavailable`: why. */
  readonly unavailable?: string;
  /** Kernels, while some are compiling. */
  readonly progress?: { readonly done: number; readonly total: number };
  /** Some version of the document has compiled. */
  readonly running: boolean;
  /** The running graph has no state, and nothing in it depends on the time. */
  readonly still: boolean;
  /** The work in hand has gone on for long. */
  readonly stalled: boolean;
  /** Why the document is not run until the user asks. */
  readonly held?: string;
  readonly frame: number;
  readonly frames: number;
  readonly fps: number;
  readonly time: number;
  /** The frame that it is simulating its way to. */
  readonly target?: number;
  /** The wall time of the last frame that was simulated. */
  readonly frameSeconds?: number;
  readonly cache: CacheState;
  /** The frames at which the run was edited or stirred, on its way to the present state. */
  readonly marks: readonly number[];
  /** The experiment whose edits the run and the document follow. */
  readonly replay?: Experiment;
  /** Why the document does not compile, or why the run stopped. */
  readonly fault?: Fault;
  readonly warnings: readonly Fault[];
  /** On the running graph, once the code for it has been fetched. */
  readonly advice?: Advice;
  /** An edit changed the first state, and shows in full only after a reset. */
  readonly needsReset: boolean;
  /** Each wire of the document that can be built, by path: `liquid/p2g.velocity`. */
  readonly types: Readonly<Record<string, WireType>>;
  /** The paths of the wires that carry the state. */
  readonly stateWires: readonly string[];
  /** By node path, while they are being measured. A group's holds all that is inside it. */
  readonly costs?: Readonly<Record<string, Cost>>;
  /** By node path, while the ledger is open. */
  readonly badges?: Readonly<Record<string, Badge>>;
  readonly halt?: Halt;
  readonly history: History;
  /** While the run is forked. All else here is then of branch B, but for the frame, the time and the cache. */
  readonly fork?: ForkState;
  /** The probes of branch A. */
  readonly parentHistory?: History;
  /** Changes whenever the state or the running graph does. */
  readonly revision: number;
}

/** How things stand when a document has just been opened. */
export const NO_RUN = {
  running: false,
  still: false,
  frame: 0,
  time: 0,
  target: undefined,
  frameSeconds: undefined,
  cache: { ranges: [], bytes: 0 },
  marks: [],
  fault: undefined,
  warnings: [],
  advice: undefined,
  needsReset: false,
  types: {},
  stateWires: [],
  costs: undefined,
  halt: undefined,
  fork: undefined,
  history: { time: [], probes: {}, units: {} },
} satisfies Partial<EngineState>;

export const useEngine = create<EngineState>(() => ({
  ...NO_RUN,
  status: 'starting',
  stalled: false,
  playing: true,
  loop: false,
  budgetBytes: 512 * 2 ** 20,
  frames: 0,
  fps: 24,
  revision: 0,
}));
