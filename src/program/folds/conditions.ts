// Takes tests apart, and works out under which condition a part of an expression is evaluated.
import { choose, failUnless, FALSE, is, isConstant, not, TRUE } from '../expressions.js';
import type { Expression } from '../tree.js';
import { BOOLEAN } from '../types.js';
import { operandsOf } from '../walk.js';
import {
  appliedOperands,
  asComprehension,
  dependsOn,
  fingerprintOf,
  fingerprintsIn,
  isSame,
  mayFail,
  type Comprehension,
} from './comprehensions.js';

/** Lists tests that all hold exactly when this one does, in the order in which they are evaluated. */
export function conjunctsOf(test: Expression): Expression[] {
  if (isConstant(test, true)) return [];
  const [negated] = appliedOperands('not', test);
  if (negated?.kind === 'choose') return conjunctsOf(choose(negated.test, not(negated.yes), not(negated.no)));
  if (test.kind !== 'choose') return [test];
  if (isConstant(test.no, false)) return [...conjunctsOf(test.test), ...conjunctsOf(test.yes)];
  if (isConstant(test.yes, false)) return [...conjunctsOf(not(test.test)), ...conjunctsOf(test.no)];
  return [test];
}

export function disjunctsOf(test: Expression): Expression[] {
  return conjunctsOf(not(test)).map(not);
}

export function anyOf(tests: readonly Expression[]): Expression {
  return tests.reduceRight((rest, test) => chooseUnlessSame(test, TRUE, rest), FALSE);
}

/** Like `choose`, but drops the test, even one that can fail, when both branches are the same. */
export function chooseUnlessSame(test: Expression, yes: Expression, no: Expression): Expression {
  if (isSame(yes, no)) return yes.type === no.type ? yes : { ...yes, type: choose(test, yes, no).type };
  return isConstant(yes, false) && isConstant(no, true) ? not(test) : choose(test, yes, no);
}

/** A test that is always true, but evaluates the expression first and so fails where that does. */
export function evaluates(expression: Expression): Expression {
  if (!mayFail(expression)) return TRUE;
  const test: Expression = { kind: 'is', operand: expression, kinds: ['null'], type: BOOLEAN };
  return { kind: 'choose', test, yes: TRUE, no: TRUE, type: BOOLEAN };
}

export function isEvaluation(expression: Expression): boolean {
  return expression.kind === 'choose' && isConstant(expression.yes, true) && isConstant(expression.no, true);
}

/** Gives `value`, and also fails wherever `earlier` does. */
export function afterEvaluating(earlier: Expression, value: Expression): Expression {
  if (!mayFail(earlier) || isConstant(conditionOfEvaluating(earlier, value), true)) return value;
  if (earlier.kind === 'array' || earlier.kind === 'object')
    return operandsOf(earlier).reduceRight((rest, part) => afterEvaluating(part, rest), value);
  return failUnless(evaluates(earlier), value);
}

/** Gives the condition under which a comprehension evaluates a part, from the one under which it does so for an item. */
type OverItems = (inner: Comprehension, forItem: Expression) => Expression;

/**
 * Builds the condition under which `whole` evaluates `part`, where `overItems` decides about comprehensions. The
 * condition may contain `part`, but only where the value of that makes no difference.
 */
export function conditionWithin(part: Expression, whole: Expression, overItems: OverItems): Expression {
  const wanted = fingerprintOf(part);
  const known = new Map<Expression, Expression>();

  function within(expression: Expression): Expression {
    if (fingerprintOf(expression) === wanted) return TRUE;
    if (!fingerprintsIn(expression).has(wanted)) return FALSE;
    const condition = known.get(expression) ?? inOperands(expression);
    known.set(expression, condition);
    return condition;
  }

  function inBranches(test: Expression, yes: Expression, no: Expression): Expression {
    const inTest = within(test);
    return isConstant(inTest, true) ? TRUE : anyOf([inTest, chooseUnlessSame(test, within(yes), within(no))]);
  }

  function inOperands(expression: Expression): Expression {
    if (expression.kind === 'choose') return inBranches(expression.test, expression.yes, expression.no);
    const [first, fallback] = appliedOperands('coalesce', expression);
    if (first && fallback) return inBranches(is(first, 'null'), fallback, TRUE);
    const inner = asComprehension(expression);
    if (inner) {
      const inList = within(inner.list);
      if (isConstant(inList, true)) return TRUE;
      const forItem = dependsOn(part, inner.item) ? FALSE : inBranches(inner.test, inner.value, TRUE);
      return isConstant(forItem, false) ? inList : anyOf([inList, overItems(inner, forItem)]);
    }
    const conditions = operandsOf(expression).map(within);
    if (conditions.some((each) => isConstant(each, true))) return TRUE;
    const distinct = new Map(conditions.map((each) => [fingerprintOf(each), each]));
    return anyOf([...distinct.values()].filter((each) => !isConstant(each, false)));
  }

  return within(whole);
}

/** Builds a condition under which `whole` is sure to evaluate `part`, whatever items its comprehensions have. */
export function conditionOfEvaluating(part: Expression, whole: Expression): Expression {
  return conditionWithin(part, whole, () => FALSE);
}
