// `npm run check`: the formatter, the linter, the type checker and the quick tests, side by side and with caches.
import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';

/** Tests that run in process, need neither .NET nor a browser, and between them touch every stage. */
const QUICK_TESTS = [
  'test/check/packages.test.ts',
  'test/compiler/effects.test.ts',
  'test/compiler/refusals.test.ts',
  'test/deploy/deploy.test.ts',
  'test/diagnostics/',
  'test/docs/links.test.ts',
  'test/engine/calls.test.ts',
  'test/engine/control-flow.test.ts',
  'test/engine/expressions/functions.test.ts',
  'test/local/connector-calls.test.ts',
  'test/mcp/context.test.ts',
  'test/mcp/resources-and-prompts.test.ts',
  'test/openapi/add.test.ts',
  'test/schema/',
  'test/solution/write.test.ts',
];

/** The slowest step comes first, so that the others run beside it. */
const STEPS = {
  'types and lint': 'node scripts/types-and-lint.js',
  // Without isolation, the test files share one copy of the compiler, which is loaded and warmed up only once.
  'quick tests': `npm --silent test -- --maxWorkers=1 --no-isolate ${QUICK_TESTS.join(' ')}`,
  // Prettier's newer command line is quicker. Its worker threads would only compete with the other steps.
  format:
    'npm --silent run format:check -- --experimental-cli --no-parallel --cache-location .cache/prettier',
};

/** Holds a step's output back and prints it only on failure, so that the outputs of steps do not mix. */
async function runStep(name, command) {
  const start = Date.now();
  // On Windows npm is a batch file, which only a shell can run.
  const child = spawn(command, {
    shell: true,
    cwd: fileURLToPath(new URL('..', import.meta.url)),
    env: { ...process.env, FLOWGEN_CORPUS: '' },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = [];
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => output.push(text));
  const code = await new Promise((resolve, reject) => child.on('close', resolve).on('error', reject));
  console.log(`${name}: ${code === 0 ? 'passed' : 'FAILED'} in ${Math.round((Date.now() - start) / 1000)} s`);
  if (code === 0) return;
  console.log(output.join(''));
  process.exitCode = 1;
}

const waiting = Object.entries(STEPS);
await Promise.all(
  Array.from({ length: Math.max(2, availableParallelism()) }, async () => {
    while (waiting.length > 0) await runStep(...waiting.shift());
  }),
);
