import { beforeAll, describe, expect, it } from 'vitest';
import { loadFlow, stubHttp } from '../../../../src/testing/index.js';
import { projectOf } from './support.js';

const project = projectOf(`
flow({
  name: 'divide',
  trigger: { type: 'http', input: z.object({ total: z.number(), people: z.int().min(0).default(2) }) },
  run({ total, people }) {
    if (total < 0) throw new Error(\`@{no} debts: \${total}\`);
    if (total === 0) return;
    return people === 1 ? 'All yours' : { each: total / people };
  },
}),
flow({
  name: 'order',
  trigger: { type: 'button', input: z.object({ item: z.string().max(20), note: z.string().optional(), count: z.int().default(1) }) },
  async run(order) {
    try {
      await http('https://shop.example/orders', { method: 'POST', body: order });
    } catch {
      await http('https://shop.example/complaints', { method: 'POST' });
    }
  },
}),
flow({
  name: 'poll',
  trigger: { type: 'schedule', every: { hours: 1 } },
  async run() {
    let tries = 0;
    while (!(await http('https://shop.example/health')).ok) {
      if (++tries === 3) throw new Error(\`Down after \${tries} tries\`);
    }
  },
}),`);

let divide, order, poll;
beforeAll(async () => {
  [divide, order, poll] = await Promise.all(
    ['divide', 'order', 'poll'].map((name) => loadFlow(name, project)),
  );
});

describe('an HTTP flow', () => {
  it.each([
    [{ total: 5 }, 'application/json', '{"each":2.5}'],
    [{ total: 5, people: 1 }, 'text/plain', 'All yours'],
    [{ total: 0 }, 'text/plain', ''],
  ])('replies to %j with what the handler returns', async (body, type, text) => {
    const { status, response } = await divide.run(body);
    expect([status, response.status, response.text]).toEqual(['Succeeded', 200, text]);
    expect(new Headers(response.headers).get('content-type')).toContain(type);
  });

  it.each([
    [{ total: -1 }, 500, 'HandlerFailed', '@{no} debts: -1'],
    [{ total: 1, people: 0 }, 500, 'HandlerFailed', 'not a finite number'],
    [{ total: 'x' }, 400, 'InvalidInput', 'total'],
    [{ total: 1, Total: 2 }, 400, 'InvalidInput', 'Total'],
    [undefined, 400, 'InvalidInput', 'total'],
    [[1], 400, 'InvalidInput', 'Invalid input'],
    ['not JSON', 400, 'InvalidInput', 'Invalid input'],
  ])('fails on %j, and says why in its one reply', async (body, status, code, message) => {
    const run = await divide.run(body);
    const error = { code, message: expect.stringContaining(message) };
    expect(run).toMatchObject({ status: 'Failed', error, response: { status, json: { error } } });
    expect(
      run.trace.filter(({ type, status }) => type === 'Response' && status === 'Succeeded'),
    ).toHaveLength(1);
  });
});

describe('a button flow', () => {
  const stubs = [stubHttp('https://shop.example/', {})];

  it("takes the platform's keys, and gives the handler its own names with defaults", async () => {
    const { status, requests } = await order.run({ text: '@{1}' }, { stubs });
    expect([status, requests[0].body]).toEqual(['Succeeded', { item: '@{1}', count: 1 }]);
  });

  it('takes titles in a test', async () => {
    const { requests } = await order.run({ item: 'tea', note: 'green', count: 2 }, { stubs });
    expect(requests[0].body).toEqual({ item: 'tea', note: 'green', count: 2 });
  });

  it.each([
    [{ item: 'tea', count: 1.5 }, 'count'],
    [{ item: 'x'.repeat(100_000) }, 'item'],
    [{}, 'item'],
  ])('fails on a bad input before it calls anything, in a short message', async (input, name) => {
    const { status, error, requests } = await order.run(input, { stubs });
    expect([status, requests]).toEqual(['Failed', []]);
    expect(error.message).toContain(name);
    expect(error.message.length).toBeLessThan(2100);
  });
});

describe('a scheduled flow', () => {
  it('succeeds, and has no Response, which the platform refuses beside a Recurrence', async () => {
    const { status, trace } = await poll.run(undefined, { stubs: [stubHttp(/health/, {})] });
    expect(status).toBe('Succeeded');
    expect(trace.map(({ type }) => type)).not.toContain('Response');
  });

  it('fails with the message that the handler throws', async () => {
    const stubs = [stubHttp(/health/, new Response('', { status: 503 }))];
    expect(await poll.run(undefined, { stubs })).toMatchObject({
      status: 'Failed',
      error: { message: 'Down after 3 tries' },
      requests: { length: 3 },
    });
  });
});
