export interface Bound {
  readonly pipeline: GPUComputePipeline;
  readonly group: GPUBindGroup;
  readonly workgroups: readonly [number, number, number];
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

/** Gathers dispatches into one compute pass until a result is wanted. */
export class DispatchQueue {
  private open: { encoder: GPUCommandEncoder; pass: GPUComputePassEncoder } | undefined;

  private readonly fault: { message?: string };

  constructor(private readonly device: GPUDevice) {
    this.fault = watchFaults(device);
  }

  dispatch({ pipeline, group, workgroups }: Bound): void {
    if (!this.open) {
      const encoder = this.device.createCommandEncoder();
      this.open = { encoder, pass: encoder.beginComputePass() };
    }
    this.open.pass.setPipeline(pipeline);
    this.open.pass.setBindGroup(0, group);
    this.open.pass.dispatchWorkgroups(...workgroups);
  }

  /** Runs what was gathered, then copies the start of `source` to the CPU through `staging`. */
  async readBack(source: GPUBuffer, staging: GPUBuffer, size: number): Promise<ArrayBuffer> {
    this.open?.pass.end();
    const encoder = this.open?.encoder ?? this.device.createCommandEncoder();
    this.open = undefined;
    encoder.copyBufferToBuffer(source, 0, staging, 0, size);
    this.device.queue.submit([encoder.finish()]);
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
}
