import { beforeAll, describe, expect, it } from 'vitest';
import { loadFlow, stub } from 'power-flowgen/testing';
import { environmentOf } from '../../../../src/local/environment.js';
import { madeUpItem } from '../../../../src/local/runs/made-up-item.js';
import { runOnce } from '../../../../src/local/runs/run-flow.js';
import { localServices } from '../../../../src/local/services.js';
import { builtFlows, EVENTS, findingsOf } from './support.js';

let built;
beforeAll(async () => (built = await builtFlows(EVENTS)));

const stubs = ['GetItem', 'SendEmailV2', 'CreateRecord', 'CreateFile'].map((id) => stub(id, {}));
const subjects = (run) => run.callsTo('SendEmailV2').map(({ body }) => body.Subject);

describe("a connector's trigger", () => {
  it('takes an environment variable and an interval', () => {
    expect(built.trigger('on_request')).toMatchObject({
      inputs: { parameters: { dataset: "@parameters('Site (test_Test_Site)')", table: 'Requests' } },
      recurrence: { frequency: 'Minute', interval: 5 },
    });
  });

  it('gives the handler a checked row with its defaults, unless `when` is false', async () => {
    const flow = await loadFlow('on_request', EVENTS);
    expect(subjects(await flow.run({ ID: 1, Title: 'Laptop' }, { stubs }))).toEqual(['Low: LAPTOP']);
    for (const item of [{ Title: 'TEST it' }, { Title: 'Laptop', Priority: 'low' }])
      expect(await flow.run({ ID: 1, ...item })).toMatchObject({
        status: 'Skipped',
        billedActions: 0,
        calls: [],
      });
    const { status, error } = await flow.run({ ID: 'one', Title: 'Laptop' });
    expect([status, error.message]).toEqual(['Failed', expect.stringMatching(/does not fit `row`: ID/)]);
  });

  it("keeps the platform's retries for reads alone", () => {
    const policies = built.actions('on_request', 'OpenApiConnection').map(({ inputs }) => inputs.retryPolicy);
    expect(policies).toEqual([undefined, { type: 'none' }]);
  });

  it('saves the attachments of a mail', async () => {
    const flow = await loadFlow('on_mail', EVENTS);
    const attachments = [{ name: 'a.pdf', contentBytes: 'QQ==' }];
    const run = await flow.run({ subject: 'An Invoice', attachments }, { stubs });
    expect(run.callsTo('CreateFile')).toMatchObject([{ name: 'a.pdf', body: { $content: 'QQ==' } }]);
    const [{ inputs }] = built.actions('on_mail', 'OpenApiConnection');
    expect(inputs.parameters.body).toMatch(/^@base64ToBinary\(/);
    expect((await flow.run({ subject: 'an invoice' })).status).toBe('Skipped');
    expect((await flow.run({})).status).toBe('Skipped');
  });

  it('gives a selected file with the input and the user', async () => {
    const flow = await loadFlow('for_file', EVENTS);
    const run = await flow.run(
      { entity: { fileName: 'a.txt' }, comment: 'Good' },
      { stubs, user: { name: 'Zoë' } },
    );
    expect(subjects(run)).toEqual(['Zoë on a.txt: Good']);
    expect(built.trigger('for_file')).toMatchObject({
      kind: 'ApiConnection',
      splitOn: "@triggerBody()['rows']",
    });
  });

  it('fires with a made-up item that meets its condition', async () => {
    const environment = environmentOf(built.solutions, built.connectors);
    const services = localServices(environment, { variables: {}, onNotice() {} });
    const statuses = {};
    for (const flow of built.flows)
      statuses[flow.name] = (await runOnce(flow, madeUpItem(environment, flow), services)).report.status;
    const succeeding = Object.fromEntries(built.flows.map(({ name }) => [name, 'Succeeded']));
    expect(statuses).toEqual(succeeding);
  });
});

describe('the Dataverse trigger', () => {
  it('turns its words into the numbers of the platform, and keeps its filter as text', () => {
    expect(built.trigger('on_account').inputs.parameters).toEqual({
      'subscriptionRequest/message': 4,
      'subscriptionRequest/entityname': 'account',
      'subscriptionRequest/scope': 4,
      'subscriptionRequest/filteringattributes': 'name,statecode',
      'subscriptionRequest/filterexpression': "name ne 'O''Neil @{'@'}{x}'",
    });
    expect(built.trigger('on_account').conditions).toEqual([
      { expression: "@equals(triggerBody()?['statecode'], 0)" },
    ]);
    expect(built.trigger('on_deleted').inputs.parameters['subscriptionRequest/message']).toBe(2);
  });

  it("shares a connection with the project's client", () => {
    expect(built.connectors.filter(({ name }) => name === 'dataverse')).toHaveLength(1);
    expect(Object.keys(built.properties('on_account').connectionReferences)).toEqual(['shared_dataverse']);
  });
});

describe('the build', () => {
  const onAccount = (rest: string, trigger = '') =>
    `flow({ name: 'job', trigger: { type: 'dataverse', table: 'account', on: ['update'], ${trigger} }, ${rest} }),`;
  const rename = `await dataverse.updateRecord({ entityName: 'accounts', recordId: row.accountid, body: { name: 'x' } });`;
  const onList = (trigger: string, run = '') =>
    `flow({ name: 'job', trigger: ${trigger}, async run(item) { ${run} } }),`;

  it.each([
    [onAccount(`async run(row) { ${rename} }`), /^3 self-trigger/],
    [onAccount(`async run(row) { ${rename} }`, "columns: ['name']"), /^3 self-trigger/],
    [
      onList(
        "sharepoint.getOnUpdatedItems({ dataset: 's', table: 't' })",
        "await sharepoint.patchItem({ dataset: 's', table: 't', id: 1, body: { Title: 'x' } });",
      ),
      /^3 self-trigger/,
    ],
    [onAccount('\nwhen: (row) => row.tags.some((tag) => tag.on), run() {}'), /^4 invalid-condition/],
    [onAccount("when: async () => (await http('https://example.com')).ok, run() {}"), /^3 invalid-condition/],
    [onAccount("connections: 'caller', run() {}"), /needs a caller who has connections/],
    [onAccount('output: z.object({}), run() { return {}; }'), /nobody waits for one/],
    [onAccount('run: (row, { user }) => user.id'), /not-in-context: No person starts this flow/],
    [onAccount('run() {}', "change: 'create'"), /`trigger.change` is not an option/],
    [onList("sharepoint.getOnNewItems({ dataset: 's' })"), /GetOnNewItems needs the parameter `table`/],
    [onList("sharepoint.getOnNewItems({ dataset: 's', table: 1 })"), /takes text for `table`/],
    [onList("outlook.onNewEmailV3({ folderPth: 'Inbox' })"), /Did you mean `?folderPath/],
    [onList('outlook.onNewEmailV3({}, { every: { minutes: 5 } })'), /`trigger.every` is not an option/],
    [onList("{ type: 'button' }", 'await outlook.onNewEmailV3({});'), /OnNewEmailV3 is a trigger/],
    [
      "flow({ name: 'job', trigger: { type: 'button' }, when: () => true, run() {} }),",
      /this trigger has none/,
    ],
  ])('reports %s', async (definition, finding) => {
    expect(await findingsOf(definition)).toEqual([expect.stringMatching(finding)]);
  });

  it('says nothing when something keeps a flow from starting itself', async () => {
    const flows = [
      onAccount(`async run(row) { ${rename} }`, "columns: ['statecode']"),
      onAccount(`when: (row) => row.name !== 'x', async run(row) { ${rename} }`),
      onAccount(`async run(row) { if (row.name === 'x') return; ${rename} }`),
    ];
    expect(await findingsOf(flows.map((each, at) => each.replace('job', `job${at}`)).join('\n'))).toEqual([]);
  });
});
