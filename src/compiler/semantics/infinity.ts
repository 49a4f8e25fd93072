// JSON has no Infinity, so each infinity is a kind of its own, which program/infinity-marks.ts later turns into text. It
// can be stored, compared and added to, which is enough to start a search or to end a table of bounds. Any other
// arithmetic on it fails, and so does returning or sending it.
import {
  apply,
  array,
  assumeType,
  constant,
  failUnless,
  FALSE,
  is,
  isConstant,
  member,
  not,
  object,
  or,
} from '../../program/expressions.js';
import { holdsInfinity } from '../../program/infinity-marks.js';
import { UNUSABLE_VALUE_MESSAGE } from '../../program/messages.js';
import type { Expression } from '../../program/tree.js';
import {
  containsInfinityMark,
  INFINITIES,
  INFINITY_MARKS,
  isClosed,
  isOnly,
  itemType,
  mayBe,
  withoutKinds,
  type Type,
} from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import type { Value } from '../lowering/values.js';
import { byKind, failHere } from './branches.js';
import { afterEvaluating, toNumber } from './conversions.js';
import { toData } from './data.js';

/** A number that may be infinite. `sign` is 1 for Infinity, -1 for -Infinity, and 0 for every finite number. */
export interface Extended {
  readonly value: Expression;
  readonly sign: number;
}

export function infinityWithSign(sign: number): Expression {
  return constant(INFINITY_MARKS[sign > 0 ? 'Infinity' : '-Infinity']);
}

/**
 * Converts a value to a number, and lowers `use` once for each case that its type allows: finite, Infinity and
 * -Infinity.
 */
export function bySign(lowering: Lowering, value: Value, use: (number: Extended) => Expression): Expression {
  const infinite = (sign: number) => (mark: Expression) =>
    afterEvaluating(lowering, mark, use({ value: infinityWithSign(sign), sign }));
  return byKind(
    lowering,
    toData(lowering, value),
    [
      [['Infinity'], infinite(1)],
      [['-Infinity'], infinite(-1)],
    ],
    (finite) => use({ value: toNumber(lowering, finite), sign: 0 }),
  );
}

/** Lowers an operation on two numbers, using `finite` where both are finite and `infinite` where either is not. */
export function bySigns(
  lowering: Lowering,
  operands: readonly [Value, Value],
  finite: (a: Expression, b: Expression) => Expression,
  infinite: (a: Extended, b: Extended) => Expression,
): Expression {
  const [left, right] = [toData(lowering, operands[0]), toData(lowering, operands[1])];
  if (!mayBe(left.type, ...INFINITIES) && !mayBe(right.type, ...INFINITIES))
    return finite(toNumber(lowering, left), toNumber(lowering, right));
  const [first, second] = [lowering.hold(left), lowering.hold(right)];
  return bySign(lowering, first, (a) =>
    bySign(lowering, second, (b) =>
      a.sign === 0 && b.sign === 0
        ? finite(a.value, b.value)
        : afterEvaluating(lowering, a.value, afterEvaluating(lowering, b.value, infinite(a, b))),
    ),
  );
}

/**
 * Adds two numbers, given by their signs, of which at least one is infinite. Opposite infinities fail, as they would
 * give NaN.
 */
export function infiniteSum(a: number, b: number): Expression {
  return a + b === 0 ? failUnless(FALSE, infinityWithSign(a)) : infinityWithSign(a + b);
}

/**
 * Guards a value that is about to leave the handler, so that it fails if it contains an infinity, which JSON cannot
 * express.
 */
export function finiteThroughout(lowering: Lowering, value: Expression): Expression {
  if (!holdsInfinity(value.type)) return value;
  const inPart = (part: Expression): Expression => finiteThroughout(lowering, part);
  if (value.kind === 'array') return array(value.items.map(inPart));
  if (value.kind === 'object')
    return object(Object.fromEntries(value.members.map(([key, part]) => [key, inPart(part)])));

  const held = lowering.hold(value);
  const isInfinite = containsInfinity(held);
  if (isConstant(isInfinite, true)) return failHere(lowering, UNUSABLE_VALUE_MESSAGE, 'RangeError');
  return failUnless(not(isInfinite), assumeType(held, finiteType(held.type)));
}

/** Searching a value's JSON always works. The cases before that compare no text, which saves a flow an action. */
function containsInfinity(value: Expression): Expression {
  const { type } = value;
  if (value.kind === 'constant') return constant(containsInfinityMark(value.value));
  if (!mayBe(type, 'array', 'object')) return is(value, ...INFINITIES);
  if (isOnly(type, 'object') && isClosed(type)) {
    const suspects = [...(type.members ?? [])].filter(([, each]) => holdsInfinity(each.type));
    return suspects.map(([key]) => containsInfinity(member(value, key))).reduce(or, FALSE);
  }
  if (isOnly(type, 'array') && !mayBe(itemType(type), 'array', 'object'))
    return or(apply('includes', value, infinityWithSign(1)), apply('includes', value, infinityWithSign(-1)));
  // The mark of -Infinity contains that of Infinity.
  return apply('includesText', apply('stringify', value), infinityWithSign(1));
}

function finiteType(type: Type): Type {
  if (!holdsInfinity(type)) return type;
  const members = [...(type.members ?? [])].map(
    ([key, each]) => [key, { ...each, type: finiteType(each.type) }] as const,
  );
  return {
    ...withoutKinds(type, ...INFINITIES),
    literal: undefined,
    items: type.items && finiteType(type.items),
    pair: undefined,
    others: type.others && finiteType(type.others),
    members: type.members && new Map(members),
  };
}
