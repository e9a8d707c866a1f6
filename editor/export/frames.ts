import { InputError } from '../../src/errors.ts';
import { services } from '../engine/client.ts';
import { useEngine } from '../engine/state.ts';
import { pause } from '../engine/transport.ts';
import type { Refusal } from '../engine/worker/answer.ts';

export interface Span {
  readonly first: number;
  readonly last: number;
}

export interface Progress {
  /** It stops the work after the frame in hand. */
  readonly signal: AbortSignal;
  reached(frame: number): void;
}

/** What the worker answered, or else an error that says why it did not. */
export function answered<T>(answer: T | Refusal | undefined): T {
  if (answer === undefined) throw new InputError('The simulation is not running. Start it, and try again.');
  if (typeof answer === 'object' && answer !== null && 'refusal' in answer) throw new InputError(answer.refusal);
  return answer;
}

/** Plays the run over a span, as Play would, and waits for `visit` at each frame. */
export async function eachFrame({ first, last }: Span, progress: Progress, visit: () => Promise<void>): Promise<void> {
  const { fault } = useEngine.getState();
  if (fault && fault.frame === undefined) throw new InputError(`The graph does not compile: ${fault.message}`);
  pause();
  const { session } = services();
  for (let frame = answered(await session.playOn(first)); !progress.signal.aborted; ) {
    progress.reached(frame);
    if (frame >= first) await visit();
    if (frame >= last) return;
    frame = answered(await session.playOn());
  }
}
