import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { serve } from '../support/project.js';

it('runs the examples of the manual, at known costs', async () => {
  const page = readFileSync('docs/guide/beyond-tools.md', 'utf8');
  const examples = [...page.matchAll(/```ts\r?\nconst \w+ = ((\w+)\(.*?\));\r?\n```/gs)];
  const made = (kind) => examples.flatMap(([, source, maker]) => (maker === kind ? source : [])).join(',');
  const server = await serve(made('tool'), `resources: [${made('resource')}], prompts: [${made('prompt')}]`);
  expect(server.diagnostics).toEqual([]);

  const cancel = { name: 'cancel_order', arguments: { id: 7 } };
  const inputResponses = { why: { action: 'accept', content: { reason: 'late' } } };
  const answers = [
    await server.modern('resources/read', { uri: 'shop://policies/returns' }),
    await server.modern('prompts/get', { name: 'answer_complaint', arguments: { text: 'Late!' } }),
    await server.modern('tools/call', { name: 'count_stock' }),
    await server.modern('tools/call', { ...cancel, inputResponses }),
  ];
  expect(answers.map(({ body, billed }) => [/"text":"(.*?)"/.exec(JSON.stringify(body))[1], billed])).toEqual(
    [
      ['Thirty days.', 6],
      ['Write a warm answer to this complaint: Late!', 5],
      ['42', 5],
      ['Order 7 is cancelled: late.', 11],
    ],
  );
});
