// Lowers iteration and spreads over lists, and decides when a loop is unrolled.
import { apply, array, constant, expectKind, NOTHING, ZERO } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { arrayOf, itemType, mayBe } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { fromBuildTime, type Value } from '../lowering/values.js';
import { byKind } from './branches.js';
import { collectionKindOf, entriesOf, partsOfEntry, refuseCollectionsIn } from './collections.js';
import { dataOfKnown, isStorable, toData } from './data.js';
import { facadeOf } from './facades.js';
import { collectGenerated, generatorOf } from './generators.js';
import { deferAsPromise, inParallel } from './promises.js';
import { pairsOf, partsOfPair } from './urls.js';

/** An item of an array literal or an argument of a call, which may be spread with `...`. */
export interface Element {
  readonly value: Value;
  readonly isSpread: boolean;
}

/** Returns the list over which `for…of`, a spread or an array pattern iterates. */
export function toList(lowering: Lowering, value: Value): Expression {
  const items = facadeOf(value)?.parts.items;
  if (items) return items();
  const generator = generatorOf(value);
  if (generator) return collectGenerated(lowering, generator);
  const data = toData(
    lowering,
    value.kind === 'known' ? fromBuildTime(itemsOfKnown(value.value) ?? value.value) : value,
  );
  if (data.type.collection) return itemsOfCollection(lowering, data);
  // A value of unknown type is nearly always an array, and allowing for text would cost every such loop an action.
  if (!mayBe(data.type, 'string') || (mayBe(data.type, 'array') && mayBe(data.type, 'object')))
    return expectKind(data, 'array');
  return byKind(lowering, data, [[['array'], (list) => list]], (text) =>
    apply('codePoints', expectKind(text, 'string')),
  );
}

function itemsOfCollection(lowering: Lowering, collection: Expression): Expression {
  const kind = collectionKindOf(lowering, collection.type);
  if (kind === 'URL' || kind === 'RegExp') refuseCollectionsIn(lowering, collection.type);
  const isQuery = kind === 'URLSearchParams';
  const entries = isQuery ? pairsOf(expectKind(collection, 'object')) : entriesOf(lowering, collection);
  if (entries.kind === 'constant' && !isQuery) return entries;
  const item = lowering.introduce('entry', itemType(entries.type));
  const [key, held] = isQuery
    ? partsOfPair(lowering.read(item))
    : partsOfEntry(collection.type, lowering.read(item));
  const value = kind === 'Set' ? key : array([key, held]);
  // An iterator sees later changes, and sharing the origin makes a loop that changes its own collection a refusal.
  const result = lowering.introduce(lowering.nameHint, {
    ...arrayOf(value.type),
    origins: collection.type.origins,
  });
  lowering.emit({ kind: 'map', result, list: entries, item, body: [], value });
  return lowering.read(result);
}

export function isEmpty(list: Expression): Expression {
  return apply('equals', apply('length', list), ZERO);
}

/** A loop is unrolled if it has at most this many iterations. */
export const MOST_UNROLLED = 8;

/**
 * Returns the items if the loop should be unrolled: they are known, and either few or impossible to store in a
 * run-time array.
 */
export function itemsToUnroll(lowering: Lowering, value: Value): readonly Value[] | undefined {
  if (value.kind === 'tuple') return value.items;
  if (value.kind === 'array')
    return value.items.length <= MOST_UNROLLED ? value.items.map((item) => lowering.copy(item)) : undefined;
  if (value.kind === 'constant') {
    const isFew = Array.isArray(value.value) && value.value.length <= MOST_UNROLLED;
    return isFew ? value.value.map((_, position) => apply('item', value, constant(position))) : undefined;
  }
  const items = value.kind === 'known' ? itemsOfKnown(value.value) : undefined;
  return items && (items.length <= MOST_UNROLLED || !dataOfKnown(items))
    ? items.map(fromBuildTime)
    : undefined;
}

/** Expands spreads into single values. Returns undefined if the length of a spread is not known at build time. */
export function expandSpreads(lowering: Lowering, elements: readonly Element[]): Value[] | undefined {
  const parts = elements.map(({ value, isSpread }) => (isSpread ? itemsToUnroll(lowering, value) : [value]));
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

export function listOf(lowering: Lowering, elements: readonly Element[]): Value {
  const values = expandSpreads(lowering, elements);
  if (values) return arrayOrTuple(lowering, values);
  const promised = elements.flatMap(({ value, isSpread }) =>
    value.kind === 'pending' ? { value, isSpread } : [],
  );
  if (promised.length > 0 && promised.every(({ value, isSpread }) => isSpread === Boolean(value.isList))) {
    const joined = (): Value => {
      const results = inParallel(
        lowering,
        elements.map(({ value }) => value),
      );
      return listOf(
        lowering,
        elements.map(({ isSpread }, at) => ({ isSpread, value: results[at] ?? NOTHING })),
      );
    };
    return deferAsPromise(lowering, joined, true);
  }
  const parts = elements.map(({ value, isSpread }) =>
    isSpread ? toList(lowering, value) : array([toData(lowering, value)]),
  );
  return apply('concat', ...parts);
}

export function arrayOrTuple(lowering: Lowering, items: readonly Value[]): Value {
  if (items.every(isStorable)) {
    const data = items.map((item) => toData(lowering, item));
    // Folding these into one constant would lose the separate origins of the arrays and objects among them.
    return data.some(({ type }) => type.origins)
      ? { kind: 'array', items: data, type: array(data).type }
      : array(data);
  }
  return { kind: 'tuple', items: items.map((item) => lowering.keep(item)) };
}

function itemsOfKnown(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value as unknown[];
  return value instanceof Set || value instanceof Map ? [...(value as Iterable<unknown>)] : undefined;
}
