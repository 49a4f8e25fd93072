// Input that looks like one of the compiler's own escapes or placeholders must behave as ordinary data.
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { constant } from '../../src/program/expressions.js';
import { INFINITY_MARKS } from '../../src/program/types.js';
import { FROM_ENVIRONMENT, urlTaintOf } from '../../src/program/url-taint.js';
import { buildWithCustomCode } from '../custom-code/support.js';
import { lacksDotnet } from '../support/dotnet.js';
import { serve } from '../support/project.js';
import { run } from '../targets/connector/support.js';
import { buildScript } from './support/connector.js';
import { buildHandlers } from './support/flow.js';
import { HOSTS } from './support/hosts.js';
import { comparable } from './support/judge.js';
import { loadInNode } from './support/node.js';
import { sampleArguments } from './support/samples.js';
import { buildBody } from './support/source.js';

const TEXTS = [
  ...['\uFFFF', ' \u0085\u0085 ', '\uFEFFx\uFEFFx\u0085x\uFEFF', 'x\u0085\uFEFF\u0085x'],
  ...['\uF8FE', '$$-', '$-$$$&$', '$$&', '~found', '~0~1/'],
  ...['a.0]', '{"a/b":1}', '[ {', '], ', '\\u0022\\u005c', ' $&|?', '¡¢¡£', '],[0', ';1;', '#[1]', '$a:YQ=='],
  ...['Infinity', '~flowgen~Infinity', '-~flowgen~Infinity'].flatMap((mark) => [mark, `"least":"${mark}"`]),
];
const file = fileURLToPath(new URL('markers/handlers.ts', import.meta.url));
const node = loadInNode(file);
const names = Object.keys(node.handlers);
const [sample] = sampleArguments(1);

for (const { host, isMissing, build } of HOSTS)
  describe.skipIf(isMissing)(`a ${host} gives what Node gives for text that looks like a marker`, () => {
    let built;

    beforeAll(async () => {
      built = await build(file, names);
      expect(built.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    });

    it.each(names)('%s', async (name) => {
      for (const [s, b] of TEXTS.flatMap((text) => [false, true].map((flag) => [text, flag]))) {
        const input = { ...sample, s, b, n: 1, numbers: [1, 2], words: ['a', s, '~flowgen~Infinity'] };
        const sides = comparable(await node.run(name, input), await built.call(name, input), false);
        expect(sides.compiled, JSON.stringify([s, b])).toEqual(sides.node);
      }
    });

    if (host === 'connector')
      it('does not take half of a surrogate pair for U+FFFD in a key', async () => {
        const [name, input] = ['the units of a text as keys', { ...sample, s: '😀😁\uFFFD' }];
        const sides = comparable(await node.run(name, input), await built.call(name, input), false);
        expect(sides.compiled).toEqual(sides.node);
      });
  });

describe.skipIf(lacksDotnet).each([
  ['a connector', buildScript],
  ['custom code', buildWithCustomCode],
])('the routines of %s tell an infinity from text', (_, build) => {
  it('as Node does', async () => {
    const routines = fileURLToPath(new URL('markers/routines.ts', import.meta.url));
    const inNode = loadInNode(routines);
    const built = await build(routines, Object.keys(inNode.handlers));
    expect(built.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    for (const name of Object.keys(inNode.handlers)) {
      for (const numbers of [[], [3, 1, 2]]) {
        const input = { ...sample, numbers, i: numbers.length, s: '~flowgen~Infinity' };
        const sides = comparable(await inNode.run(name, input), await built.call(name, input), false);
        expect(sides.compiled, name).toEqual(sides.node);
      }
    }
  });
});

describe('the mark of an infinity', () => {
  const flowOf = async (body: string) => JSON.stringify((await buildBody(body)).flow);

  it('is fixed, and costs nothing, where no text can be compared with it', async () => {
    const flow = await flowOf('return { s, least: Math.min(b ? Infinity : n, i) < 3 };');
    expect(flow).toContain('~flowgen~Infinity');
    expect(flow).not.toContain('guid()');
  });

  it('is drawn once in each run where text can', async () => {
    const flow = await flowOf('const x = b ? Infinity : s; return [x === t, x === maybeText];');
    expect(flow.match(/guid\(\)/g)).toHaveLength(1);
  });

  it('is never the one of the build, which would make two builds differ', async () => {
    const infinite = fileURLToPath(new URL('handlers/infinity.ts', import.meta.url));
    for (const each of [file, infinite]) {
      const { flows } = await buildHandlers(each, Object.keys(loadInNode(each).handlers));
      expect(flows).not.toEqual([]);
      expect(JSON.stringify(flows)).not.toContain(INFINITY_MARKS.Infinity.slice(-12));
    }
  });
});

const RESULTS = [
  [
    'texts',
    'z.object({ list: z.array(z.string()) })',
    { list: ['(does not fit)', '', 'false'] },
    { list: [false] },
  ],
  ['numbers', 'z.object({ list: z.array(z.number()) })', { list: [0, 1] }, { list: [''] }],
  [
    'scalars',
    'z.object({ list: z.array(z.union([z.string(), z.number()])) })',
    { list: [' 0', 0, '', '"'] },
    { list: [{}] },
  ],
  [
    'open',
    'z.looseObject({ note: z.string().optional() })',
    { no_such_member: 1, _: 2, note: 'a' },
    { note: 1 },
  ],
  [
    'closed',
    'z.object({ no_such_member: z.int(), _: z.int(), note: z.string().optional() })',
    { no_such_member: 1, _: 2, note: 'a' },
    {},
  ],
] as const;
const TOOLS = RESULTS.map(
  ([name, output]) =>
    `tool({ name: '${name}', description: 'd', input: z.object({ value: z.unknown() }), output: ${output}, run: ({ value }) => value }),`,
).join('');

for (const { host, isMissing } of HOSTS)
  describe.skipIf(isMissing)(`a ${host} checks a result without reserving any value`, () => {
    let echo;

    beforeAll(async () => {
      if (host === 'flow') {
        const server = await serve(TOOLS);
        echo = async (name, value) => (await server.call(name, { value })).result;
      } else {
        const server = await run(`const servers = [hosted('server', [${TOOLS}])];`);
        echo = (name, value) => server.call(name, { value });
      }
    });

    it.each(RESULTS)('%s', async (name, _output, fitting, misfitting) => {
      expect((await echo(name, fitting)).structuredContent).toEqual(fitting);
      expect((await echo(name, misfitting)).content[0].text).toContain(
        "does not fit the tool's output schema",
      );
    });
  });

it('does not take a character of a literal URL for an environment variable', () => {
  expect(urlTaintOf(constant(FROM_ENVIRONMENT.outline).type)).not.toEqual(FROM_ENVIRONMENT);
});
