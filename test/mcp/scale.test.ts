import { beforeAll, describe, expect, it } from 'vitest';
import { buildProject } from '../../src/project/build-project.js';
import { endpointsOf } from '../../src/local/server/endpoints.js';
import { checkFlow } from '../../src/workflow/rules/index.js';
import { allActions, measureActions } from '../../src/workflow/measure.js';
import { diagnose, projectWith, serve, solutionSource } from '../support/project.js';

const nameOf = (n: number) => `tool_${n}_`.padEnd(64, 'x');

const toolsOf = (count: number) => `...Array.from({ length: ${count} }, (_, n) => tool({
  name: ('tool_' + n + '_').padEnd(64, 'x'), description: 'd', input: z.object({ text: z.string() }),
  run: async ({ text }) => await shop.find({ text, limit: n }) }))`;

const actionsOf = ({ file }) => file.properties.definition.actions;

describe.each([128, 500])('a server of %i tools', (count) => {
  let server;
  beforeAll(async () => {
    server = await serve(toolsOf(count));
  });

  it("keeps every flow within the platform's limits", () => {
    for (const flow of server.flows) {
      const { count: actions, depth } = measureActions(actionsOf(flow));
      const switches = allActions(actionsOf(flow)).filter(({ cases }) => cases);
      expect(actions).toBeLessThanOrEqual(500);
      expect(depth).toBeLessThanOrEqual(8);
      expect(Math.max(...switches.map(({ cases }) => Object.keys(cases).length))).toBeLessThanOrEqual(25);
      expect(Math.max(...switches.map(({ expression }) => expression.length))).toBeLessThanOrEqual(8192);
    }
  });

  it('passes the check without a warning', () => {
    expect(server.diagnostics).toEqual([]);
    expect(server.flows.flatMap(({ file }) => checkFlow(file))).toEqual([]);
  });

  it('answers for every tool, at no more than 4 actions over the cost in a small server', async () => {
    const { body, billed } = await server.request('tools/list');
    expect([body.result.tools.length, billed]).toEqual([count, 4]);
    for (const [n, { name }] of body.result.tools.entries()) {
      const answer = await server.call(name, { text: '@{a}' }, { reply: { price: n } });
      expect(answer).toMatchObject({ text: `{"price":${n}}`, calls: [{ text: '@{a}', limit: n }] });
      expect(answer.billed).toBeLessThanOrEqual(n < 25 ? 7 : 11);
    }
  });

  it('treats a tool in a child like any other', async () => {
    const [first, last] = [nameOf(0), nameOf(count - 1)];
    const masked = ({ body }) => JSON.stringify(body).replace(/tool_\d+_x+/, '');
    for (const [input, status] of [
      [{ text: 'a' }, 200],
      [{ text: 'a' }, 429],
      [{ text: 5 }, 200],
    ]) {
      const call = (name) => server.modern('tools/call', { name, arguments: input }, { status });
      const [near, far] = [await call(first), await call(last)];
      expect([masked(far), far.calls.length]).toEqual([masked(near), near.calls.length]);
    }
  });

  it.each([nameOf(127).toUpperCase(), 'tool', '', `${nameOf(126)}>part 1|tools/call ${nameOf(127)}`, 'a/b'])(
    'lists the tools for the unknown name %j',
    async (name) => {
      expect((await server.request('tools/call', { name })).body.error.message).toContain(nameOf(count - 1));
    },
  );

  it('has children that open no URL, use their own connections and are never retried', () => {
    const children = server.flows.slice(0, -1);
    const runs = allActions(actionsOf(server)).filter(({ type }) => type === 'Workflow');
    expect(runs.map(({ inputs }) => [inputs.host.workflowReferenceName, inputs.retryPolicy]).sort()).toEqual(
      children.map(({ id }) => [id, { type: 'none' }]).sort(),
    );
    for (const { file } of children) {
      expect(file.properties.definition.triggers).toMatchObject({ manual: { kind: 'Button' } });
      expect(file.properties.connectionReferences).toMatchObject({
        shared_shop: { runtimeSource: 'embedded' },
      });
    }
    expect([...endpointsOf({ flows: server.flows, scripts: [] }, {}, {}).keys()]).toEqual(['store']);
  });

  it('numbers its children, so that their ids stay as tools are added', () => {
    expect(server.flows.slice(0, 2).map(({ name, id }) => [name, id])).toEqual([
      ['store part 1', '1f967c5a-f264-5acd-841d-c4b7137bd7a2'],
      ['store part 2', 'ee072847-2aee-5d4f-b118-258bd949cd84'],
    ]);
  });
});

it('runs questions, events, loops, resources and prompts in children too', async () => {
  const server = await serve(
    `${toolsOf(100)},
    tool({ name: 'far', description: 'd', input: z.object({ list: z.array(z.string()) }), questions: { a: 'sampling' },
      async run({ list }, { ask, log }) {
        for (const each of list) log('info', each);
        return (await ask({ a: { prompt: 'p', maxTokens: 1 } })).a;
      } })`,
    `eventStream: true, resources: [resource({ name: 'r', uri: 'a://b/c', description: 'd', run: () => 'read' })],
    prompts: [prompt({ name: 'p', description: 'd', run: () => 'got' })]`,
  );
  const far = { name: 'far', arguments: { list: ['x'] } };
  const options = {
    meta: { clientCapabilities: { sampling: {} }, logLevel: 'info' },
    headers: { accept: 'text/event-stream' },
  };
  expect(await server.modern('tools/call', far, options)).toMatchObject({
    events: [{ params: { data: 'x' } }],
    body: { result: { resultType: 'input_required' } },
  });
  expect((await server.modern('tools/call', far)).status).toBe(400);
  expect((await server.request('resources/read', { uri: 'a://b/c' })).body.result.contents[0].text).toBe(
    'read',
  );
  expect((await server.request('prompts/get', { name: 'p' })).body.result.messages[0].content.text).toBe(
    'got',
  );
});

it('fills a flow to its limit before it makes a child', async () => {
  const sizes = [];
  for (const count of [50, 64]) {
    const { flows } = await buildProject(projectWith(solutionSource(toolsOf(count))));
    sizes.push([flows.length, measureActions(actionsOf(flows.at(-1))).count]);
  }
  expect(sizes.map(([flows]) => flows)).toEqual([1, 2]);
  expect(sizes[1][1]).toSatisfy((actions) => actions > 485 && actions <= 500);
});

it('names a tool that no flow can hold', async () => {
  const calls = `await shop.find({ text: 'a' });`.repeat(500);
  expect(await diagnose(`tool({ name: 'huge', description: 'd', async run() { ${calls} } })`)).toMatchObject([
    { code: 'flow-too-large', line: 4, message: expect.stringContaining('`huge` does not fit') },
  ]);
});
