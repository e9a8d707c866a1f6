import type { Transport } from '../state.ts';
import type { Mover } from './driver.ts';

/** An edit is drawn by itself if the next frame will take longer than this. */
const SLOW_FRAME_SECONDS = 0.25;
/** A held key must not queue up minutes of steps. */
const MOST_STEPS_AHEAD = 5;

/** Where the run is headed, and when its next frame is due. */
export class Playhead {
  transport: Transport = { playing: false, loop: false, budgetBytes: 0 };
  /** The frame that it is simulating its way to. */
  target: number | undefined;
  /** The wall time of the last frame that was simulated. */
  frameSeconds: number | undefined;
  private due = 0;

  get isSlow(): boolean {
    return (this.frameSeconds ?? Infinity) > SLOW_FRAME_SECONDS;
  }

  pause(): void {
    this.transport = { ...this.transport, playing: false };
    this.target = undefined;
  }

  /** In milliseconds. */
  untilFrame(isStill: boolean): number {
    if (this.target !== undefined) return 0;
    return this.transport.playing && !isStill ? this.due - performance.now() : Infinity;
  }

  /** Whether playing goes back to the start from `frame`. */
  loopsAt(frame: number, last: number): boolean {
    return this.target === undefined && this.transport.loop && frame >= last;
  }

  async goTo(mover: Mover, frame: number, simulate: boolean): Promise<void> {
    this.target = simulate ? frame : undefined;
    await mover.seek(frame, simulate);
    if (mover.frame >= frame || this.transport.playing) this.target = undefined;
  }

  /** Says whether it went back. */
  async step(mover: Mover, steps: number): Promise<boolean> {
    const { frame } = mover;
    const wanted = Math.max(0, (this.target ?? frame) + steps);
    if (wanted <= frame) await this.goTo(mover, wanted, true);
    else this.target = Math.min(wanted, Math.max(this.target ?? 0, frame + MOST_STEPS_AHEAD));
    return wanted <= frame;
  }

  /** Sets the time of the frame after this one, and gives that of this. */
  beginFrame(fps: number): number {
    const [start, period] = [performance.now(), 1000 / fps];
    // Timers are late by a little each time, which must not add up. A slow frame is not caught up on.
    this.due = (start - this.due < period ? Math.min(this.due, start) : start) + period;
    return start;
  }

  /** A frame that came from the cache has no `start`. */
  reached(frame: number, start: number | undefined): void {
    if (start !== undefined) this.frameSeconds = (performance.now() - start) / 1000;
    if (frame >= (this.target ?? Infinity)) this.target = undefined;
  }
}
