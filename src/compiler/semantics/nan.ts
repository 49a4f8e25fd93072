// A flow has no NaN: a conversion that would give it fails instead. Expressions are evaluated only where they are used,
// so `isNaN` can look at how its argument is computed, and test the inputs without running the conversion.
import {
  and,
  apply,
  constant,
  expectKind,
  expectPresent,
  failUnless,
  FALSE,
  not,
  NOTHING,
  or,
  TRUE,
  ZERO,
} from '../../program/expressions.js';
import { startsWithNumber } from '../../program/number-text.js';
import type { Operator } from '../../program/operators.js';
import type { Expression, Variable } from '../../program/tree.js';
import { INFINITIES, isOnly, mayBe } from '../../program/types.js';
import { canFail } from '../../program/walk.js';
import type { Lowering } from '../lowering/lowering.js';
import { byKind, chooseData } from './branches.js';
import { afterEvaluating } from './conversions.js';
import { isInvalidDateText } from './date-text.js';

/**
 * JavaScript converts text in these bases, and `Infinity`, to numbers. A flow cannot, so such text is not NaN, and
 * converting it is still an error.
 */
const DIGITS_BY_PREFIX = { '0x': '0123456789abcdef', '0o': '01234567', '0b': '01' };
const INFINITE_TEXTS = ['Infinity', '+Infinity', '-Infinity'];

/** These give NaN or an invalid date if an operand is one, and otherwise only as `isNaNOf` says. */
const PASSES_NAN: readonly Operator[] = [
  'add',
  'subtract',
  'multiply',
  'divide',
  'remainder',
  'min',
  'max',
  'abs',
  'round',
  'floor',
  'ceil',
  'trunc',
  'dateOf',
  'timeOf',
];

/** Tests whether JavaScript's `Number` gives anything but NaN for a text. */
export function isNumberText(lowering: Lowering, text: Expression): Expression {
  const trimmed = lowering.hold(apply('trim', text));
  const prefix = apply('toLowerCase', apply('sliceText', trimmed, ZERO, constant(2)));
  const digits = Object.entries(DIGITS_BY_PREFIX).reduce(
    (rest, [start, allowed]) => apply('replace', rest, constant(start), constant(allowed)),
    prefix,
  );
  const isInOtherBase = and(
    apply('includes', constant(Object.keys(DIGITS_BY_PREFIX)), prefix),
    apply('consistsOf', apply('toLowerCase', apply('sliceText', trimmed, constant(2))), digits),
  );
  return or(
    apply('isDecimal', text),
    or(isInOtherBase, apply('includes', constant(INFINITE_TEXTS), trimmed)),
  );
}

/** Tests whether JavaScript would give NaN or an invalid date for an expression that has not been evaluated yet. */
export function isNaNOf(lowering: Lowering, value: Expression): Expression {
  const either = (first: Expression, second: () => Expression): Expression =>
    chooseData(lowering, first, () => TRUE, second);
  if (value.kind === 'choose')
    return chooseData(
      lowering,
      value.test,
      () => isNaNOf(lowering, value.yes),
      () => isNaNOf(lowering, value.no),
    );
  if (value.kind === 'expect' && isOnly(value.type, 'number', 'date'))
    return unlessAbsent(lowering, value.operand, (present) =>
      afterEvaluating(lowering, expectKind(present, 'number', 'date', ...INFINITIES), FALSE),
    );
  if (value.kind === 'failUnless') return failUnless(value.test, isNaNOf(lowering, value.value));
  if (value.kind !== 'apply') return afterEvaluating(lowering, value, FALSE);

  const [first = NOTHING, second = NOTHING] = value.operands;
  const ofText = (test: (text: Expression) => Expression): Expression =>
    first.kind === 'expect'
      ? unlessAbsent(lowering, first.operand, (present) =>
          test(lowering.hold(expectKind(present, ...first.type.kinds))),
        )
      : test(lowering.hold(first));
  if (value.operator === 'parseNumber') return ofText((text) => not(isNumberText(lowering, text)));
  if (value.operator === 'parseInteger' || value.operator === 'parseFloat')
    return not(startsWithNumber(value.operator, first));
  if (value.operator === 'timeOf' && mayBe(first.type, 'string'))
    return ofText((text) => isInvalidDateText(lowering, text));
  if (!PASSES_NAN.includes(value.operator)) return afterEvaluating(lowering, value, FALSE);

  const isZero = (number: Expression): Expression => apply('equals', number, ZERO);
  const own =
    value.operator === 'remainder'
      ? isZero(second)
      : value.operator === 'divide'
        ? and(isZero(second), isZero(first))
        : FALSE;
  const from = ([operand, ...rest]: readonly Expression[]): Expression =>
    operand ? either(isNaNOf(lowering, operand), () => from(rest)) : own;
  return from(value.operands);
}

/** `undefined` and objects convert to NaN. */
function unlessAbsent(
  lowering: Lowering,
  value: Expression,
  test: (present: Expression) => Expression,
): Expression {
  return byKind(lowering, lowering.hold(value), [[['null', 'object'], () => TRUE]], test);
}

/** Evaluates a number or a date, and gives `fallback` where JavaScript would give NaN or an invalid date. */
export function orIfNaN(lowering: Lowering, value: Expression, fallback: Expression): Expression {
  if (!canFail(value) || !isOnly(value.type, 'number', 'date')) return value;
  if (value.kind === 'failUnless') return failUnless(value.test, orIfNaN(lowering, value.value, fallback));
  return chooseData(
    lowering,
    isNaNOf(lowering, value),
    () => fallback,
    () => value,
  );
}

/** These variables hold null in place of NaN or an invalid date, because a later `isNaN` asks about them. */
const nullForNaN = new WeakSet<Variable>();

export function declareMaybeNaN(lowering: Lowering, name: string, value: Expression): Variable {
  const variable = lowering.declare(name, orIfNaN(lowering, value, NOTHING));
  nullForNaN.add(variable);
  return variable;
}

/** Reads a variable. If it stands for NaN, the result fails wherever it is used, except in a test for NaN. */
export function readUnlessNaN(lowering: Lowering, variable: Variable): Expression {
  const value = lowering.read(variable);
  return nullForNaN.has(variable) ? expectPresent(value) : value;
}
