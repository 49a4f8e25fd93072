// The operators that only a connector's C# can run. Lowering emits them only for a server in a connector, or in a
// solution with custom code, whose build moves them out of the flow before the flow is emitted.
import type { Json, JsonObject } from '../json/json.js';
import { HARMLESS } from './query-taint.js';
import {
  arrayOf,
  freshUnknown,
  INTEGER,
  itemType,
  NUMBER,
  objectOf,
  orNull,
  STRING,
  UNKNOWN,
  type Type,
} from './types.js';
import { ENCODED } from './url-taint.js';

/** The operand that describes an order of text. It is always a constant. */
export type Collation = {
  readonly locale: string;
  readonly options: JsonObject;
};

/** The order of one sort key. Without a collation, numbers are ordered by value and texts by code unit. */
export type KeyOrder = {
  /** The direction is 1 for ascending and -1 for descending. */
  readonly direction: number;
  readonly collation: Collation | null;
};

/** The functions of `Math` that a flow lacks, with the number of arguments that each takes. */
export const SCRIPT_MATH = {
  sqrt: 1,
  pow: 2,
  exp: 1,
  log: 1,
  log2: 1,
  log10: 1,
  sin: 1,
  cos: 1,
  tan: 1,
  asin: 1,
  acos: 1,
  atan: 1,
  atan2: 2,
} as const;

export type MathFunction = keyof typeof SCRIPT_MATH;

/** The first capture is the whole match, and a group that did not take part is null. */
function matchType(): Type {
  return objectOf([
    ['index', INTEGER],
    ['captures', arrayOf(orNull(STRING))],
  ]);
}

export const BIT_OPERATIONS = {
  '&': (a: number, b: number) => a & b,
  '|': (a: number, b: number) => a | b,
  '^': (a: number, b: number) => a ^ b,
  '<<': (a: number, b: number) => a << b,
  '>>': (a: number, b: number) => a >> b,
  '>>>': (a: number, b: number) => a >>> b,
  imul: Math.imul,
};

/** The members of the object that `parseUrl` gives. `search` and `hash` keep a `?` or a `#` that stands alone. */
export const URL_PARTS = [
  'protocol',
  'slashes',
  'username',
  'password',
  'hostname',
  'port',
  'pathname',
  'search',
  'hash',
] as const;

const always = (): boolean => true;

/**
 * A `regex` operand is an object `{ source, flags }`. It is translated at build time if it is a constant.
 *
 * A flow has no NaN, so an operator whose result may be NaN gives decimal text for `parseNumber`, which can be tested.
 */
export const SCRIPT_OPERATORS = {
  /** `(text, regex, from)` gives the first match at or after a position, or null. */
  regexExec: { type: () => orNull(matchType()) },
  /** `(text, regex)` gives every match if the regular expression is global, and otherwise at most the first. */
  regexMatches: { type: () => arrayOf(matchType()) },
  /** `(text, regex, replacement)` is JavaScript's `replace`, with all its `$` patterns. */
  regexReplace: { type: STRING },
  /** `(text, regex)` is JavaScript's `split`, which puts the captures between the parts. */
  regexSplit: { type: () => arrayOf(orNull(STRING)) },
  /** `(text, matches, replacements)` replaces each match with the text at the same position in `replacements`. */
  replaceMatches: { type: STRING },

  /** Compares two texts by code unit, and gives -1, 0 or 1. */
  compareText: { run: (a: string, b: string) => Number(a > b) - Number(a < b), type: INTEGER },
  localeCompare: {
    run: (a: string, b: string, { locale, options }: Collation) => a.localeCompare(b, locale, options),
    type: INTEGER,
  },
  /**
   * `(list, orders, ...keys)` sorts stably. `orders` is a constant list of `KeyOrder`, and each of `keys` holds one
   * key for each item. It fails if it has to compare a null key, or a number with a text.
   */
  sortByKeys: { type: (list: Type) => arrayOf(itemType(list)), fails: () => true },

  /** `name` is always a constant. */
  math: {
    run: (name: MathFunction, a: number, b: number) => Math[name](a, b),
    type: NUMBER,
    fails: () => true,
  },
  /** Lists the names of an object's members in JavaScript's order, or the indexes of an array or a text. */
  keysOf: { run: (value: NonNullable<Json>) => Object.keys(value), type: () => arrayOf(STRING) },
  /** `(headers, name)` gives the spelling that a reply's headers have for a name, ignoring case. */
  headerName: { type: STRING },
  /** `(source, flags)` gives the source of a regular expression, and fails if that cannot be translated. */
  checkedPattern: { type: STRING, fails: always },

  /** `(routine, ...args)` calls a routine. See routines.ts. */
  callRoutine: { type: UNKNOWN, fails: always },
  /** `(routine, list, ...args)` sorts by a routine, which takes two items and then the arguments. */
  sortWith: { type: (_: Type, list: Type) => arrayOf(itemType(list)), fails: always },

  bitwise: {
    run: (name: keyof typeof BIT_OPERATIONS, a: number, b: number) => BIT_OPERATIONS[name](a, b),
    type: INTEGER,
  },
  /** It counts as failing, so that no pass moves it or evaluates it twice. */
  random: { type: NUMBER, fails: always },
  radixText: {
    run: (a: number, radix: number) => a.toString(radix),
    type: { ...STRING, queryTaint: HARMLESS, urlTaint: ENCODED },
    fails: always,
  },
  radixToDecimal: { type: STRING },
  toPrecision: {
    run: (a: number, digits: number) => a.toPrecision(digits),
    type: { ...STRING, queryTaint: HARMLESS },
    fails: always,
  },
  toExponential: {
    run: (a: number, digits: number) => a.toExponential(digits),
    type: { ...STRING, queryTaint: HARMLESS },
    fails: always,
  },
  /** Reads a date's text as Node does, whatever its form. */
  timeAsDecimal: { type: STRING },

  codeUnitAt: { run: (text: string, at: number) => String(text.charCodeAt(at)), type: STRING },
  codePointAt: { run: (text: string, at: number) => text.codePointAt(at), type: orNull(INTEGER) },
  fromCodeUnits: { run: (codes: number[]) => String.fromCharCode(...codes), type: STRING },
  fromCodePoints: { run: (codes: number[]) => String.fromCodePoint(...codes), type: STRING, fails: always },
  /** `form` is always a constant. */
  normalize: { run: (text: string, form: string) => text.normalize(form), type: STRING },
  /** `(text, algorithm, encoding)` hashes the UTF-8 of a text. */
  digest: { type: { ...STRING, queryTaint: HARMLESS } },
  /** Unlike a flow's `parseJson`, this takes nothing but standard JSON. */
  parseStrictJson: { run: (text: string): unknown => JSON.parse(text), type: freshUnknown, fails: always },

  /** `(text, base)` gives the parts of a URL, or null if the text is none. The base may be null. */
  parseUrl: { run: partsOfUrl, type: () => orNull(objectOf(URL_PARTS.map((name) => [name, STRING]))) },
  /** Writes each parameter of a query as `&name=value`, escaped as `URLSearchParams` escapes it. */
  normalizeQuery: {
    run: (query: string) => String(new URLSearchParams(query)).replace(/^(?=.)/, '&'),
    type: { ...STRING, urlTaint: ENCODED },
  },
};

export type ScriptOperator = keyof typeof SCRIPT_OPERATORS;

export function isScriptOperator(operator: string): operator is ScriptOperator {
  return Object.hasOwn(SCRIPT_OPERATORS, operator);
}

function partsOfUrl(text: string, base: string | null): Record<(typeof URL_PARTS)[number], string> | null {
  if (!URL.canParse(text, base ?? undefined)) return null;
  const { href, protocol, username, password, hostname, port, pathname } = new URL(text, base ?? undefined);
  const [, search = '', hash = ''] = /^[^?#]*([^#]*)(.*)/.exec(href) ?? [];
  const slashes = href.startsWith(`${protocol}//`) ? '//' : '';
  return { protocol, slashes, username, password, hostname, port, pathname, search, hash };
}
