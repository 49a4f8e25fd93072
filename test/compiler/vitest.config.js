// Runs the tests against Node and the baselines alone. They import the source, so the command line need not be bundled first.
import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.js';
import { bundledTests } from '../support/bundled-tests.js';

export default defineConfig({
  ...base,
  plugins: [bundledTests(/\/random\.test\.ts$/, base.resolve.alias)],
  test: {
    ...base.test,
    include: ['test/compiler/{random,same-as-node,baselines}.test.ts'],
    globalSetup: [],
    // Nearly all that the compiler allocates dies young, so a larger nursery saves most of the time spent collecting it.
    execArgv: ['--max-semi-space-size=128'],
  },
});
