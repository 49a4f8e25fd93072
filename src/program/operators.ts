import { unescape } from 'node:querystring';
import type { Json, JsonObject } from '../json/json.js';
import { COLLECTION_OPERATORS } from './collection-operators.js';
import { mergedType, withMemberType, withoutMemberType } from './object-types.js';
import {
  concatenatedQueryTaint,
  HARMLESS,
  joinedQueryTaint,
  percentEncodedQueryTaint,
  replacedQueryTaint,
  slicedQueryTaint,
  unchangedQueryTaint,
} from './query-taint.js';
import { SCRIPT_OPERATORS } from './script-operators.js';
import {
  arrayOf,
  BOOLEAN,
  DATE,
  freshUnknown,
  INTEGER,
  itemType,
  mayBe,
  memberType,
  NUMBER,
  orNull,
  othersType,
  STRING,
  withoutKinds,
  type QueryTaint,
  type Type,
} from './types.js';
import { union } from './union.js';
import { concatenatedUrlTaint, ENCODED } from './url-taint.js';

interface Definition {
  /**
   * The reference implementation of the operator. It is used to fold constants, and every target must reproduce its
   * results.
   */
  readonly run?: (...operands: never[]) => unknown;
  readonly type: Type | ((...operands: Type[]) => Type);
  /**
   * Tells whether operands of these types can make the operator fail, which is where `run` throws or gives NaN or
   * Infinity.
   */
  readonly fails?: (...operands: Type[]) => boolean;
}

type List = readonly Json[];

const NUMBER_TEXT: Type = { ...STRING, queryTaint: HARMLESS };
const NO_TEXT: Type = { ...STRING, literal: '' };

const DECIMAL = /^([+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?)?$/i;

const always = (): boolean => true;
const wholeIfAllAre = (...operands: Type[]): Type =>
  operands.every(({ whole }) => whole) ? INTEGER : NUMBER;
const mayDivideByZero = (_: Type, divisor: Type): boolean => !divisor.literal;
const textWith = (queryTaint: QueryTaint): Type => ({ ...STRING, queryTaint });
const similarText = (text: Type): Type => textWith(unchangedQueryTaint(text));
const urlSafe = (text: Type): Type => ({ ...textWith(percentEncodedQueryTaint(text)), urlTaint: ENCODED });
const sameItems = (list: Type): Type => arrayOf(itemType(list));

/**
 * The operators of the intermediate language. Lowering has already converted each operand to the kind that `run`
 * declares.
 */
const DEFINITIONS = {
  not: { run: (a: boolean) => !a, type: BOOLEAN },
  truthy: { run: (a: Json) => Boolean(a), type: BOOLEAN },
  /** Lowering never passes two arrays or two objects with equal contents, so a target may compare by content. */
  equals: { run: (a: Json, b: Json) => a === b, type: BOOLEAN },
  /** Compares two values by their contents, to any depth. */
  alike: { run: (a: Json, b: Json) => JSON.stringify(a) === JSON.stringify(b), type: BOOLEAN },
  /** Evaluates `b` only if `a` is null. */
  coalesce: { run: (a: Json, b: Json) => a ?? b, type: (a, b) => union([withoutKinds(a, 'null'), b]) },

  less: { run: (a: number, b: number) => a < b, type: BOOLEAN },
  lessOrEqual: { run: (a: number, b: number) => a <= b, type: BOOLEAN },
  add: { run: (a: number, b: number) => a + b, type: wholeIfAllAre },
  subtract: { run: (a: number, b: number) => a - b, type: wholeIfAllAre },
  multiply: { run: (a: number, b: number) => a * b, type: wholeIfAllAre },
  divide: { run: (a: number, b: number) => a / b, type: NUMBER, fails: mayDivideByZero },
  remainder: { run: (a: number, b: number) => a % b, type: wholeIfAllAre, fails: mayDivideByZero },
  min: { run: Math.min, type: wholeIfAllAre },
  max: { run: Math.max, type: wholeIfAllAre },
  minOf: {
    run: (list: number[]) => Math.min(...list),
    type: (list) => wholeIfAllAre(itemType(list)),
    fails: always,
  },
  maxOf: {
    run: (list: number[]) => Math.max(...list),
    type: (list) => wholeIfAllAre(itemType(list)),
    fails: always,
  },
  abs: { run: Math.abs, type: wholeIfAllAre },
  round: { run: Math.round, type: INTEGER },
  floor: { run: Math.floor, type: INTEGER },
  ceil: { run: Math.ceil, type: INTEGER },
  trunc: { run: Math.trunc, type: INTEGER },
  /** `digits` must be an integer from 0 to `MOST_DIGITS`. */
  toFixed: { run: (a: number, digits: number) => a.toFixed(digits), type: NUMBER_TEXT },
  scalarText: {
    run: (a: number | string) => String(a),
    type: (a) => (mayBe(a, 'string') ? similarText(a) : { ...NUMBER_TEXT, urlTaint: ENCODED }),
  },
  /** Like `scalarText` of a number, but a flow also writes the exponent as JavaScript does. */
  numberText: { run: (a: number) => String(a), type: { ...NUMBER_TEXT, urlTaint: ENCODED } },
  /** Parses decimal text, with or without an exponent. */
  parseNumber: { run: (text: string) => Number(text), type: NUMBER, fails: always },
  /** Tells whether `parseNumber` accepts the text, without checking for overflow. */
  isDecimal: { run: (text: string) => DECIMAL.test(text.trim()), type: BOOLEAN },
  parseInteger: { run: (text: string) => parseInt(text, 10), type: INTEGER, fails: always },
  parseFloat: { run: (text: string) => parseFloat(text), type: NUMBER, fails: always },
  /** Skips white space and then one sign. In what remains, a target may change further white space and signs. */
  afterSign: { run: (text: string) => text.trimStart().replace(/^[+-]/, ''), type: STRING },
  /** The text must be one to nine digits. */
  parseDigits: { run: (text: string) => Number(text), type: INTEGER },
  /**
   * Writes a number by a .NET custom format in the invariant culture. As in `Intl`, what is rounded is the shortest
   * decimal that identifies the number, and a half goes away from zero.
   */
  formatNumber: { type: STRING },

  length: { run: (a: string | List) => a.length, type: INTEGER },
  concatText: {
    run: (...parts: string[]) => parts.join(''),
    type: (...parts) => ({
      ...textWith(concatenatedQueryTaint(parts)),
      urlTaint: concatenatedUrlTaint(parts),
    }),
  },
  trim: { run: (text: string) => text.trim(), type: similarText },
  /** These two are for the compiler's own use, on text whose letters beyond ASCII do not matter. */
  toLowerCase: { run: (text: string) => text.toLowerCase(), type: similarText },
  toUpperCase: { run: (text: string) => text.toUpperCase(), type: similarText },
  fullLowerCase: { run: (text: string) => text.toLowerCase(), type: similarText },
  fullUpperCase: { run: (text: string) => text.toUpperCase(), type: similarText },
  includesText: { run: (text: string, part: string) => text.includes(part), type: BOOLEAN },
  /** Tells whether a text is made only of `characters`, which must be distinct ASCII characters. */
  consistsOf: {
    run: (text: string, characters: string) =>
      text !== '' && [...text].every((each) => characters.includes(each)),
    type: BOOLEAN,
  },
  startsWith: { run: (text: string, part: string) => text.startsWith(part), type: BOOLEAN },
  endsWith: { run: (text: string, part: string) => text.endsWith(part), type: BOOLEAN },
  indexOfText: { run: (text: string, part: string) => text.indexOf(part), type: INTEGER },
  /** The positions must be integers. */
  sliceText: {
    run: (text: string, start: number, end?: number) => text.slice(start, end),
    type: (text) => textWith(slicedQueryTaint(text)),
  },
  split: {
    run: (text: string, separator: string) => text.split(separator),
    type: (text, separator) => arrayOf(textWith(replacedQueryTaint(text, separator, NO_TEXT))),
  },
  codePoints: { run: (text: string) => [...text], type: () => arrayOf(STRING) },
  /** Replaces every occurrence of `part`, which must not be empty. `$` has no special meaning in the replacement. */
  replace: {
    run: (text: string, part: string, by: string) => text.split(part).join(by),
    type: (text, part, by) => textWith(replacedQueryTaint(text, part, by)),
  },
  /** `count` must be an integer from 0 to `REPEAT_LIMIT`. */
  repeat: {
    run: (text: string, count: number) => text.repeat(count),
    type: (text) => textWith(joinedQueryTaint(text, NO_TEXT)),
  },
  encodeUriComponent: { run: encodeURIComponent, type: urlSafe },
  /** Encodes a value for a URL that the compiler builds. A target may encode more characters than `run` does. */
  percentEncode: { run: encodeURIComponent, type: urlSafe },
  /** Decoding leaves `+` unchanged, as well as a `%` that does not start an escape. */
  decodeUriComponent: { run: (text: string) => unescape(text), type: STRING },
  utf8ToBase64: { run: (text: string) => Buffer.from(text).toString('base64'), type: STRING },
  /** Fails unless the text is padded Base64. Bytes that are not UTF-8 become U+FFFD. */
  base64ToUtf8: {
    run: (text: string) => Buffer.from(atob(text), 'latin1').toString(),
    type: STRING,
    fails: always,
  },
  /** Gives bytes in the form that a connector takes: `{ $content-type, $content }`. Fails unless the text is padded Base64. */
  base64ToBytes: { type: () => ({ kinds: ['object'], origins: [{}] }), fails: always },
  latin1ToBase64: { run: (text: string) => btoa(text), type: STRING, fails: always },
  /** Fails unless the text is padded Base64. In a flow, it also fails unless the bytes are valid UTF-8. */
  base64ToLatin1: { run: (text: string) => atob(text), type: STRING, fails: always },
  /** Gives a new version 4 UUID. It counts as failing, so that no pass moves it or evaluates it twice. */
  randomUuid: { type: { ...NUMBER_TEXT, urlTaint: ENCODED }, fails: always },
  stringify: {
    run: (a: Json) => JSON.stringify(a),
    type: (a) => (mayBe(a, 'string', 'array', 'object') ? STRING : NUMBER_TEXT),
  },
  parseJson: {
    run: (text: string): unknown => JSON.parse(text),
    type: freshUnknown,
    fails: always,
  },

  /** `index` must be a non-negative integer. */
  item: { run: (list: List, index: number) => list[index], type: typeOfItem },
  /** The positions must be integers. */
  slice: { run: (list: List, start: number, end?: number) => list.slice(start, end), type: sameItems },
  /** `item` must not be an array or an object. */
  includes: { run: (list: List, item: Json) => list.includes(item), type: BOOLEAN },
  concat: {
    run: (...lists: List[]) => lists.flat(),
    type: (...lists) => arrayOf(union(lists.map(itemType))),
  },
  /** `index` must be a non-negative integer. If it is past the end, the gap is filled with nulls. */
  withItem: {
    run: (list: List, index: number, value: Json) =>
      Array.from({ length: Math.max(list.length, index + 1) }, (_, each) =>
        each === index ? value : (list[each] ?? null),
      ),
    type: (list, _, value) => arrayOf(orNull(union([itemType(list), value]))),
  },
  reverse: { run: (list: List) => list.toReversed(), type: sameItems },
  join: {
    run: (list: readonly (string | number | null)[], by: string) => list.join(by),
    type: (list, by) => textWith(joinedQueryTaint(itemType(list), by)),
  },
  /** Lists the indexes of a list, from 0 upwards. */
  positions: { run: (list: List) => [...list.keys()], type: () => arrayOf(INTEGER) },
  /** Sorts stably in ascending order. `keys` holds one number for each item. */
  sortBy: {
    run: (list: List, keys: readonly number[]) =>
      [...keys.entries()].sort(([, a], [, b]) => a - b).map(([position]) => list[position]),
    type: sameItems,
  },

  /** Reads a member, giving null when the object is null or has no such member. */
  member: {
    run: (object: JsonObject | null, key: string) =>
      object && Object.hasOwn(object, key) ? object[key] : null,
    type: typeOfMember,
  },
  has: { run: (object: JsonObject, key: string) => Object.hasOwn(object, key), type: BOOLEAN },
  withMember: {
    run: (object: JsonObject, key: string, value: Json) => ({ ...object, [key]: value }),
    type: withMemberType,
  },
  withoutMember: {
    run: (object: JsonObject, key: string) =>
      Object.fromEntries(Object.entries(object).filter(([k]) => k !== key)),
    type: withoutMemberType,
  },
  merge: { run: (a: JsonObject, b: JsonObject) => ({ ...a, ...b }), type: mergedType },

  /** Gives the milliseconds since 1970. Each evaluation reads the clock again. */
  now: { type: INTEGER },
  /** Gives the milliseconds since 1970 of a date or of ISO 8601 text. Text without an offset is read as UTC. */
  timeOf: { type: INTEGER, fails: (a) => mayBe(a, 'string') },
  /** `time` must be an integer number of milliseconds since 1970. */
  dateOf: { type: DATE, fails: always },
  /** Adds a whole number of a unit, which is `Month`, `Day`, `Hour`, `Minute` or `Second`, to a date. */
  addToDate: { type: DATE, fails: always },
  /** Gives the day of the week of a date or of valid ISO 8601 text, with 0 for Sunday. */
  weekday: { type: INTEGER },
  /**
   * Writes a date by a .NET custom format in the invariant culture. It is written in UTC, unless two more operands
   * give the Windows name and the IANA name of a time zone.
   */
  formatDate: { type: STRING },

  ...COLLECTION_OPERATORS,
  ...SCRIPT_OPERATORS,
} satisfies Record<string, Definition>;

export type Operator = keyof typeof DEFINITIONS;

export const OPERATORS: Readonly<Record<Operator, Definition>> = DEFINITIONS;

export const REPEAT_LIMIT = 10_000;
export const MOST_DIGITS = 20;

function typeOfItem(list: Type, { literal }: Type): Type {
  return (typeof literal === 'number' ? list.pair?.[literal] : undefined) ?? orNull(itemType(list));
}

function typeOfMember(object: Type, key: Type): Type {
  if (typeof key.literal !== 'string') {
    const listed = [...(object.members?.values() ?? [])].map(({ type }) => type);
    return orNull(union([...listed, othersType(object)]));
  }
  const type = memberType(object, key.literal);
  return mayBe(object, 'null') ? orNull(type) : type;
}
