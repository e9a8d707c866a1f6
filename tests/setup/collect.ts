import { existsSync, readFileSync } from 'node:fs';
import { afterEach } from 'vitest';
import { PipelineCache } from '../../src/gpu/pipelines.ts';
import { openedGpus } from '../support/gpu.ts';

const INTERVAL = 5000;
const MAPS = '/proc/self/maps';
const MOST_MAPPINGS = 35_000;
let last = performance.now();

const isCrowded = () => existsSync(MAPS) && readFileSync(MAPS, 'latin1').split('\n').length > MOST_MAPPINGS;

// Lavapipe maps memory for each bind group and each kernel until that is collected, and Linux allows a process only
// 65,530 mappings. The kernels of all tests together need more.
afterEach(async () => {
  if (performance.now() - last < INTERVAL) return;
  if (isCrowded()) for (const { device } of await openedGpus()) PipelineCache.of(device).clear();
  globalThis.gc();
  last = performance.now();
});
