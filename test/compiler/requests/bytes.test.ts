import { beforeAll, describe, expect, it } from 'vitest';
import { jsonReply } from '../../../src/engine/index.js';
import { callTool } from '../../../src/local/mcp-client/call-tool.js';
import { actionsOfType, buildTools, HOSTS } from './support.js';

const BINARY = { type: 'string', format: 'binary' };
const ATTACHMENT = {
  type: 'object',
  properties: { name: { type: 'string' }, contentBytes: { type: 'string', format: 'byte' } },
};
const gives = (schema) => ({ 200: { description: 'OK', schema } });

const definition = {
  swagger: '2.0',
  info: { title: 'Files', version: '1' },
  host: 'files.example',
  paths: {
    '/attachments': { get: { operationId: 'List', responses: gives({ type: 'array', items: ATTACHMENT }) } },
    '/file': {
      get: { operationId: 'GetFile', responses: gives(BINARY) },
      put: {
        operationId: 'Save',
        consumes: ['application/octet-stream'],
        parameters: [
          { name: 'name', in: 'query', type: 'string' },
          { name: 'body', in: 'body', required: true, schema: BINARY },
        ],
        responses: gives({ type: 'object' }),
      },
    },
  },
};

/** These bytes are not UTF-8, so they would not survive a trip through text. */
const BYTES = Buffer.from([0x25, 0x50, 0xff, 0xfe, 0x00, 0x80, 0xfb]);
const TEXT = 'Zoë, 東京';

const forEach = (body) => `for (const a of await api.list()) await api.save({ body: ${body} });`;

const CASES = [
  [forEach('a.contentBytes'), BYTES],
  [forEach("a.contentBytes ?? ''"), BYTES],
  [forEach("Buffer.from(a.contentBytes, 'base64')"), BYTES],
  [
    "const bytes = Buffer.from((await api.list())[0].contentBytes, 'base64'); if (!b) await api.save({ body: bytes });",
    BYTES,
  ],
  [
    `const files = (await api.list()).filter((a) => a.name).map((a) => ({ body: a.contentBytes }));
    for (const file of files) await api.save(file);`,
    BYTES,
  ],
  ['await api.save({ body: await api.getFile() });', BYTES],
  ['await api.save({ body: (await api.getFile()).$content });', BYTES],
  ['await api.save({ body: LOGO });', BYTES],
  ["await api.save({ body: Buffer.from(t, 'base64url') });", BYTES],
  ['await api.save({ body: Buffer.from(s) });', Buffer.from(TEXT)],
  ['await api.save({ body: s });', Buffer.from(TEXT)],
  [forEach('`data:${a.contentBytes}`'), Buffer.from(`data:${BYTES.toString('base64')}`)],
];

for (const { host, isMissing } of HOSTS)
  describe.skipIf(isMissing)(`a parameter that takes a file, in a ${host}`, () => {
    let built;
    beforeAll(async () => {
      const top = `const LOGO = Buffer.from('${BYTES.toString('hex')}', 'hex');`;
      built = await buildTools(
        CASES.map(([body]) => `${body} return 'Saved.';`),
        { host, definition, top },
      );
      expect(built.findings).toEqual([]);
    });

    it.each(CASES.map(([body, bytes], at) => [body, bytes, at]))('%s', async (_, bytes, at) => {
      const saved = [];
      const file = { status: 200, headers: { 'Content-Type': 'application/pdf' }, body: BYTES };
      const callConnector = ({ operationId, parameters: { body } }) => {
        if (operationId === 'GetFile') return file;
        if (operationId === 'List')
          return jsonReply([{ name: 'a.pdf', contentBytes: BYTES.toString('base64') }]);
        saved.push(typeof body === 'string' ? Buffer.from(body) : Buffer.from(body.$content, 'base64'));
        return jsonReply({});
      };
      const { scripts, flows } = built.environment;
      const input = { s: TEXT, t: BYTES.toString('base64url') };
      const { result } = await callTool(scripts[0] ?? flows[0], `t${at}`, input, {
        callConnector,
        sendHttp: callConnector,
      });
      expect(result.content[0].text).toBe('Saved.');
      expect(saved).toEqual([bytes]);
    });
  });

it('decodes with the function that the designer uses', async () => {
  const { flow } = await buildTools([forEach('a.contentBytes')], { definition });
  const [, { inputs }] = actionsOfType(flow, 'OpenApiConnection');
  expect(inputs.parameters.body).toMatch(/^@base64ToBinary\(/);
});

it.each([
  [forEach('a.contentBytes ?? s'), /Base64 on some paths and other text on the rest/],
  ["await api.save({ name: Buffer.from(s), body: '' });", /parameter that takes a file/],
])('refuses %s', async (body, message) => {
  const { findings } = await buildTools([body], { definition });
  expect(findings).toMatchObject([{ message: expect.stringMatching(message) }]);
});
