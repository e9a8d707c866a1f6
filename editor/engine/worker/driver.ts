import type { Company } from '../../viewport/worker/viewer.ts';
import type { Run } from './run.ts';

export type Mover = Pick<Run, 'frame' | 'state' | 'edit' | 'reset' | 'seek' | 'advance' | 'setBudget'>;

/** Moves the document's run in the session's place, with others beside it, as a fork does. */
export interface Driver extends Mover {
  /** It goes back no further than this frame. */
  readonly first: number;
  /** The runs that the next frame moves. */
  readonly moving: readonly Run[];
  readonly company: Company;
  /** Why frames cannot be exported meanwhile. */
  readonly refusal: string;
  /** Frees all but the document's run. */
  destroy(): void;
}
