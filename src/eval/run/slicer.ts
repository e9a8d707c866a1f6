import { SLICE } from '../compile/threads.ts';
import type { BoundDispatch } from './loader.ts';

/** Loop passes that an adapter gets through in about the time of a slice, if they all run. */
const SAFE_PASSES = { software: 1e7, hardware: 1e9 };
const SLICE_MS = 80;
const WHOLE = 2 ** 32;

/**
 * A dispatch cannot be cancelled, and while it runs the browser may not even paint. So one that could take long is run
 * a share of its workgroups at a time, until it has shown itself to be quick. That changes no bit.
 */
export class Slicer {
  private readonly safePasses: number;
  private readonly shares = new Map<BoundDispatch, number>();

  constructor(
    private readonly device: GPUDevice,
    private readonly singles: GPUBuffer,
  ) {
    this.safePasses = SAFE_PASSES[device.adapterInfo.isFallbackAdapter ? 'software' : 'hardware'];
    this.select(0, WHOLE);
  }

  /** For when parameters have changed, and with them perhaps how long loops go on. */
  forget(): void {
    this.shares.clear();
  }

  isRisky(dispatch: BoundDispatch): boolean {
    return this.shareOf(dispatch) < 1;
  }

  /** `launch` dispatches it and waits, with nothing else queued. If that throws, the other slices are left out. */
  async run(dispatch: BoundDispatch, launch: () => Promise<void>): Promise<void> {
    const time = async (from: number, to: number): Promise<number> => {
      const start = performance.now();
      this.select(from, to);
      await launch();
      return performance.now() - start;
    };
    try {
      // Every slice pays for the workgroups that it leaves idle.
      const target = SLICE_MS + 2 * Math.min(await time(0, 0), await time(0, 0));
      for (let from = 0; from < WHOLE; ) {
        const share = this.shareOf(dispatch);
        const to = Math.min(WHOLE, from + Math.ceil(share * WHOLE));
        const scale = Math.min(4, target / (await time(from, to)));
        const least = this.safePasses / (dispatch.mostPasses as number);
        // The last slice is short, so it may raise the share but not lower it.
        this.shares.set(dispatch, Math.max(to === WHOLE ? share : least, (scale * (to - from)) / WHOLE));
        from = to;
      }
    } finally {
      this.select(0, WHOLE);
    }
  }

  private shareOf(dispatch: BoundDispatch): number {
    return this.shares.get(dispatch) ?? this.safePasses / (dispatch.mostPasses ?? 0);
  }

  private select(from: number, to: number): void {
    this.device.queue.writeBuffer(
      this.singles,
      4 * SLICE.first,
      from < to ? Uint32Array.of(from, to - 1) : Uint32Array.of(1, 0),
    );
  }
}
