import { defineConfig } from 'vitest/config';

/** These leave a device as they found it, so a worker keeps its own, and compiles each kernel once for them all. */
const SHARING = ['tests/{bench,docs,export,graph,io,lab,methods,nodes,replacements,scenes,soak}/**/*.test.ts'];
/** These share workers too, but others: they start many processes, which is slow from one that holds thousands of kernels. */
const DRIVING = ['tests/{cli,editor}/**/*.test.ts'];
/** One mocks a module, and the other adds to the library. */
const APART = ['tests/cli/checkpoints.test.ts', 'tests/cli/plugins.test.ts'];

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
      { test: { ...common, name: 'editor and command', include: DRIVING, exclude: APART, isolate: false } },
      { test: { ...common, name: 'apart', include: APART } },
      {
        test: {
          ...common,
          name: 'product',
          include: ['tests/**/*.test.ts'],
          exclude: [...SHARING, ...DRIVING, 'tests/interop/**'],
        },
      },
    ],
  },
});
