// Implements the text operators with the platform's functions, correcting for where .NET differs from JavaScript.
import chunk from 'lodash/chunk.js';
import { REPEAT_LIMIT } from '../../../../program/operators.js';
import { call, concat, equals, jsonText, literal, when, type Operand, type Term } from '../../terms/index.js';
import type { StepWriter } from '../steps/writer.js';
import { asInteger, nativeOperator, withSharedOperands, type FlowOperator } from './operator.js';

export const NEXT_LINE = '\u0085';
const BYTE_ORDER_MARK = '\uFEFF';

/**
 * JavaScript trims a byte order mark and keeps U+0085, whereas .NET does the opposite. So U+0085 is shielded by a letter
 * on each side, and a byte order mark becomes two U+0085. No input can collide, as no shielded U+0085 touches another.
 */
const TRIM_ESCAPES = [
  [NEXT_LINE, `x${NEXT_LINE}x`],
  [BYTE_ORDER_MARK, NEXT_LINE.repeat(2)],
] as const;

const TEN_ZEROS = '0'.repeat(10);
const ZEROS = Array.from({ length: Math.log10(REPEAT_LIMIT) - 1 }).reduce<Term>(
  (zeros) => call('replace', zeros, '0', TEN_ZEROS),
  literal(TEN_ZEROS),
);

export const TEXT = {
  concatText: {
    emit: (writer, ...parts) =>
      joinParts(
        writer,
        parts.map(({ term }) => term),
      ),
  },
  trim: { emit: (_, text) => unescaped(call('trim', replaceEach(text.term, ...TRIM_ESCAPES)), TRIM_ESCAPES) },
  toLowerCase: nativeOperator('toLower', [0]),
  toUpperCase: nativeOperator('toUpper', [0]),
  includesText: nativeOperator('contains', [0]),
  consistsOf: withSharedOperands((text, characters) => {
    const distinct = call('union', call('chunk', characters, 1), call('chunk', text, 1));
    return when(isEmpty(text), false, equals(call('length', distinct), lengthOf(characters)));
  }),
  // The platform's own startsWith, endsWith and indexOf ignore case.
  startsWith: {
    emit(writer, text, prefix) {
      const part = writer.share(prefix.term);
      return equals(call('take', text.term, lengthOf(part)), part);
    },
    failsOnNull: [0],
  },
  endsWith: withSharedOperands((text, part) =>
    equals(call('slice', text, call('sub', lengthOf(text), lengthOf(part))), part),
  ),
  indexOfText: withSharedOperands((text, part) => {
    const before = call('first', call('split', text, part));
    return when(isEmpty(part), 0, when(call('contains', text, part), call('length', before), -1));
  }),
  sliceText: {
    emit: (_, text, ...positions) =>
      call('slice', text.term, ...positions.map(({ term }) => asPosition(term))),
  },
  split: withSharedOperands((text, separator) =>
    when(
      isEmpty(separator),
      when(isEmpty(text), literal([]), call('chunk', text, 1)),
      call('split', text, separator),
    ),
  ),
  replace: nativeOperator('replace'),
  repeat: {
    emit: (_, text, count) => call('replace', call('take', ZEROS, asInteger(count.term)), '0', text.term),
  },
  // The platform decodes `+` as a space and JavaScript does not, so it is encoded first.
  decodeUriComponent: {
    emit: (_, text) => call('decodeUriComponent', call('replace', text.term, '+', '%2B')),
  },
  // Later versions of .NET also encode these five characters, which JavaScript leaves alone, so they are restored.
  encodeUriComponent: {
    emit: (_, text) =>
      replaceEach(
        call('uriComponent', text.term),
        ...[..."!'()*"].map(
          (mark) => [literal(`%${mark.charCodeAt(0).toString(16).toUpperCase()}`), literal(mark)] as const,
        ),
      ),
  },
  percentEncode: nativeOperator('uriComponent'),
  stringify: { emit: (_, value) => jsonText(value.term) },
  parseJson: nativeOperator('json'),
} satisfies Record<string, FlowOperator>;

export function lengthOf(term: Term): Term {
  if (term.kind === 'list' && !term.risk) return literal(term.items.length);
  const isSized = term.kind === 'literal' && (typeof term.value === 'string' || Array.isArray(term.value));
  return isSized ? literal(term.value.length) : call('length', term);
}

export const LARGEST_POSITION = 2 ** 31 - 1;

/**
 * Converts a term to a position. The platform's positions are 32-bit integers, so a literal is clamped to that range.
 */
export function asPosition(term: Term): Term {
  if (term.kind !== 'literal') return asInteger(term);
  return literal(Math.max(-LARGEST_POSITION, Math.min(LARGEST_POSITION, Number(term.value))));
}

function isEmpty(text: Term): Term {
  return text.kind === 'literal' ? literal(text.value === '') : call('empty', text);
}

/** This is about half the platform's limit on the length of an expression. A longer `concat` is split into halves. */
const LONGEST_CONCAT = 4000;

function joinParts(writer: StepWriter, parts: readonly Term[]): Term {
  const whole = concat(...parts);
  if (parts.length <= 2 || whole.size < LONGEST_CONCAT) return whole;
  const halves = chunk(parts, Math.ceil(parts.length / 2));
  return concat(...halves.map((half) => writer.bounded(joinParts(writer, half))));
}

/** Trims the text of a number. JavaScript skips a byte order mark and stops at U+0085, whereas .NET does the opposite. */
export function trimmedNumber(text: Term): Term {
  return call('trim', replaceEach(text, [NEXT_LINE, '?'], [BYTE_ORDER_MARK, ' ']));
}

export function replaceEach(text: Term, ...pairs: readonly (readonly [Operand, Operand])[]): Term {
  return pairs.reduce((result, [part, by]) => call('replace', result, part, by), text);
}

/** Undoes `replaceEach` with the same escapes. */
export function unescaped(text: Term, escapes: readonly (readonly [string, string])[]): Term {
  return replaceEach(text, ...escapes.map(([plain, escape]) => [escape, plain] as const).reverse());
}
