// Constructors for expressions. Each infers the type of its result and folds constants.
import type { Json } from '../json/json.js';
import { OPERATORS, type Operator } from './operators.js';
import type { Expression, Variable } from './tree.js';
import {
  arrayOf,
  BOOLEAN,
  containsInfinityMark,
  INFINITIES,
  INFINITY_MARKS,
  isOnly,
  kindOf,
  mayBe,
  narrowToKinds,
  objectOf,
  withoutKinds,
  type Kind,
  type Type,
} from './types.js';
import { pairOf, typeOfValue, union } from './union.js';
import { canFail } from './walk.js';

export function constant(value: Json, type: Type = typeOfValue(value)): Expression {
  return { kind: 'constant', value, type };
}

export const NOTHING = constant(null);
export const TRUE = constant(true);
export const FALSE = constant(false);
export const ZERO = constant(0);
export const EMPTY_TEXT = constant('');

export function read(variable: Variable, type: Type): Expression {
  return foldByType({ kind: 'variable', variable, type });
}

export function array(items: readonly Expression[]): Expression {
  const [first, second, third] = items;
  const type =
    first && second && !third
      ? pairOf(first.type, second.type)
      : arrayOf(union(items.map((item) => item.type)));
  const values = constantValues(items);
  return values ? constant(values, type) : { kind: 'array', items, type };
}

export function object(members: Readonly<Record<string, Expression>>): Expression {
  const entries = Object.entries(members);
  const type = objectOf(entries.map(([key, value]) => [key, value.type]));
  const values = constantValues(Object.values(members));
  if (!values) return { kind: 'object', members: entries, type };
  return constant(
    Object.fromEntries(entries.map(([key], position) => [key, values[position] ?? null])),
    type,
  );
}

export function apply(operator: Operator, ...operands: readonly Expression[]): Expression {
  const [inner] = operator === 'timeOf' && operands[0] ? operandsOfApplied('dateOf', operands[0]) : [];
  // The time that was read from a date is valid, so there is no need to make a date of it again.
  if (inner && operandsOfApplied('timeOf', inner).length > 0) return inner;
  const definition = OPERATORS[operator].type;
  const general =
    typeof definition === 'function' ? definition(...operands.map((each) => each.type)) : definition;
  const type = operator === 'item' && isFirstPiece(operands) ? withoutKinds(general, 'null') : general;
  return fold(operator, operands, type) ?? foldByType({ kind: 'apply', operator, operands, type });
}

export function member(from: Expression, key: string): Expression {
  return apply('member', from, constant(key));
}

export function choose(test: Expression, yes: Expression, no: Expression): Expression {
  if (test.kind === 'constant') return test.value ? yes : no;
  if (isConstant(yes, true) && isConstant(no, false)) return test;
  return foldByType({ kind: 'choose', test, yes, no, type: union([yes.type, no.type]) });
}

export function not(test: Expression): Expression {
  const [negated] = operandsOfApplied('not', test);
  return negated ?? apply('not', test);
}

export function and(a: Expression, b: Expression): Expression {
  return choose(a, b, FALSE);
}

export function or(a: Expression, b: Expression): Expression {
  return choose(a, TRUE, b);
}

export function all(tests: readonly Expression[]): Expression {
  return tests.reduceRight((rest, test) => and(test, rest), TRUE);
}

export function is(operand: Expression, ...kinds: readonly Kind[]): Expression {
  if (!canFail(operand) && !mayBe(operand.type, ...kinds)) return FALSE;
  if (!canFail(operand) && isOnly(operand.type, ...kinds)) return TRUE;
  const infinity =
    kinds.some((kind) => kind !== 'null') && INFINITIES.find((each) => mayBe(operand.type, each));
  if (!infinity) return { kind: 'is', operand, kinds, type: BOOLEAN };
  // A target sees an infinity as a string, so its mark is tested for before the other kinds.
  const others = withoutKinds(operand.type, infinity);
  const rest = operand.kind === 'expect' ? expectType(operand, others) : assumeType(operand, others);
  const isMark = apply('equals', operand, constant(INFINITY_MARKS[infinity]));
  return choose(isMark, constant(kinds.includes(infinity)), is(rest, ...kinds));
}

export function expectKind(operand: Expression, ...kinds: readonly Kind[]): Expression {
  if (isOnly(operand.type, ...kinds)) return operand;
  const expected = expectType(operand, narrowToKinds(operand.type, ...kinds));
  // A target sees an infinity as a string, so it cannot accept the one and reject the other by itself.
  const texts = narrowToKinds(operand.type, 'string', 'date', ...INFINITIES);
  const isBeyondTarget = mayBe(texts, ...INFINITIES) && mayBe(texts, ...kinds) && !isOnly(texts, ...kinds);
  return isBeyondTarget ? failUnless(is(operand, ...kinds), expected) : expected;
}

function expectType(operand: Expression, type: Type): Expression {
  return { kind: 'expect', operand, type };
}

/** Returns an expression that gives the operand, and fails if it is null. */
export function expectPresent(operand: Expression): Expression {
  return expectKind(operand, ...withoutKinds(operand.type, 'null').kinds);
}

export function failUnless(test: Expression, value: Expression): Expression {
  return isConstant(test, true) ? value : { kind: 'failUnless', test, value, type: value.type };
}

/** Gives an expression a narrower type without a run-time check. The caller must have proved that the type holds. */
export function assumeType(expression: Expression, type: Type): Expression {
  if (expression.type === type || expression.kind === 'expect') return expression;
  return foldByType({ ...expression, type });
}

export function assumePresent(expression: Expression): Expression {
  return assumeType(expression, withoutKinds(expression.type, 'null'));
}

export function assumeKind(expression: Expression, ...kinds: readonly Kind[]): Expression {
  return assumeType(expression, narrowToKinds(expression.type, ...kinds));
}

export function isConstant(expression: Expression, value: Json): boolean {
  return expression.kind === 'constant' && expression.value === value;
}

/** Returns the operands if the expression applies this operator, and an empty list otherwise. */
function operandsOfApplied(operator: Operator, expression: Expression): readonly Expression[] {
  return expression.kind === 'apply' && expression.operator === operator ? expression.operands : [];
}

/** Splitting at a separator that is not empty always gives a first piece. */
function isFirstPiece([list, position]: readonly Expression[]): boolean {
  const [, separator] = list && position && isConstant(position, 0) ? operandsOfApplied('split', list) : [];
  return separator?.kind === 'constant' && separator.value !== '';
}

function constantValues(expressions: readonly Expression[]): Json[] | undefined {
  return expressions.every((expression) => expression.kind === 'constant')
    ? expressions.map(({ value }) => value)
    : undefined;
}

/** Replaces an expression with a constant when its type allows only one value and it cannot fail. */
function foldByType(expression: Expression): Expression {
  const { kinds, literal } = expression.type;
  const value = kinds[0] === 'null' ? null : literal;
  return kinds.length === 1 && value !== undefined && !canFail(expression)
    ? constant(value, value === null ? expression.type : typeOfFolded(value, expression.type))
    : expression;
}

/** These write any value into text, where the mark of an infinity could no longer be replaced. */
const SERIALISERS: readonly Operator[] = ['stringify', 'encodeKey'];

function fold(operator: Operator, operands: readonly Expression[], type: Type): Expression | undefined {
  const { run } = OPERATORS[operator];
  const values = constantValues(operands);
  if (!run || !values) return undefined;
  if (SERIALISERS.includes(operator) && containsInfinityMark(values)) return undefined;
  let value: Json;
  try {
    value = (run(...(values as never[])) ?? null) as Json;
  } catch {
    // The expression is left unfolded, so that it fails at run time only if it is reached.
    return undefined;
  }
  if (typeof value === 'number' && !Number.isFinite(value)) return undefined;
  // Adding 0 turns -0 into 0, as JSON does.
  if (typeof value === 'number') return constant(value + 0);
  if (value === null)
    return constant(null, {
      ...NOTHING.type,
      hasWrittenNull: type.hasWrittenNull,
      mixesNulls: type.mixesNulls,
    });
  return typeof value === 'object'
    ? constant(value, narrowToKinds(type, kindOf(value)))
    : constant(value, typeOfFolded(value, type));
}

/**
 * Returns the type of a folded value. A result of the `odata` tag keeps its taint, so that it is still treated as a
 * query.
 */
function typeOfFolded(value: Json, { queryTaint }: Type): Type {
  return queryTaint?.isOData ? { ...typeOfValue(value), queryTaint } : typeOfValue(value);
}
