/** Creates buffers, counts their bytes, and frees them together. */
export class Memory {
  private readonly buffers = new Set<GPUBuffer>();

  constructor(private readonly device: GPUDevice) {}

  get bytes(): number {
    return [...this.buffers].reduce((sum, buffer) => sum + buffer.size, 0);
  }

  storage(size: number): GPUBuffer {
    return this.create(size, GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST);
  }

  create(size: number, usage: number): GPUBuffer {
    const buffer = this.device.createBuffer({ size, usage });
    this.buffers.add(buffer);
    return buffer;
  }

  destroy(): void {
    for (const buffer of this.buffers) buffer.destroy();
    this.buffers.clear();
  }
}

/** A one-off copy of part of a buffer to the CPU. */
export async function download(
  device: GPUDevice,
  buffer: GPUBuffer,
  offset: number,
  size: number,
): Promise<ArrayBuffer> {
  if (size === 0) return new ArrayBuffer(0);
  const staging = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const encoder = device.createCommandEncoder();
  encoder.copyBufferToBuffer(buffer, offset, staging, 0, size);
  device.queue.submit([encoder.finish()]);
  await staging.mapAsync(GPUMapMode.READ);
  const bytes = staging.getMappedRange().slice(0);
  staging.destroy();
  return bytes;
}

/** Copies whole buffers to the CPU with one wait. Their bytes last only while `take` runs. */
export async function downloadAll<T>(
  device: GPUDevice,
  buffers: readonly GPUBuffer[],
  take: (bytesIn: (buffer: GPUBuffer) => ArrayBuffer) => T,
): Promise<T> {
  const memory = new Memory(device);
  const encoder = device.createCommandEncoder();
  const copies = buffers.map((buffer) => {
    const copy = memory.create(buffer.size, GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST);
    encoder.copyBufferToBuffer(buffer, 0, copy, 0, buffer.size);
    return copy;
  });
  device.queue.submit([encoder.finish()]);
  try {
    await Promise.all(copies.map((copy) => copy.mapAsync(GPUMapMode.READ)));
    const bytes = new Map(buffers.map((buffer, index) => [buffer, copies[index].getMappedRange()]));
    return take((buffer) => bytes.get(buffer) as ArrayBuffer);
  } finally {
    memory.destroy();
  }
}
