import type { Gpu, GpuOptions } from '../../src/gpu/device.ts';
import { openGpu } from '../../src/gpu/node-adapter.ts';

const opened = new Map<boolean, Promise<Gpu>>();

/** The worker's shared device: do not destroy it. With no adapter this rejects, so that tests fail and never skip. */
export function testGpu(options: GpuOptions = {}): Promise<Gpu> {
  const key = options.defaultLimits ?? process.env.SLUICE_DEFAULT_LIMITS === '1';
  const gpu = opened.get(key) ?? openGpu({ ...options, defaultLimits: key });
  opened.set(key, gpu);
  return gpu;
}

export const openedGpus = (): Promise<Gpu[]> => Promise.all(opened.values());
