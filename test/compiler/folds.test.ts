// The bill of everyday work on lists, which must not grow with the number of rows. Node gives the expected results.
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { jsonReply } from '../../src/engine/index.js';
import { buildProject } from '../../src/project/build-project.js';
import { scratchFolder } from '../support/scratch.js';
import { buildHandlers, callFlow } from './support/flow.js';
import { loadInNode } from './support/node.js';
import { sampleArguments } from './support/samples.js';
import { buildBody } from './support/source.js';

const [EMPTY] = sampleArguments(1);
const MOST_BILLED = 16;

/** Made-up keys that differ only in case, need escapes, or count as array indexes. */
const KEYS = [
  'tools',
  'Tools',
  '10',
  '9',
  'a/b',
  `it's "so"`,
  'tab\t\u0001',
  '',
  '01',
  '<é&>',
  'a.b[0]',
  '@{x}',
  '{: }',
];
const AMOUNTS = [0.1, 1e-7, 19.99, -2.5e-9, 1e15, 0.2, -1e15, 7, 1.5e21, -1.5e21];

const madeUpRows = (count: number) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    parent: (id * 7) % (count + 20),
    key: KEYS[(id * 5) % KEYS.length],
    amount: id < AMOUNTS.length ? AMOUNTS[id] : ((id * 7919) % 1000) / 7,
    note: id % 3 ? `note ${id}` : null,
    tags: KEYS.slice(0, id % 3),
  }));

const HANDLERS = {
  sum: 'return rows.reduce((sum, row) => sum + row.amount, 0);',
  sumOfTinyNumbers: 'return [rows.slice(0, 4).reduce((sum, row) => sum + row.amount, 0)];',
  average:
    'const kept = rows.filter((row) => row.note); return kept.reduce((sum, row) => sum + row.amount, 0) / kept.length;',
  largest: 'return rows.reduce((best, row) => (row.amount > best.amount ? row : best));',
  countByKey:
    'const counts = {}; for (const row of rows) counts[row.key] = (counts[row.key] ?? 0) + 1; return counts;',
  groupWithTotals: `const groups = {};
    for (const row of rows) { const group = (groups[row.key] ??= { count: 0, total: 0 }); group.count++; group.total += row.amount; }
    return Object.entries(groups).map(([key, { count, total }]) => ({ key, count, total }));`,
  distinct: 'return [...new Set(rows.map((row) => row.key))];',
  topFive: 'return rows.toSorted((a, b) => b.amount - a.amount).slice(0, 5);',
  join: 'return rows.map((row) => rows.find((other) => other.id === row.parent)?.key ?? null);',
  lookup:
    'const byId = new Map(rows.map((row) => [row.id, row])); return rows.map((row) => byId.get(row.parent)?.key ?? null);',
  flatMap: 'return rows.flatMap((row) => row.tags.map((tag) => ({ id: row.id, tag })));',
  nested:
    "return rows.map((row) => row.tags.filter((tag) => tag !== 'tools').map((tag) => tag.toUpperCase()));",
  push: 'const kept = []; for (const row of rows) if (row.amount > 50) kept.push(row.id); return kept;',
  table:
    "let text = '| id | key |\\n'; for (const row of rows) text += `| ${row.id} | ${row.key} |\\n`; return [text];",
  csv: `const [header, ...lines] = ['id,Id,a.b', ...rows.map((row) => \`\${row.id},x,\${row.parent}\`)];
    const columns = header.split(',');
    return lines.map((line) => { const cells = line.split(','); return Object.fromEntries(columns.map((name, at) => [name, cells[at]])); });`,
  dateAndMoney: `return rows.map((row) => [
    new Date(row.id * 1e9).toLocaleDateString('en-GB', { timeZone: 'America/New_York' }),
    (row.id / 8).toLocaleString('en-US', { style: 'currency', currency: 'USD' })]);`,
  parsing: 'return rows.map((row) => [parseInt(`${row.id}px`, 10), parseFloat(`${row.parent}.5 kg`)]);',
};

const SOURCES = {
  'typed rows': `z.array(z.object({ id: z.int(), parent: z.int(), key: z.string(), amount: z.number(), note: z.string().nullable(), tags: z.array(z.string()) }))`,
  'an untyped reply': undefined,
};

const billOf = ({ trace }) => 1 + trace.filter(({ status }) => status !== 'Skipped').length;

describe.each(Object.entries(SOURCES))('a handler of %s', (_, schema) => {
  const names = Object.keys(HANDLERS);
  let built;

  beforeAll(async () => {
    const tools = Object.entries(HANDLERS).map(([name, body]) => {
      const run = schema
        ? `input: z.object({ rows: ${schema} }), run({ rows }) {`
        : `async run() { const rows = (await http('https://example.com/rows')).body;`;
      return `mcpServer({ name: '${name}', version: '1', tools: [tool({ name: 'run', description: 'Runs.', ${run} ${body} } })] })`;
    });
    const source = `import { http, mcpServer, solution, tool, z } from 'power-flowgen';
      export default solution({ name: 'Folds', version: '1.0.0.0', publisher: { name: 'Test', prefix: 'test' }, include: [${tools.join()}] });`;
    built = await buildProject(scratchFolder({ 'solution/solution.ts': source }));
    expect(built.diagnostics.filter(({ code }) => code !== 'unportable-schema')).toEqual([]);
  }, 60_000);

  it.each(names)('%s bills the same for 200 rows as for 2,000', async (name) => {
    const bills = [];
    for (const rows of [[], madeUpRows(200), madeUpRows(2000)].slice(
      ['largest', 'average'].includes(name) ? 1 : 0,
    )) {
      const reply = await callFlow(built.flows[names.indexOf(name)].file, (schema ? { rows } : {}) as never, {
        sendHttp: () => jsonReply(rows),
      });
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
