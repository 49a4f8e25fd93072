// Measures what flows bill on the local engine, and writes the page that states it. After a change to the compiler,
// run this file with `--update` and review the difference.
import { format, resolveConfig } from 'prettier';
import { loadServer, stub, stubHttp } from 'power-flowgen/testing';
import { describe, expect, it } from 'vitest';
import samples from '../../connectors/tomorrow-io/samples.json' with { type: 'json' };
import { callFlow } from '../compiler/support/flow.js';
import { buildListWork, madeUpRows, SOURCES } from '../compiler/support/list-work.js';
import { sampleArguments } from '../compiler/support/samples.js';
import { buildBody } from '../compiler/support/source.js';
import { serve } from '../support/project.js';

const PAGE = 'docs/reference/billed-actions.md';

const table = (heading, rows) =>
  [
    `| ${heading} | Actions |`,
    '| --- | --: |',
    ...rows.map(([what, count]) => `| ${what} | ${count} |`),
  ].join('\n');

async function requestRows() {
  const server = await serve(
    `tool({ name: 'echo', description: 'd', input: z.object({ text: z.string() }), run: ({ text }) => text }),
    tool({ name: 'find', description: 'd', input: z.object({ text: z.string() }), run: ({ text }) => shop.find({ text }) })`,
    `resources: [resource({ name: 'r', uri: 'a://b/c', description: 'd', run: () => 'read' })],
    prompts: [prompt({ name: 'p', description: 'd', run: () => 'got' })]`,
  );
  const billed = async (answer) => (await answer).billed;
  return {
    initialize: await billed(server.request('initialize')),
    notification: await billed(server.post({ jsonrpc: '2.0', method: 'notifications/initialized' })),
    list: await billed(server.request('tools/list')),
    resource: await billed(server.request('resources/read', { uri: 'a://b/c' })),
    prompt: await billed(server.request('prompts/get', { name: 'p' })),
    plain: await billed(server.call('echo', { text: 'a' })),
    call: await billed(server.call('find', { text: 'a' })),
    failure: await billed(server.call('find', { text: 'a' }, { status: 404 })),
  };
}

const HANDLERS = [
  [
    'Tests, `throw`, `?:`, text, numbers and dates',
    "if (!s) throw new Error('none'); return n < 0 ? 0 : `${s.trim()}: ${Math.round(n / 2)}`;",
  ],
  ['An object with several computed members, as the result', 'return { text: s, half: n / 2 };'],
  ['A connector call', 'return await shop.getProduct({ id: i });'],
  ['A connector call inside `try`', 'try { return await shop.getProduct({ id: i }); } catch { return 0; }'],
  ['A connector call inside `if`', 'if (b) return await shop.getProduct({ id: i });'],
  ['Two calls in `Promise.all`', 'return Promise.all([shop.search({}), shop.getProduct({ id: i })]);'],
  ['An `http` request', "return (await http('https://a.example/')).status;"],
  ['`filter`, then `map`', 'return numbers.filter((x) => x > 1).map((x) => (x > 2 ? `${x}` : s));'],
  ['`find`', 'return numbers.find((x) => x > 1);'],
  ['`some`', 'return rows.some((row) => row.tags[0].toLowerCase() === s);'],
  ['Joining arrays with spread', 'return [...numbers, 1];'],
  ['Spreading text', 'return [...s];'],
  [
    'Indented JSON of a value of unknown shape',
    "return JSON.stringify(JSON.parse('[' + numbers + ']'), null, 2);",
  ],
  ['`toSorted` by one key', 'return numbers.toSorted((x, y) => x - y);'],
  ['A sum', 'return numbers.reduce((sum, x) => sum + x, 0);'],
  [
    'A loop that makes a call for each of 3 items',
    'for (const id of numbers) await shop.getProduct({ id }); return 0;',
  ],
  [
    '`Promise.all` of a call for each of 3 items',
    'return Promise.all(numbers.map((id) => shop.getProduct({ id })));',
  ],
];

async function handlerRows(base) {
  const input = {
    ...sampleArguments(1)[0],
    s: 'a',
    n: 1,
    i: 1,
    b: true,
    numbers: [1, 2, 3],
    rows: [{ id: 1, name: 'a', tags: ['a'] }],
  };
  const rows = [];
  for (const [what, body] of HANDLERS) {
    const { flow, bills } = await buildBody(body);
    const { billedActions } = (await callFlow(flow, input)).record;
    // What `flowgen build` prints must hold for the run.
    const [{ least, most, afterFailure, perPass }] = bills;
    expect(billedActions, what).toBeGreaterThanOrEqual(least);
    expect(billedActions, what).toBeLessThanOrEqual(most + afterFailure + 3 * perPass);
    rows.push([what, billedActions - base]);
  }
  return rows;
}

const LIST_WORK = {
  sum: 'Sum',
  average: 'Average of a filter',
  largest: 'The row with the largest value',
  countByKey: 'Count by key',
  groupWithTotals: 'Group with totals, then `Object.entries`',
  distinct: 'Distinct values',
  topFive: 'Sort, and take five',
  join: '`find` inside `map`',
  lookup: 'Lookup in a `Map`',
  flatMap: '`flatMap` of children',
  nested: '`filter` and `map` inside `map`',
  push: '`for…of` with `if` and `push`',
  table: 'A table by `+=`',
  csv: 'CSV by its header',
  dateAndMoney: 'A date in a zone, and money',
  parsing: '`parseInt` and `parseFloat`',
};

async function listWorkTable() {
  const rows = Object.values(LIST_WORK).map((what) => [what]);
  for (const schema of Object.values(SOURCES)) {
    const { call } = await buildListWork(schema);
    for (const [at, name] of Object.keys(LIST_WORK).entries()) {
      const { isError, record } = await call(name, madeUpRows(20));
      expect(isError, name).toBeFalsy();
      rows[at].push(record.billedActions);
    }
  }
  return [
    '| Handler | Typed rows | Untyped reply |',
    '| --- | --: | --: |',
    ...rows.map((row) => `| ${row.join(' | ')} |`),
  ].join('\n');
}

async function weatherRows() {
  const weather = await loadServer('weather', new URL('../../flows/weather/index.ts', import.meta.url));
  const stubs = Object.entries(samples).map(([operationId, reply]) => stub(operationId, reply));
  const place = { location: 'Sampletown' };
  const rows = [];
  for (const { name: tool } of (await weather.request('tools/list')).result.tools) {
    const { billedActions, isError } = await weather.call(
      tool,
      tool.includes('route') ? { stops: [place, place] } : place,
      { stubs },
    );
    expect(isError, tool).toBeFalsy();
    rows.push([`\`${tool}\``, billedActions]);
  }
  return { rows, listing: (await weather.request('tools/list')).billedActions };
}

async function invocationBills() {
  const ard = await loadServer('ard', new URL('../../flows/ard/index.ts', import.meta.url));
  const [identifier, url] = ['urn:air:good.example:weather', 'https://good.example/mcp'];
  const said = { result: { content: [{ type: 'text', text: 'Snow' }] } };
  const stubs = [
    stub('GetEntry', { identifier, data: { remotes: [{ type: 'streamable-http', url }] } }),
    stub('Invoke', said),
    stubHttp(url, ({ body }) =>
      Response.json({ id: body?.id, ...said }, { headers: { 'mcp-session-id': 'a' } }),
    ),
  ];
  const invoke = async (variables) => {
    const options = { stubs, variables: { ArdAllowedHosts: ['good.example'], ...variables } };
    const { text, billedActions } = await ard.call(
      'invoke_capability',
      { identifier, tool_name: 'forecast' },
      options,
    );
    expect(text).toBe('Snow');
    return billedActions;
  };
  return {
    inline: await invoke({}),
    withKey: await invoke({ ArdCredentials: { 'good.example': { key: 'made-up-key-123' } } }),
    proxy: await invoke({ ArdUseProxy: true }),
  };
}

describe('billed actions', () => {
  it('are as the reference page states', async () => {
    const requests = await requestRows();
    const { rows: weather, listing } = await weatherRows();
    const ard = await invocationBills();
    const realtime = weather.find(([name]) => name.includes('realtime'))[1];
    const turn = requests.initialize + requests.notification + requests.list + realtime;
    expect(requests).toMatchObject({ initialize: 3, notification: 3, list: 3, call: 6 });
    expect(listing).toBe(requests.list);
    expect(turn).toBeLessThanOrEqual(16);
    expect(ard.inline).toBeLessThanOrEqual(40);
    expect(ard.proxy).toBeLessThanOrEqual(20);

    const page = `# Billed actions

<!-- Generated by test/docs/billed-actions.test.ts. -->

Power Automate counts the trigger, and every action that runs, against a daily quota. A skipped action is free, and so is an
expression. Every figure here was counted on the local engine.

\`flowgen build\` prints the least and the most that each of your tools bills, and \`flowgen dev\` prints the count for each request.
Retries, further pages and the actions of child flows are billed too, and are not in the figures that \`build\` prints.

## Requests to a server

${table('Request', [
  ['`initialize`, `server/discover` or `ping`', requests.initialize],
  ['A notification', requests.notification],
  ['Any list', requests.list],
  ['A resource with constant text', requests.resource],
  ['A prompt with constant text', requests.prompt],
  ['A tool that returns one of its arguments', requests.plain],
  ["A tool that returns a connector's reply", requests.call],
  ['The same tool, when the call fails', requests.failure],
])}

- If any handler of a flow has a loop, the flow needs a variable, and every request bills 1 more.
- In a server too large for one flow, a handler in a child flow bills 3 more. With more than about 60 tools, every request bills 1 more.

## Code in a handler

Each figure is what the code adds to the ${requests.plain} actions of any tool call. The figures for lists hold for any length,
unless the row gives a number of items.

${table('Code', await handlerRows(requests.plain))}

- \`try\` and \`throw\` cost nothing until something fails. The actions that word an error run only then.
- A \`row\` schema is checked in 1 action, and each further page of a list is 1.
- A \`map\` or a loop over at most 8 items that are known at build time is written out, and adds nothing.
- The compiler gives a value an action of its own when an expression would otherwise pass about 1,700 characters, or when several
  expressions would pass 400. Values that do not depend on each other share one action.
- A value whose type nothing has checked, such as a member of an \`http\` reply, makes longer expressions than a typed one.
  A \`row\` schema or a \`typeof\` test gives it a type once.

## Sums, groups and joins

These are whole tool calls, and each is the same [for any number of rows](../guide/large-data.md). Typed rows arrive as an argument.
The untyped reply comes from \`http\`, whose request is included. The handlers are in \`test/compiler/support/list-work.ts\`.

${await listWorkTable()}

Tests keep each of these at 16 or fewer, and so the other ways of writing them in \`test/compiler/folds-variants.test.ts\`. Work that
combines several rows of the table can bill more, and a group inside a group bills about 20 to 26.

## The example servers

The weather tools were called on their sample replies, with a place name and with two stops for the route.

${table('Call', [
  ...weather,
  ['A Copilot Studio turn: `initialize`, a notification, `tools/list` and `get_realtime_weather`', turn],
  ['`invoke_capability`, with the card inside the entry', ard.inline],
  ['The same, with a key to send and to hide', ard.withKey],
  ["`invoke_capability`, through the registry's proxy", ard.proxy],
])}
`;
    await expect(await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE })).toMatchFileSnapshot(
      `../../${PAGE}`,
    );
  }, 120_000);
});
