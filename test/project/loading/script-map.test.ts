import MagicString from 'magic-string';
import { expect, it } from 'vitest';
import { ScriptMap } from '../../../src/compiler/load/script-map.js';

const BUNDLE = 'first(one, two);\r\n/*\u2028*/ second(three);\nthird(four);';

const script = new MagicString(BUNDLE)
  .prepend('header; ')
  .appendLeft(BUNDLE.indexOf(','), '.inserted')
  .update(BUNDLE.indexOf('third'), BUNDLE.indexOf('(four'), 'replacement');

function positionOf(word) {
  const lines = script.toString().split(/\r\n|[\n\u2028]/);
  const index = lines.findIndex((line) => line.includes(word));
  return { line: index + 1, column: lines[index].indexOf(word) };
}

it.each([
  ['first', { line: 1, column: 0 }],
  ['one', { line: 1, column: 6 }],
  ['two', { line: 1, column: 11 }],
  ['three', { line: 3, column: 10 }],
  ['four', { line: 4, column: 6 }],
  ['inserted', { line: 1, column: 8 }],
  ['placement', { line: 4, column: 0 }],
  ['header', undefined],
])('maps `%s` in an instrumented script back to the bundle', (word, expected) => {
  expect(new ScriptMap(script).positionInBundle(positionOf(word))).toEqual(expected);
});
