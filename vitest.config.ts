import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    globalSetup: 'tests/setup/global.ts',
    // A driver is chosen through the environment, which a thread cannot change.
    pool: 'forks',
    maxWorkers: 2,
    // Tests are small, and waking lavapipe's threads for each dispatch would take longer than the work.
    // So would optimising the kernels, which is most of their compile time.
    env: { LP_NUM_THREADS: '0', GALLIVM_PERF: 'nopt' },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
