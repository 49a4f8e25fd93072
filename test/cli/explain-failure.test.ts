import { describe, expect, it } from 'vitest';
import { buildProject } from '../../src/project/build-project.js';
import { explainFailure } from '../../src/cli/explain-failure.js';
import { environmentOfBuild, servicesFor } from '../../src/cli/local-run.js';
import { callTool, findServer } from '../../src/local/mcp-client/call-tool.js';
import { projectWith, solutionSource } from '../support/project.js';

const INPUT = 'z.object({ text: z.string().default("x"), zero: z.number().default(0) })';

/** What the terminal is told of a call. The body starts on line 5. */
async function explained(body: string, { options = '', before = '' } = {}) {
  const tool = `${before}tool({ name: 't', description: 'Fails.', ${options} input: ${INPUT}, async run({ text, zero }) {\n${body}\n} })`;
  const notes = [];
  const output = { note: (text) => notes.push(text) };
  const environment = environmentOfBuild(await buildProject(projectWith(solutionSource(tool))), output);
  const { record } = await callTool(
    findServer(environment, 'store'),
    't',
    {},
    servicesFor(environment, {}, output),
  );
  notes.length = 0;
  explainFailure(environment, 'store', record, output);
  const text = notes.join('\n');
  return { text, lines: [...text.matchAll(/solution\.ts:(\d+)/g)].map(([, line]) => Number(line)) };
}

describe('a value that a tool could not use', () => {
  it.each([
    ['const part = 10 / zero;\nreturn `${part}`;', 5, 'divided by zero'],
    ['const n = Number(text);\nconst twice = n * 2;\nreturn { twice };', 5, 'text that is no number'],
    ['const half = (n) => n / 2;\nconst part = half(10 / zero);\nreturn { part };', 6, 'divided by zero'],
    ['const upper = text.toUpperCase();\n\nreturn upper + 10 / zero;', 7, 'divided by zero'],
    [
      'const data = JSON.parse(`{"a":"${text}"}`);\nif (data.b.c) return 1;\nreturn 2;',
      6,
      '`c` was read from',
    ],
    ['if (Number(text) > 1) {\nawait shop.find({ text });\n}\nreturn 2;', 5, 'text that is no number'],
    ['const list = text.split(",");\nreturn list.map((each) =>\nNumber(each));', 6, 'text that is no number'],
    [
      'let sum = 0;\nfor (const each of [1, zero, zero]) {\nsum += 1 / each;\n}\nreturn sum;',
      7,
      'divided by zero',
    ],
    [
      'try {\nawait shop.find({ text: `${Number(text)}` });\n} catch {}\nreturn 1 / zero;',
      8,
      'divided by zero',
    ],
  ])('is traced to its line in %j', async (body, line, reason) => {
    const { text, lines } = await explained(body);
    expect(text).toMatch(/^The action `\w+` failed/);
    expect(text).toContain(reason);
    expect(lines).toContain(line);
    expect(lines.length).toBeLessThan(4);
  });

  it('is traced into a child flow', async () => {
    const before =
      '...Array.from({ length: 300 }, (_, n) => tool({ name: `a${n}`, description: "A.", run: () => n })), ';
    expect((await explained('return 1 / zero;', { before })).lines).toEqual([5]);
  });

  it('has its place told, but not its reason, when the run has secure data', async () => {
    const body = 'const { price } = await shop.find({ text });\nreturn Number(text + price);';
    const { text, lines } = await explained(body, { options: 'secure: true,' });
    expect(text).toContain('failed: (hidden: secure data)');
    expect(lines).toContain(6);
  });

  it('is not blamed for an error that the tool throws', async () => {
    expect((await explained('try { return 1 / zero; } catch { throw new Error("Mine"); }')).text).toBe('');
  });
});
