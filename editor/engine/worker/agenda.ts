import { Interrupted } from './faults.ts';

/** What the user has asked for since the last round. Of each kind, only the latest counts. */
export interface Requests {
  open?: boolean;
  edit?: boolean;
  reset?: boolean;
  seek?: { readonly frame: number; readonly simulate: boolean };
  /** Frames to go on by after the rest, or back. */
  steps?: number;
}

/** Work that has gone on for this long gives way to a request: a compile or a frame, or reading from the state. */
const PATIENCE_MS = { work: 1500, reading: 6000 };

/** The requests that wait, and when the work in hand gives way to them. */
export class Agenda {
  requests: Requests = {};
  isStopping = false;
  /** Ends a `sleep`. */
  wake = (): void => {};
  /** When the work in hand runs out of patience. */
  private deadline = Infinity;

  /** While `hasRun` is false, a move has nothing to act on, and waits. */
  constructor(private readonly hasRun: () => boolean) {}

  ask(requests: Requests): void {
    Object.assign(this.requests, requests);
    this.wake();
  }

  /** The run is of the document that was opened last. */
  get canMove(): boolean {
    return this.hasRun() && !this.requests.open;
  }

  get isAsked(): boolean {
    const { edit, reset, seek } = this.requests;
    return Boolean(edit || ((reset || seek) && this.canMove));
  }

  /** Steps are work too, but they wait for the frame in hand. */
  get hasWork(): boolean {
    return this.isAsked || Boolean(this.requests.steps && this.canMove);
  }

  takeMoves(): Pick<Requests, 'reset' | 'seek' | 'steps'> {
    const { reset, seek, steps, ...rest } = this.requests;
    this.requests = rest;
    return { reset, seek, steps };
  }

  /** Even with no wait, the messages that have come get to be heard. */
  sleep(milliseconds: number): Promise<void> {
    const wait = this.hasWork ? 0 : Math.max(0, milliseconds);
    return new Promise((resolve) => {
      this.wake = resolve;
      if (wait < Infinity) setTimeout(resolve, wait);
    });
  }

  /** A simulation calls it as it works. */
  readonly poll = (): void => {
    const isOverdue = performance.now() > this.deadline;
    if (this.isStopping || this.requests.open || (isOverdue && this.isAsked)) throw new Interrupted();
  };

  async interruptibly<T>(kind: keyof typeof PATIENCE_MS, work: () => Promise<T>): Promise<T> {
    this.deadline = performance.now() + PATIENCE_MS[kind];
    return work().finally(() => {
      this.deadline = Infinity;
    });
  }
}
