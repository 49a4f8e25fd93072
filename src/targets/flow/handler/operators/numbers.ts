// JavaScript has only doubles. The platform also has integers, which truncate and overflow, and it writes a whole
// double as `5.0` in JSON. So arithmetic is done in doubles, and each result is converted to an integer if it is whole.
import { MOST_DIGITS } from '../../../../program/operators.js';
import {
  call,
  concat,
  equals,
  expressionSource,
  isLiteral,
  literal,
  lookup,
  not,
  NULL,
  when,
  withRisk,
  type Term,
} from '../../terms/index.js';
import type { StepWriter } from '../steps/writer.js';
import { failUnless } from './checks.js';
import {
  asInteger,
  nativeOperator,
  withSharedOperands,
  type EmittedOperand,
  type FlowOperator,
} from './operator.js';
import { replaceEach, trimmedNumber } from './text.js';

const BOTH = [0, 1];

/**
 * Maps each normalised term to the double inside it, so that further arithmetic can skip the round trip through text.
 */
const unwrapped = new WeakMap<Term, Term>();
/** The terms in this set are known to be doubles, so they need no conversion. */
const doubles = new WeakSet<Term>();

export const NUMBERS = {
  less: comparison('less'),
  lessOrEqual: comparison('lessOrEquals'),
  add: sum('add'),
  subtract: sum('sub'),
  multiply: { emit: (_, a, b) => finite(inDoubles('mul', a.term, b.term)), failsOnNull: BOTH },
  divide: { emit: (writer, a, b) => finite(inDoubles('div', a.term, divisor(writer, b))), failsOnNull: [0] },
  remainder: {
    emit: (writer, a, b) =>
      normalisedUnlessWhole(call('mod', unnormalised(a.term), divisor(writer, b)), a, b),
    failsOnNull: [0],
  },
  min: {
    emit: (_, ...all) =>
      normalisedUnlessWhole(call('min', ...all.map(({ term }) => unnormalised(term))), ...all),
  },
  max: {
    emit: (_, ...all) =>
      normalisedUnlessWhole(call('max', ...all.map(({ term }) => unnormalised(term))), ...all),
  },
  minOf: withSharedOperands((list) => normalised(call('min', failUnless(not(call('empty', list)), list)))),
  maxOf: withSharedOperands((list) => normalised(call('max', failUnless(not(call('empty', list)), list)))),
  abs: withSharedOperands((a) => normalised(absolute(a))),
  trunc: rounding(() => literal(0)),
  floor: rounding((fraction) => when(call('less', fraction, 0), -1, 0)),
  ceil: rounding((fraction) => when(call('greater', fraction, 0), 1, 0)),
  // JavaScript rounds halves towards positive infinity, even for negative numbers.
  round: rounding((fraction) =>
    when(call('less', fraction, -0.5), -1, when(call('less', fraction, 0.5), 0, 1)),
  ),
  toFixed: { emit: (writer, a, digits) => toFixed(writer, writer.share(a.term), writer.share(digits.term)) },
  scalarText: { emit: (_, a) => call('string', a.term) },
  // This does not use `finite`, because further arithmetic could unwrap that term and drop its check.
  parseNumber: { emit: (_, a) => call('json', lowerCaseText(call('float', forFloat(a.term)))) },
  // `isFloat` also accepts "NaN" and "Infinity", so the letter that they share is replaced first.
  isDecimal: {
    emit: (_, a) => call('isFloat', call('replace', call('toLower', forFloat(a.term)), 'n', 'x')),
  },
  parseDigits: nativeOperator('int'),
  // .NET would first round a double to 15 digits, so it is given a decimal. `decimal` cannot read an exponent.
  formatNumber: {
    emit(writer, a, format) {
      if (a.type.whole) return call('formatNumber', a.term, format.term, 'en-US');
      const value = writer.share(a.term);
      const text = call('string', value);
      const exact = when(call('contains', text, 'E'), value, call('decimal', text));
      return call('formatNumber', exact, format.term, 'en-US');
    },
  },
} satisfies Record<string, FlowOperator>;

/**
 * Rewrites text so that `float` reads it as `Number` does: blank text becomes 0, and "1,5" and "5-" become invalid.
 * The text's own commas are replaced first, so that commas can mark its ends and the operand is evaluated only once.
 */
function forFloat(text: Term): Term {
  const marked = call('concat', ',', call('replace', trimmedNumber(text), ',', 'x'), ',');
  return replaceEach(marked, [',,', '0'], ['-,', 'x'], ['+,', 'x'], [',', '']);
}

/** Turns a whole double into an integer. `string` writes it without a fraction, and `json` reads that as an integer. */
function normalised(double: Term, text: Term = call('string', double)): Term {
  const term = call('json', text);
  unwrapped.set(term, double);
  return term;
}

/** Normalises a number and fails on overflow, because `json` accepts "Infinity" but not its lower-case form. */
function finite(double: Term): Term {
  return normalised(double, lowerCaseText(double));
}

function lowerCaseText(double: Term): Term {
  return call('toLower', call('string', double));
}

function normalisedUnlessWhole(term: Term, ...operands: readonly EmittedOperand[]): Term {
  return operands.every((operand) => operand.type.whole && !unwrapped.has(operand.term))
    ? term
    : normalised(term);
}

function unnormalised(term: Term): Term {
  return unwrapped.get(term) ?? term;
}

function inDoubles(name: string, a: Term, b: Term): Term {
  const term = call(name, ...withOneDouble(unnormalised(a), unnormalised(b)));
  doubles.add(term);
  return term;
}

function withOneDouble(a: Term, b: Term): [Term, Term] {
  if ([a, b].some((term) => doubles.has(term) || isFraction(term))) return [a, b];
  if (isSmallInteger(b)) return [a, expressionSource([`${b.value}.0`])];
  return [isSmallInteger(a) ? expressionSource([`${a.value}.0`]) : call('float', a), b];
}

function sum(name: string): FlowOperator {
  return {
    emit(_, a, b) {
      const isCounting = a.type.whole && b.type.whole && (isSmallInteger(a.term) || isSmallInteger(b.term));
      return isCounting ? call(name, a.term, b.term) : normalised(inDoubles(name, a.term, b.term));
    },
    failsOnNull: BOTH,
  };
}

function comparison(name: string): FlowOperator {
  return { emit: (_, a, b) => call(name, unnormalised(a.term), unnormalised(b.term)) };
}

/** Replaces a zero divisor with null, which makes the division fail instead of giving Infinity. */
function divisor(writer: StepWriter, { term }: EmittedOperand): Term {
  if (term.kind === 'literal') return isLiteral(term, 0) ? failUnless(literal(false), term) : term;
  const value = writer.share(term);
  return withRisk(when(equals(value, 0), NULL, value));
}

function absolute(a: Term): Term {
  return call('max', a, call('sub', 0, a));
}

function toFixed(writer: StepWriter, value: Term, digits: Term): Term {
  const byDigits = (of: (count: number) => number | string): Term =>
    digits.kind === 'literal'
      ? literal(of(Number(digits.value)))
      : lookup(literal(Array.from({ length: MOST_DIGITS + 1 }, (_, count) => of(count))), asInteger(digits));
  const size = writer.share(call('float', absolute(value)));
  // JavaScript rounds an exact half up and .NET to even. Such a half is odd once multiplied by this power of two.
  const scale = byDigits((count) => 2 ** (count + 1));
  const isHalf = equals(call('mod', call('mul', size, scale), 2), expressionSource(['1.0']));
  const nudge = byDigits((count) => Number(`1e-${count + 1}`));
  const format = byDigits((count) => `F${count}`);
  const text = call('formatNumber', call('add', size, when(isHalf, nudge, 0)), format, 'en-US');
  // Versions of .NET disagree on the sign of a number that rounds to zero, so the sign is written separately.
  return concat(when(call('less', value, 0), '-', ''), text);
}

/** Builds a rounding operator, which drops the fraction and then adds the correction that `adjust` gives for it. */
function rounding(adjust: (fraction: Term) => Term): FlowOperator {
  return {
    emit(writer, a) {
      if (a.type.whole) return a.term;
      const value = writer.share(unnormalised(a.term));
      const fraction = call('mod', value, 1);
      const [whole, step] = [call('sub', value, fraction), adjust(fraction)];
      return normalised(isLiteral(step, 0) ? whole : call('add', whole, step));
    },
  };
}

function isSmallInteger(term: Term): term is Term & { value: number } {
  return term.kind === 'literal' && Number.isInteger(term.value) && Math.abs(Number(term.value)) < 2 ** 31;
}

function isFraction(term: Term): boolean {
  return term.kind === 'literal' && typeof term.value === 'number' && !Number.isInteger(term.value);
}
