// A Select cannot hold another, so a comprehension inside a comprehension is computed beforehand for all rows at once.
// Its items are listed flat, segment after segment, and one Select writes them as JSON with brackets between segments.
import { apply, choose, constant, EMPTY_TEXT, NOTHING, read, TRUE, ZERO } from '../expressions.js';
import type { Expression, Variable } from '../tree.js';
import { arrayOf, itemType, UNKNOWN, type Type } from '../types.js';
import { existingItem, readPosition, withoutChecks, type Comprehension } from './comprehensions.js';
import { fromJson, pairsAsJson, pairsFromJson, textOf } from './lists.js';
import { selectFrom, substitute } from './simplify.js';

/** Computes an expression that reads no item, once, and returns a variable that holds it. */
export type Store = (expression: Expression) => Expression;

/** The same variables are used each time, so that equal work is recognised and done once. */
export const ROW: Variable = { name: 'row' };
export const OTHER: Variable = { name: 'other' };
export const ELEMENT: Variable = { name: 'element' };

/** A comprehension's test and value are rewritten together, as one array of the two. This takes them apart again. */
export function partsOfBody(body: Expression): Pick<Comprehension, 'test' | 'value'> {
  const [test, value] = [0, 1].map((at) =>
    body.kind === 'array' ? body.items[at] : apply('item', body, constant(at)),
  );
  return { test: test ?? TRUE, value: value ?? NOTHING };
}

/** Writes a value after a comma if it passes the test. */
export function itemAsJson(test: Expression, value: Expression): Expression {
  return choose(test, textOf(',', apply('stringify', value)), EMPTY_TEXT);
}

/** Drops the item with which every segment begins, so that each real item can follow a comma. */
export function itemsOfSegment(segment: Expression, type: Type): Expression {
  return { ...apply('slice', segment, constant(1)), type };
}

/** Lists `[row, -1]` for each `ROW`, followed by `[row, position]` for each of its children. */
export function pairsByRow(store: Store, rows: Expression, children: Expression): Expression {
  const position = readPosition(ROW);
  const text = textOf(',[', apply('scalarText', position), ',-1]', pairsAsJson(position, children));
  return store(pairsFromJson(selectFrom(apply('positions', rows), ROW, TRUE, text)));
}

export function isRowStart(pair: Expression): Expression {
  return apply('less', existingItem(pair, 1), ZERO);
}

export const SEGMENT_START = constant('],[0');

/** Lists a segment for each `ROW`, with the result of `inner` for that row. `pairs` lists the positions in its list. */
export function segmentsByRow(store: Store, pairs: Expression, inner: Comprehension): Expression {
  const pair = read(ELEMENT, itemType(pairs.type));
  const child = existingItem(withoutChecks(inner.list), existingItem(pair, 1));
  const written = substitute(
    substitute(itemAsJson(inner.test, inner.value), inner.item, child),
    ROW,
    existingItem(pair, 0),
  );
  const pieces = selectFrom(pairs, ELEMENT, TRUE, choose(isRowStart(pair), SEGMENT_START, written));
  return segmentList(store, pieces);
}

export function segmentList(store: Store, pieces: Expression): Expression {
  const type = arrayOf(arrayOf(UNKNOWN));
  return store(apply('slice', fromJson(type, '[[', apply('join', pieces, EMPTY_TEXT), ']]'), constant(1)));
}
