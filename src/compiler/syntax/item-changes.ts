// Lowers a loop that changes the items it goes through, as `for (const row of rows) row.total = 0` does. Each item is a
// copy, so the loop also collects the changed items, and they replace the originals once it has ended.
import type {
  AnyNode,
  CallExpression,
  Expression as ExpressionNode,
  ForOfStatement,
  Identifier,
  Pattern,
} from 'acorn';
import {
  apply,
  array,
  assumeType,
  constant,
  expectKind,
  object,
  read,
  TRUE,
  ZERO,
} from '../../program/expressions.js';
import { countReads } from '../../program/rewrite.js';
import type { Block, Expression, Statement } from '../../program/tree.js';
import { arrayOf, isOnly, itemType, mayBe } from '../../program/types.js';
import { assignedIn, statementsIn } from '../../program/walk.js';
import type { FlowType } from '../lowering/flow-types.js';
import { Lowering } from '../lowering/lowering.js';
import { hasOnePlace } from '../semantics/aliases.js';
import { entriesOf } from '../semantics/collections.js';
import { emitForEach } from '../semantics/control.js';
import { toData } from '../semantics/data.js';
import { changeInPlace, readLValue, type LValue } from '../semantics/lvalues.js';
import { referencesOf } from '../semantics/references.js';
import { isLValue, lvalueOf } from './assignments.js';
import {
  assignedNames,
  changedNames,
  hasBreak,
  isUsedAfter,
  mayChangeThrough,
  namesIn,
  propertyNameOf,
  rootOf,
  usesName,
} from './name-uses.js';
import { declareName } from './names.js';
import { builtinAt } from './nan-fallbacks.js';
import { declarePattern } from './patterns.js';

/** Where the items of a loop are kept. With `isEntries`, the loop gets each as a pair, after its key or position. */
interface Source {
  readonly path: ExpressionNode;
  readonly isEntries: boolean;
  /** Whether `Object.values` or `Object.entries` lists them. */
  readonly isOfObject: boolean;
}

export class ItemChanges {
  /** The variable that holds the item, with its type at the end of an iteration. */
  #item?: Expression & { kind: 'variable' };

  private constructor(
    readonly lowering: Lowering,
    readonly name: string,
    readonly place: LValue,
    readonly before: FlowType,
    readonly container: Expression,
    readonly isOfObject: boolean,
  ) {}

  /** Returns undefined for a loop that cannot change its items, or whose changes nothing reads. */
  static watch(lowering: Lowering, loop: ForOfStatement): ItemChanges | undefined {
    const source = sourceOf(lowering, loop.right);
    const pattern = loop.left.type === 'VariableDeclaration' ? loop.left.declarations[0]?.id : undefined;
    const id = source?.isEntries ? pattern?.type === 'ArrayPattern' && pattern.elements[1] : pattern;
    if (!source || !id || id.type !== 'Identifier' || !mayChangeThrough(loop.body, id.name)) return undefined;
    const { node: fn } = lowering.frame;
    const { name: root } = rootOf(source.path) as Identifier;
    const isParameter =
      lowering.frames.length > 1 && fn.params.flatMap(namesIn).some(({ name }) => name === root);
    if (assignedNames(loop.body).has(id.name) || !(isParameter || isUsedAfter(fn, loop, root)))
      return undefined;
    const place = lvalueOf(lowering, source.path);
    const [container, before] = [readLValue(lowering, place), lowering.flowTypes.get(place.variable)];
    return before && new ItemChanges(lowering, id.name, place, before, container, source.isOfObject);
  }

  endIteration(): void {
    const binding = this.lowering.scope.find(this.name);
    const flowType = binding?.kind === 'variable' ? this.lowering.flowTypes.get(binding.variable) : undefined;
    this.#item =
      binding?.kind === 'variable' && flowType && !flowType.staleSince
        ? { ...binding, type: flowType.type }
        : undefined;
  }

  /** Rewrites the loop that was just emitted. Where that is not safe, the container stays stale, and cannot be read. */
  writeBack(): void {
    const { lowering, place, container } = this;
    const [loop, item] = [lowering.statements.at(-1), this.#item];
    if (loop?.kind !== 'forEach' || !item || !assignedIn(loop.body).has(item.variable)) return;
    const isUntouched =
      countReads(loop.body, place.variable) === 0 && !assignedIn(loop.body).has(place.variable);
    if (!isUntouched || leavesEarly(loop.body) || !hasOnePlace(item.type) || !hasOnePlace(container.type))
      return;
    const isList =
      isOnly(container.type, 'array', 'null') || (mayBe(container.type, 'array') && !this.isOfObject);
    if (container.type.collection && container.type.collection.kind !== 'Map') return;

    lowering.statements.pop();
    const changed = lowering.declare(this.name, array([]));
    const items = read(changed, arrayOf(item.type));
    const collect: Statement = {
      kind: 'assign',
      variable: changed,
      value: apply('concat', items, array([item])),
      location: loop.location,
    };
    lowering.statements.push({ ...loop, body: [...loop.body, collect] });
    lowering.learn(changed, { type: items.type });
    lowering.learn(place.variable, this.before);
    const replacement = isList ? items : this.#withValues(items);
    changeInPlace(lowering, place, () => replacement);
  }

  /** Makes an object or a Map with the container's keys and these values. */
  #withValues(values: Expression): Expression {
    const { lowering, container } = this;
    const entries = entriesOf(lowering, container);
    const result = lowering.declare(
      this.name,
      constant({}, { ...object({}).type, collection: container.type.collection }),
    );
    emitForEach(lowering, apply('positions', entries), 'position', (at) => {
      const name = apply('item', assumeType(apply('item', entries, at), itemType(entries.type)), ZERO);
      const value = assumeType(apply('item', values, at), itemType(values.type));
      lowering.assign(result, apply('withMember', lowering.read(result), lowering.copy(name), value));
    });
    return lowering.read(result);
  }
}

/** Rewrites `rows.forEach((row) => …)` as the `for…of` that it stands for, if the callback changes its item. */
export function asChangingLoop(lowering: Lowering, call: ExpressionNode): ForOfStatement | undefined {
  if (call.type !== 'CallExpression' || call.callee.type !== 'MemberExpression' || call.callee.optional)
    return undefined;
  const [callback] = call.arguments;
  if (
    propertyNameOf(call.callee) !== 'forEach' ||
    callback?.type !== 'ArrowFunctionExpression' ||
    callback.async
  )
    return undefined;
  const receiver = call.callee.object as ExpressionNode;
  const source = sourceOf(lowering, receiver);
  const [first, second, third] = callback.params;
  // A Map's `forEach` gives a value and a key, whereas a list of entries gives pairs.
  const givesPairs = source?.isEntries && receiver !== source.path;
  const item = givesPairs && first?.type === 'ArrayPattern' ? first.elements[1] : first;
  if (!source || !first || third || item?.type !== 'Identifier' || !changedNames(callback).has(item.name))
    return undefined;
  if (!isFlatPattern(first) || (second && (second.type !== 'Identifier' || givesPairs))) return undefined;

  const { start, end } = call;
  const key = second ?? { ...item, name: `key of ${item.name}` };
  const isPaired = second !== undefined || (source.isEntries && first === item);
  if (isPaired && receiver !== source.path) return undefined;
  const entries: CallExpression = {
    ...call,
    callee: { ...call.callee, property: { ...item, name: 'entries' } },
    arguments: [],
  };
  const id: Pattern = isPaired ? { type: 'ArrayPattern', elements: [key, item], start, end } : first;
  // The callback's own pattern is taken apart by the loop, so the callback is left with one parameter for each name.
  const params = namesIn(id);
  const expression: CallExpression = { ...call, callee: { ...callback, params }, arguments: params };
  return {
    type: 'ForOfStatement',
    await: false,
    start,
    end,
    left: {
      type: 'VariableDeclaration',
      kind: 'const',
      declarations: [{ type: 'VariableDeclarator', id, start, end }],
      start,
      end,
    },
    right: isPaired ? entries : receiver,
    body: { type: 'ExpressionStatement', expression, start, end },
  };
}

function isFlatPattern(pattern: Pattern): boolean {
  return (
    pattern.type === 'Identifier' ||
    (pattern.type === 'ArrayPattern' && pattern.elements.every((each) => !each || each.type === 'Identifier'))
  );
}

/** Recognises a variable or a plain path, and `values` or `entries` of one. */
function sourceOf(lowering: Lowering, node: ExpressionNode): Source | undefined {
  if (isPlainPath(lowering, node)) {
    const isMap =
      node.type === 'Identifier' && toData(lowering, lowering.value(node)).type.collection?.kind === 'Map';
    return { path: node, isEntries: isMap, isOfObject: false };
  }
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const method = propertyNameOf(node.callee);
  const isOfObject = builtinAt(lowering, node.callee.object) === Object;
  const path = isOfObject ? node.arguments[0] : node.callee.object;
  if ((method !== 'values' && method !== 'entries') || !path || !isPlainPath(lowering, path))
    return undefined;
  return { path: path as ExpressionNode, isEntries: method === 'entries', isOfObject };
}

/** Tells whether a node is a variable of the handler, or a member of one whose name is written out. */
export function isPlainPath(lowering: Lowering, node: AnyNode): boolean {
  if (node.type === 'Identifier') return isLValue(lowering, node);
  return node.type === 'MemberExpression' && !node.computed && isPlainPath(lowering, node.object);
}

function leavesEarly(body: Block): boolean {
  const statements = statementsIn(body);
  const labels = statements.flatMap((each) => (each.kind === 'labelled' ? each.label : []));
  return statements.some((each) => each.kind === 'exit' && !labels.includes(each.label));
}

/**
 * Lowers a loop that changes its items and also reads their array or leaves early, by writing each change back at once.
 * That copies the array for every change. Returns false, having emitted nothing, for any other loop.
 */
export function lowerLoopByPosition(
  lowering: Lowering,
  loop: ForOfStatement,
  lowerBody: () => void,
): boolean {
  const source = sourceOf(lowering, loop.right);
  const pattern = loop.left.type === 'VariableDeclaration' ? loop.left.declarations[0]?.id : undefined;
  const [index, id] = !source?.isEntries
    ? [undefined, pattern]
    : pattern?.type === 'ArrayPattern'
      ? pattern.elements
      : [];
  if (!source || source.isOfObject || id?.type !== 'Identifier' || !changedNames(loop.body).has(id.name))
    return false;
  const { name: root } = rootOf(source.path) as Identifier;
  const isNeeded =
    usesName(loop.body, root) || (hasBreak(loop.body) && isUsedAfter(lowering.frame.node, loop, root));
  if (!isNeeded || mayChangeThrough(loop.body, root) || assignedNames(loop.body).has(root)) return false;
  const place = lvalueOf(lowering, source.path);
  const list = expectKind(readLValue(lowering, place), 'array');
  if (!mayBe(list.type, 'array') || !hasOnePlace(list.type) || !hasOnePlace(itemType(list.type)))
    return false;

  emitForEach(lowering, apply('positions', list), 'position', (position) =>
    lowering.inScope(() => {
      const now = expectKind(readLValue(lowering, place), 'array');
      if (index) declarePattern(lowering, index, position);
      declareName(lowering, id, assumeType(apply('item', now, position), itemType(now.type)));
      const binding = lowering.scope.find(id.name);
      const reference = {
        ...place,
        keys: [...place.keys, position],
        isStored: lowering.declare('stored', TRUE),
      };
      if (binding?.kind === 'variable') referencesOf(lowering).set(binding.variable, reference);
      lowerBody();
    }),
  );
  return true;
}
