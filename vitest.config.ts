import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** Timeouts only end a hung test. No test measures speed; `bench/` does. */
const patience = { testTimeout: 300_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    // Vitest would leave one of two cores idle.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        test: {
          ...patience,
          name: 'unit',
          include: ['test/**/*.test.ts', 'properties/**/*.test.ts'],
          exclude: ['test/system/**'],
          setupFiles: ['test/support/seed.ts'],
        },
      },
      { test: { ...patience, name: 'system', include: ['test/system/**/*.test.ts'] } },
    ],
  },
});
