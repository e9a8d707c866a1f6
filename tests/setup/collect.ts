import { afterEach } from 'vitest';

const INTERVAL = 5000;
let last = performance.now();

// Lavapipe maps memory for each bind group until that is collected, and Linux allows a process only 65,530 mappings.
afterEach(() => {
  if (performance.now() - last < INTERVAL) return;
  globalThis.gc();
  last = performance.now();
});
