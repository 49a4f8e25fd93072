// A search of one list for each row of another is a join when it compares a key of each side. The searched list is then
// indexed once, so that the work grows with the sum of the two lengths instead of their product.
import mapValues from 'lodash/mapValues.js';
import {
  all,
  and,
  apply,
  array,
  choose,
  constant,
  failUnless,
  FALSE,
  is,
  isConstant,
  not,
  NOTHING,
  read,
  TRUE,
  ZERO,
} from '../expressions.js';
import { failureTestOf } from '../failure-analysis.js';
import type { Expression, Variable } from '../tree.js';
import { arrayOf, mayBe } from '../types.js';
import {
  appliedOperands,
  dependsOn,
  distinctParts,
  existingItem,
  isSame,
  mayFail,
  readPosition,
  withoutChecks,
  type Comprehension,
} from './comprehensions.js';
import { anyOf, conditionOfEvaluating, conditionWithin, conjunctsOf, disjunctsOf } from './conditions.js';
import { firstPositionsOf, Groups } from './grouping.js';
import { itemsOfSegment, OTHER, partsOfBody, ROW, type Store } from './nesting.js';
import { assuming, selectFrom, simplify, substitute, type Replacements } from './simplify.js';

/** A search, whose item is `OTHER`, taken apart. */
interface Join {
  readonly otherKey: Expression;
  readonly rowKey: Expression;
  /** The items, and the rows, that pass whatever their keys are. A search stops at these because it would throw. */
  readonly otherPasses: Expression;
  readonly rowPasses: Expression;
  /** What must hold besides equal keys: of the item alone, of the row alone, and of the two together. */
  readonly ofOther: Expression;
  readonly ofRow: Expression;
  readonly ofBoth: Expression;
}

const sideOf = (part: Expression): string =>
  [ROW, OTHER]
    .filter((each) => dependsOn(part, each))
    .map(({ name }) => name)
    .join();
const BOTH = [ROW.name, OTHER.name].join();

function asJoin(test: Expression): Join | undefined {
  for (const equality of distinctParts(test, (part) => part.kind !== 'workflow')) {
    const operands = appliedOperands('equals', equality);
    const [otherKey, rowKey] = [OTHER, ROW].map(({ name }) => operands.find((each) => sideOf(each) === name));
    if (!otherKey || !rowKey) continue;
    const keysAre = (equal: Expression): Replacements => [
      [equality, equal],
      [apply('alike', ...operands), equal],
    ];
    const regardless = disjunctsOf(simplify(test, keysAre(FALSE)));
    if (regardless.some((each) => sideOf(each) === BOTH)) continue;

    // Keys that are arrays or objects make the comparison fail, which is left to a test of the row's key.
    const isContainer = operands.map(
      (each) => [is(each, 'array', 'object'), is(rowKey, 'array', 'object')] as const,
    );
    const matches = simplify(
      simplify(test, [...keysAre(TRUE), ...assuming(not(anyOf(regardless)))]),
      isContainer,
    );
    const isScalar = not(is(rowKey, 'array', 'object'));
    const isKeyCheck = (each: Expression): boolean =>
      isSame(each.kind === 'failUnless' ? each.test : each, isScalar);
    // A test that can fail may be made ahead of the comparison only if no test of the other side could have kept it out.
    const inOrder = conjunctsOf(test);
    const leads = (each: Expression, side: string): boolean => {
      const at = inOrder.findIndex((earlier) => isSame(earlier, each));
      return at >= 0 && inOrder.slice(0, at).every((earlier) => [side, ''].includes(sideOf(earlier)));
    };
    const ownSideOf = (each: Expression): string => {
      const side = sideOf(each) || OTHER.name;
      return !mayFail(each) || isKeyCheck(each) || leads(each, side) ? side : BOTH;
    };
    // The tests after one that can fail for a pair wait for it, because making them first could hide its failure.
    const tests = conjunctsOf(matches);
    const firstWaiting = tests.findIndex((each) => mayFail(each) && ownSideOf(each) === BOTH);
    const sideFor = (each: Expression): string =>
      firstWaiting >= 0 && tests.indexOf(each) > firstWaiting ? BOTH : ownSideOf(each);
    // A test of neither side is made on both, since the tests after it may rely on it, as `limit > x` does on `limit`.
    const isOn = (side: string, each: Expression): boolean =>
      sideFor(each) === side || (side === ROW.name && sideOf(each) === '' && sideFor(each) !== BOTH);
    const on = (side: string): Expression => all(tests.filter((each) => isOn(side, each)));
    return {
      otherKey,
      rowKey,
      otherPasses: anyOf(regardless.filter((each) => sideOf(each) !== ROW.name)),
      rowPasses: anyOf(regardless.filter((each) => sideOf(each) === ROW.name)),
      ofOther: on(OTHER.name),
      ofRow: on(ROW.name),
      ofBoth: on(BOTH),
    };
  }
  return undefined;
}

/**
 * Rewrites a search of a list that is the same for every `ROW`. Returns undefined if it is no join. With `isFirstEnough`,
 * the result may end after its first item. `isNeeded` tells whether any row makes the search.
 */
export function joinByKey(
  store: Store,
  inner: Comprehension,
  isNeeded: () => Expression,
  isFirstEnough: boolean,
): Expression | undefined {
  const [counted] = appliedOperands('positions', inner.list);
  const source = counted ?? inner.list;
  const searched: Variable = { name: 'searched' };
  const placeholder = read(searched, source.type);
  const other = counted ? readPosition(OTHER) : existingItem(placeholder, readPosition(OTHER));
  const body = substitute(array([inner.test, inner.value]), inner.item, other);
  const found = asJoin(partsOfBody(body).test);
  const takesFirst = isFirstEnough && found && isConstant(found.ofBoth, true);
  if (!found || !(takesFirst || isConstant(anyOf([found.otherPasses, found.rowPasses]), false)))
    return undefined;

  const list = store(choose(isNeeded(), source, array([])));
  const ofList = (part: Expression): Expression =>
    simplify(part, [
      [placeholder, list],
      [source, list],
    ]);
  const join = mapValues(found, ofList);
  const value = ofList(partsOfBody(body).value);
  const isEncoded = [join.otherKey, join.rowKey].every((key) => appliedOperands('encodeKey', key).length > 0);
  const encoded = isEncoded
    ? join
    : { ...join, otherKey: apply('encodeKey', join.otherKey), rowKey: apply('encodeKey', join.rowKey) };
  return takesFirst ? firstMatch(store, list, encoded, value) : allMatches(store, list, encoded, value);
}

function firstMatch(store: Store, list: Expression, join: Join, value: Expression): Expression {
  const { otherKey, rowKey, otherPasses, rowPasses, ofOther, ofRow } = join;
  const [count, anyKey] = [apply('length', list), constant('any')];
  const keyed = { list, test: anyOf([otherPasses, ofOther]), key: choose(otherPasses, anyKey, otherKey) };
  const table = firstPositionsOf(store, keyed);
  const firstWith = (name: Expression): Expression =>
    apply('coalesce', apply('ownMember', table, name), count);
  const byKey = choose(ofRow, firstWith(rowKey), count);
  const first = choose(
    rowPasses,
    ZERO,
    isConstant(otherPasses, false) ? byKey : apply('min', byKey, firstWith(anyKey)),
  );
  // The row's key must not be read if there is nothing to search.
  const position = mayFail(first) ? choose(apply('equals', count, ZERO), ZERO, first) : first;
  return choose(apply('less', position, count), array([substitute(value, OTHER, position)]), array([]));
}

function allMatches(store: Store, list: Expression, join: Join, given: Expression): Expression {
  const { otherKey, rowKey, ofOther, ofRow, ofBoth } = join;
  const value = withoutChecksOf(otherKey, given);
  const lookUp = (listed: Expression): Expression => {
    const groups = new Groups(
      store,
      { list, test: ofOther, key: otherKey },
      [{ test: TRUE, value: listed }],
      { isOrderShared: true },
    );
    const { table, rowCount } = groups.segmentsByKey();
    const segment = apply('coalesce', apply('ownMember', table, rowKey), array([]));
    const isSearched = and(apply('less', ZERO, rowCount), ofRow);
    return choose(isSearched, itemsOfSegment(segment, arrayOf(listed.type)), array([]));
  };
  if (isConstant(ofBoth, true) && !dependsOn(value, ROW)) {
    if (!mayFail(value)) return lookUp(value);
    // The table also has the items that no row matches. A value that fails is listed as null, and fails when it is read.
    const fails = mayBe(value.type, 'null') ? undefined : failureTestOf(value);
    const matches = fails && lookUp(choose(simplify(fails), NOTHING, withoutChecks(value)));
    if (matches)
      return failUnless(not(apply('includes', matches, NOTHING)), { ...matches, type: arrayOf(value.type) });
  }
  const item = { name: 'match' };
  const ofItem = (part: Expression): Expression => substitute(part, OTHER, readPosition(item));
  return selectFrom(lookUp(readPosition(OTHER)), item, ofItem(ofBoth), ofItem(value));
}

/** Removes from `value` the checks that have passed once `earlier` is evaluated, such as that the item is not null. */
function withoutChecksOf(earlier: Expression, value: Expression): Expression {
  const passed = distinctParts(earlier).filter((part) => {
    if (part.kind !== 'expect') return false;
    const [wasMade, mayBeMade] = [
      conditionOfEvaluating(part, earlier),
      conditionWithin(part, value, () => TRUE),
    ];
    return isConstant(wasMade, true) || isSame(wasMade, mayBeMade);
  });
  return simplify(
    value,
    passed.map((part) => [part, withoutChecks(part)]),
  );
}
