// Lowers a declaration that names an entry in order to change it, such as `const group = (groups[key] ??= [])`.
import type { Expression as ExpressionNode, Identifier, Node } from 'acorn';
import {
  apply,
  choose,
  constant,
  expectKind,
  is,
  not,
  NOTHING,
  read,
  TRUE,
  ZERO,
} from '../../program/expressions.js';
import { INTEGER, isOnly, itemType } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { hasOnePlace } from '../semantics/aliases.js';
import { lowerData } from '../semantics/data.js';
import { readLValue } from '../semantics/lvalues.js';
import { referencesOf } from '../semantics/references.js';
import { isLValue, lvalueOf } from './assignments.js';
import { isPlainPath } from './item-changes.js';
import { shortCircuit } from './logical.js';
import { changedNames, isUsedAfter, propertyNameOf, rootOf } from './name-uses.js';
import { declareName } from './names.js';

/** Returns false, having emitted nothing, for any other declaration. */
export function lowerEntryDeclaration(lowering: Lowering, id: Identifier, init: ExpressionNode): boolean {
  if (lowerFoundItem(lowering, id, init)) return true;
  const fallback = init.type === 'LogicalExpression' && init.operator !== '&&' ? init : undefined;
  const path = fallback?.left ?? init;
  if (
    path.type === 'Identifier' ||
    !isLValue(lowering, path) ||
    !changedNames(lowering.frame.node).has(id.name)
  )
    return false;
  const textOf = (node: Node): string => lowering.module.textOf(node);
  const isStoredByFallback =
    fallback?.right.type === 'AssignmentExpression' && textOf(fallback.right.left) === textOf(path);

  const entry = lvalueOf(lowering, path);
  const found = lowering.copy(readLValue(lowering, entry));
  const isStored = lowering.declare('stored', isStoredByFallback ? TRUE : not(is(found, 'null')));
  declareName(
    lowering,
    id,
    fallback ? shortCircuit(lowering, fallback.operator, found, () => lowering.value(fallback.right)) : found,
  );
  const binding = lowering.scope.find(id.name);
  const isNew =
    !fallback ||
    isStoredByFallback ||
    ['ObjectExpression', 'ArrayExpression', 'NewExpression'].includes(fallback.right.type);
  if (
    binding?.kind === 'variable' &&
    entry.keys.length > 0 &&
    isNew &&
    isOnly(found.type, 'null', 'array', 'object')
  )
    referencesOf(lowering).set(binding.variable, { ...entry, isStored });
  return true;
}

/** Lowers `const row = rows.find(…)` or `rows.at(-1)` by way of the item's position, if the function goes on to change the item. */
function lowerFoundItem(lowering: Lowering, id: Identifier, init: ExpressionNode): boolean {
  if (init.type !== 'CallExpression' || init.callee.type !== 'MemberExpression' || init.callee.optional)
    return false;
  const { callee } = init;
  const { node: fn } = lowering.frame;
  const method = propertyNameOf(callee) ?? '';
  if (
    !['find', 'findLast', 'at'].includes(method) ||
    !isPlainPath(lowering, callee.object) ||
    !changedNames(fn).has(id.name)
  )
    return false;
  if (!isUsedAfter(fn, init, (rootOf(callee) as Identifier).name)) return false;
  const place = lvalueOf(lowering, callee.object);
  const { type } = readLValue(lowering, place);
  if (!hasOnePlace(type) || !hasOnePlace(itemType(type))) return false;

  const search = { ...init, callee: { ...callee, property: { ...id, name: `${method}Index` } } };
  if (method === 'at' && (!isOnly(type, 'array') || lowering.module.textOf(init.arguments[0] ?? id) !== '-1'))
    return false;
  const found =
    method === 'at'
      ? apply('subtract', apply('length', readLValue(lowering, place)), constant(1))
      : lowerData(lowering, search);
  const position = read(lowering.declare('position', found), INTEGER);
  const isFound = apply('lessOrEqual', ZERO, position);
  const isStored = lowering.declare('stored', isFound);
  declareName(
    lowering,
    id,
    choose(isFound, apply('item', expectKind(readLValue(lowering, place), 'array'), position), NOTHING),
  );
  const binding = lowering.scope.find(id.name);
  if (binding?.kind === 'variable')
    referencesOf(lowering).set(binding.variable, {
      ...place,
      keys: [...place.keys, position],
      isStored,
      position,
    });
  return true;
}
