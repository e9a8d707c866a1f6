import type { Memory } from './memory.ts';

const PASSES = 1024;
const STAMP_BYTES = 8;

/** Times compute passes by the GPU's own clock, on a device that has timestamp queries. */
export class PassTimer {
  private readonly querySet: GPUQuerySet;
  private readonly resolved: GPUBuffer;
  private readonly staging: GPUBuffer;
  private waiting: ((seconds: number) => void)[] = [];

  constructor(
    private readonly device: GPUDevice,
    memory: Memory,
  ) {
    const bytes = 2 * PASSES * STAMP_BYTES;
    this.querySet = device.createQuerySet({ type: 'timestamp', count: 2 * PASSES });
    this.resolved = memory.create(bytes, GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC);
    this.staging = memory.create(bytes, GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST);
  }

  get full(): boolean {
    return this.waiting.length === PASSES;
  }

  /** The stamps for one more pass, whose time `collect` hands to `take`. */
  stamps(take: (seconds: number) => void): GPUComputePassTimestampWrites {
    const first = 2 * (this.waiting.push(take) - 1);
    return { querySet: this.querySet, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 };
  }

  /** Call it once the passes are submitted. */
  async collect(): Promise<void> {
    const { waiting, device, resolved, staging } = this;
    if (waiting.length === 0) return;
    this.waiting = [];
    const encoder = device.createCommandEncoder();
    encoder.resolveQuerySet(this.querySet, 0, 2 * waiting.length, resolved, 0);
    encoder.copyBufferToBuffer(resolved, 0, staging, 0, 2 * waiting.length * STAMP_BYTES);
    device.queue.submit([encoder.finish()]);
    await staging.mapAsync(GPUMapMode.READ);
    const nanoseconds = new BigUint64Array(staging.getMappedRange());
    for (const [pass, take] of waiting.entries())
      take(Math.max(0, Number(nanoseconds[2 * pass + 1] - nanoseconds[2 * pass])) / 1e9);
    staging.unmap();
  }
}
