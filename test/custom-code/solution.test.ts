import { loadFlow, loadServer, stubHttp } from 'power-flowgen/testing';
import { describe, expect, it } from 'vitest';
import { environmentOf } from '../../src/local/environment.js';
import { callTool } from '../../src/local/mcp-client/call-tool.js';
import { localServices } from '../../src/local/services.js';
import { buildProject } from '../../src/project/build-project.js';
import { harness } from '../deploy/harness.js';
import { lacksDotnet } from '../support/dotnet.js';
import { projectWith } from '../support/project.js';

/** A project whose server has one tool for each handler. The first is on line 4. */
function projectOf(handlers: Record<string, string>, customCode = 'true') {
  const tools = Object.entries(handlers).map(
    ([name, run]) => `tool({ name: '${name}', description: 'Runs.', input, run: ${run} }),`,
  );
  return projectWith(`import { afterReply, expression, flow, http, mcpServer, solution, tool, z } from 'power-flowgen';
const input = z.object({ text: z.string().default(''), lines: z.array(z.string()).default([]) });
const tools = [
${tools.join('\n')}
];
const check = flow({ name: 'check', trigger: { type: 'http', input: z.object({ text: z.string() }) }, run: ({ text }) => ${customCode === 'false' ? 'text' : 'text.match(/\\d+/)?.[0]'} });
export default solution({ name: 'Desk', version: '1.0.0.0', publisher: { name: 'Contoso', prefix: 'contoso' },
  include: [mcpServer({ name: 'desk', version: '1', tools }), check], customCode: ${customCode} });`);
}

const build = (...args: Parameters<typeof projectOf>) => buildProject(projectOf(...args));

const HANDLERS = {
  echo: '({ text }) => text',
  order: String.raw`({ text }) => text.match(/\bSO-\d{6}\b/)?.[0] ?? 'none'`,
  rows: String.raw`({ lines }) => lines.filter((line) => /^\w+@\w+$/.test(line)).map((line) => line.replace(/@.*/, '')).sort((a, b) => a.localeCompare(b))`,
  backtracks: '({ text }) => /^(a|aa?)+b$/.test(text + "b!")',
  cubic:
    '({ lines }) => { let n = 0; for (const a of lines) for (const b of lines) for (const c of lines) n = (n * 31 + a.length + b.length + c.length) % 997; return n; }',
  groups: `({ text, lines }) => {
    const [groups, kept] = [{}, []];
    expression\`trim(\${text})\`;
    for (const line of lines) {
      if (line === text) break;
      (groups[line.slice(-2)] ??= []).push({ line, position: kept.length });
      kept.push({ line });
    }
    return [Object.keys(groups).length, kept.length];
  }`,
  later: `({ text }) => {
    afterReply(async () => { await http('https://log.example.com/', { query: { word: text.match(/[a-z]+/)[0] } }); });
    return text.match(/[0-9]+/)[0];
  }`,
  hatch:
    "({ text }) => (text ? expression`toUpper(${text})`.replace(/\\W+/g, '-') : expression`toLower(${'NONE'.padEnd(5, text).replace(/.$/, '')})`)",
};

describe('a solution with custom code', () => {
  it('ships one connector that needs no sign-in, ahead of its flows', async () => {
    const { diagnostics, solutions } = await build(HANDLERS);
    expect(diagnostics).toEqual([]);
    const [{ connectors }, { connectionReferences, flows }] = solutions;
    expect(connectors).toMatchObject([
      { name: 'flowgen-code', definition: { host: 'flowgen-code.desk.contoso.example.com' } },
    ]);
    expect(connectors[0].connectionParameters).toEqual({});
    expect(connectors[0].script.source).not.toMatch(/SendAsync|HttpClient/);
    expect(connectionReferences).toMatchObject([{ customConnectorId: connectors[0].id }]);
    expect(JSON.stringify(flows)).toContain('"retryPolicy":{"type":"fixed","count":2,"interval":"PT5S"}');
  });

  it('keeps its connector the same until a piece changes', async () => {
    const connectorOf = async (handlers) => (await build(handlers)).solutions[0].connectors[0];
    const { order, rows } = HANDLERS;
    const first = await connectorOf({ order, rows });
    expect(await connectorOf({ rows, order: order.replace('none', 'nothing'), echo: HANDLERS.echo })).toEqual(
      first,
    );
    const changed = await connectorOf({ order: order.replace('{6}', '{7}'), rows });
    expect(changed.script).not.toEqual(first.script);
    expect(changed.definition).toEqual(first.definition);
  });

  it('is deployed with its connection, and is not imported again while it is unchanged', async () => {
    const { deploy, environment, imports } = await harness();
    const settings = { connections: new Map() };
    environment.connections.clear();
    const { flows } = await deploy((await build({ order: HANDLERS.order })).solutions, settings);
    expect(flows.map(({ state }) => state)).toEqual(['on', 'on']);
    await deploy((await build({ order: HANDLERS.order, echo: HANDLERS.echo })).solutions, settings);
    expect(imports()).toEqual(['Desk_Connectors', 'Desk', 'Desk']);
    expect(environment.connections.size).toBe(1);
  });

  it('takes the host that data policies see', async () => {
    const { solutions } = await build({ echo: HANDLERS.echo }, "{ dataPolicyHost: 'code.example.com' }");
    expect(solutions[0].connectors[0].definition.host).toBe('code.example.com');
    const { diagnostics } = await build({ echo: HANDLERS.echo }, "{ dataPolicyHost: 'https://code' }");
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining('`customCode.dataPolicyHost`') }]);
  });

  it.each([
    ['({ text }) => new RegExp(text, text).test(text)', 'takes the flags'],
    ['({ text }) => /a./d.exec(text)', 'Remove the flag `d`'],
    [String.raw`({ text }) => new RegExp('[\\q{ab}]', 'v').test(text)`, 'several characters'],
    ['({ text }) => text.matchAll(/a./)', 'the flag `g`'],
    ['({ text }) => [...text.matchAll(/a./g)].toReversed().map((match) => match.index)', 'is not kept'],
    ["({ text }) => text.localeCompare('a', 'cs')", 'pairs of letters'],
    ["({ text }) => text.localeCompare('a', text)", 'must be constants'],
    ['({ lines }) => lines.map((line) => expression`trim(${line})`.search(/a./))', 'a `map` of its own'],
  ])('still refuses %s', async (run, says) => {
    expect((await build({ run })).diagnostics).toMatchObject([
      { line: 4, message: expect.stringContaining(says) },
    ]);
  });
});

it.each([
  '({ text }) => /a.b/.test(text)',
  '({ text }) => text < "m"',
  '({ lines }) => lines.sort()',
  '({ text }) => text.localeCompare("m")',
  '({ text }) => Math.sqrt(text.length)',
  '({ text }) => 3 ** text.length',
  '({ text }) => Object.keys(text)',
])('without the option, %s names it and its price', async (run) => {
  const { diagnostics } = await build({ run }, 'false');
  expect(diagnostics).toMatchObject([
    { line: 4, message: expect.stringMatching(/`customCode: true`.*some tenants forbid/) },
  ]);
});

it("says that a trigger's condition cannot use custom code", async () => {
  const { diagnostics } = await buildProject(
    projectWith(`import { flow, solution, z } from 'power-flowgen';
    const trigger = { type: 'dataverse', table: 'account', on: ['create'], row: z.object({ name: z.string() }) };
    const include = [flow({ name: 'on_account', trigger, when: ({ name }) => /a.b/.test(name), run() {} })];
    export default solution({ name: 'Desk', version: '1.0', publisher: { name: 'C', prefix: 'cc' }, include, customCode: true });`),
  );
  expect(diagnostics).toMatchObject([
    { line: 3, message: expect.stringContaining('move this test into `run`') },
  ]);
});

describe.skipIf(lacksDotnet)('custom code under test', () => {
  const project = projectOf(HANDLERS);

  it('costs one action, however many rows there are', async () => {
    const desk = await loadServer('desk', project);
    const { billedActions } = await desk.call('echo', { text: 'a' });
    expect(await desk.call('order', { text: 'See SO-123456.' })).toMatchObject({
      text: 'SO-123456',
      billedActions: billedActions + 1,
      calls: [],
    });
    const lines = Array.from(
      { length: 5000 },
      (_, at) => `user${(at * 7919) % 5000}@${at % 10 ? 'example' : ''}`,
    );
    const names = lines.filter((line) => !line.endsWith('@')).map((line) => line.split('@')[0]);
    const { json, billedActions: forRows } = await desk.call('rows', { lines });
    expect(json).toEqual(names.sort((a, b) => a.localeCompare(b, 'en')));
    expect(forRows).toBe(billedActions + 1);
  });

  it('groups thousands of rows within its time', async () => {
    const desk = await loadServer('desk', project);
    const lines = Array.from({ length: 5000 }, (_, at) => `row ${1000 + at}`);
    expect((await desk.call('groups', { lines })).text).toBe('[100,5000]');
  });

  it('runs in an automation, and beside the escape hatch', async () => {
    const check = await loadFlow('check', project);
    expect(await check.run({ text: 'room 12' })).toMatchObject({
      status: 'Succeeded',
      response: { text: '12' },
    });
    const desk = await loadServer('desk', project);
    expect((await desk.call('hatch', { text: 'a, b' })).text).toBe('A-B');
    expect((await desk.call('hatch')).text).toBe('non');
  });

  it('runs before a reply, and in the work after it', async () => {
    const desk = await loadServer('desk', project);
    const stubs = [stubHttp('https://log.example.com/', {})];
    expect(await desk.call('later', { text: 'room 12' }, { stubs })).toMatchObject({
      text: '12',
      requests: [{ url: 'https://log.example.com/?word=room' }],
    });
    expect(await desk.call('later', { text: 'room' }, { stubs })).toMatchObject({
      isError: true,
      requests: [],
    });
  });

  it('stops a pattern and a loop that would not end', async () => {
    const desk = await loadServer('desk', project);
    const [pattern, loop] = await Promise.all([
      desk.call('backtracks', { text: 'a'.repeat(200) }),
      desk.call('cubic', { lines: Array.from({ length: 5000 }, String) }),
    ]);
    expect(pattern).toMatchObject({ isError: true, text: expect.stringContaining('time limit of 2 s') });
    expect(loop).toMatchObject({ isError: true, text: expect.stringContaining('time limit of 5 s') });
  });

  it('never answers a flow of another build', async () => {
    const { solutions, connectors } = await buildProject(project);
    const newer = await build({ order: HANDLERS.order.replace('{6}', '{7}') });
    const options = { variables: {}, onNotice: expect.unreachable, live: true };
    const services = localServices(environmentOf(solutions, connectors), options);
    const { result } = await callTool(
      newer.flows.find(({ name }) => name === 'desk'),
      'order',
      { text: 'SO-123456' },
      services,
    );
    expect(result).toMatchObject({
      isError: true,
      content: [{ text: expect.stringContaining('different builds') }],
    });
  });
});
