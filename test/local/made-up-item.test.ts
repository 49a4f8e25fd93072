import { beforeAll, expect, it } from 'vitest';
import { environmentOf } from '../../src/local/environment.js';
import { madeUpItem } from '../../src/local/runs/made-up-item.js';
import { runOnce } from '../../src/local/runs/run-flow.js';
import { buildProject } from '../../src/project/build-project.js';
import { projectOf } from '../targets/flow/automation/support.js';

const PREAMBLE = `const limit = environmentVariable({ name: 'Limit', type: 'number', default: 500 });
const row = z.object({ name: z.string(), state: z.int(), revenue: z.number().optional(), done: z.boolean(),
  kind: z.enum(['a', 'b', 'c']), owner: z.object({ city: z.string() }) });`;

const MEETABLE = [
  'r.state === 0',
  'r.state === 0 && r.name === "Zoë" && !r.done && r.kind === "c"',
  '(r.revenue ?? 0) >= 1_000_000',
  '(r.revenue ?? 0) > 10 && (r.revenue ?? 0) < 20',
  '(r.revenue ?? 0) > limit.value',
  'r.revenue === undefined',
  '[3, 4].includes(r.state)',
  'r.name.toLowerCase().includes("urgent") || r.state > 100',
  'r.name.startsWith("INV") && r.name.endsWith(".pdf")',
  'r.kind !== "a"',
  'r.name !== "sample"',
  'r.owner.city === "Sampletown"',
];
const IMPOSSIBLE = 'r.state > 5 && r.state < 3';
const UNTYPED = 'r.statuscode === 7 && r.emailaddress1';

let environment;
beforeAll(async () => {
  const flows = [...MEETABLE, IMPOSSIBLE, UNTYPED].map(
    (test, at) => `flow({ name: 'f${at}', when: (r) => ${test}, run() {},
      trigger: { type: 'dataverse', table: 'account', on: ['create'], ${test === UNTYPED ? '' : 'row'} } })`,
  );
  const build = await buildProject(projectOf(flows.join(',\n'), PREAMBLE));
  expect(build.diagnostics).toEqual([]);
  environment = environmentOf(build.solutions, build.connectors);
});

async function runOnMadeUpItem(at: number) {
  const flow = environment.flows.find(({ name }) => name === `f${at}`);
  const item = madeUpItem(environment, flow);
  return { item, status: (await runOnce(flow, item, {})).report.status };
}

it.each(MEETABLE.map((test, at) => [test, at]))(
  'makes up a row that fits `row` and meets %s',
  async (_, at) => {
    expect((await runOnMadeUpItem(at)).status).toBe('Succeeded');
  },
);

it('leaves the row as it is when no row can meet the condition', async () => {
  expect(await runOnMadeUpItem(MEETABLE.length)).toMatchObject({ item: { state: 1 }, status: 'Skipped' });
});

it('adds the columns that the condition reads when the trigger has no `row`', async () => {
  expect(await runOnMadeUpItem(MEETABLE.length + 1)).toMatchObject({
    item: { statuscode: 7 },
    status: 'Succeeded',
  });
});
