import {
  and,
  apply,
  choose,
  constant,
  expectPresent,
  failUnless,
  FALSE,
  is,
  isConstant,
  NOTHING,
  TRUE,
  ZERO,
} from '../../program/expressions.js';
import { MOST_DIGITS, type Operator } from '../../program/operators.js';
import type { Expression } from '../../program/tree.js';
import { INFINITIES, isOnly, mayBe } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { byKind } from '../semantics/branches.js';
import type { Builtin, BuiltinCall, Method } from '../semantics/builtin-call.js';
import { afterEvaluating, toReadableText, toWhole } from '../semantics/conversions.js';
import { bySign, infinityWithSign } from '../semantics/infinity.js';
import { isNaNOf, orIfNaN } from '../semantics/nan.js';
import { isWhole } from '../semantics/positions.js';
import { requireScript } from '../semantics/scripts.js';
import { lowerMathMax, lowerMathMin } from './extremes.js';
import { foldPureBuiltin } from './folding.js';
import { numberToLocaleString } from './intl/formatters.js';
import { lowerParseFloat, lowerParseInt } from './number-parsing.js';

export const NUMBER_METHODS: Readonly<Record<string, Method>> = {
  toFixed(number, call) {
    const digits = call.lowering.hold(call.whole(0, ZERO));
    const isValid = and(
      apply('lessOrEqual', ZERO, digits),
      apply('lessOrEqual', digits, constant(MOST_DIGITS)),
    );
    return apply('toFixed', number, failUnless(isValid, digits));
  },
  toLocaleString: numberToLocaleString,
  toString(number: Expression, call: BuiltinCall) {
    if (!call.isGiven(0) || isConstant(call.data(0), 10)) return toReadableText(call.lowering, number);
    requireScript(
      call.lowering,
      'invalid-argument',
      'A flow writes numbers in base 10 only. Write `String(n)`.',
    );
    return apply('radixText', number, call.whole(0, constant(10)));
  },
  toPrecision: withDigits('toPrecision'),
  toExponential: withDigits('toExponential'),
  valueOf: (number: Expression) => number,
};

export const NUMBER_FUNCTIONS = new Map<unknown, Builtin>([
  [Number, (call) => (call.values.length > 0 ? call.number(0) : ZERO)],
  [Number.isInteger, (call) => ofNumber(call, (number) => apply('equals', apply('trunc', number), number))],
  [
    Number.isSafeInteger,
    (call) =>
      ofNumber(call, (number) =>
        and(isWhole(number), apply('lessOrEqual', apply('abs', number), constant(Number.MAX_SAFE_INTEGER))),
      ),
  ],
  [Number.isNaN, folding(Number.isNaN, (call) => isNumberNaN(call.lowering, call.data(0)))],
  [Number.isFinite, folding(Number.isFinite, (call) => ofNumber(call, () => TRUE))],
  [isNaN, folding(isNaN, (call) => isNaNOf(call.lowering, call.number(0)))],
  [isFinite, folding(isFinite, lowerIsFinite)],
  [parseInt, folding(parseInt, lowerParseInt)],
  [parseFloat, folding(parseFloat, lowerParseFloat)],
  [Math.min, lowerMathMin],
  [Math.max, lowerMathMax],
  [Math.abs, abs],
  [Math.round, unary('round')],
  [Math.floor, unary('floor')],
  [Math.ceil, unary('ceil')],
  [Math.trunc, unary('trunc')],
  [Math.sign, lowerMathSign],
]);

function unary(operator: Operator): Builtin {
  return (call) => apply(operator, call.number(0));
}

function abs(call: BuiltinCall): Expression {
  return bySign(call.lowering, call.value(0), ({ value, sign }) =>
    sign === 0 ? apply('abs', value) : infinityWithSign(1),
  );
}

function lowerMathSign(call: BuiltinCall): Expression {
  const number = call.lowering.hold(call.number(0));
  return choose(
    apply('less', number, ZERO),
    constant(-1),
    choose(apply('less', ZERO, number), constant(1), ZERO),
  );
}

function ofNumber(call: BuiltinCall, test: (number: Expression) => Expression): Expression {
  const { lowering } = call;
  return byKind(
    lowering,
    lowering.hold(orIfNaN(lowering, call.data(0), NOTHING)),
    [[['number'], test]],
    (other) => afterEvaluating(lowering, other, FALSE),
  );
}

function isNumberNaN(lowering: Lowering, value: Expression): Expression {
  return mayBe(value.type, 'number') ? isNaNOf(lowering, value) : afterEvaluating(lowering, value, FALSE);
}

function lowerIsFinite(call: BuiltinCall): Expression {
  const value = call.data(0);
  const number = isOnly(value.type, 'number', ...INFINITIES) ? value : call.number(0);
  return is(orIfNaN(call.lowering, number, NOTHING), 'number');
}

/** Runs the built-in in Node if its arguments are known, because Node also handles NaN and other bases. */
function folding(native: unknown, lower: Builtin): Builtin {
  return (call) => foldPureBuiltin(native, undefined, call.values) ?? lower(call);
}

function withDigits(name: 'toPrecision' | 'toExponential'): Method {
  return (number, call) => {
    requireScript(
      call.lowering,
      'unsupported-call',
      `\`${name}\` cannot run in a flow. Write \`n.toFixed(2)\`.`,
    );
    if (!call.isGiven(0))
      call.lowering.refuse('invalid-argument', `Give the number of digits, as in \`n.toPrecision(3)\`.`);
    return apply(name, number, toWhole(call.lowering, expectPresent(call.data(0)), ZERO));
  };
}
