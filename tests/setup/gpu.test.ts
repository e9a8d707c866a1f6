import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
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

test('waiting for the GPU sleeps between polls', async () => {
  const { device } = await testGpu();
  const code = `@group(0) @binding(0) var<storage, read_write> values: array<f32>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      for (var k = 0; k < 400; k++) { values[id.x] = sin(values[id.x]) + 1.0; }
    }`;
  const module = device.createShaderModule({ code });
  const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module } });
  const buffer = device.createBuffer({ size: 1000 * 64 * 4, usage: GPUBufferUsage.STORAGE });
  const entries = [{ binding: 0, resource: { buffer } }];
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(1000);
  pass.end();
  // A clock that leaps makes any second poll a late one, however fast the adapter is.
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => ++now);
  const sleep = vi.spyOn(Atomics, 'wait');
  onTestFinished(() => {
    clock.mockRestore();
    sleep.mockRestore();
  });
  device.queue.submit([encoder.finish()]);
  await device.queue.onSubmittedWorkDone();
  expect(sleep.mock.calls.length > 0).toBe(process.platform !== 'win32');
});

test('other users of setImmediate see no change', async () => {
  await testGpu();
  expect(await new Promise((resolve) => setImmediate(resolve, 'argument'))).toBe('argument');
  expect(await promisify(setImmediate)('promised')).toBe('promised');
});
