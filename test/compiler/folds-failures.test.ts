// A fold computes once, ahead of its rows, what is the same for all of them. That must fail only where Node does.
import { expect, it } from 'vitest';
import { callFlow } from './support/flow.js';
import { sampleArguments } from './support/samples.js';
import { buildBody } from './support/source.js';

const [EMPTY] = sampleArguments(1);

/** `maybeText` is absent, so a body fails as soon as a row reaches it. */
const INPUTS = [[], [1], [1, 5]].map((numbers) => ({ ...EMPTY, numbers, words: ['a'] }));

it.each([
  'let text = ""; for (const each of numbers.filter((x) => x > 2)) text += each + maybeText.split(",").join("-"); return [text];',
  'let total = 0; for (const each of numbers) if (each > 2) total += maybeText.split(",").slice(1).length; return [total];',
  'return numbers.filter((x) => x > 2).map((x) => words.map((word) => word + maybeText.trim()).length + x);',
  'return numbers.map((x) => (x > 2 ? maybeText.split(",").find((word) => word === String(x)) : "none"));',
  'return numbers.map((x) => numbers.filter((y) => y === x - 4 && maybeText.trim() !== "").length);',
  'const groups = {}; for (const x of numbers) if (x > 2) (groups[x] ??= []).push(maybeText.trim()); const unused = Object.entries(groups).map(([key, list]) => key + list); return [1];',
  'let text = ""; for (const x of numbers) text += maybeText.trim(); for (const word of words) { const unused = maybeText.trim(); } return [text];',
  'return words.filter(() => { const unused = numbers.map(() => maybeText.trim()); return false; });',
  'return numbers.toSorted((x, y) => maybeText.length * x - maybeText.length * y);',
  'const list = JSON.parse(JSON.stringify({ numbers }))[numbers.length ? "numbers" : "none"]; let total = 0; for (let at = 0; at < list.length; at++) total += list[at]; return [total];',
])('fails where Node does, and nowhere else: %s', async (body) => {
  const { flow } = await buildBody(body);
  expect(JSON.stringify(flow)).not.toMatch(/"type":"(Foreach|Until)"/);
  for (const input of INPUTS) {
    const { isError, text } = await callFlow(flow, { ...input, maybeText: undefined });
    const inNode = () => new Function('{ numbers, words }', 'maybeText', body)(input);
    if (isError) expect(inNode, text).toThrow();
    else expect(JSON.parse(text)).toEqual(inNode());
  }
});
