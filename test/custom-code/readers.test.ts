// Compares the C# runtime's dates, URLs, patterns, letters and digits with Node's, on generated input.
import { fileURLToPath } from 'node:url';
import range from 'lodash/range.js';
import { beforeAll, describe, expect, it } from 'vitest';
import { buildScript } from '../compiler/support/connector.js';
import { Random } from '../compiler/support/random.js';
import { sampleArguments } from '../compiler/support/samples.js';
import { lacksDotnet } from '../support/dotnet.js';
import handlers from './readers.js';

const [EMPTY] = sampleArguments(1);
const random = new Random(1);

/** Makes texts by choosing one piece from each list. A list is written with `|` between its pieces. */
const textsOf = (count: number, ...lists: string[]) =>
  range(count).map(() => lists.map((list) => random.oneOf(list.split('|'))).join(''));

const mixturesOf = (count: number, pieces: string[]) =>
  range(count).map(() => random.listOf(6, () => random.oneOf(pieces)).join(''));

describe.skipIf(lacksDotnet)('the C# runtime', () => {
  let built;

  beforeAll(async () => {
    process.env.TZ = 'UTC';
    built = await buildScript(fileURLToPath(new URL('readers.ts', import.meta.url)), Object.keys(handlers));
    expect(built.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  });

  async function expectSameAsNode(name: string, given) {
    const input = { ...EMPTY, ...given };
    const expected = handlers[name](input);
    const { text, isError } = await built.call(name, input);
    expect(isError, text).toBe(false);
    const compared = JSON.parse(text).map((actual, at) => ({
      of: (given.words ?? given.numbers)[at],
      actual,
      expected: expected[at],
    }));
    const supported = compared.filter(({ actual }) => actual !== 'unsupported');
    expect(supported.length).toBeGreaterThan(expected.length * 0.9);
    expect(
      supported.filter((each) => JSON.stringify(each.actual) !== JSON.stringify(each.expected)).slice(0, 12),
    ).toEqual([]);
  }

  it('reads dates as people write them', async () => {
    const words = textsOf(
      3000,
      '|||Mon, |Due |x',
      '5 Jan 2026|March 3, 26|1/5/2026|31/12/2026|2026/02/30|2026-1-5|2026-13-01|2026-02-30|05-Feb-99|1.2.2026|Sept 2026|12|Q3 2026|2026 May 7|3rd May|2026-01-05',
      '|| 09:30| 9:30:15| 12:05 AM|, 1:05 pm| 24:00| 25:00| 10:20:30.4567|T10:00| 13:00 PM| at 9',
      '||| GMT| +0100|Z| EST| UTC+2| -05:30| (CET)| CET',
    );
    await expectSameAsNode('dates', { words });
  });

  it.each([undefined, 'https://shop.example/a/b?c#d'])('reads URLs from the base %s', async (maybeText) => {
    const words = textsOf(
      1500,
      'https://|HTTP://|https:|http:\\\\|| https://|mailto:|teams://|//|/',
      'Shop.Example|u:p w@shop.example:443|shop.example:0080|shop.example:99999|127.1|[::1]:8|bücher.example|a b||a%41.example|1.2.3.999',
      "|/|/a/../b/./|/Shared Documents/é😀.docx|/%2e%2E/x%zz|/{a}`^'|\\a\\..|//a//",
      "||?|?a=1&b=x y+z&a|?q='é'&=&%26=%",
      '||#|#a b`é',
    );
    await expectSameAsNode('urls', { words, maybeText });
  });

  it.each([true, false])('translates patterns at run time, ignoring case: %s', async (b) => {
    const pieces = String.raw`a a b B é k ς . \. \- \d \w \W \s \S \b \B ^ $ | + * ? *? {2} {1,} { } ] (a|b) (?:ab) (?=b) (?<!a) ( ) [a-c] [^a\d] [\w-] [] [^] [c-a] \n \x41 \u00c9 \ `;
    const words = mixturesOf(1200, pieces.trim().split(' '));
    await expectSameAsNode('patterns', { words, b, s: 'aab A.B-12\nÉé \u212Ak Σς{}]\r\u00a0_' });
  });

  it('changes the case of every letter', async () => {
    // Later versions of Unicode added letters to the other blocks, so Node and .NET may not know the same ones.
    const codes = [
      ...range(0x19b),
      ...range(0x386, 0x530),
      ...range(0x1e00, 0x2000),
      ...range(0xfb00, 0xfb18),
    ];
    const words = [
      ...codes.map((code) => String.fromCharCode(code)),
      ...mixturesOf(500, [..."ΣΣΑa .'\u0301İ1"]),
    ];
    await expectSameAsNode('cases', { words });
  });

  it('normalizes text', async () => {
    const characters = [
      ...'aeoAéệỆǖÅﬁ²한각\u1100\u1161\u11a8\u0301\u0323\u0308\u0304\u0334\u0345\u0344ᾷｶﾞ𝐀😀\u0958\u09c7\u09be',
    ];
    await expectSameAsNode('forms', { words: mixturesOf(2000, characters) });
  });

  it.each([0, 1, 5, 14, 34])('writes numbers with %i digits', async (i) => {
    const numbers = range(150).map(
      (at) => ((random.below(20001) - 10000) / random.oneOf([1, 7, 8, 1000])) * 10 ** ((at % 31) - 12),
    );
    await expectSameAsNode('digits', { numbers: [0, 0.5, 2.5, 9.995, 999.5, ...numbers], i });
  });

  it('hashes text', () => expectSameAsNode('hashes', { words: sampleArguments(30).map(({ s }) => s) }));
});
