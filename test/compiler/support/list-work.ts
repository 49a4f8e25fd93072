// Everyday work on lists, with made-up rows. One test checks the results, and another writes the bills into the docs.
import { jsonReply } from '../../../src/engine/index.js';
import { buildProject } from '../../../src/project/build-project.js';
import { scratchFolder } from '../../support/scratch.js';
import { callFlow } from './flow.js';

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

export const madeUpRows = (count: number) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    parent: (id * 7) % (count + 20),
    key: KEYS[(id * 5) % KEYS.length],
    amount: id < AMOUNTS.length ? AMOUNTS[id] : ((id * 7919) % 1000) / 7,
    note: id % 3 ? `note ${id}` : null,
    tags: KEYS.slice(0, id % 3),
  }));

export const HANDLERS = {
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
  listAndTotalOfJoin: `return rows.map((row) => { const children = rows.filter((other) => other.parent === row.id);
    return { ids: children.map((child) => child.id), total: children.reduce((sum, child) => sum + child.amount, 0) }; });`,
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

export const SOURCES = {
  'typed rows': `z.array(z.object({ id: z.int(), parent: z.int(), key: z.string(), amount: z.number(), note: z.string().nullable(), tags: z.array(z.string()) }))`,
  'an untyped reply': undefined,
};

/** Builds a server for each handler. The rows are an argument with this schema, or else the reply to a request. */
export async function buildListWork(schema: string | undefined) {
  const tools = Object.entries(HANDLERS).map(([name, body]) => {
    const run = schema
      ? `input: z.object({ rows: ${schema} }), run({ rows }) {`
      : `async run() { const rows = (await http('https://example.com/rows')).body;`;
    return `mcpServer({ name: '${name}', version: '1', tools: [tool({ name: 'run', description: 'Runs.', ${run} ${body} } })] })`;
  });
  const source = `import { http, mcpServer, solution, tool, z } from 'power-flowgen';
      export default solution({ name: 'Folds', version: '1.0.0.0', publisher: { name: 'Test', prefix: 'test' }, include: [${tools.join()}] });`;
  const { diagnostics, flows } = await buildProject(scratchFolder({ 'solution/solution.ts': source }));
  const call = (name: string, rows) =>
    callFlow(flows[Object.keys(HANDLERS).indexOf(name)].file, (schema ? { rows } : {}) as never, {
      sendHttp: () => jsonReply(rows),
    });
  return { diagnostics, call };
}
