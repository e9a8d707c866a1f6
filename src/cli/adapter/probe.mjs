// Runs in a child process, because a bad driver can crash or hang. It prints one line of JSON.
import { writeSync } from 'node:fs';

const { webgpuUrl, flags, preload } = JSON.parse(process.argv[2]);

async function probe() {
  try {
    if (preload) process.dlopen({ exports: {} }, preload.file, preload.mode);
  } catch (error) {
    if (!error.message.includes('self-register')) throw error;
  }
  const { create, globals } = await import(webgpuUrl);
  globalThis.dawn = create(flags);
  const adapter = await globalThis.dawn.requestAdapter({ powerPreference: 'high-performance' });
  if (!adapter) throw new Error('no driver offers a WebGPU adapter');
  if ((await square(await adapter.requestDevice(), globals, 7)) !== 49) throw new Error('a test kernel ran wrongly');
  const { info } = adapter;
  return { name: info.description || info.device || info.vendor, software: info.isFallbackAdapter };
}

async function square(device, { GPUBufferUsage: Usage, GPUMapMode }, value) {
  const code = `@group(0) @binding(0) var<storage, read_write> value: f32;
    @compute @workgroup_size(1) fn main() { value *= value; }`;
  const module = device.createShaderModule({ code });
  const pipeline = device.createComputePipeline({ layout: 'auto', compute: { module } });
  const buffer = device.createBuffer({ size: 4, usage: Usage.STORAGE | Usage.COPY_SRC | Usage.COPY_DST });
  const readback = device.createBuffer({ size: 4, usage: Usage.MAP_READ | Usage.COPY_DST });
  const entries = [{ binding: 0, resource: { buffer } }];
  device.queue.writeBuffer(buffer, 0, Float32Array.of(value));
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(1);
  pass.end();
  encoder.copyBufferToBuffer(buffer, 0, readback, 0, 4);
  device.queue.submit([encoder.finish()]);
  await readback.mapAsync(GPUMapMode.READ);
  const [result] = new Float32Array(readback.getMappedRange());
  device.destroy();
  return result;
}

const outcome = await probe().catch((error) => ({ problem: error.message.split('\n')[0] }));
writeSync(1, `\n${JSON.stringify(outcome)}\n`);
process.exit(0);
