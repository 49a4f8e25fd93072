// What the commands and the test API say about work that a tool's caller does not see.
import { loadServer } from 'power-flowgen/testing';
import { expect, it } from 'vitest';
import * as build from '../../src/cli/build.js';
import * as call from '../../src/cli/call.js';
import { runCommand } from '../deploy/harness.js';
import { projectWith } from '../support/project.js';

const SOURCE = `import { afterReply, callFlow, flow, mcpServer, solution, tool, z } from 'power-flowgen';
const child = flow({ name: 'child', trigger: { type: 'button' }, run() {} });
const later = tool({
  name: 'later',
  description: 'Fails after its reply, if asked to.',
  input: z.object({ fails: z.boolean() }),
  run({ fails }) {
    afterReply(async () => {
      if (fails) throw new Error('Too late.');
    });
    return 'Sent.';
  },
});
const parent = tool({
  name: 'parent',
  description: 'Runs a child flow.',
  async run() {
    await callFlow(child, {});
    return 'Done.';
  },
});
const server = mcpServer({ name: 'desk', version: '1', tools: [later, parent] });
export default solution({ name: 'Desk', version: '1.0.0.0', publisher: { name: 'Contoso', prefix: 'contoso' }, include: [server] });
`;

it('`call` reports an error after the reply, and exits with 1', async () => {
  const project = projectWith(SOURCE);
  const callLater = (fails) => runCommand(call, project, {}, ['desk', 'later', JSON.stringify({ fails })]);
  expect(await callLater(true)).toMatchObject({
    code: 1,
    text: 'Sent.',
    notes: expect.stringContaining('The run failed after its reply: Too late.\nFailed, in'),
  });
  expect(await callLater(false)).toMatchObject({ code: 0, notes: expect.stringContaining('Done, in') });
});

it('`call` lists the calls that were made before the reply', async () => {
  const { text, notes } = await runCommand(call, projectWith(SOURCE), {}, ['desk', 'parent']);
  expect(text).toBe('Done.');
  expect(notes).toMatch(/^\w*child\w*: Succeeded\nDone, in/im);
});

it('a test can read an error after the reply', async () => {
  const desk = await loadServer('desk', projectWith(SOURCE));
  expect(await desk.call('later', { fails: true })).toMatchObject({
    isError: false,
    errorAfterReply: { code: 'FailedAfterReply', message: 'Too late.' },
  });
  expect((await desk.call('later', { fails: false })).errorAfterReply).toBeUndefined();
  expect(await desk.call('later', {})).toMatchObject({ isError: true, errorAfterReply: undefined });
});

it("`build` says when a tool's bill leaves out a child flow", async () => {
  const { text } = await runCommand(build, projectWith(SOURCE));
  expect(text).toMatch(/parent bills .*plus those of the child flows/);
  expect(text).toMatch(/later bills [\d to]+ actions \(/);
});
