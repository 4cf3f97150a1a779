import { defineConfig } from 'vitest/config';

const IN_BROWSER = {
  globalSetup: ['tests/support/require-browsers.ts'],
  testTimeout: 120_000,
  hookTimeout: 180_000,
  expect: { poll: { timeout: 45_000, interval: 100 } },
};

export default defineConfig({
  test: {
    maxWorkers: 3,
    projects: [
      {
        test: {
          name: 'unit',
          include: ['tests/unit/**/*.test.ts'],
          setupFiles: ['tests/support/seed.ts'],
          testTimeout: 60_000,
        },
      },
      {
        test: {
          ...IN_BROWSER,
          name: 'browser',
          include: ['tests/e2e/**/*.test.ts'],
        },
      },
      {
        test: {
          ...IN_BROWSER,
          name: 'faults',
          include: ['tests/e2e/{faulty-sends,crashes}.test.ts'],
          env: { LONG: '1' },
        },
      },
    ],
  },
});
