// biome-ignore-all lint/style/noRestrictedImports: this file is Node's way in, and its helpers sit with the other code that uses Node's APIs
import { findAdapter, rememberedAdapter } from '../cli/adapter/choice.ts';
import { dawnFlags, selectDriver } from '../cli/adapter/driver.ts';
import { calmPolling } from '../cli/adapter/polling.ts';
import type { Adapter } from '../cli/adapter/search.ts';
import { type Gpu, type GpuOptions, openDevice } from './device.ts';

/** Held for the life of the process: devices crash once their instance has been collected. */
const instances: GPU[] = [];
let opening: Promise<unknown> = Promise.resolve();

/** Opens a new device on the best adapter, installing a software driver if there is none. Sets WebGPU's globals. */
export function openGpu(options: GpuOptions = {}): Promise<Gpu> {
  // Calls take turns, because each changes the environment while it runs.
  const gpu = opening.then(() => openBest(options));
  opening = gpu.catch(() => {});
  return gpu;
}

async function openBest(options: GpuOptions): Promise<Gpu> {
  const remembered = rememberedAdapter();
  const gpu = remembered && (await open(remembered, options).catch(() => undefined));
  return gpu ?? open(await findAdapter(), options);
}

async function open({ name, software, driver }: Adapter, options: GpuOptions): Promise<Gpu> {
  const { create, globals } = await import('webgpu');
  Object.assign(globalThis, globals);
  calmPolling();
  const restoreEnvironment = selectDriver(driver);
  try {
    const instance = create(dawnFlags(driver));
    instances.push(instance);
    const adapter = await instance.requestAdapter({ powerPreference: 'high-performance' });
    if (adapter?.info.isFallbackAdapter !== software) throw new Error(`${name} did not open. Run "sluice doctor".`);
    return await openDevice(adapter, options);
  } finally {
    restoreEnvironment();
  }
}
