// The operators that sums, groups, joins, Maps and Sets are made of.
import {
  arrayOf,
  INTEGER,
  itemType,
  NUMBER,
  orNull,
  othersType,
  STRING,
  UNKNOWN,
  type Type,
} from './types.js';
import { pairOf, union } from './union.js';

/** The type of any member that an object has. */
function anyMemberType(object: Type): Type {
  return union([...[...(object.members?.values() ?? [])].map(({ type }) => type), othersType(object)]);
}

/** This many digits can write any position in a list that a flow can go through. */
export const POSITION_DIGITS = 6;

export const COLLECTION_OPERATORS = {
  /** Lists an object's `[name, value]` entries in JavaScript's order. It must be the whole value of a `declare`. */
  entries: { type: (object: Type) => arrayOf(pairOf(STRING, anyMemberType(object))) },
  /** Like `member`, for a name that the object has in exactly this spelling, or that `encodeKey` made. */
  ownMember: { type: (object: Type) => orNull(anyMemberType(object)) },
  /**
   * Writes any value as a name that needs no escape in JSON, holds no `/`, and differs from the name of every other
   * value even when case is ignored.
   */
  encodeKey: { type: STRING },
  decodeKey: { type: UNKNOWN },
  /** Gives the number that a name stands for if JavaScript takes it for an array index, and null otherwise. */
  arrayIndex: { type: orNull(INTEGER) },

  /** Writes a number as a decimal without an exponent, with enough digits to identify it. */
  decimalText: { run: withoutExponent, type: STRING },
  /** Adds up, from left to right, the decimals in a text that has a space before each. It fails on anything else. */
  sumDecimals: { type: NUMBER },
  /** Like `parseJson`, for text that is known to be the JSON of an array or an object. */
  parseOwnJson: { type: UNKNOWN },
  /** `(list, size)` splits a list into lists of that size. */
  chunk: { type: (list: Type) => arrayOf(arrayOf(itemType(list))) },
  /** Keeps the first of each text. */
  distinct: { type: arrayOf(STRING) },
  sortNumbers: { type: (list: Type) => arrayOf(itemType(list)) },
  /** Writes a number as digits, always as many, so that the order of the texts is that of the numbers. */
  sortableText: { type: STRING },
  /** Sorts distinct texts of equal length that hold only digits, on whose order all cultures agree. */
  sortDigits: { type: arrayOf(STRING) },
  /** `(order, position, count)` is `order * count + position`, for integers. */
  rank: { type: INTEGER },
  /** `(rank, count)` gives the position back. */
  positionInRank: { type: INTEGER },
  /** Gives its operand, which a target must compute only once, however often the result is read. */
  stored: { type: (value: Type) => value },
};

export type CollectionOperator = keyof typeof COLLECTION_OPERATORS;

function withoutExponent(number: number): string {
  const [mantissa = '', exponent] = String(Math.abs(number)).split('e');
  if (exponent === undefined) return String(number);
  const [digits, shift] = [mantissa.replace('.', ''), Number(exponent)];
  const size = shift < 0 ? `0.${'0'.repeat(-1 - shift)}${digits}` : digits.padEnd(shift + 1, '0');
  return number < 0 ? `-${size}` : size;
}
