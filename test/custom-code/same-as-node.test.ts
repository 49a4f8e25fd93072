import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { buildScript } from '../compiler/support/connector.js';
import { comparable } from '../compiler/support/judge.js';
import { loadInNode } from '../compiler/support/node.js';
import { sampleArguments } from '../compiler/support/samples.js';
import { lacksDotnet } from '../support/dotnet.js';
import { buildWithCustomCode } from './support.js';

const samples = sampleArguments(40);

/** These handlers make calls between their pieces. Every other one needs a single piece. */
const WITH_CALLS = ['betweenCalls', 'inLoopWithCalls', 'inParallel'];

describe.skipIf(lacksDotnet).each(
  ['handlers.ts', 'functions.ts'].flatMap((fileName) => [
    ['a connector', fileName, buildScript],
    ['a flow with custom code', fileName, buildWithCustomCode],
  ]),
)('%s gives what Node gives: %s', (_, fileName, build) => {
  const file = fileURLToPath(new URL(fileName, import.meta.url));
  const node = loadInNode(file);
  const names = Object.keys(node.handlers);
  let built;

  beforeAll(async () => {
    built = await build(file, names);
    expect(built.diagnostics.filter(({ code }) => code !== 'unportable-schema')).toEqual([]);
  });

  it.each(names)('%s', async (name) => {
    for (const input of samples) {
      const reply = await built.call(name, input);
      const sides = comparable(await node.run(name, input), reply, name === 'inParallel');
      expect(sides.compiled, JSON.stringify(input)).toEqual(sides.node);
      if (!WITH_CALLS.includes(name)) expect(reply.codeCalls ?? 0).toBeLessThanOrEqual(1);
    }
  });
});
