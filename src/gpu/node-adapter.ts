// biome-ignore-all lint/style/noRestrictedImports: this file is Node's way in, and its helpers sit with the other code that uses Node's APIs
import { findAdapter, rememberedAdapter } from '../cli/adapter/choice.ts';
import { dawnFlags, selectDriver } from '../cli/adapter/driver.ts';
import { calmPolling } from '../cli/adapter/polling.ts';
import type { Adapter } from '../cli/adapter/search.ts';
import { type Gpu, type GpuOptions, isLavapipe, openDevice } from './device.ts';

interface NodeOptions extends GpuOptions {
  /** Asked only on lavapipe, which then runs on one thread, unless the user has set LP_NUM_THREADS. */
  isWorkSmall?(): Promise<boolean>;
}

/** Held for the life of the process: devices crash once their instance has been collected. */
const instances: GPU[] = [];
let opening: Promise<unknown> = Promise.resolve();

/** Opens a new device on the best adapter, installing a software driver if there is none. Sets WebGPU's globals. */
export function openGpu(options: NodeOptions = {}): Promise<Gpu> {
  // Calls take turns, because each changes the environment while it runs.
  const gpu = opening.then(() => openBest(options));
  opening = gpu.catch(() => {});
  return gpu;
}

async function openBest(options: NodeOptions): Promise<Gpu> {
  const remembered = rememberedAdapter();
  const gpu = remembered && (await open(remembered, options).catch(() => undefined));
  return gpu ?? open(await findAdapter(), options);
}

async function open({ name, software, driver }: Adapter, options: NodeOptions): Promise<Gpu> {
  const { create, globals } = await import('webgpu');
  Object.assign(globalThis, globals);
  calmPolling();
  const oneThread = isLavapipe(name) && !process.env.LP_NUM_THREADS && (await options.isWorkSmall?.());
  const restoreEnvironment = selectDriver(driver, oneThread ? { LP_NUM_THREADS: '0' } : {});
  try {
    const instance = create(dawnFlags(driver));
    instances.push(instance);
    const adapter = await instance.requestAdapter({ powerPreference: 'high-performance' });
    if (adapter?.info.isFallbackAdapter !== software) throw new Error(`${name} did not open. Run "sluice doctor".`);
    return await openDevice(adapter, options, instance.wgslLanguageFeatures);
  } finally {
    restoreEnvironment();
  }
}
