import { beforeAll, describe, expect, it } from 'vitest';
import { loadFlow, loadServer, stub, stubFlow, stubHttp } from 'power-flowgen/testing';
import { manifestXml } from '../../../../src/solution/write/manifest.js';
import { EXISTING_ID } from './flows/callers.js';
import { builtFlows, CALLERS, findingsOf } from './support.js';

let built;
beforeAll(async () => (built = await builtFlows(CALLERS)));

const mail = stub('SendEmailV2', {});
const subjects = (run) => run.callsTo('SendEmailV2').map(({ body }) => body.Subject);

describe('a flow with outputs', () => {
  it('gives an agent plain fields, and JSON text for the rest', async () => {
    const flow = await loadFlow('for_agent', CALLERS);
    const { response } = await flow.run({ lines: [{ sku: '@a', count: 7 }] });
    expect(response.json).toEqual({
      totalcount: 7,
      islarge: true,
      skus: '["@a"]',
      note: '',
      discount: 'null',
    });

    for (const [lines, message] of [
      [[], 'The order is empty.'],
      ['[{', expect.stringMatching(/^Invalid input/)],
      [[{ sku: 1, count: 1 }], expect.stringMatching(/^Invalid input.*sku/)],
    ])
      expect(await flow.run({ lines })).toMatchObject({
        status: 'Failed',
        response: { status: 500, json: { error: { message } } },
      });
  });

  it("tells an app's flow who the user is, and gives a plain result as `result`", async () => {
    const flow = await loadFlow('for_app', CALLERS);
    const stubs = [stub('MyProfile_V2', { jobTitle: 'Buyer' })];
    expect((await flow.run({}, { stubs })).response.json).toEqual({
      result: 'Sample User <user@example.com>, Buyer',
    });
    const nobody = await flow.run({}, { stubs, user: { id: '' } });
    expect([nobody.error.message, nobody.calls]).toEqual([
      'The platform did not say who started this run.',
      [],
    ]);
    expect(built.properties('for_app').connectionReferences.shared_users.runtimeSource).toBe('invoker');
  });
});

describe('callFlow', () => {
  it("gives back a child's outputs with their types, and throws its error", async () => {
    const flow = await loadFlow('parent', CALLERS);
    const { response } = await flow.run({ skus: ['a', 'b'] });
    expect(response.json).toEqual({ first: 'a', more: 7, note: 'none', discount: 0 });
    const failed = await flow.run({ skus: [] }, { stubs: [mail] });
    expect(failed.response.text).toBe('logged');
    expect(subjects(failed)).toEqual(['The flow price_child failed with status 500: The order is empty.']);
  });

  it('works in a tool', async () => {
    expect((await (await loadServer('desk', CALLERS)).call('price_by_child')).text).toBe('2');
  });

  it('declares an existing flow as a dependency', async () => {
    const flow = await loadFlow('calls_existing', CALLERS);
    const stubs = [stubFlow(EXISTING_ID, ({ text }) => ({ answer: `${text}!` }))];
    expect((await flow.run({}, { stubs })).response.json).toEqual({ result: '@hello!' });
    expect(JSON.stringify(manifestXml(built.solutions[0]))).toMatch(
      new RegExp(`"Required".*?\\{${EXISTING_ID}\\}`),
    );
  });
});

describe('long work', () => {
  const approval = (outcome) => [
    mail,
    stub('CreateAnApproval', { name: 'a1' }),
    stub('WaitForAnApproval', { outcome }),
  ];
  const operations = ({ calls }) => calls.map(({ operationId }) => operationId);

  it('goes on after the reply, only if the handler reached it and returned', async () => {
    const desk = await loadServer('desk', CALLERS);
    const call = (days, outcome = 'Approve') =>
      desk.call('request_leave', { days }, { stubs: approval(outcome) });
    const approved = await call(3);
    expect([approved.text, operations(approved.atReply)]).toEqual(['Sent.', ['CreateAnApproval']]);
    expect(subjects(approved)).toEqual(['3 days: Approve']);
    expect(operations(await call(0))).toEqual([]);
    expect(operations(await call(31))).toEqual(['CreateAnApproval']);

    const broken = await call(3, 'Broken');
    expect(broken).toMatchObject({ text: 'Sent.', isError: false });
    const ran = (type) => broken.trace.filter((each) => each.type === type && each.status !== 'Skipped');
    expect(ran('Response')).toHaveLength(1);
    expect(ran('Terminate')).toMatchObject([{ inputs: { runError: { message: 'No outcome for 3 days.' } } }]);
  });

  it('sleeps for whole seconds, and at least one', async () => {
    const flow = await loadFlow('remind', CALLERS);
    const wakes = async (hours) =>
      subjects(await flow.run({ hours }, { stubs: [mail], now: new Date('2026-01-01') }));
    expect(await wakes(1.5)).toEqual(['2026-01-01T01:30:00.000Z']);
    expect(await wakes(-1)).toEqual(['2026-01-01T00:00:01.000Z']);
  });

  it('lets a loop that sleeps go on for more than an hour', async () => {
    let polls = 0;
    const job = stubHttp(
      'https://api.example.com/job',
      () => new Response(null, { status: ++polls < 5 ? 202 : 200 }),
    );
    const run = await (await loadFlow('poll', CALLERS)).run({}, { stubs: [mail, job] });
    expect([polls, subjects(run)]).toEqual([5, ['Done']]);
    expect(built.trigger('poll').recurrence).toEqual({ frequency: 'Month', interval: 1 });
  });
});

describe('an HTTP flow', () => {
  it('reads the query of a GET, and sets its own status and headers', async () => {
    const flow = await loadFlow('look_up', CALLERS);
    const found = await flow.run({ id: 4, full: true }, { query: { lang: 'de' }, stubs: [mail] });
    expect(found.response).toMatchObject({
      status: 200,
      headers: { 'Content-Type': 'application/vnd.item+json', 'X-Item': '4' },
      json: { next: 5, full: true, lang: 'de' },
    });
    expect([subjects(found.atReply), subjects(found)]).toEqual([[], ['Read 4']]);
    expect((await flow.run({ id: 10 })).response).toMatchObject({ status: 404, text: 'No such item.' });
    for (const id of ['x', '1,5', '1.5', '']) expect((await flow.run({ id })).response.status).toBe(400);
    expect((await flow.run({})).response.status).toBe(400);

    const failed = await flow.run(
      { id: 4 },
      { stubs: [stub('SendEmailV2', new Response('No', { status: 403 }))] },
    );
    expect(failed).toMatchObject({
      status: 'Failed',
      error: { code: 'FailedAfterReply' },
      response: { status: 200 },
    });
  });

  it('signs in to Entra with a secret that run history does not show', async () => {
    const flow = await loadFlow('signs_in', CALLERS);
    const stubs = [stubHttp('https://api.example.com/me', { ok: true })];
    const run = await flow.run({}, { stubs, variables: { GraphSecret: 'hush' } });
    expect(run.requests[0].headers.authorization).toBe('Bearer made-up-token');
    expect(JSON.stringify(run.trace)).not.toContain('hush');
    expect(built.actions('signs_in', 'Http')[0].inputs.authentication).toEqual({
      type: 'ActiveDirectoryOAuth',
      tenant: 'example.com',
      clientId: 'c1',
      audience: 'https://api.example.com',
      secret: expect.stringMatching(/^@/),
    });
  });
});

describe('the build', () => {
  const agent = (run: string, rest = '') =>
    `flow({ name: 'job', trigger: { type: 'agent' }, ${rest} async run(input, context) { ${run} } }),`;
  const inTool = (run: string, rest = '') =>
    `mcpServer({ name: 's', version: '1', ${rest} tools: [tool({ name: 't', description: 'T.', async run(input, context) { ${run} } })] }),`;
  const IN_CONNECTOR = "host: 'connector', dataPolicyHost: 'example.com',";
  const child = (rest: string) => `const child = flow({ name: 'child', ${rest} });`;
  const COUNTS = child("trigger: { type: 'button', input: z.object({ n: z.number() }) }, run() {}");

  it.each(
    [
      [agent('await sleep(60_000); await sleep(50_000);'), /^3 wait-too-long.*110 seconds.*after 100/],
      [inTool('await sleep(120_000);'), /^3 wait-too-long/],
      [agent('afterReply(() => sleep(31 * 86_400_000));'), /^3 wait-too-long.*30 days/],
      [inTool('await sleep(1000);', IN_CONNECTOR), /^3 needs-flow.*`sleep`/],
      [inTool('afterReply(() => {});', IN_CONNECTOR), /^3 needs-flow.*`afterReply`/],
      [inTool('return context.user.id;'), /^3 not-in-context.*forge.*agent flow/],
      [inTool('const { progres } = context;'), /^3 not-in-context.*progress/],
      [agent('return context.user.id;'), /^3 not-in-context.*connections: 'caller'/],
      [agent('let n = Date.now(); afterReply(() => sleep(n)); n = 1;'), /^3 shared-state.*`n`/],
      [
        agent('const a = [Date.now()]; const b = a; afterReply(() => sleep(a.length)); b.push(1);'),
        /^3 shared-state.*`a`/,
      ],
      [agent('let n = 0; afterReply(() => { n++; }); return n;'), /^3 shared-state.*cannot change `n`/],
      [agent('while (Date.now() < 5) afterReply(() => sleep(1));'), /^3 unsupported-call.*in a loop/],
      [agent('afterReply(sleep(1));'), /^3 invalid-argument.*takes a function/],
      [
        agent("return { a_b: 1, 'a b': 2 };", "output: z.object({ a_b: z.int(), 'a b': z.int() }),"),
        /both calls `a_b`/,
      ],
      [agent("await callFlow({ id: 'x' });"), /^3 invalid-argument.*GUID/],
      [
        agent(
          "await http('https://example.com', { entra: { tenant: 't', clientId: 'c', audience: 'a', secret: 's' } });",
        ),
        /^3 invalid-argument.*Key Vault/,
      ],
      [agent('await callFlow(child);'), /^3 invalid-argument.*needs the input `n`/, COUNTS],
      [agent("await callFlow(child, { n: '1' });"), /^3 invalid-argument.*takes a number for `n`/, COUNTS],
      [
        agent('await callFlow(child);'),
        /^3 invalid-child-flow.*button/,
        child("trigger: { type: 'http' }, run() {}"),
      ],
      [
        agent('await callFlow(child);'),
        /^3 invalid-child-flow.*of its own/,
        child("trigger: { type: 'button' }, connections: 'caller', run() {}"),
      ],
      [
        agent('await callFlow(child);'),
        /^1 invalid-child-flow: `child` calls `child`/,
        child("trigger: { type: 'button' }, run: () => callFlow(child)"),
      ],
      [
        agent('await callFlow(child);'),
        /^1 wait-too-long/,
        child("trigger: { type: 'button' }, run: () => sleep(600_000)"),
      ],
      [
        agent('await callFlow(child);'),
        /^1 not-in-context.*as input/,
        child("trigger: { type: 'button' }, run: (_, { user }) => user.id"),
      ],
    ].map(([definition, finding, preamble = '']) => [definition, finding, preamble]),
  )('reports %s', async (definition, finding, preamble) => {
    expect(await findingsOf(definition, preamble)).toEqual([expect.stringMatching(finding)]);
  });

  it("trusts the user's id in a query, but not their name or address", async () => {
    const flows = ['id', 'name', 'email'].map(
      (member) =>
        `flow({ name: 'by_${member}', trigger: { type: 'button' }, async run(_, { user }) { await dataverse.listRecords({ entityName: 'tasks', $top: 5, $filter: \`owner eq \${user.${member}}\` }); } }),`,
    );
    const findings = await findingsOf(flows.join('\n'));
    expect(findings.map((finding) => finding.split(':')[0])).toEqual([
      '4 unescaped-query',
      '5 unescaped-query',
    ]);
  });
});
