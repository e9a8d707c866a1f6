import { defineConfig } from 'vitest/config';

/** These leave a device as they found it, so a worker keeps its own, and compiles each kernel once for them all. */
const SHARING = ['tests/{bench,docs,export,graph,io,lab,methods,nodes,replacements,scenes,soak}/**/*.test.ts'];

const common = {
  // A driver is chosen through the environment, which a thread cannot change.
  pool: 'forks',
  // Tests are small: waking lavapipe's threads for each dispatch, or optimising a kernel, would take longer than the work.
  env: { LP_NUM_THREADS: '0', GALLIVM_PERF: 'nopt' },
  testTimeout: 180_000,
  hookTimeout: 180_000,
} as const;

export default defineConfig({
  test: {
    globalSetup: 'tests/setup/global.ts',
    maxWorkers: 2,
    projects: [
      {
        test: {
          ...common,
          name: 'numerics',
          include: SHARING,
          isolate: false,
          setupFiles: 'tests/setup/collect.ts',
          execArgv: ['--expose-gc'],
        },
      },
      {
        test: {
          ...common,
          name: 'product',
          include: ['tests/**/*.test.ts'],
          exclude: [...SHARING, 'tests/interop/**'],
        },
      },
    ],
  },
});
