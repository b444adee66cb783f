import { defineConfig } from 'vitest/config';

/** Timeouts only end a hung test. No test measures speed; `bench/` does. */
const patience = { testTimeout: 300_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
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
