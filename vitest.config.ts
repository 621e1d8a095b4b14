import { defineConfig } from 'vitest/config';

const OF_THE_BUILD = 'test/cli/**/*.test.ts';

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    setupFiles: ['test/support/seed.ts'],
    // Generous, so that a busy machine fails no test. Speed is the benchmark's business.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 20 } },
    projects: [
      {
        extends: true,
        test: {
          name: 'source',
          include: ['src/**/*.test.ts', 'test/**/*.test.ts'],
          exclude: [OF_THE_BUILD],
        },
      },
      {
        extends: true,
        test: {
          name: 'built',
          include: [OF_THE_BUILD],
          globalSetup: 'test/support/build.ts',
          testTimeout: 180_000,
        },
      },
    ],
  },
});
