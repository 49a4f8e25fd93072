import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { beforeAll, describe, expect, it } from 'vitest';
import { corpusPath, describeWithCorpus } from '../support/corpus.js';
import { serve } from '../support/project.js';

const TOOLS = `
  tool({ name: 'find', description: 'd', input: z.object({ text: z.string() }), output: z.object({ price: z.number() }),
    run: async ({ text }) => await shop.find({ text }) }),
  tool({ name: 'ask', description: 'd', questions: { a: z.object({ n: z.int().positive().default(1), c: z.array(z.enum(['x'])) }), b: 'url', c: 'sampling', d: 'roots' },
    run: async (_, { ask }) => await ask({ a: { message: 'm' }, b: { message: 'm', url: 'https://shop.example' }, c: { prompt: 'p', maxTokens: 5 }, d: {} }) }),
  tool({ name: 'show', description: 'd', run(_, { attach, log, progress }) {
    attach({ type: 'image', data: 'AA==', mimeType: 'image/png' });
    log('info', { a: 1 });
    progress(1);
  } }),`;

const OTHERS = `eventStream: true,
  resources: [resource({ name: 'a', uri: 'a://b', description: 'd', run: () => 'text' }), resource({ name: 'b', uri: 'a://b/{c}', description: 'd', run: () => 1 })],
  prompts: [prompt({ name: 'p', description: 'd', input: z.object({ a: z.string().optional() }), complete: { a: () => ['x'] }, run: () => 'text' })]`;

let server;
beforeAll(async () => {
  server = await serve(TOOLS, OTHERS);
});

const find = { name: 'find', arguments: { text: 'pen' } };
const reply = { price: 2 };
const outcome = ({ status, body }) => [status, body.error?.code];

describe('a modern request', () => {
  it('discovers the server', async () => {
    expect((await server.modern('server/discover')).body.result).toEqual({
      supportedVersions: ['2026-07-28', '2025-11-25', '2025-06-18', '2025-03-26', '2024-11-05'],
      capabilities: { tools: {}, resources: {}, prompts: {}, completions: {}, logging: {} },
      ttlMs: 60_000,
      cacheScope: 'private',
      resultType: 'complete',
      _meta: { 'io.modelcontextprotocol/serverInfo': { name: 'store', version: '1.2.3' } },
    });
  });

  it.each([
    ['tools/list', {}],
    ['tools/call', find],
    ['tools/call', { name: 'find' }],
    ['resources/read', { uri: 'a://b' }],
    ['prompts/get', { name: 'p' }],
  ])('gets the legacy result and the modern members, at the same cost: %s %j', async (method, params) => {
    const headers = { 'mcp-protocol-version': '2025-11-25' };
    const legacy = await server.request(method, params, { reply, headers });
    const modern = await server.modern(method, params, { reply });
    expect(JSON.stringify(legacy.body)).not.toMatch(/resultType|ttlMs|_meta/);
    expect(modern.body.result).toMatchObject({ ...legacy.body.result, resultType: 'complete' });
    expect(modern.billed).toBe(legacy.billed);
  });

  it.each(['mcp:protocolVersion', '~protocolVersion', '~0protocolVersion'])(
    "does not take a client's own key %s for the protocol's",
    async (key) => {
      const { body } = await server.request('tools/list', { _meta: { [key]: '2026-07-28' } });
      expect(body.result.tools).not.toHaveLength(0);
    },
  );

  it.each([
    [{ meta: { clientCapabilities: undefined } }, -32602],
    [{ meta: { clientCapabilities: 5 } }, -32602],
    [{ meta: { protocolVersion: undefined } }, -32602],
    [{ headers: { 'mcp-protocol-version': undefined } }, -32020],
    [{ headers: { 'mcp-protocol-version': '2025-11-25' } }, -32020],
    [{ headers: { 'mcp-method': undefined } }, -32020],
    [{ headers: { 'mcp-method': 'TOOLS/CALL' } }, -32020],
    [{ headers: { 'mcp-name': undefined } }, -32020],
    [{ headers: { 'mcp-name': 'show' } }, -32020],
    [{ headers: { 'mcp-name': '=?base64?!?=' } }, -32020],
  ])('runs nothing with %j', async (change, code) => {
    const answer = await server.modern('tools/call', find, change);
    expect([...outcome(answer), answer.body.id, answer.calls]).toEqual([400, code, 1, []]);
  });

  it('may give its name in base64', async () => {
    const headers = { 'mcp-name': `=?base64?${Buffer.from('a://b/é').toString('base64')}?=` };
    expect(outcome(await server.modern('resources/read', { uri: 'a://b/é' }, { headers }))).toEqual([
      200,
      undefined,
    ]);
  });

  it('is told the versions when its own is unknown', async () => {
    const change = {
      meta: { protocolVersion: '2099-01-01' },
      headers: { 'mcp-protocol-version': '2099-01-01' },
    };
    expect(await server.modern('tools/list', {}, change)).toMatchObject({
      status: 400,
      body: {
        error: {
          code: -32022,
          data: { requested: '2099-01-01', supported: expect.arrayContaining(['2026-07-28']) },
        },
      },
    });
  });

  it.each(['initialize', 'ping', 'logging/setLevel', 'subscriptions/listen', 'modern tools/list'])(
    'has no method %s',
    async (method) => {
      const answer = await server.modern(method);
      expect(outcome(answer)).toEqual([404, -32601]);
      expect(answer.body.error.message).toContain('The methods are: server/discover, tools/list');
    },
  );
});

it('acknowledges a log level', async () => {
  expect((await server.request('logging/setLevel', { level: 'info' })).body.result).toEqual({});
});

it.each([5, 'text', [], [1], true, {}, null].map((value) => [value]))(
  'answers every method in JSON-RPC when %j stands anywhere in params',
  async (value) => {
    const keys =
      'name uri arguments Arguments inputResponses requestState ref REF argument context _meta _META';
    const requests = [
      ['tools/call', { name: 'ask' }],
      ['resources/read', { uri: 'a://b/c' }],
      ['prompts/get', { name: 'p' }],
      ['completion/complete', { ref: { name: 'p' }, argument: { name: 'a', value: '' } }],
    ];
    for (const [method, params] of requests) {
      for (const key of keys.split(' ')) {
        const { body } = await server.request(method, { ...params, [key]: value });
        expect(body.id, `${method} ${key}`).toBe(1);
      }
    }
  },
);

describeWithCorpus("the protocol's own schema", () => {
  const RESULTS = [
    ['ListToolsResult', 'tools/list'],
    ['ListPromptsResult', 'prompts/list'],
    ['ListResourcesResult', 'resources/list'],
    ['ListResourceTemplatesResult', 'resources/templates/list'],
    ['CallToolResult', 'tools/call', find],
    ['CallToolResult', 'tools/call', { name: 'find' }],
    ['CallToolResult', 'tools/call', { name: 'show' }],
    ['ReadResourceResult', 'resources/read', { uri: 'a://b' }],
    ['ReadResourceResult', 'resources/read', { uri: 'a://b/c' }],
    ['GetPromptResult', 'prompts/get', { name: 'p' }],
    [
      'CompleteResult',
      'completion/complete',
      { ref: { type: 'ref/prompt', name: 'p' }, argument: { name: 'a', value: '' } },
    ],
  ];

  it.each(['2024-11-05', '2025-03-26', '2025-06-18', '2025-11-25', '2026-07-28'])(
    'of %s accepts each reply',
    async (version) => {
      const schema = JSON.parse(readFileSync(corpusPath(`schemas/mcp/${version}/schema.json`), 'utf8'));
      const ajv = new (schema.$defs ? Ajv2020 : Ajv)({ strict: false, validateFormats: false }).addSchema(
        schema,
        'mcp',
      );
      const check = (name, value) =>
        expect(
          ajv.validate(`mcp#/${schema.$defs ? '$defs' : 'definitions'}/${name}`, value),
          `${name}: ${ajv.errorsText()}`,
        ).toBe(true);
      const isModern = version === '2026-07-28';
      const send = isModern ? server.modern : server.request;

      const opening = isModern ? ['DiscoverResult', 'server/discover'] : ['InitializeResult', 'initialize'];
      for (const [name, method, params] of [opening, ...RESULTS]) {
        const { body } = await send(method, params, { reply });
        check('JSONRPCMessage', body);
        check(name, body.result);
      }
      for (const [method, params] of [
        ['nothing'],
        ['tools/call', { name: 'none' }],
        ['resources/read', { uri: 'x:y' }],
      ])
        check('JSONRPCMessage', (await send(method, params)).body);
      // The oldest version has no version header, and a request without one gets no log messages.
      const isOldest = version === '2024-11-05';
      const headers = { accept: 'text/event-stream', ...(!isOldest && { 'mcp-protocol-version': version }) };
      const streaming = { meta: { logLevel: 'debug' }, headers };
      const { events } = await send('tools/call', { name: 'show', _meta: { progressToken: 1 } }, streaming);
      const notifications = [...(isOldest ? [] : ['LoggingMessageNotification']), 'ProgressNotification'];
      expect(events).toHaveLength(notifications.length);
      notifications.forEach((name, at) => check(name, events[at]));
      if (!isModern) return;

      const clientCapabilities = { elicitation: { form: {}, url: {} }, sampling: {}, roots: {} };
      const { result } = (await send('tools/call', { name: 'ask' }, { meta: { clientCapabilities } })).body;
      expect(Object.keys(result.inputRequests)).toHaveLength(4);
      check('InputRequiredResult', result);
      check('MissingRequiredClientCapabilityError', (await send('tools/call', { name: 'ask' })).body);
      check('JSONRPCErrorResponse', (await server.post([])).body);
    },
  );
});
