// Lowers assignments, `++` and `--`, and resolves their targets to lvalues.
import type {
  AssignmentExpression,
  Expression as ExpressionNode,
  MemberExpression,
  Pattern,
  Super,
  UpdateExpression,
} from 'acorn';
import { constant, is, not, TRUE } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { isOnly } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import type { Value } from '../lowering/values.js';
import { noteNeighbours } from '../semantics/aliases.js';
import { emitIf } from '../semantics/branches.js';
import { collectionKindOf, encodeKey, refuseCollectionsIn } from '../semantics/collections.js';
import { afterEvaluating, toNumber, toText } from '../semantics/conversions.js';
import { lowerData, toData } from '../semantics/data.js';
import { changeInPlace, isPutBack, readLValue, writeLValue, type LValue } from '../semantics/lvalues.js';
import { withoutMembers } from '../semantics/objects.js';
import { lowerBinaryOperator } from '../semantics/operators.js';
import { inOrder } from '../semantics/order.js';
import { copyKey } from '../semantics/references.js';
import { shortCircuit } from './logical.js';
import { bindingOf } from './names.js';
import { destructurePattern } from './patterns.js';

export function lowerAssignment(lowering: Lowering, { left, operator, right }: AssignmentExpression): Value {
  if (left.type === 'ObjectPattern' || left.type === 'ArrayPattern') {
    const value = lowering.value(right);
    const source = snapshotOf(lowering, value);
    destructurePattern(lowering, left, source, (target, part) =>
      writeLValue(lowering, lvalueOf(lowering, target), toData(lowering, part)),
    );
    return source;
  }

  const lvalue = lvalueOf(lowering, left);
  lowering.nameHint = lvalue.variable.name;
  const store = (value: Value): Expression => {
    const data = toData(lowering, value);
    // An assignment such as `groups[key] = groups[key] ?? []` puts a value back where it was, so it creates no
    // alias.
    if (
      lvalue.keys.length > 0 &&
      !isPutBack(lowering, lvalue, data) &&
      !lowering.module.textOf(right).includes(lowering.module.textOf(left))
    ) {
      noteNeighbours([lowering.read(lvalue.variable).type, data.type]);
    }
    const stored = lvalue.keys.length > 0 && !isPutBack(lowering, lvalue, data) ? lowering.copy(data) : data;
    writeLValue(lowering, lvalue, stored);
    return lvalue.keys.length > 0 ? stored : lowering.read(lvalue.variable);
  };
  if (operator === '=') return store(lowering.value(right));
  const combine = operator.slice(0, -1);
  if (['&&', '||', '??'].includes(combine)) {
    return shortCircuit(lowering, combine, lowering.copy(readLValue(lowering, lvalue)), () =>
      store(lowering.value(right)),
    );
  }
  const [old, change] = inOrder(lowering, [
    () => readLValue(lowering, lvalue),
    () => lowering.value(right),
  ]) as [Value, Value];
  return store(lowerBinaryOperator(lowering, combine, old, change));
}

/**
 * Copies a value so that assigning to its variables, as `[a, b] = [b, a]` does, cannot change it. An array literal
 * is copied item by item, which preserves the type of each item.
 */
function snapshotOf(lowering: Lowering, value: Value): Value {
  if (value.kind === 'array') return { ...value, items: value.items.map((item) => lowering.copy(item)) };
  return lowering.keep(value);
}

export function lowerUpdate(lowering: Lowering, { argument, operator, prefix }: UpdateExpression): Value {
  const lvalue = lvalueOf(lowering, argument);
  lowering.nameHint = lvalue.variable.name;
  const old = lowering.copy(toNumber(lowering, readLValue(lowering, lvalue)));
  const updated = toData(lowering, lowerBinaryOperator(lowering, operator.slice(1), old, constant(1)));
  writeLValue(lowering, lvalue, updated);
  return prefix ? updated : old;
}

/**
 * Tests whether a node is a variable of the handler or a member path into one. The path may include an assignment,
 * as in `(a[k] ??= [])`.
 */
export function isLValue(lowering: Lowering, node: ExpressionNode | Pattern | Super): boolean {
  if (node.type === 'Identifier') return lowering.scope.find(node.name)?.kind === 'variable';
  if (node.type === 'MemberExpression') return isLValue(lowering, node.object);
  const read = asMapRead(node);
  if (read) return isLValue(lowering, read.map);
  return node.type === 'AssignmentExpression' && isLValue(lowering, node.left);
}

export function lvalueOf(lowering: Lowering, node: ExpressionNode | Pattern | Super): LValue {
  if (node.type === 'MemberExpression') {
    const { variable, keys } = lvalueOf(lowering, node.object);
    return { variable, keys: [...keys, keyOf(lowering, node)] };
  }
  const read = asMapRead(node);
  if (read) {
    const map = lvalueOf(lowering, read.map);
    if (collectionKindOf(lowering, readLValue(lowering, map).type) !== 'Map')
      lowering.refuse('unsupported-call', '`get` can be called only on a Map here.', node);
    return {
      variable: map.variable,
      keys: [...map.keys, encodeKey(lowering, lowerData(lowering, read.key))],
    };
  }
  if (node.type === 'AssignmentExpression') {
    lowering.value(node);
    return lvalueOf(lowering, node.left);
  }
  if (node.type !== 'Identifier') {
    return lowering.refuse(
      'aliased-change',
      'This changes a value that has no name here. Put it in a variable first.',
      node,
    );
  }
  const binding = bindingOf(lowering, node);
  if (binding.kind === 'variable') return { variable: binding.variable, keys: [] };
  if (binding.kind === 'fixed' && binding.value.kind !== 'known') {
    return lowering.refuse(
      'unsupported-value',
      `\`${node.name}\` is not plain data, so it cannot be changed.`,
      node,
    );
  }
  const name = lowering.module.nameOf(node);
  return lowering.refuse(
    'shared-state',
    `\`${name}\` comes from outside the handler, and calls cannot share state. Change a local copy, or keep the state in a service.`,
    node,
  );
}

/** Recognises `map.get(key)`, through which the value in a Map can be changed. */
function asMapRead(
  node: ExpressionNode | Pattern | Super,
): { map: ExpressionNode | Super; key: ExpressionNode } | undefined {
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const { object, property, computed } = node.callee;
  const [key] = node.arguments;
  const isGet = !computed && property.type === 'Identifier' && property.name === 'get';
  return isGet && key && key.type !== 'SpreadElement' ? { map: object, key } : undefined;
}

function keyOf(lowering: Lowering, { property, computed }: MemberExpression): Expression {
  if (!computed && property.type === 'Identifier') return constant(property.name);
  return copyKey(lowering, lowerData(lowering, property as ExpressionNode));
}

export function lowerDelete(lowering: Lowering, operand: ExpressionNode): Value {
  const node = operand.type === 'ChainExpression' ? operand.expression : operand;
  if (node.type !== 'MemberExpression') return afterEvaluating(lowering, lowerData(lowering, node), TRUE);
  const owner = lvalueOf(lowering, node.object);
  const { type } = readLValue(lowering, owner);
  if (type.collection) refuseCollectionsIn(lowering, type);
  if (isOnly(type, 'array'))
    lowering.refuse(
      'unsupported-syntax',
      '`delete` would leave a hole in the array. Write `list.splice(n, 1)`.',
    );
  const remove = (): void => {
    const name = lowering.hold(toText(lowering, keyOf(lowering, node)));
    changeInPlace(lowering, owner, (old) => withoutMembers(lowering, old, [name]));
  };
  emitIf(lowering, node.optional ? not(is(readLValue(lowering, owner), 'null')) : TRUE, remove);
  return TRUE;
}
