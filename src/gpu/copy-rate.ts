import { download, Memory } from './memory.ts';

/** Larger than the caches of most processors. */
const BYTES = 96 * 2 ** 20;
const [COPIES, ROUNDS] = [8, 4];

/** Bytes read plus bytes written, a second, in the fastest of some copies from buffer to buffer. */
export async function measureCopyRate(device: GPUDevice): Promise<number> {
  const memory = new Memory(device);
  const buffers = [memory.storage(BYTES), memory.storage(BYTES)];
  let least = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const [start, encoder] = [performance.now(), device.createCommandEncoder()];
    for (let copy = 0; copy < COPIES; copy++)
      encoder.copyBufferToBuffer(buffers[copy % 2], 0, buffers[1 - (copy % 2)], 0, BYTES);
    device.queue.submit([encoder.finish()]);
    await download(device, buffers[0], 0, 4);
    least = Math.min(least, (performance.now() - start) / 1000);
  }
  memory.destroy();
  return (2 * COPIES * BYTES) / least;
}
