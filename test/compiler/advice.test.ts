// A refusal says what to write instead. This test finds every example in the compiler's messages, and builds it.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parse } from 'acorn';
import { simple } from 'acorn-walk';
import { transformSync } from 'esbuild';
import { expect, it } from 'vitest';
import { buildProject } from '../../src/project/build-project.js';
import { scratchFolder } from '../support/scratch.js';

const COMPILER = fileURLToPath(new URL('../../src/compiler/', import.meta.url));

/** Stands for a `${…}` in a message. */
const HOLE = '\uFFFC';

/** The names by which advice may refer to the author's own values. */
const NAMES = `let { text, name, id, n, flag, list, rows, value } = input, match;
  const [item, items, isGiven, object, date, positions] = [text, list, flag, { name }, new Date(n), []];
  const [set, map, url, pattern] = [new Set(list), new Map([[id, n]]), new URL('https://a.example/'), /a./g];
  const key = (row) => row.id;`;

/** These examples are given only to someone who uses what needs custom code already. */
const NEEDS_CUSTOM_CODE = /createHash|normalize|RegExp|match|toPrecision|localeCompare/;

/** An example may be a part of some code. The first form that fits says what surrounds it. */
const FORMS: [RegExp, (code: string) => string][] = [
  [/^match\./, (code) => `match = pattern.exec(text); return ${code};`],
  [/^reply\./, (code) => `const reply = await http('https://a.example/'); return ${code};`],
  [/^(throw|const|while|afterReply|list =)/, (code) => `${code};`],
  [/^(new URLSearchParams|html|z\.|Buffer\.from\(value)/, (code) => `${code};`],
  [/^\(a, b\) =>/, (code) => `return rows.toSorted(${code});`],
  [/^\(item\) =>/, (code) => `return ${code.includes('.name') ? 'rows' : 'list'}.map(${code});`],
  [/^allowHosts:/, (code) => `await http(text, { ${code} });`],
  [/^path:/, (code) => `await http('https://a.example/{${/\w+(?= })/.exec(code)}}', { ${code} });`],
  [/^\[name\]:/, (code) => `await http('https://a.example/', { headers: { ${code} } });`],
  [/^\.\.\./, (code) => `await http('https://a.example/', { method: 'POST', body: { ${code} } });`],

  [
    /^(getTime|toString)\(/,
    (code) => `return ${code.startsWith('get') ? 'date' : 'Buffer.from(text)'}.${code};`,
  ],
  [/^/, (code) => `return ${code};`],
];

function messagesIn(path: string) {
  const messages: string[] = [];
  const { code } = transformSync(readFileSync(COMPILER + path, 'utf8'), { loader: 'ts' });
  simple(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), {
    Literal: ({ value }) => typeof value === 'string' && messages.push(value),
    TemplateLiteral: ({ quasis }) => messages.push(quasis.map(({ value }) => value.cooked).join(HOLE)),
  });
  return messages;
}

/** An example calls, indexes or assigns something. Other text between backticks only names a thing. */
function examplesIn(message: string) {
  const spans = message.matchAll(/`` (.+?) ``|(\b(?:html|odata|expression)`[^`]*`)|`([^`]+)`/g);
  return [...spans]
    .map(([, doubled, tagged, single]) => (doubled ?? tagged ?? single).replaceAll(HOLE, 'name'))
    .filter(
      (code) => /[\w)\]] ?[([`]|[[{] ?\.\.\.|{ \w| (=|\*\*|\?\?) |\]:/.test(code) && !code.includes('…'),
    );
}

/** These are the options of definitions, which the tests of those definitions build. */
const OUTSIDE_HANDLERS = /^(flow\(\)|trigger:)/;

const examples = [
  ...new Set(
    readdirSync(COMPILER, { recursive: true })
      .filter((path) => path.endsWith('.ts') && !/^(load|definitions)\b/.test(path))
      .flatMap(messagesIn)
      .flatMap(examplesIn),
  ),
].filter((code) => !OUTSIDE_HANDLERS.test(code));

it.each([false, true])('every example in a message builds, with customCode: %s', async (customCode) => {
  const chosen = examples.filter((code) => NEEDS_CUSTOM_CODE.test(code) === customCode);
  expect(chosen.length).toBeGreaterThan(customCode ? 5 : 60);
  const head = `import { createHash } from 'node:crypto';
    import { afterReply, expression, html, http, mcpServer, odata, sleep, solution, tool, z } from 'power-flowgen';
    const input = z.object({ text: z.string(), name: z.string(), id: z.string(), n: z.number(), flag: z.boolean(),
      value: z.string(), list: z.array(z.string()), rows: z.array(z.object({ id: z.int(), name: z.string() })) });
    const handlers = [`;
  const lines = chosen.map((code) => {
    const [, surround] = FORMS.find(([form]) => form.test(code));
    return `async (input) => { ${NAMES.replaceAll('\n', '')} ${surround(code)} },`;
  });
  const source = `${head}\n${lines.join('\n')}];
    const tools = handlers.map((run, at) => tool({ name: 'run' + at, description: 'Runs.', input, run }));
    const include = tools.map((each) => mcpServer({ name: each.name, version: '1', tools: [each] }));
    export default solution({ name: 'Advice', version: '1.0.0.0', publisher: { name: 'Test', prefix: 'test' }, include, customCode: ${customCode} });`;
  const { diagnostics } = await buildProject(scratchFolder({ 'solution/solution.ts': source }));
  const errors = diagnostics
    .filter(({ severity }) => severity === 'error')
    .map(({ line, message }) => `${chosen[line - head.split('\n').length - 1]}: ${message}`);
  expect(errors).toEqual([]);
});
