// The bill of everyday work on lists, which must not grow with the number of rows. Node gives the expected results.
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { jsonReply } from '../../src/engine/index.js';
import { buildHandlers, callFlow } from './support/flow.js';
import { buildListWork, HANDLERS, madeUpRows, SOURCES } from './support/list-work.js';
import { loadInNode } from './support/node.js';
import { sampleArguments } from './support/samples.js';
import { buildBody } from './support/source.js';

const [EMPTY] = sampleArguments(1);
const MOST_BILLED = 16;

const billOf = ({ trace }) => 1 + trace.filter(({ status }) => status !== 'Skipped').length;

describe.each(Object.entries(SOURCES))('a handler of %s', (_, schema) => {
  const names = Object.keys(HANDLERS);
  let built;

  beforeAll(async () => {
    built = await buildListWork(schema);
    expect(built.diagnostics.filter(({ code }) => code !== 'unportable-schema')).toEqual([]);
  }, 60_000);

  it.each(names)('%s bills the same for 200 rows as for 2,000', async (name) => {
    const bills = [];
    for (const rows of [[], madeUpRows(200), madeUpRows(2000)].slice(
      ['largest', 'average'].includes(name) ? 1 : 0,
    )) {
      const reply = await built.call(name, rows);
      expect(JSON.parse(reply.text)).toEqual(new Function('rows', HANDLERS[name])(rows));
      bills.push(billOf(reply.record));
    }
    expect(bills.at(-1)).toBe(bills.at(-2));
    expect(bills.at(-1)).toBeLessThanOrEqual(MOST_BILLED);
  });
});

it('leaves no loop in any handler of handlers/folds.ts', async () => {
  const file = fileURLToPath(new URL('handlers/folds.ts', import.meta.url));
  const names = Object.keys(loadInNode(file).handlers);
  const { flows } = await buildHandlers(file, names);
  expect(names.filter((_, at) => /"type":"(Foreach|Until)"/.test(JSON.stringify(flows[at].file)))).toEqual(
    [],
  );
}, 180_000);

describe('a loop that remains', () => {
  const RUNNING_TOTAL =
    'let total = 0; const totals = []; for (const each of numbers) { total += each; totals.push(total); } return totals;';
  const warningsOf = async (body: string) =>
    (await buildBody(body)).findings.filter(({ code }) => code === 'costly-loop');

  it('gets a warning with its reason, its cost and the ways out', async () => {
    const [warning, ...others] = await warningsOf(RUNNING_TOTAL);
    expect(others).toEqual([]);
    expect(warning.at).toMatch(/^for \(const each/);
    expect(warning.message).toMatch(
      /`total` and `totals` depends on the rows before it.*3 actions a row.*customCode: true.*tenants forbid/,
    );
  });

  it.each([
    "let text = ''; for (let at = words.length - 1; at >= 0; at--) text += words[at]; return text;",
    'let value = 0; for (let at = 0; at < anything.length; at++) value = value / 2 + at; return value;',
  ])('gets one if it counts through a list: %s', async (body) => {
    expect(await warningsOf(body)).toHaveLength(1);
  });

  it('gets none if it makes a call', async () => {
    expect(
      await warningsOf("for (const word of words) await http('https://example.com/', { query: { word } });"),
    ).toEqual([]);
  });

  it('tells the caller when the list is too long for it', async () => {
    const { flow } = await buildBody(
      'let value = 0; for (const each of numbers) value = value / 2 + each; return value;',
    );
    const reply = await callFlow(flow, { ...EMPTY, numbers: Array(5001).fill(1) });
    expect(reply).toMatchObject({ isError: true, text: expect.stringContaining('5000 passes') });
  });
});

describe('a loop that makes calls', () => {
  const over = (list: string) =>
    `const seen = []; for (const word of ${list}) { if (word === 'stop') break; seen.push((await http('https://example.com/', { query: { word } })).status + word); } return seen;`;
  const sendHttp = () => jsonReply({});

  it.each([
    [[], []],
    [['a', 'stop', 'c'], ['200a']],
    [
      ['a', 'b', 'c', 'd'],
      ['200a', '200b', '200c'],
    ],
  ])('needs no variable if its list is short: %j', async (words, expected) => {
    const { flow } = await buildBody(over('words.slice(0, 3)'));
    expect(JSON.stringify(flow)).not.toContain('InitializeVariable');
    expect(JSON.parse((await callFlow(flow, { ...EMPTY, words }, { sendHttp })).text)).toEqual(expected);
  });
});

it.each([
  ['return new Set(words);', 'unsupported-value'],
  ['return JSON.stringify({ seen: new Map([[s, 1]]) });', 'unsupported-value'],
  [
    'const seen = new Set(words); for (const word of seen) seen.add(`${word}!`.slice(0, 3)); return seen.size;',
    'aliased-change',
  ],
  ['return new Set(rows).size;', 'ambiguous-comparison'],
  ['return new Set(words).union(new Set([s])).size;', 'unsupported-call'],
  ['const seen = b ? new Set(words) : { has: 1 }; return seen.has(s);', 'unsupported-value'],
  [
    'const lists = { a: [1] }; const list = lists[s] ?? []; lists[t] = []; list.push(2); return lists;',
    'aliased-change',
  ],
])('refuses %s', async (body, code) => {
  expect((await buildBody(body)).findings.map((each) => each.code)).toContain(code);
});
