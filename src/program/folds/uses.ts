// Asks how much of a list an expression reads, so that no more of the list is computed.
import { array, isConstant, TRUE } from '../expressions.js';
import type { Expression } from '../tree.js';
import { operandsOf } from '../walk.js';
import {
  appliedOperands,
  asComprehension,
  distinctParts,
  existingItem,
  isSame,
  mayFail,
  readPosition,
  type Comprehension,
} from './comprehensions.js';
import { conditionOfEvaluating } from './conditions.js';
import { OTHER } from './nesting.js';
import { simplify, substitute } from './simplify.js';

function usersOf(part: Expression, whole: Expression): Expression[] {
  return distinctParts(whole).filter((each) => operandsOf(each).some((operand) => isSame(operand, part)));
}

/** Tells whether nothing is read of a list but its length. */
export function isOnlyCounted(part: Expression, whole: Expression): boolean {
  return (
    !mayFail(asComprehension(part)?.value ?? TRUE) &&
    usersOf(part, whole).every((user) => user.kind === 'is' || appliedOperands('length', user).length > 0)
  );
}

/** Tells whether nothing is read of a list but its first item and whether it is empty. */
export function isFirstEnough(list: Expression, whole: Expression): boolean {
  const isWithZero = (operator: string, user: Expression): boolean =>
    appliedOperands(operator, user).some((each) => isConstant(each, 0));
  return usersOf(list, whole).every((user) => {
    if (user.kind === 'failUnless') return isFirstEnough(user, whole);
    if (user.kind === 'is' || isWithZero('item', user)) return true;
    const isTest = (each: Expression): boolean =>
      isWithZero('equals', each) || isConstant(appliedOperands('less', each)[0] ?? TRUE, 0);
    return appliedOperands('length', user).length > 0 && usersOf(user, whole).every(isTest);
  });
}

/** Tells whether nothing is done with a list but to join its items with nothing between them. */
export function isOnlyConcatenated(list: Expression, whole: Expression): boolean {
  const users = usersOf(list, whole);
  return users.length > 0 && users.every((user) => isConstant(appliedOperands('join', user)[1] ?? TRUE, ''));
}

/** Where a comprehension is only counted, reads the length of another that goes through the same items instead. */
export function withSharedCounts(whole: Expression): Expression {
  const selects = distinctParts(whole, (part) => !asComprehension(part)).flatMap((part) => {
    const inner = asComprehension(part);
    return inner?.form === 'select' ? { part, inner, isCount: isOnlyCounted(part, whole) } : [];
  });
  const isSafe = (part: Expression): boolean =>
    !mayFail(part) || isConstant(conditionOfEvaluating(part, whole), true);
  const replacements = selects.flatMap(({ part, inner, isCount }) => {
    const other =
      isCount &&
      selects.find((each) => !each.isCount && isSame(keptBy(each.inner), keptBy(inner)) && isSafe(each.part));
    return other ? [[part, other.part] as const] : [];
  });
  return simplify(whole, replacements);
}

/** Describes the items that a comprehension keeps, in the same way whether it goes through them or their positions. */
function keptBy({ list, item, test }: Comprehension): Expression {
  const [counted] = appliedOperands('positions', list);
  const position = readPosition(OTHER);
  return array([counted ?? list, substitute(test, item, counted ? position : existingItem(list, position))]);
}
