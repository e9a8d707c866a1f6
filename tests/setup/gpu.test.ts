import { expect, test } from 'vitest';
import { testGpu } from '../support/gpu.ts';

test('an adapter opens, and data comes back from it', async () => {
  const { device } = await testGpu();
  const buffer = device.createBuffer({ size: 8, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  device.queue.writeBuffer(buffer, 0, Uint32Array.of(3, 5));
  await buffer.mapAsync(GPUMapMode.READ);
  expect([...new Uint32Array(buffer.getMappedRange())]).toEqual([3, 5]);
});

test('each set of options has one device', async () => {
  const [roomy, again, plain] = await Promise.all([testGpu(), testGpu({}), testGpu({ defaultLimits: true })]);
  expect(again).toBe(roomy);
  expect(plain).not.toBe(roomy);
  expect(plain.device.limits.maxStorageBuffersPerShaderStage).toBe(8);
});
