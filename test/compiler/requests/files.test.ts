import { describe, expect, it } from 'vitest';
import { callTool } from '../../../src/local/mcp-client/call-tool.js';
import { buildTools, HOSTS } from './support.js';

const definition = {
  swagger: '2.0',
  info: { title: 'Files', version: '1' },
  host: 'files.example',
  paths: {
    '/file': {
      get: {
        operationId: 'GetFile',
        responses: { 200: { description: 'OK', schema: { type: 'string', format: 'binary' } } },
      },
    },
  },
};

const FILES = [
  ['application/octet-stream', 'name,city\r\nZoë,東京'],
  ['text/csv; charset=utf-8', 'name,city\r\nZoë,東京'],
  ['application/json', '{"name":"Zoë","tags":[1,2]}'],
  ['application/json', '{"$content":"YQ=="}'],
  ['text/plain', ''],
];

for (const { host, isMissing } of HOSTS)
  describe.skipIf(isMissing)(`a connector's file in a ${host}`, () => {
    it('has its bytes in $content, whatever type the service gives it', async () => {
      const body = `const $content = (await api.getFile()).$content;
        return [$content, Buffer.from($content, 'base64').toString('utf8'), atob($content)];`;
      const { findings, environment } = await buildTools([body], { host, definition });
      expect(findings).toEqual([]);
      for (const [type, text] of FILES) {
        const bytes = Buffer.from(text);
        const callConnector = () => ({ status: 200, headers: { 'Content-Type': type }, body: bytes });
        const { result } = await callTool(
          environment.scripts[0] ?? environment.flows[0],
          't0',
          {},
          { callConnector, sendHttp: callConnector },
        );
        expect(result.isError, type).toBeFalsy();
        expect(JSON.parse(result.content[0].text), type).toEqual([
          bytes.toString('base64'),
          text,
          bytes.toString('latin1'),
        ]);
      }
    });
  });
