import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { startDev } from '../../../support/dev.js';
import { projectOf } from './support.js';

const project = projectOf(
  `
mcpServer({ name: 'tools', version: '1', tools: [] }),
flow({ name: 'nightly', trigger: { type: 'schedule', every: { days: 1 } }, run() {} }),
flow({
  name: 'greet',
  trigger: { type: 'http', input: z.object({ name: z.string() }) },
  run: ({ name }) => ({ greeting: \`Hello, \${name}\` }),
}),
flow({
  name: 'complain',
  trigger: { type: 'button', input: z.object({ about: z.string() }) },
  run({ about }) {
    throw new Error(\`Too much \${about}\`);
  },
}),
flow({
  name: 'share',
  trigger: { type: 'button', input: z.object({ people: z.number() }) },
  run({ people }) {
    if (10 / people < 1) throw new Error('Too many');
  },
}),
flow({
  name: 'leak',
  trigger: { type: 'button' },
  async run() {
    await outlook.sendEmailV2({ body: { To: 'a@example.com', Subject: token.value, Body: 'Here' } });
  },
}),`,
  `import { outlook } from ${JSON.stringify(resolve('connectors/outlook/index.js'))};
const token = environmentVariable({ name: 'Token', type: 'secret' });`,
);

const SECRET = 'made-up-secret';

const flowgen = (...args: string[]) =>
  spawnSync(process.execPath, ['bin/flowgen.js', ...args, '--project', project], {
    encoding: 'utf8',
    env: { ...process.env, FLOWGEN_VARIABLE_TOKEN: SECRET },
  });

describe('flowgen run', () => {
  it('prints the run as JSON', () => {
    const { status, stdout } = flowgen('run', 'greet', '{"name":"you"}', '--json');
    const response = { status: 200, text: '{"greeting":"Hello, you"}' };
    expect([status, JSON.parse(stdout)]).toEqual([
      0,
      { status: 'Succeeded', billedActions: 3, calls: [], response },
    ]);
  });

  it('exits with 1 and the message when the run fails', () => {
    const { status, stdout } = flowgen('run', 'complain', '{"about":"rain"}');
    expect([status, stdout]).toEqual([1, 'Failed, in 9 billed actions. Too much rain\n']);
  });

  it('says which action met a value that it could not use, and at which line', () => {
    const { status, stderr } = flowgen('run', 'share', '{"people":0}');
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^The action `\w+` failed: A number was divided by zero.*:\d+ +if \(10 \/ people/s,
    );
  });

  it('lists the calls, and prints no secret that they were sent', () => {
    const { stdout, stderr } = flowgen('run', 'leak');
    expect(stdout).toContain('SendEmailV2: Succeeded');
    expect(stdout + stderr).not.toContain(SECRET);
  });

  it.each([
    [['run', 'nighty'], 'Did you mean `nightly`?'],
    [['run', 'complain', '{"abut":"rain"}'], 'Did you mean `about`?'],
    [['run', 'tools'], 'flowgen call tools'],
    [['call', 'nightly', 'x'], 'flowgen run nightly'],
  ])('explains %j', (args, advice) => {
    expect(flowgen(...args)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(advice),
    });
  });
});

describe('flowgen dev', () => {
  it('serves HTTP flows, and no scheduled ones', async () => {
    const dev = await startDev(['--project', project]);
    try {
      const [{ endpoints }] = dev.events;
      expect(endpoints).not.toHaveProperty('nightly');
      const headers = { 'content-type': 'application/json' };
      const reply = await fetch(endpoints.greet, { method: 'POST', headers, body: '{"name":"Zürich"}' });
      expect(await reply.json()).toEqual({ greeting: 'Hello, Zürich' });
    } finally {
      await dev.stop();
    }
  });
});
