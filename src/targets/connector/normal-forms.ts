// Reads the tables of Unicode normalization out of Node, for the `Normalizer` of the C# runtime.
import memoize from 'lodash/memoize.js';

/** No character beyond the first three planes has a decomposition or a combining class. */
const END_OF_TABLES = 0x30000;

/** The runtime computes the Hangul syllables, which would double the size of the tables. */
const HANGUL_SYLLABLE = /[\uAC00-\uD7A3]/;

/** These marks have the lowest and the highest combining class. */
const [LOWEST_MARK, HIGHEST_MARK] = ['\u0334', '\u0345'];

/** Returns the decompositions, the ranks of the marks and, for a composed form, the pairs that compose. */
export const normalizationTables = memoize((form: string): string[] => {
  const characters = Array.from({ length: END_OF_TABLES }, (_, code) => String.fromCodePoint(code)).filter(
    (each) => !HANGUL_SYLLABLE.test(each),
  );
  const decomposed = form.replace('C', 'D');
  const decomposable = characters.filter((each) => each.normalize(decomposed) !== each);
  const tables = [
    decomposable.map((each) => codesOf(each + each.normalize(decomposed))),
    markRanks(characters.filter((each) => /\p{M}/u.test(each) && each.normalize('NFD') === each)),
    ...(form === decomposed ? [] : [decomposable.flatMap(compositionOf)]),
  ];
  return tables.map((rows) => rows.map((row) => row.map((code) => code.toString(16)).join(' ')).join(','));
});

function codesOf(text: string): number[] {
  return [...text].map((each) => each.codePointAt(0) ?? 0);
}

/** JavaScript does not reveal combining classes, but normalization swaps two marks whose classes are out of order. */
function markRanks(marks: readonly string[]): number[][] {
  const isAfter = (a: string, b: string): boolean => (a + b).normalize('NFD') !== a + b;
  const sorted = marks
    .filter((each) => isAfter(each, LOWEST_MARK) || isAfter(HIGHEST_MARK, each))
    .sort((a, b) => Number(isAfter(a, b)) - Number(isAfter(b, a)));
  let rank = 1;
  return sorted.map((each, at) => [...codesOf(each), isAfter(each, sorted[at - 1] ?? each) ? ++rank : rank]);
}

function compositionOf(character: string): number[][] {
  const parts = [...character.normalize('NFD')];
  const pair = parts.slice(0, -1).join('').normalize('NFC') + parts.slice(-1).join('');
  return [...pair].length === 2 && pair.normalize('NFC') === character ? [codesOf(pair + character)] : [];
}
