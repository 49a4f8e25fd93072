// Groups rows by a key in a fixed number of actions. A table gives the first position with each key, a sort by that
// brings the rows of a group together, and one Select writes them as JSON with brackets between the groups.
import {
  apply,
  array,
  choose,
  constant,
  EMPTY_TEXT,
  is,
  isConstant,
  not,
  NOTHING,
  TRUE,
  ZERO,
} from '../expressions.js';
import type { Expression, Variable } from '../tree.js';
import { arrayOf, INTEGER, orNull, STRING, UNKNOWN, type Type } from '../types.js';
import {
  appliedOperands,
  dependsOn,
  existingItem,
  readPosition,
  sizeOf,
  withoutChecks,
  type Comprehension,
} from './comprehensions.js';
import { fromJson, listFromJson, orderOfName, positionInRank, rankOf, textOf } from './lists.js';
import { ELEMENT, itemAsJson, OTHER, segmentList, type Store } from './nesting.js';
import { selectFrom, simplify, substitute } from './simplify.js';

/** The rows of `list` that pass a test, and the text by which they are grouped. Both are in terms of `OTHER`. */
export interface Keyed {
  readonly list: Expression;
  readonly test: Expression;
  readonly key: Expression;
}

/** What a group lists of each of its rows, in terms of `OTHER` and `FIRST`. */
export type Content = Pick<Comprehension, 'test' | 'value'>;

/** The first position of the group that `OTHER` is in. */
export const FIRST: Variable = { name: 'first' };

const TABLE: Type = { kinds: ['object'], others: UNKNOWN, collection: { kind: 'Map', keys: UNKNOWN } };

/** Above this many nodes, what is read of a row gets a Select of its own, so that the later ones stay short. */
const LARGEST_REPEATED = 60;

/** Builds an object that gives the first position with each key. The keys must be encoded. */
export function firstPositionsOf(store: Store, { list, test, key }: Keyed): Expression {
  const entry = choose(test, textOf(',"', key, '":', apply('scalarText', readPosition(OTHER))), EMPTY_TEXT);
  const entries = apply('reverse', forEachRow(list, entry));
  return store(fromJson({ ...TABLE, others: INTEGER }, '{"":0', apply('join', entries, EMPTY_TEXT), '}'));
}

const forEachRow = (list: Expression, value: Expression): Expression =>
  selectFrom(apply('positions', list), OTHER, TRUE, value);

export class Groups {
  /** The key of `OTHER`, where that row is in a group. */
  readonly key: Expression;
  readonly #store: Store;
  readonly #list: Expression;
  readonly #test: Expression;
  readonly #name: Expression;
  readonly #first: Expression;
  readonly #order: Expression;
  readonly #texts: readonly Expression[];

  /**
   * Each group gets one segment for each of the contents. With `isOrderShared`, the rows are ordered without regard to
   * the contents where the key is short, so that other groups by the same key can use the same actions.
   */
  constructor(
    store: Store,
    { list, test, key }: Keyed,
    contents: readonly Content[],
    { isOrderShared = false } = {},
  ) {
    const isEncoded = appliedOperands('encodeKey', key).length > 0;
    let texts = contents.map((each) => itemAsJson(each.test, each.value));
    if (sizeOf(array([test, key, ...(isOrderShared ? [] : texts)])) > LARGEST_REPEATED) {
      const early = texts.filter((text) => !dependsOn(text, FIRST));
      const cells = [key, ...early].map((cell) => simplify(choose(test, cell, NOTHING)));
      list = store(forEachRow(list, array(cells)));
      const row = existingItem(list, readPosition(OTHER));
      const cellAt = (at: number, type = STRING): Expression => ({
        ...apply('item', row, constant(at)),
        type,
      });
      texts = texts.map((text) => (early.includes(text) ? cellAt(1 + early.indexOf(text)) : text));
      [test, key] = [isConstant(test, true) ? TRUE : not(is(cellAt(0, orNull(STRING)), 'null')), cellAt(0)];
    }
    const nameOf = (text: Expression): Expression => (isEncoded ? text : apply('encodeKey', text));
    const firstPositions = firstPositionsOf(store, { list, test, key: nameOf(key) });
    [this.#store, this.#list, this.#test, this.key] = [store, list, withoutChecks(test), withoutChecks(key)];
    this.#name = nameOf(this.key);
    this.#first = { ...apply('ownMember', firstPositions, this.#name), type: INTEGER };
    this.#order = isEncoded ? this.#first : orderOfName(this.key, this.#first);
    this.#texts = texts.map((text) => substitute(text, FIRST, this.#first));
  }

  /** Lists the segments of one group after another, in JavaScript's order. Each begins with the first position. */
  segments(): Expression {
    return segmentList(this.#store, this.#pieces(textOf('],[', apply('scalarText', readPosition(OTHER)))));
  }

  /** For a single content, gives an object that has each segment under its encoded key, and the rows in all of them. */
  segmentsByKey(): { table: Expression; rowCount: Expression } {
    const pieces = this.#store(this.#pieces(textOf('],"', this.#name, '":[0')));
    const text = apply('join', pieces, EMPTY_TEXT);
    const table = this.#store(fromJson({ ...TABLE, others: arrayOf(UNKNOWN) }, '{"":[', text, ']}'));
    return { table, rowCount: apply('length', pieces) };
  }

  /** A cell is a row's text for one content. The cells of a content are numbered after those of the one before. */
  #pieces(opening: Expression): Expression {
    const [position, count] = [readPosition(OTHER), apply('length', this.#list)];
    const cellOf = (content: number, row: Expression): Expression =>
      content === 0 ? row : rankOf(constant(content), row, count);
    const cells = this.#texts.length === 1 ? count : cellOf(this.#texts.length, ZERO);
    const ranks = this.#texts.map((_, content) => rankOf(this.#order, cellOf(content, position), cells));

    const rank = readPosition(ELEMENT);
    const text = this.#texts.reduce((earlier, each, content) =>
      choose(apply('less', positionInRank(rank, cells), cellOf(content, ZERO)), earlier, each),
    );
    const piece = textOf(choose(apply('equals', this.#first, position), opening, EMPTY_TEXT), text);
    const sorted = apply('sortNumbers', this.#listRanks(ranks));
    return selectFrom(sorted, ELEMENT, TRUE, substitute(piece, OTHER, positionInRank(rank, count)));
  }

  /** Through text, one Select can give any number of ranks for a row. */
  #listRanks(ranks: readonly Expression[]): Expression {
    const [only, other] = ranks;
    if (only && !other && isConstant(this.#test, true)) return this.#store(forEachRow(this.#list, only));
    const text = textOf(...ranks.flatMap((rank) => [',', apply('scalarText', rank)]));
    const texts = this.#store(forEachRow(this.#list, choose(this.#test, text, EMPTY_TEXT)));
    return listFromJson(arrayOf(INTEGER), [apply('join', texts, EMPTY_TEXT)]);
  }
}
