import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

// Each test file has a process of its own, which would compile the same libraries anew.
process.env.NODE_COMPILE_CACHE ??= resolve('node_modules/.cache/node');

const SLOW =
  /(every-feature|payments-once|main-flow|faulty-sends|accessibility|crashes|past-releases)\./;

/** vitest starts with the largest files, which would leave these to run on alone at the end. */
class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => Number(!SLOW.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

const IN_BROWSER = {
  globalSetup: ['tests/support/browser/require-browsers.ts'],
  testTimeout: 120_000,
  hookTimeout: 180_000,
  expect: { poll: { timeout: 45_000, interval: 100 } },
};

export default defineConfig({
  test: {
    // More than two cores hold, as a browser test spends much of its time waiting.
    maxWorkers: 4,
    globalSetup: ['tests/support/contracts/compile-all.ts'],
    sequence: { sequencer: SlowestFirst },
    projects: [
      {
        test: {
          name: 'unit',
          include: ['tests/unit/**/*.test.ts'],
          setupFiles: ['tests/support/inputs/seed.ts'],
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
          include: ['tests/e2e/**/{faulty-sends,crashes,payments-once,every-feature}.test.ts'],
          env: { LONG: '1' },
        },
      },
      { test: { name: 'schedules', include: ['tests/faults/*.test.ts'], testTimeout: 3_600_000 } },
      {
        test: {
          ...IN_BROWSER,
          name: 'compat',
          // The chains' own SDKs, which `npm test` runs in the simulated browser, in a real page.
          include: ['tests/compat/**/*.test.ts', 'tests/e2e/dialects/{quai,starcoin}.test.ts'],
          env: { REAL: '1' },
        },
      },
      {
        test: {
          ...IN_BROWSER,
          name: 'real',
          include: ['tests/real/*.test.ts'],
          globalSetup: [...IN_BROWSER.globalSetup, 'tests/real/support/binaries.ts'],
        },
      },
    ],
  },
});
