// For a longer run, choose the count, the first seed and the host (`flow` or `connector`):
//   FLOWGEN_RANDOM_HANDLERS=20000 FLOWGEN_FIRST_SEED=0 FLOWGEN_HOST=flow npx vitest run -c test/compiler/vitest.config.js random
// A run goes on past a difference, and ends by listing the seeds that failed.
import chunk from 'lodash/chunk.js';
import range from 'lodash/range.js';
import { afterAll, describe, expect, it } from 'vitest';
import { Comparison } from './random/comparison.js';
import { HOSTS } from './support/hosts.js';

const first = Number(process.env.FLOWGEN_FIRST_SEED ?? 0);
const count = Number(process.env.FLOWGEN_RANDOM_HANDLERS ?? 300);

/** The handlers of one test, and so of one run of the C# compiler. */
const BATCH_SIZE = 1000;
const BATCH_TIMEOUT = 20 * 60_000;

for (const target of HOSTS)
  describe.skipIf(target.isMissing)(`random handlers in a ${target.host} give what Node gives`, () => {
    const comparison = new Comparison(target);
    const { totals, failingSeeds } = comparison;

    it.each(chunk(range(first, first + count), BATCH_SIZE).map((seeds) => ({ from: seeds[0], seeds })))(
      'from seed $from',
      async ({ seeds }) => {
        const failures = await comparison.run(seeds);
        if (failures.length > 0) expect.fail(failures.join('\n\n'));
        expect(totals.refused).toBeLessThanOrEqual(totals.handlers / 10);
      },
      BATCH_TIMEOUT,
    );

    afterAll(() => {
      const listed = failingSeeds.toSorted((a, b) => a - b).join(' ') || 'none';
      console.log(`Random handlers in a ${target.host}: ${JSON.stringify(totals)}\nFailing seeds: ${listed}`);
    });
  });
