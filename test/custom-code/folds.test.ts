// With custom code, work on every pair of two lists is one call, but a join and a row's own lists stay in the flow.
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { CUSTOM_CODE_OPERATION } from '../../src/solution/custom-code.js';
import { scratchFolder } from '../support/scratch.js';
import { buildWithCustomCode } from './support.js';

const HANDLERS = `export default {
  threeLoops({ numbers }) {
    let total = 0;
    for (const a of numbers) for (const b of numbers) for (const c of numbers) total += a * b + c;
    return total;
  },
  everyPair: ({ numbers }) => numbers.map((each) => numbers.filter((other) => other < each).length),
  byKey: ({ numbers, rows }) => numbers.map((id) => rows.find((row) => row.id === id)?.name),
  children: ({ rows }) => rows.map((row) => row.tags.map((tag) => tag + row.id)),
};`;

it('moves only the products of lists into C#', async () => {
  const names = ['threeLoops', 'everyPair', 'byKey', 'children'];
  const file = join(scratchFolder({ 'handlers.ts': HANDLERS }), 'handlers.ts');
  const { flows } = await buildWithCustomCode(file, names);
  const callsCode = (_: string, at: number) =>
    JSON.stringify(flows[at].file).includes(`"operationId":"${CUSTOM_CODE_OPERATION}"`);
  expect(names.filter(callsCode)).toEqual(['threeLoops', 'everyPair']);
});
