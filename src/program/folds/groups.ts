// Computes what is wanted of every group at once. Each list that is read from a group's rows becomes a list of segments.
import { apply, array, choose, constant, member, not, object, or, read, TRUE, ZERO } from '../expressions.js';
import type { Expression, Variable } from '../tree.js';
import { arrayOf, INTEGER, STRING, UNKNOWN, type Type } from '../types.js';
import {
  appliedOperands,
  asComprehension,
  dependsOn,
  distinctParts,
  existingItem,
  fromComprehension,
  isSame,
  NotFoldable,
  readPosition,
  withoutChecks,
  type Comprehension,
} from './comprehensions.js';
import { GROUP } from './dictionaries.js';
import { FIRST, Groups, type Content } from './grouping.js';
import { mapList, orderOfName, rankOf, sortList, textOf } from './lists.js';
import {
  isRowStart,
  itemAsJson,
  itemsOfSegment,
  OTHER,
  partsOfBody,
  ROW,
  SEGMENT_START,
  segmentList,
  type Store,
} from './nesting.js';
import { readOf, renamed, selectFrom, simplify, substitute } from './simplify.js';
import { isOnlyCounted } from './uses.js';

/** Rewrites a `select` over groups into one over the segments of those groups. */
export function overSegments(
  store: Store,
  select: Comprehension,
  found: Comprehension,
  isNeeded: Expression,
): Comprehension {
  const { list, test, value } = renamed(found, OTHER);
  const [counted] = appliedOperands('positions', list);
  if (!counted) throw new NotFoldable('it groups the rows of each group again');
  const rows = store(choose(isNeeded, counted, array([])));
  const [key, members, ordinal] = ['key', 'members', 'group'].map((name): Variable => ({ name })) as [
    Variable,
    Variable,
    Variable,
  ];
  const group = object({
    key: read(key, STRING),
    first: readPosition(FIRST),
    positions: read(members, arrayOf(INTEGER)),
  });
  const body = substitute(array([select.test, select.value]), select.item, group);
  const ofRows = (part: Expression): Expression => simplify(part, [[counted, rows]]);

  // Each list that is read from the members becomes a variable, and then a segment.
  const lists: { variable: Variable; content: Content }[] = [];
  const listFor = (content: Content, isCount: boolean, type: Type): Expression => {
    if (dependsOn(array([content.test, content.value]), members))
      throw new NotFoldable('a row reads a total of its group');
    const same = lists.find(
      (each) =>
        isSame(each.content.test, content.test) && (isCount || isSame(each.content.value, content.value)),
    );
    const variable = same?.variable ?? { name: 'segment' };
    if (!same) lists.push({ variable, content });
    return itemsOfSegment(read(variable, arrayOf(UNKNOWN)), type);
  };
  const isOfMembers = (part: Expression): boolean => {
    const inner = asComprehension(part);
    return inner?.form === 'select' && isSame(inner.list, readOf(members));
  };
  const replacements = distinctParts(body)
    .filter(isOfMembers)
    .map((part) => ({ part, isCount: isOnlyCounted(part, body) }))
    .sort((a, b) => Number(a.isCount) - Number(b.isCount))
    .map(({ part, isCount }) => {
      const content = renamed(asComprehension(part) as Comprehension, OTHER);
      return [part, listFor(content, isCount, part.type)] as const;
    });
  let rest = simplify(body, replacements);
  if (dependsOn(rest, members) || lists.length === 0) {
    const content = { test: TRUE, value: readPosition(OTHER) };
    rest = substitute(
      rest,
      members,
      listFor(content, isOnlyCounted(readOf(members), rest), arrayOf(INTEGER)),
    );
  }

  const contents = lists.map(({ content }) => ({
    test: ofRows(substitute(content.test, key, value)),
    value: ofRows(substitute(content.value, key, value)),
  }));
  const groups = new Groups(store, { list: rows, test: ofRows(test), key: ofRows(value) }, contents);
  const isSingle = lists.length === 1;
  const table = isSingle
    ? groups.segments()
    : store(apply('chunk', groups.segments(), constant(lists.length)));
  const entry = existingItem(table, readPosition(ordinal));
  const segmentAt = (at: number): Expression => (isSingle ? entry : existingItem(entry, at));
  const first = { ...existingItem(segmentAt(0), 0), type: INTEGER };
  const filled = simplify(rest, [
    ...lists.map(({ variable }, at) => [readOf(variable), segmentAt(at)] as const),
    [readOf(key), substitute(groups.key, OTHER, first)],
    [readOf(FIRST), first],
  ]);
  return { form: 'select', item: ordinal, list: apply('positions', table), ...partsOfBody(filled) };
}

/**
 * Like `segmentsByRow`, for a `select` over the groups of each row's own list. All the pairs are grouped at once, by
 * their row and their key, and the start of each row is a group by itself.
 */
export function groupedSegments(
  store: Store,
  pairs: Expression,
  select: Comprehension,
  isOrderSeen: boolean,
): Expression {
  const { list, item, test, value: key } = renamed(asComprehension(select.list) as Comprehension);
  const [position, group]: [Variable, Variable] = [{ name: 'pair' }, { name: 'group' }];
  const ofPair = (at: Expression, part: Expression): Expression => {
    const pair = existingItem(pairs, at);
    const index = existingItem(pair, 1);
    const child =
      appliedOperands('positions', list).length > 0 ? index : existingItem(withoutChecks(list), index);
    return substitute(substitute(part, item, child), ROW, existingItem(pair, 0));
  };
  const [at, first] = [readPosition(position), member(read(group, GROUP), 'first')];
  const startsRow = (pair: Expression): Expression => isRowStart(existingItem(pairs, pair));
  const row = apply('scalarText', readPosition(ROW));
  const groups = fromComprehension(
    {
      form: 'group',
      item: position,
      list: apply('positions', pairs),
      test: or(startsRow(at), ofPair(at, test)),
      value: apply('encodeKey', choose(startsRow(at), ofPair(at, row), ofPair(at, textOf(row, ':', key)))),
    },
    arrayOf(GROUP),
  );

  const members = member(read(group, GROUP), 'positions');
  const ownKey = ofPair(first, withoutChecks(key));
  const inRow = object({
    key: ownKey,
    first: ofPair(first, readPosition(item)),
    positions: selectFrom(members, position, not(startsRow(at)), ofPair(at, readPosition(item))),
  });
  const written = ofPair(first, substitute(itemAsJson(select.test, select.value), select.item, inRow));
  const piece = choose(startsRow(first), SEGMENT_START, written);
  if (!isOrderSeen || appliedOperands('encodeKey', key).length > 0)
    return segmentList(store, selectFrom(groups, group, TRUE, piece));

  // The groups are in the order of their first pairs, but JavaScript lists the names that are array indexes first.
  const order = choose(startsRow(first), constant(-1), orderOfName(ownKey, ZERO));
  const rank = rankOf(ofPair(first, readPosition(ROW)), order, constant(2 ** 33));
  const ranked = store(selectFrom(groups, group, TRUE, array([rank, piece])));
  const ranks = selectFrom(
    apply('positions', ranked),
    position,
    TRUE,
    existingItem(existingItem(ranked, at), 0),
  );
  return segmentList(
    store,
    mapList(sortList(ranked, ranks), (each) => existingItem(each, 1)),
  );
}
