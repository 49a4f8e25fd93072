// Operations on lists and objects as plain expressions. A flow has no function for them, so they go through JSON text.
import { POSITION_DIGITS } from '../collection-operators.js';
import { apply, array, choose, constant, EMPTY_TEXT, isConstant, read, TRUE, ZERO } from '../expressions.js';
import type { Expression } from '../tree.js';
import { arrayOf, INTEGER, itemType, STRING, UNKNOWN, type Type } from '../types.js';
import { asComprehension, existingItem, isSame, readPosition } from './comprehensions.js';
import { FUSED, joined, selectFrom, simplify } from './simplify.js';

export function textOf(...parts: readonly (Expression | string)[]): Expression {
  return joined(
    'concatText',
    parts.map((part) => (typeof part === 'string' ? constant(part) : part)),
    EMPTY_TEXT,
  );
}

export function isEmptyOf(list: Expression): Expression {
  return apply('equals', apply('length', list), ZERO);
}

export function mapList(list: Expression, change: (item: Expression) => Expression): Expression {
  const item = { name: 'item' };
  return selectFrom(list, item, TRUE, change(read(item, itemType(list.type))));
}

/** Reads JSON that was written by these rewrites, and so is known to be valid and of this type. */
export function fromJson(type: Type, ...parts: readonly (Expression | string)[]): Expression {
  return { ...apply('parseOwnJson', textOf(...parts)), type };
}

/** Writes the items of a list as JSON, each after a comma. */
function itemsAsJson(list: Expression): Expression {
  const items = apply('sliceText', apply('stringify', list), constant(1), constant(-1));
  return choose(isEmptyOf(list), EMPTY_TEXT, textOf(',', items));
}

export function listFromJson(type: Type, items: readonly Expression[]): Expression {
  return { ...apply('slice', fromJson(type, '[0', ...items, ']'), constant(1)), type };
}

export function flattenLists(lists: Expression): Expression {
  const type = arrayOf(itemType(itemType(lists.type)));
  return listFromJson(type, [apply('join', mapList(lists, itemsAsJson), EMPTY_TEXT)]);
}

export function concatenateLists(lists: readonly Expression[], type: Type): Expression {
  return listFromJson(type, lists.map(itemsAsJson));
}

/**
 * Writes `[position, child's position]` as JSON for each of a row's children, each after a comma. With `arePositions`,
 * the list holds the positions of the children instead of the children.
 */
export function pairsAsJson(position: Expression, children: Expression, arePositions = false): Expression {
  const opening = textOf(',[', apply('scalarText', position), ',');
  const positions = arePositions ? children : apply('positions', children);
  const pairs = textOf(opening, apply('join', positions, textOf(']', opening)), ']');
  return choose(isEmptyOf(children), EMPTY_TEXT, pairs);
}

export function pairsFromJson(texts: Expression): Expression {
  return listFromJson(arrayOf(arrayOf(INTEGER)), [apply('join', texts, EMPTY_TEXT)]);
}

/**
 * Builds an object from its entries. A repeated name gets its last value, but versions of Json.NET disagree on its place.
 * So where the order can be seen, the values are merged into an object that has each name once.
 */
export function buildObject(entries: Expression, type: Type, isOrderSeen: boolean): Expression {
  const membersWith = (value: (entry: Expression) => Expression): Expression =>
    mapList(entries, (entry) =>
      textOf(apply('stringify', existingItem(entry, 0)), ':', apply('stringify', value(entry))),
    );
  const objectWith = (members: Expression): Expression =>
    fromJson(type, '{', apply('join', members, constant(',')), '}');
  const members = membersWith((entry) => existingItem(entry, 1));
  if (type.collection?.kind === 'Set') return objectWith(apply('distinct', members));
  const areDistinct = asComprehension(asComprehension(entries)?.list ?? entries)?.form === 'group';
  if (areDistinct || !isOrderSeen) return objectWith(members);
  return {
    ...apply(
      'merge',
      objectWith(
        apply(
          'distinct',
          membersWith(() => ZERO),
        ),
      ),
      objectWith(members),
    ),
    type,
  };
}

/**
 * These replacements turn the JSON of an object into that of an array of its names and values in turn. Compact JSON has
 * spaces only inside strings, so once those are escaped, a space marks what has to be restored in a name.
 */
const OBJECT_TO_ARRAY = [
  ['~', '~0'],
  [' ', '~1'],
  ['{', '[ '],
  ['}', '] '],
  [':', ', '],
] as const;

/** Lists the `[name, value]` entries of any object, in the order in which JavaScript lists them. */
export function listEntries(object: Expression, type: Type): Expression {
  const replace = (text: Expression, part: string, by: string): Expression =>
    apply('replace', text, constant(part), constant(by));
  const json = OBJECT_TO_ARRAY.reduce(
    (text, [plain, escape]) => replace(text, plain, escape),
    apply('stringify', object),
  );
  const pairs = apply('chunk', fromJson(arrayOf(UNKNOWN), json), constant(2));
  const escapedName = (pair: Expression): Expression => ({ ...apply('item', pair, ZERO), type: STRING });
  const entryOf = (pair: Expression): Expression => {
    const name = OBJECT_TO_ARRAY.reduceRight(
      (text, [plain, escape]) => replace(text, escape, plain),
      escapedName(pair),
    );
    return array([name, { ...apply('ownMember', object, name), type: itemType(type).pair?.[1] ?? UNKNOWN }]);
  };
  if (object.type.collection) return mapList(pairs, entryOf);
  const position = { name: 'position' };
  const [at, count] = [readPosition(position), apply('length', pairs)];
  const rank = rankOf(orderOfName(escapedName(existingItem(pairs, at)), ZERO), at, count);
  const ranks = apply('sortNumbers', selectFrom(apply('positions', pairs), position, TRUE, rank));
  return mapList(ranks, (each) => entryOf(existingItem(pairs, positionInRank(each, count))));
}

/** Sorts stably by a number for each item, as one text for each that holds its key and then its position. */
export function sortList(list: Expression, keys: Expression): Expression {
  const found = asComprehension(keys);
  const isByPosition = found && isConstant(found.test, true) && isSame(found.list, apply('positions', list));
  const item = isByPosition ? found.item : { name: 'position' };
  const key = isByPosition ? found.value : existingItem(keys, readPosition(item));
  if (isByPosition) FUSED.add(keys);
  const position = apply('scalarText', apply('add', readPosition(item), constant(10 ** POSITION_DIGITS)));
  const texts = selectFrom(
    apply('positions', list),
    item,
    TRUE,
    textOf(apply('sortableText', key), position),
  );
  return mapList(apply('sortDigits', texts), (text) =>
    existingItem(list, apply('parseDigits', apply('sliceText', text, constant(-POSITION_DIGITS)))),
  );
}

const MOST_ARRAY_ITEMS = 2 ** 32 - 1;

/** JavaScript lists the names that are array indexes first, in ascending order, and the others as they were added. */
export function orderOfName(name: Expression, added: Expression): Expression {
  const index = apply('arrayIndex', name);
  return apply('coalesce', index, simplify(apply('add', added, constant(MOST_ARRAY_ITEMS))));
}

/** Packs a sort key and a position into one number, so that the sort need not be stable. */
export function rankOf(order: Expression, position: Expression, count: Expression): Expression {
  return apply('rank', order, position, count);
}

export function positionInRank(rank: Expression, count: Expression): Expression {
  return apply('positionInRank', rank, count);
}
