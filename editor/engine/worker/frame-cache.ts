import { bytesOf, type Snapshot } from '../../../src/eval/run/snapshot.ts';
import type { Trail } from '../../../src/lab/experiment/trail.ts';
import type { CachedRange, CacheState } from '../state.ts';

export interface CachedFrame {
  readonly snapshot: Snapshot;
  /** The edition of the graph that gave it. It has none once an earlier frame has turned out otherwise. */
  edition: string | undefined;
  readonly trail: Trail;
}

/** What a snapshot takes beside its arrays. It also bounds the number of tiny ones. */
const OVERHEAD_BYTES = 16_384;

const weigh = (snapshot: Snapshot): number => bytesOf(snapshot) + OVERHEAD_BYTES;

/** States by frame, within a budget. Those farthest from the present frame go first, and frame 0 last. */
export class FrameCache {
  readonly frames = new Map<number, CachedFrame>();
  private budget = Infinity;
  private bytes = 0;

  setBudget(bytes: number, present: number): void {
    this.budget = bytes;
    this.evict(present);
  }

  couldHold(bytes: number): boolean {
    return bytes + OVERHEAD_BYTES <= this.budget;
  }

  add(entry: CachedFrame): void {
    const { frame } = entry.snapshot;
    this.drop(frame);
    this.frames.set(frame, entry);
    this.bytes += weigh(entry.snapshot);
    this.evict(frame);
  }

  drop(frame: number): void {
    const entry = this.frames.get(frame);
    if (entry) this.bytes -= weigh(entry.snapshot);
    this.frames.delete(frame);
  }

  clear(): void {
    this.frames.clear();
    this.bytes = 0;
  }

  /** Marks what comes after `frame` as stale for good. */
  detachAfter(frame: number): void {
    for (const [later, entry] of this.frames) if (later > frame) entry.edition = undefined;
  }

  /** The last cached frame up to `frame`. */
  atOrBefore(frame: number): CachedFrame | undefined {
    return this.frames.get([...this.frames.keys()].reduce((best, at) => (at <= frame && at > best ? at : best), -1));
  }

  nearest(frame: number): CachedFrame | undefined {
    const closer = (best: number, at: number): number => (Math.abs(at - frame) < Math.abs(best - frame) ? at : best);
    return this.frames.get([...this.frames.keys()].reduce(closer, Infinity));
  }

  /** With no edition, none is stale. */
  describe(edition: string | undefined): CacheState {
    const ranges: CachedRange[] = [];
    for (const frame of Uint32Array.from(this.frames.keys()).sort()) {
      const stale = edition !== undefined && this.frames.get(frame)?.edition !== edition;
      const before = ranges.at(-1);
      if (before?.last === frame - 1 && before.stale === stale) ranges[ranges.length - 1] = { ...before, last: frame };
      else ranges.push({ first: frame, last: frame, stale });
    }
    return { ranges, bytes: this.bytes };
  }

  private evict(present: number): void {
    if (this.bytes <= this.budget) return;
    const distance = (frame: number): number => (frame === 0 ? -1 : Math.abs(frame - present));
    for (const frame of [...this.frames.keys()].sort((a, b) => distance(b) - distance(a))) {
      if (this.bytes > this.budget) this.drop(frame);
    }
  }
}
