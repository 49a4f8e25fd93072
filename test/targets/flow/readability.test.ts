import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { buildProject } from '../../../src/project/build-project.js';
import { LIMITS } from '../../../src/workflow/limits.js';
import { allActions } from '../../../src/workflow/measure.js';
import { checkFlow } from '../../../src/workflow/rules/index.js';
import { projectWith, serve, solutionSource } from '../../support/project.js';

const actionsOf = ({ file }) => allActions(file.properties.definition.actions);
const toolWith = (body, input = '{ words: z.array(z.string()) }') =>
  `tool({ name: 'run', description: 'd', input: z.object(${input}), async run(input) {\n${body}\n} })`;

describe('the note of an action', () => {
  it('has the relative path, the line and the statement', async () => {
    const server = await serve(toolWith("const reply = await shop.find({ text: 'pens' });\nreturn reply;"));
    const call = actionsOf(server).find(({ type }) => type === 'OpenApiConnection');
    expect(call.description).toMatch(
      /^(solution\/)?solution\.ts:5: const reply = await shop.find\(\{ text: 'pens' \}\);$/,
    );
  });

  it('also names the line of a `throw` whose check the action makes', async () => {
    const server = await serve(
      toolWith(
        "if (input.words.length > 3) throw new Error('Too many');\nreturn shop.find({ text: 'pens' });",
      ),
    );
    const call = actionsOf(server).find(({ type }) => type === 'OpenApiConnection');
    expect(call.description).toMatch(/solution\.ts:6: return shop.find.* \(also checks line 5\)$/);
  });

  it('holds no comment, and no text that the flow itself lacks', async () => {
    const server = await serve(
      toolWith("return shop.find({ text: 'made-up-secret'.slice(0, 4) }); // made-up-password"),
    );
    expect(JSON.stringify(server.file)).toContain("return shop.find({ text: '…'.slice(0, 4) });");
    expect(JSON.stringify(server.file)).not.toMatch(/made-up-(secret|password)/);
  });

  it("fits the platform's limit, and holds no expression", async () => {
    const server = await serve(toolWith(`return shop.find({ text: '@{a}${'x'.repeat(300)}' });`));
    const { description } = actionsOf(server).find(({ type }) => type === 'OpenApiConnection');
    expect(description).toHaveLength(LIMITS.descriptionLength);
    expect(description).not.toContain('@{');
  });
});

describe('forms that the designer would refuse or rewrite', () => {
  it.each([
    ['input.words.map((w) => `- ${w}`)', ['- a', '- @{b}']],
    ["input.words.map(() => '')", ['', '']],
    ["input.words.map(() => '5')", ['5', '5']],
    ['input.words.map(() => 5)', [5, 5]],
    ['input.words.map(() => null)', [null, null]],
    ['input.words.map((w) => `{"a":"${w}"}`)', ['{"a":"a"}', '{"a":"@{b}"}']],
  ])('are not emitted for %s', async (expression, expected) => {
    const server = await serve(toolWith(`return ${expression};`));
    expect(checkFlow(server.file)).toEqual([]);
    expect(JSON.parse((await server.call('run', { words: ['a', '@{b}'] })).text)).toEqual(expected);
  });

  it('are not emitted for a text body that looks like JSON', async () => {
    const body = '`{"a":"${input.words.join()}"}`';
    const server = await serve(
      toolWith(`return (await http('https://api.example.com/x', { method: 'POST', body: ${body} })).status;`),
    );
    expect(actionsOf(server).find(({ type }) => type === 'Http').inputs.body).toMatch(/^@concat\(/);
  });

  it.each([
    [{ type: 'Select', inputs: { from: [], select: '- @{item()}' } }],
    [{ type: 'Select', inputs: { from: [], select: 5 } }],
    [{ type: 'Http', inputs: { method: 'POST', uri: 'https://a.example', body: '{"a":"@{utcNow()}"}' } }],
  ])('get a warning from the check: %j', (action) => {
    const triggers = { daily: { type: 'Recurrence', recurrence: { frequency: 'Day', interval: 1 } } };
    const file = {
      properties: {
        connectionReferences: {},
        definition: { triggers, actions: { step: { ...action, runAfter: {} } } },
      },
    };
    expect(checkFlow(file).map(({ code }) => code)).toContain('designer-rewrites');
  });
});

it('writes an object as JSON with an expression for each member', async () => {
  const server = await serve(
    toolWith('return { first: input.words[0] ?? null, count: input.words.length };'),
  );
  expect(actionsOf(server).map(({ inputs }) => inputs)).toContainEqual({
    first: expect.stringMatching(/^@/),
    count: expect.stringMatching(/^@length\(/),
  });
});

it('checks a choice between types with a list of types', async () => {
  const server = await serve(
    toolWith('return input.id;', '{ id: z.union([z.string().max(3), z.number().min(1)]) }'),
  );
  expect(JSON.stringify(actionsOf(server).find(({ type }) => type === 'ParseJson'))).not.toContain('anyOf');
  const refused = await Promise.all(
    ['abc', 'abcd', 1, 0, true].map(async (id) => (await server.call('run', { id })).result.isError),
  );
  expect(refused).toEqual([undefined, true, undefined, true, true]);
});

it.each([
  'rows.map((row, index) => `${index + 1} of ${rows.length}: ${row.name}`)',
  'rows.map((row) => row.id - rows[0].id)',
  'rows.map((row) => row.id + other.items.length)',
])('never writes a whole reply as text for each item of %s', async (expression) => {
  const get = (name) => `const { body: ${name} } = await http('https://a.example/${name}');`;
  const { flows } = await buildProject(
    projectWith(solutionSource(toolWith(`${get('rows')}\n${get('other')}\nreturn ${expression};`))),
  );
  const selections = actionsOf(flows[0])
    .filter(({ type }) => type === 'Select')
    .map(({ inputs }) => inputs.select);
  expect(JSON.stringify(selections)).toContain('item()');
  expect(JSON.stringify(selections)).not.toMatch(
    /createArray\(actions\('\w+'\)\?\['outputs'\]\?\['body'\](\?\['items'\])?\)\)/,
  );
});

it("never shows the machine's folders in the note for a file outside the project", async () => {
  const file = fileURLToPath(new URL('../../compiler/baselines/connector-call.ts', import.meta.url));
  const server = await serve(`(await import(${JSON.stringify(file)})).default`);
  const { description } = actionsOf(server).find(({ type }) => type === 'OpenApiConnection');
  expect(description).toMatch(/^\.\.\.\/test\/compiler\/baselines\/connector-call\.ts:\d+: /);
});

describe('the expressions of the shipped flows', () => {
  const expressionsIn = (value) =>
    typeof value === 'string'
      ? /^@(?!@)|@\{/.test(value)
        ? [value]
        : []
      : Object.values(value ?? {}).flatMap(expressionsIn);

  it('are under 400 characters nine times in ten, and only the method Switch passes 2,000', async () => {
    const { flows } = await buildProject(fileURLToPath(new URL('../../..', import.meta.url)));
    expect(flows.map(({ name }) => name)).toEqual(expect.arrayContaining(['weather', 'ard']));
    for (const { name, file } of flows) {
      const { actions } = file.properties.definition;
      const expressions = expressionsIn(actions);
      const short = expressions.filter(({ length }) => length < 400);
      expect(short.length / expressions.length, name).toBeGreaterThanOrEqual(0.9);
      expect(expressions.filter(({ length }) => length > 2000)).toEqual([actions.Route_by_method.expression]);
    }
  });
});

describe('a test that an expression would repeat', () => {
  const textOf = async (body) => {
    const server = await serve(toolWith(`const { body } = await http('https://a.example/');\n${body}`));
    const succeeding = actionsOf(server).filter(({ type }) =>
      ['Compose', 'Query', 'Response'].includes(type),
    );
    return JSON.stringify(succeeding.map(({ inputs }) => inputs));
  };
  const BODY_AS_TEXT = "string(createArray(actions('response')?['outputs']?['body']))";

  it('is made once', async () => {
    const text = await textOf("const name = body?.name; return typeof name === 'string' ? name : 'none';");
    expect(text.split(BODY_AS_TEXT)).toHaveLength(2);
  });

  it('is left out where reading a member would fail anyway', async () => {
    const text = await textOf('return body.items.filter((item) => item !== null).length;');
    expect(text).toContain("?['items']");
    expect(text).not.toContain(BODY_AS_TEXT);
  });
});
