// What the folds must leave true of a program for the passes that come after them.
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { jsonReply } from '../../src/engine/index.js';
import { apply, array, constant, read, TRUE } from '../../src/program/expressions.js';
import { fromComprehension, NotFoldable, requireEmitted } from '../../src/program/folds/comprehensions.js';
import { unrollShortLoops } from '../../src/program/folds/unroll.js';
import { variablesIn } from '../../src/program/rewrite.js';
import type { Block } from '../../src/program/tree.js';
import { arrayOf, INTEGER } from '../../src/program/types.js';
import { expressionsOf, statementsIn, variableDeclaredBy } from '../../src/program/walk.js';
import { buildProject } from '../../src/project/build-project.js';
import { customCodeOf } from '../../src/solution/custom-code.js';
import { buildWithCustomCode } from '../custom-code/support.js';
import { lacksDotnet } from '../support/dotnet.js';
import { scratchFolder } from '../support/scratch.js';
import { callFlow } from './support/flow.js';
import { sampleArguments } from './support/samples.js';
import { buildBody } from './support/source.js';

const item = { name: 'item' };
const list = read({ name: 'list' }, { ...arrayOf(INTEGER), mostItems: 3 });

it('gives up a fold that would leave a comprehension in the program', () => {
  const groups = fromComprehension({ form: 'group', item, list, test: TRUE, value: constant('key') });
  const declaring = (value): Block => [{ kind: 'declare', variable: { name: 'count' }, value }];
  expect(() => requireEmitted(declaring(array([apply('length', groups)])))).toThrow(NotFoldable);
  expect(requireEmitted(declaring(list))).toEqual(declaring(list));
});

it('gives each pass of an unrolled loop its own variables', () => {
  const body: Block = [{ kind: 'wait', seconds: read(item, INTEGER) }];
  const statements = statementsIn(unrollShortLoops([{ kind: 'forEach', item, list, body }]));
  const [, ...declared] = statements.flatMap((each) => variableDeclaredBy(each) ?? []);
  const waited = statements
    .filter(({ kind }) => kind === 'wait')
    .flatMap(expressionsOf)
    .flatMap(variablesIn);
  expect(new Set(declared).size).toBe(3);
  expect(waited.map((each) => declared.indexOf(each))).toEqual([0, 1, 2]);
});

it('folds the loops inside each pass of an unrolled loop', async () => {
  const { flow } = await buildBody(`const totals = [];
    for (const word of words.slice(0, 3)) {
      const parts = (await http('https://example.com/', { query: { word } })).ok ? word.split('-') : [];
      const count = parts.length;
      let total = 0;
      for (let at = 0; at < count; at++) total += parts[at].length;
      for (const part of parts) if (part === 'bad') throw new Error(word + ' after ' + totals);
      totals.push(total);
    }
    return totals;`);
  const call = (words) =>
    callFlow(flow, { ...sampleArguments(1)[0], words }, { sendHttp: () => jsonReply({}) });
  expect(JSON.stringify(flow)).not.toMatch(/"type":"(Foreach|Until)"/);
  expect((await call(['a-bb-c', 'd', 'ee-f', 'g'])).text).toBe('[4,1,3]');
  expect((await call(['a-b', 'c-bad', 'd'])).text).toBe('c-bad after 2');
});

it.each([
  'const out = { ...a }; for (const [key, value] of Object.entries(b)) out[key] = isObject(value) ? merge(a[key] ?? {}, value) : value; return out;',
  'const out = { ...a }; for (const key of Object.keys(b)) { if (key === "end") break; out[key] = isObject(b[key]) ? merge(a[key], b[key]) : b[key]; } return out;',
  'return Object.entries(b).reduce((out, [key, value]) => ({ ...out, [key]: isObject(value) && isObject(out[key]) ? merge(out[key], value) : value }), a);',
])('leaves a loop that moves into C# unfolded, and so short: %s', async (body) => {
  const source = `import { http, mcpServer, solution, tool } from 'power-flowgen';
    const isObject = (value) => typeof value === 'object' && value !== null;
    function merge(a, b) { ${body} }
    const run = tool({ name: 'run', description: 'Runs.', async run() { const { body } = await http('https://example.com/'); return merge(body.a, body.b); } });
    export default solution({ name: 'Folds', version: '1.0.0.0', publisher: { name: 'Test', prefix: 'test' }, customCode: true,
      include: [mcpServer({ name: 'server', version: '1', tools: [run] })] });`;
  const { diagnostics, solutions } = await buildProject(scratchFolder({ 'solution/solution.ts': source }));
  expect(diagnostics).toEqual([]);
  expect(solutions[0].connectors.map(customCodeOf).find(Boolean).length).toBeLessThan(40_000);
});

it.skipIf(lacksDotnet)(
  'gives custom code the values of its own pass of an unrolled loop',
  async () => {
    const folder = scratchFolder({
      'handlers.ts': `export default { async run({ words }) {
      const seen = [];
      for (const word of words.slice(0, 3)) {
        const code = word.charCodeAt(0);
        await new Promise((resolve) => setTimeout(resolve, 1000));
        if (/^(x|y)\\1$/.test(word)) throw new Error(word + code + ' after ' + seen);
        seen.push(code);
      }
      return seen;
    } };`,
    });
    const { call } = await buildWithCustomCode(join(folder, 'handlers.ts'), ['run']);
    const textFor = async (words) => (await call('run', { ...sampleArguments(1)[0], words })).text;
    expect(await textFor(['a', 'b', 'c', 'd'])).toBe('[97,98,99]');
    expect(await textFor(['a', 'xx', 'c'])).toBe('xx120 after 97');
  },
  120_000,
);
