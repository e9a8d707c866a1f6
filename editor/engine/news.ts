import type { EngineState } from './state.ts';

/** The probes of one frame. The frames after it no longer count, unless `keepsLater`. */
export interface Sample {
  readonly frame: number;
  readonly time: number;
  readonly probes: readonly (readonly [name: string, value: number | null, unit: string | undefined])[];
  readonly keepsLater: boolean;
}

/** `frame` is the solver's own step. `kernels` is the adapter's compiler, which may be slow and still be well. */
export type Activity = 'frame' | 'kernels' | 'other' | 'idle';

/** One message from the worker to the page. */
export interface News {
  /** The number of the document that it is about. With none, it is about the worker. */
  readonly opened?: number;
  readonly state?: Partial<EngineState>;
  readonly sample?: Sample;
  /** The state or the running graph has changed. */
  readonly revised?: boolean;
  /** It has just got on to this. */
  readonly activity?: Activity;
  /** The device is gone, for this reason. */
  readonly lost?: string;
}
