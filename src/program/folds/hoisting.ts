// A part that is the same for every item is computed once, ahead of its comprehension. This works out when it must be.
import { and, apply, array, isConstant, read, TRUE, ZERO } from '../expressions.js';
import type { Expression, Variable } from '../tree.js';
import { itemType } from '../types.js';
import { asComprehension, dependsOn, mayFail, type Comprehension } from './comprehensions.js';
import { anyOf, chooseUnlessSame, conditionWithin, conjunctsOf } from './conditions.js';
import { selectFrom, simplify } from './simplify.js';

type Items = Pick<Comprehension, 'list' | 'item'>;

/**
 * Builds the condition under which `part` has to be computed ahead of `whole`. If nothing can fail, it may hold
 * although no item needs the part. Otherwise it is exact, and may hold a comprehension that asks whether any item does.
 */
export function conditionOfNeeding(part: Expression, whole: Expression): Expression {
  if (mayFail(part)) return exactConditionOfNeeding(part, whole);
  const rough = without(
    part,
    conditionWithin(part, whole, ({ item }, forItem) => mayHoldFor(item, forItem)),
  );
  return mayFail(rough) ? exactConditionOfNeeding(part, whole) : rough;
}

export function exactConditionOfNeeding(part: Expression, whole: Expression): Expression {
  return without(part, conditionWithin(part, whole, holdsForSome));
}

/** The value of a part makes no difference to whether it is reached for the first time. */
function without(part: Expression, condition: Expression): Expression {
  return simplify(condition, [[part, array([])]]);
}

/** Builds the condition under which a part is needed for some item of a list, from the test for one item. */
export function conditionOfNeedingFor(part: Expression, items: Items, test: Expression): Expression {
  const rough = mayHoldFor(items.item, test);
  // A list is emptied where its loop is not reached, and a part may rely on that guard although it has no check.
  return mayFail(part) || mayFail(rough) ? holdsForSome(items, test) : and(hasItems(items.list), rough);
}

/** Weakens a test until it no longer reads the item. */
function mayHoldFor(item: Variable, test: Expression): Expression {
  if (!dependsOn(test, item)) return test;
  if (test.kind !== 'choose') return TRUE;
  const [yes, no] = [mayHoldFor(item, test.yes), mayHoldFor(item, test.no)];
  if (!dependsOn(test.test, item)) return chooseUnlessSame(test.test, yes, no);
  const mayHold = conjunctsOf(test.test).filter((each) => !dependsOn(each, item));
  return anyOf([mayHold.reduceRight((rest, each) => and(each, rest), yes), no]);
}

function holdsForSome({ list, item }: Items, test: Expression): Expression {
  return dependsOn(test, item)
    ? hasItems(selectFrom(list, item, test, read(item, itemType(list.type))))
    : and(hasItems(list), test);
}

/** Tests whether a list has items, without computing the items of a comprehension. */
function hasItems(list: Expression): Expression {
  const inner = asComprehension(list);
  if (!inner) return apply('less', ZERO, apply('length', list));
  if (isConstant(inner.test, true)) return hasItems(inner.list);
  const kept = selectFrom(inner.list, inner.item, inner.test, read(inner.item, itemType(inner.list.type)));
  return apply('less', ZERO, apply('length', kept));
}
