export interface Bound {
  readonly pipeline: GPUComputePipeline;
  readonly group: GPUBindGroup;
  readonly workgroups: readonly [number, number, number];
}

export interface Copy {
  readonly from: GPUBuffer;
  readonly to: GPUBuffer;
  readonly bytes: number;
}

/** The device was lost, or refused a command. Whatever it ran since is void. */
export class DeviceFault extends Error {}

const faults = new WeakMap<GPUDevice, { message?: string }>();

function watchFaults(device: GPUDevice): { message?: string } {
  const known = faults.get(device);
  if (known) return known;
  const fault: { message?: string } = {};
  faults.set(device, fault);
  device.addEventListener('uncapturederror', ({ error }) => {
    fault.message ??= error.message;
  });
  return fault;
}

/** Gathers dispatches and copies into one submission until a result is wanted. */
export class DispatchQueue {
  private encoder: GPUCommandEncoder | undefined;
  private pass: GPUComputePassEncoder | undefined;
  private pipeline: GPUComputePipeline | undefined;
  private readonly fault: { message?: string };

  constructor(private readonly device: GPUDevice) {
    this.fault = watchFaults(device);
  }

  /** With `timestampWrites`, it gets a pass of its own. */
  dispatch({ pipeline, group, workgroups }: Bound, timestampWrites?: GPUComputePassTimestampWrites): void {
    if (timestampWrites) this.endPass();
    this.encoder ??= this.device.createCommandEncoder();
    this.pass ??= this.encoder.beginComputePass(timestampWrites && { timestampWrites });
    if (pipeline !== this.pipeline) this.pass.setPipeline(pipeline);
    this.pipeline = pipeline;
    this.pass.setBindGroup(0, group);
    this.pass.dispatchWorkgroups(...workgroups);
  }

  copy({ from, to, bytes }: Copy): void {
    this.endPass();
    this.encoder ??= this.device.createCommandEncoder();
    this.encoder.copyBufferToBuffer(from, 0, to, 0, bytes);
  }

  /** Runs what was gathered, then copies the start of `source` to the CPU through `staging`. */
  async readBack(source: GPUBuffer, staging: GPUBuffer, size: number): Promise<ArrayBuffer> {
    this.copy({ from: source, to: staging, bytes: size });
    this.device.queue.submit([(this.encoder as GPUCommandEncoder).finish()]);
    this.encoder = undefined;
    await staging.mapAsync(GPUMapMode.READ, 0, size).catch((error: Error) => {
      throw new DeviceFault(error.message || 'the device was lost');
    });
    const bytes = staging.getMappedRange(0, size).slice(0);
    staging.unmap();
    const { message } = this.fault;
    this.fault.message = undefined;
    if (message !== undefined) throw new DeviceFault(message);
    return bytes;
  }

  private endPass(): void {
    this.pass?.end();
    this.pass = this.pipeline = undefined;
  }
}
