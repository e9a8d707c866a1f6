export interface Bound {
  readonly pipeline: GPUComputePipeline;
  readonly group: GPUBindGroup;
  readonly workgroups: readonly [number, number, number];
}

/** Gathers dispatches into one compute pass until a result is wanted. */
export class DispatchQueue {
  private open: { encoder: GPUCommandEncoder; pass: GPUComputePassEncoder } | undefined;

  constructor(private readonly device: GPUDevice) {}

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
    await staging.mapAsync(GPUMapMode.READ, 0, size);
    const bytes = staging.getMappedRange(0, size).slice(0);
    staging.unmap();
    return bytes;
  }
}
