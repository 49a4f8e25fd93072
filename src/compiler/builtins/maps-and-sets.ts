// Lowers the Maps and Sets that a handler makes, and the functions that build objects from lists. Each is lowered to the
// plain loop that it stands for, which src/program/folds then removes from a flow.
import { ownValue } from '../../json/json.js';
import { apply, array, constant, expectKind, NOTHING, object, TRUE } from '../../program/expressions.js';
import type { Expression, Variable } from '../../program/tree.js';
import { mayBe } from '../../program/types.js';
import '../load/group-by.js';
import type { Lowering } from '../lowering/lowering.js';
import type { Value } from '../lowering/values.js';
import { noteChange, noteNeighbours } from '../semantics/aliases.js';
import type { Builtin, BuiltinCall } from '../semantics/builtin-call.js';
import {
  emptyCollection,
  encodeKey,
  entriesOf,
  partsOfEntry,
  readEntry,
  withEntry,
} from '../semantics/collections.js';
import { emitForEach, refuseChangeOf } from '../semantics/control.js';
import { afterEvaluating, toText } from '../semantics/conversions.js';
import { toData } from '../semantics/data.js';
import { itemsToUnroll, toList } from '../semantics/lists.js';
import { changeInPlace, isPutBack, readLValue, writeLValue } from '../semantics/lvalues.js';
import { readMember } from '../semantics/members.js';
import { withMember } from '../semantics/objects.js';
import { mapItems } from '../semantics/transforms.js';
import { Traversal } from './callbacks.js';
import { SEARCH_PARAMS_METHODS, URL_METHODS } from './urls.js';

type Kind = 'Map' | 'Set' | 'URL' | 'URLSearchParams';
type CollectionMethod = (collection: Expression, call: BuiltinCall) => Value;

export const COLLECTION_CONSTRUCTORS: readonly [unknown, Builtin][] = [
  [
    Map,
    (call) =>
      collect(call, emptyCollection('Map'), (map, item) => {
        const [key, value] = keyAndValue(call.lowering, item);
        return withEntry(map, encodeKey(call.lowering, key), value);
      }),
  ],
  [
    Set,
    (call) =>
      collect(call, emptyCollection('Set'), (set, item) =>
        withEntry(set, encodeKey(call.lowering, item), TRUE),
      ),
  ],
];

export const COLLECTION_FUNCTIONS: readonly [unknown, Builtin][] = [
  [
    Object.fromEntries,
    (call) =>
      collect(call, object({}), (result, item) => {
        const [key, value] = keyAndValue(call.lowering, item);
        return withMember(call.lowering, result, call.lowering.hold(toText(call.lowering, key)), value);
      }),
  ],
  [Reflect.get(Object, 'groupBy'), (call) => groupBy(call, object({}))],
  [Reflect.get(Map, 'groupBy'), (call) => groupBy(call, emptyCollection('Map'))],
];

function keyAndValue(lowering: Lowering, entry: Expression): [Expression, Expression] {
  const pair = entry.kind === 'array' ? entry : lowering.hold(expectKind(entry, 'array'));
  const partAt = (at: number): Expression =>
    lowering.hold(
      (pair.kind === 'array' ? pair.items[at] : undefined) ??
        toData(lowering, readMember(lowering, pair, constant(at))),
    );
  return [partAt(0), partAt(1)];
}

/** Builds a collection by adding each item of the first argument to it. */
function collect(
  call: BuiltinCall,
  empty: Expression,
  add: (collection: Expression, item: Expression) => Expression,
): Expression {
  const { lowering } = call;
  if (!call.isGiven(0)) return empty;
  const source = call.value(0);
  const few = itemsToUnroll(lowering, source);
  const list = few ? undefined : lowering.hold(listOrEmpty(lowering, source, empty));
  const result = lowering.declare(lowering.nameHint, empty);
  const addItem = (item: Value): void =>
    update(lowering, result, add(lowering.read(result), toData(lowering, item)));
  if (list) emitForEach(lowering, list, 'item', addItem);
  few?.forEach(addItem);
  return lowering.read(result);
}

/** The constructors of Map and Set take `undefined` for no items. */
function listOrEmpty(lowering: Lowering, source: Value, empty: Expression): Expression {
  const isOptional =
    empty.type.collection && 'type' in source && mayBe(source.type, 'null') && !source.type.collection;
  return toList(lowering, isOptional ? apply('coalesce', source, array([])) : source);
}

function update(lowering: Lowering, variable: Variable, value: Expression): void {
  lowering.assign(variable, {
    ...value,
    type: { ...value.type, origins: lowering.read(variable).type.origins },
  });
}

function groupBy(call: BuiltinCall, empty: Expression): Expression {
  const { lowering } = call;
  const traversal = new Traversal(lowering, toList(lowering, call.value(0)), call.value(1));
  const groups = lowering.declare(lowering.nameHint, empty);
  traversal.loop((step) => {
    const key = toData(lowering, traversal.call(step));
    const name = empty.type.collection ? encodeKey(lowering, key) : lowering.copy(toText(lowering, key));
    const before = lowering.read(groups);
    const members = apply(
      'concat',
      apply('coalesce', readEntry(before, name), array([])),
      array([traversal.itemOf(step)]),
    );
    update(
      lowering,
      groups,
      empty.type.collection ? withEntry(before, name, members) : withMember(lowering, before, name, members),
    );
  });
  return lowering.read(groups);
}

/** Lists something for each entry of an object or a collection. */
export function mapEntries(
  lowering: Lowering,
  source: Expression,
  item: (key: Expression, value: Expression) => Expression,
): Expression {
  const list = mapItems(lowering, entriesOf(lowering, source), (entry) =>
    item(...partsOfEntry(source.type, entry)),
  );
  // An iterator sees later changes, and sharing the origin makes a loop that changes its own collection a refusal.
  return source.type.collection ? { ...list, type: { ...list.type, origins: source.type.origins } } : list;
}

function change(
  collection: Expression,
  { lowering, place }: BuiltinCall,
  make: (old: Expression) => Expression,
): Expression {
  if (place) {
    changeInPlace(lowering, place, make);
    return readLValue(lowering, place);
  }
  const changed = make(collection);
  noteChange(lowering, collection.type);
  return lowering.copy(changed);
}

function keepingKind(old: Expression, changed: Expression): Expression {
  return { ...changed, type: { ...changed.type, collection: old.type.collection } };
}

const SHARED_METHODS: Readonly<Record<string, CollectionMethod>> = {
  has: (collection, call) => apply('has', collection, encodeKey(call.lowering, call.data(0))),
  delete(collection, call) {
    const name = encodeKey(call.lowering, call.data(0));
    const wasPresent = call.lowering.copy(apply('has', collection, name));
    change(collection, call, (old) =>
      keepingKind(old, apply('withoutMember', expectKind(old, 'object'), name)),
    );
    return wasPresent;
  },
  clear(collection, call) {
    change(collection, call, (old) => keepingKind(old, object({})));
    return NOTHING;
  },
  keys: (collection, call) => mapEntries(call.lowering, collection, (key) => key),
  values: (collection, call) => mapEntries(call.lowering, collection, (_, value) => value),
  entries: (collection, call) => mapEntries(call.lowering, collection, (key, value) => array([key, value])),
  forEach(collection, call) {
    const { lowering } = call;
    const changesBefore = lowering.changed.length;
    emitForEach(lowering, entriesOf(lowering, collection), 'entry', (entry) => {
      const [key, value] = partsOfEntry(collection.type, entry);
      afterEvaluating(
        lowering,
        toData(lowering, lowering.call(call.value(0), [value, key, collection])),
        NOTHING,
      );
    });
    refuseChangeOf(lowering, collection.type.origins, changesBefore);
    return NOTHING;
  },
};

const METHODS: Readonly<Record<Kind, Readonly<Record<string, CollectionMethod>>>> = {
  URL: URL_METHODS,
  URLSearchParams: SEARCH_PARAMS_METHODS,
  Map: {
    ...SHARED_METHODS,
    get: (map, call) => readEntry(map, encodeKey(call.lowering, call.data(0))),
    set(map, call) {
      const [name, value] = [encodeKey(call.lowering, call.data(0)), call.lowering.hold(call.data(1))];
      if (!call.place) return change(map, call, (old) => withEntry(old, name, value));
      const entry = { variable: call.place.variable, keys: [...call.place.keys, name] };
      if (!isPutBack(call.lowering, entry, value)) noteNeighbours([map.type, value.type]);
      writeLValue(call.lowering, entry, value);
      return readLValue(call.lowering, call.place);
    },
  },
  Set: {
    ...SHARED_METHODS,
    add(set, call) {
      const name = encodeKey(call.lowering, call.data(0));
      return change(set, call, (old) => withEntry(old, name, TRUE));
    },
  },
};

export const MUTATING_COLLECTION_METHODS: ReadonlySet<string> = new Set([
  'set',
  'add',
  'append',
  'delete',
  'clear',
]);

export function callOnMapOrSet(kind: Kind, collection: Expression, name: string, call: BuiltinCall): Value {
  const method = ownValue(METHODS[kind], name);
  if (method) return method(call.lowering.hold(expectKind(collection, 'object')), call);
  const names = Object.keys(METHODS[kind]).sort().join(', ');
  return call.lowering.refuse(
    'unsupported-call',
    `A ${kind} in a handler has the methods ${names}.${kind === 'URL' ? '' : ' For anything else, spread it into an array.'}`,
  );
}
