// Lowers conditions and the operators that evaluate an operand conditionally: `&&`, `||`, `??` and `?:`.
import type { ConditionalExpression, Expression as ExpressionNode, LogicalExpression } from 'acorn';
import { apply, assumeType, assumePresent, FALSE, is, not, TRUE } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { isOnly, mayBe } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { isData, type Value } from '../lowering/values.js';
import { chooseValue, combineTests } from '../semantics/branches.js';
import { forEachChoice } from '../semantics/choices.js';
import { toBoolean } from '../semantics/conversions.js';
import { toData } from '../semantics/data.js';
import { falsyPart, truthyPart } from '../semantics/narrowing.js';
import { zeroForNaN } from './nan-fallbacks.js';

/**
 * Lowers an expression that is used as a condition. Only its truthiness matters, so `a && b` need not keep the
 * value of `a`.
 */
export function lowerTest(lowering: Lowering, node: ExpressionNode): Expression {
  return lowering.at(node, () => {
    if (node.type === 'UnaryExpression' && node.operator === '!')
      return not(lowerTest(lowering, node.argument));
    if (node.type !== 'LogicalExpression' || node.operator === '??')
      return toBoolean(lowering, lowering.value(node));
    const number = node.operator === '||' && zeroForNaN(lowering, node.left);
    const left = number ? toBoolean(lowering, number) : lowerTest(lowering, node.left);
    return combineTests(lowering, node.operator, left, () => lowerTest(lowering, node.right));
  });
}

export function lowerConditional(
  lowering: Lowering,
  { test, consequent, alternate }: ConditionalExpression,
): Value {
  return chooseValue(
    lowering,
    lowerTest(lowering, test),
    () => lowering.value(consequent),
    () => lowering.value(alternate),
  );
}

export function lowerLogical(lowering: Lowering, node: LogicalExpression): Value {
  const { left, operator, right } = node;
  if (givesBoolean(node)) return lowerTest(lowering, node);
  // `(a ?? b) ?? c` means the same as `a ?? (b ?? c)`, which tests nothing more once `a` has a value.
  if (operator === '??' && left.type === 'LogicalExpression' && left.operator === '??') {
    const rest = { ...node, start: left.right.start, loc: left.right.loc, left: left.right };
    return lowerLogical(lowering, { ...node, left: left.left, right: rest });
  }
  const first = (operator === '||' && zeroForNaN(lowering, left)) || lowering.value(left);
  return shortCircuit(lowering, operator, first, () => lowering.value(right));
}

const COMPARISONS = new Set(['===', '!==', '==', '!=', '<', '<=', '>', '>=']);

function givesBoolean(node: ExpressionNode): boolean {
  if (node.type === 'UnaryExpression') return node.operator === '!';
  if (node.type === 'BinaryExpression') return COMPARISONS.has(node.operator);
  return (
    node.type === 'LogicalExpression' &&
    node.operator !== '??' &&
    givesBoolean(node.left) &&
    givesBoolean(node.right)
  );
}

export function shortCircuit(
  lowering: Lowering,
  operator: string,
  left: Value,
  lowerRight: () => Value,
): Value {
  if (operator === '??') return lowerNullishCoalescing(lowering, left, lowerRight);
  const isAnd = operator === '&&';
  if (isData(left) && isOnly(left.type, 'boolean')) {
    return isAnd
      ? chooseValue(lowering, left, lowerRight, () => FALSE)
      : chooseValue(lowering, left, () => TRUE, lowerRight);
  }
  const held = isData(left) ? lowering.hold(left) : left;
  const keepLeft = (): Value =>
    isData(held) ? assumeType(held, (isAnd ? falsyPart : truthyPart)(held.type)) : held;
  const test = toBoolean(lowering, held);
  return isAnd
    ? chooseValue(lowering, test, lowerRight, keepLeft)
    : chooseValue(lowering, test, keepLeft, lowerRight);
}

/** Lowers `??`, and also a default value in a destructuring pattern. */
export function lowerNullishCoalescing(lowering: Lowering, left: Value, lowerRight: () => Value): Value {
  if (left.kind === 'choice')
    return forEachChoice(lowering, left, (each) => lowerNullishCoalescing(lowering, each, lowerRight));
  if (!isData(left)) return left.kind === 'pending' ? toData(lowering, left) : left;
  if (!mayBe(left.type, 'null')) return left;
  if (left.kind === 'constant') return lowerRight();

  const held = lowering.hold(left);
  const result = chooseValue(lowering, is(held, 'null'), lowerRight, () => assumePresent(held));
  return result.kind === 'choose' && result.test.kind === 'is' ? apply('coalesce', held, result.yes) : result;
}
