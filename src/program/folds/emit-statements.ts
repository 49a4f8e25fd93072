// Turns expressions that hold comprehensions into `map` and `filter` statements, none of which holds another.
import type { Location } from '../../diagnostics/diagnostic.js';
import {
  and,
  apply,
  array,
  choose,
  constant,
  EMPTY_TEXT,
  isConstant,
  not,
  NOTHING,
  read,
  TRUE,
} from '../expressions.js';
import { mapOperands } from '../rewrite.js';
import type { Expression, Statement, Variable } from '../tree.js';
import { arrayOf, itemType } from '../types.js';
import { operandsOf } from '../walk.js';
import {
  appliedOperands,
  asComprehension,
  dependsOn,
  distinctParts,
  entriesOfObject,
  existingItem,
  fingerprintOf,
  fromComprehension,
  isSame,
  mayFail,
  NotFoldable,
  readPosition,
  sizeOf,
  type Comprehension,
} from './comprehensions.js';
import { nameCommonParts } from './common-parts.js';
import { groupedSegments, overSegments } from './groups.js';
import { conditionOfNeeding, conditionOfNeedingFor, exactConditionOfNeeding } from './hoisting.js';
import { joinByKey } from './joins.js';
import { buildObject, concatenateLists, isEmptyOf, listEntries, listFromJson } from './lists.js';
import { itemAsJson, itemsOfSegment, OTHER, pairsByRow, partsOfBody, ROW, segmentsByRow } from './nesting.js';
import { POSITIONS, readOf, renamed, simplify, substitute } from './simplify.js';
import { isFirstEnough, isOnlyConcatenated, withSharedCounts } from './uses.js';

/** The operators that a flow computes with actions, and so cannot compute inside a Select. */
export const NEEDS_ACTIONS: ReadonlySet<string> = new Set(['concat', 'sortBy', 'codePoints', 'withItem']);

/** The operators that take time in proportion to a list, and so should not be repeated for every row. */
const COSTLY = new Set([
  'parseOwnJson',
  'sumDecimals',
  'minOf',
  'maxOf',
  'join',
  'sortNumbers',
  'sortDigits',
  'chunk',
  'slice',
  'reverse',
  'merge',
  'distinct',
]);

const isOneOf = (operators: ReadonlySet<string>, part: Expression): boolean =>
  part.kind === 'apply' && operators.has(part.operator);

export const isCostly = (expression: Expression): boolean =>
  distinctParts(expression).some((part) => isOneOf(COSTLY, part));

/** The target's own optimiser does well with a value of up to this many nodes. */
const LARGEST_PLAIN = 60;

POSITIONS.add(ROW).add(OTHER);

interface EmitOptions {
  /** Whether the program lists the entries of any object. */
  readonly isOrderSeen: boolean;
  /** Whether a loop that remains becomes one call of C#, which is better than listing every pair of two lists. */
  readonly hasCustomCode: boolean;
}

/** Above this many nodes, a test and its value share a Select, so that what they have in common is computed once. */
const LARGEST_FILTER = 150;

export class StatementEmitter {
  readonly statements: Statement[] = [];
  readonly #stored = new Map<string, Expression>();

  constructor(
    readonly name: string,
    readonly location: Location | undefined,
    readonly options: EmitOptions,
  ) {}

  /** Emits the statements that an expression needs, and returns what is left of it. */
  emit(expression: Expression): Expression {
    let rest = expand(expression, this.options.isOrderSeen);
    for (let part; (part = findFirst(rest, needsStatement));) {
      const isNeeded = this.emit(conditionOfNeeding(part, rest));
      const found = asComprehension(part);
      // Empty text in the place of an item that is left out saves the filter.
      const inner =
        found && !isConstant(found.test, true) && isOnlyConcatenated(part, rest)
          ? { ...found, test: TRUE, value: choose(found.test, found.value, EMPTY_TEXT) }
          : found;
      rest = simplify(rest, [
        [part, inner ? this.#select(inner, isNeeded) : this.#declare(choose(isNeeded, part, array([])))],
      ]);
    }
    return rest;
  }

  readonly #store = (expression: Expression): Expression => this.#declare(this.emit(expression));

  #declare(value: Expression): Expression {
    if (value.kind === 'variable' || value.kind === 'constant') return value;
    const compact = this.compact(value);
    return this.#once(value, (variable) => ({ kind: 'declare', variable, value: compact }));
  }

  /** Has a long value computed as the only item of a folded `map`, which a target keeps to as few steps as it can. */
  compact(value: Expression): Expression {
    if (sizeOf(value) <= LARGEST_PLAIN || distinctParts(value).some((part) => isOneOf(NEEDS_ACTIONS, part)))
      return value;
    const list = array([NOTHING]);
    const single = this.#once(array([value]), (result) => ({
      kind: 'map',
      result,
      list,
      item: { name: 'item' },
      isFolded: true,
      ...nameCommonParts(value, this.name),
    }));
    return existingItem(single, 0);
  }

  #once(value: Expression, statement: (variable: Variable) => Statement): Expression {
    const known = this.#stored.get(fingerprintOf(value));
    if (known) return known;
    const variable = { name: this.name };
    this.statements.push({ ...statement(variable), location: this.location });
    this.#stored.set(fingerprintOf(value), read(variable, value.type));
    return read(variable, value.type);
  }

  #select(select: Comprehension, isNeeded: Expression): Expression {
    const groups = asComprehension(select.list);
    if (groups) return this.#select(overSegments(this.#store, select, groups, isNeeded), TRUE);
    const [counted] = appliedOperands('positions', select.list);
    const source = choose(isNeeded, counted ?? select.list, array([]));
    const items = this.#store(source);
    // Each item is read by its position from here on, so that tables with an entry for each row can be read too.
    const position = readPosition(ROW);
    const inBody = (part: Expression): Expression =>
      substitute(part, select.item, counted ? position : existingItem(items, position));
    let body = array([inBody(select.test), inBody(select.value)]);
    body = withSharedCounts(counted ? simplify(body, [[counted, items]]) : body);
    for (let inner; (inner = findFirst(body, (part) => asComprehension(part)?.form === 'select'));) {
      const isReached = conditionOfNeeding(inner, guardedValue(body));
      body = simplify(body, [[inner, this.#forEachRow(items, inner, isReached, isFirstEnough(inner, body))]]);
    }
    if (this.options.hasCustomCode && pairsEveryRow(body))
      throw new NotFoldable('it pairs all the items of two lists');
    body = this.#withoutInvariants(body, items);
    const { test, value } = partsOfBody(body);
    if (sizeOf(test) <= LARGEST_FILTER) return this.#transform(items, body);
    const texts = this.#transform(items, array([TRUE, simplify(itemAsJson(test, value))]));
    return this.#declare(listFromJson(arrayOf(value.type), [apply('join', texts, EMPTY_TEXT)]));
  }

  /** Returns an expression in `ROW` for a comprehension inside a comprehension over `rows`. */
  #forEachRow(rows: Expression, part: Expression, isReached: Expression, isFirst: boolean): Expression {
    const inner = asComprehension(part) as Comprehension;
    const isNeeded = (): Expression =>
      conditionOfNeedingFor(part, { list: apply('positions', rows), item: ROW }, isReached);
    if (!dependsOn(part, ROW)) return this.emit(choose(isNeeded(), part, array([])));
    const groups = asComprehension(inner.list);
    const joined =
      groups || dependsOn(inner.list, ROW) ? undefined : joinByKey(this.#store, inner, isNeeded, isFirst);
    if (joined) return joined;
    const children = choose(isReached, (groups ?? inner).list, array([]));
    const pairs = pairsByRow(this.#store, rows, children);
    const segments = groups
      ? groupedSegments(this.#store, pairs, renamed(inner), this.options.isOrderSeen)
      : segmentsByRow(this.#store, pairs, renamed(inner));
    return itemsOfSegment(existingItem(segments, readPosition(ROW)), part.type);
  }

  /** Moves what is costly and the same for every row out of a body, and replaces what needs an action in it. */
  #withoutInvariants(body: Expression, rows: Expression): Expression {
    const visit = (part: Expression): Expression => {
      const takesAction = isOneOf(COSTLY, part) || isOneOf(NEEDS_ACTIONS, part);
      const holdsCostly = (): boolean =>
        ['apply', 'choose'].includes(part.kind) && !mayFail(part) && isCostly(part);
      if (!dependsOn(part, ROW) && (takesAction || holdsCostly())) {
        // A part may rely on there being a row, as the first position of a group does, although it has no check.
        const whole = overRows(rows, guardedValue(body));
        const exact = exactConditionOfNeeding(part, whole);
        const isFree = !distinctParts(exact).some(asComprehension);
        const isNeeded = isFree
          ? exact
          : takesAction && and(not(isEmptyOf(rows)), conditionOfNeeding(part, whole));
        if (isNeeded) return { ...this.#store(choose(isNeeded, part, NOTHING)), type: part.type };
      }
      const changed = mapOperands(part, visit);
      if (appliedOperands('concat', changed).length > 0)
        return concatenateLists(operandsOf(changed), part.type);
      if (isOneOf(NEEDS_ACTIONS, changed))
        throw new NotFoldable('it sorts a list, assigns to an item or spreads text for each row');
      return changed;
    };
    return visit(body);
  }

  #transform(items: Expression, body: Expression): Expression {
    const row = read(ITEM, itemType(items.type));
    const byItem = simplify(body, [[apply('item', items, readPosition(ROW)), row]]);
    const needsPosition = dependsOn(byItem, ROW);
    const { test, value } = partsOfBody(needsPosition ? body : byItem);
    const source = needsPosition ? ROW : ITEM;
    const step = (kind: 'map' | 'filter', list: Expression, each: Expression): Expression => {
      const type = kind === 'map' ? arrayOf(each.type) : list.type;
      const whole = fromComprehension(
        { form: 'select', item: source, list, test: constant(kind === 'map'), value: each },
        type,
      );
      const item = { name: 'item' };
      return this.#once(whole, (result) => ({
        kind,
        result,
        list,
        item,
        isFolded: true,
        ...nameCommonParts(substitute(each, source, read(item, itemType(list.type))), 'value'),
      }));
    };
    const list = needsPosition ? apply('positions', items) : items;
    const kept = isConstant(test, true) ? list : step('filter', list, test);
    return isSame(value, readOf(source)) ? kept : step('map', kept, value);
  }
}

const ITEM: Variable = { name: 'item' };

/** A comprehension that evaluates an expression in `ROW` for each of the rows. */
function overRows(rows: Expression, value: Expression): Expression {
  return fromComprehension({ form: 'select', item: ROW, list: apply('positions', rows), test: TRUE, value });
}

/** Tells whether a body goes through a list of unknown length that is the same for every row. */
function pairsEveryRow(body: Expression): boolean {
  const isShared = (list: Expression): boolean =>
    list.kind === 'choose'
      ? isShared(list.yes) || isShared(list.no)
      : !dependsOn(list, ROW) && list.kind !== 'constant' && list.kind !== 'array';
  return distinctParts(body).some((part) => appliedOperands('positions', part).some(isShared));
}

function guardedValue(body: Expression): Expression {
  const { test, value } = partsOfBody(body);
  return choose(test, value, NOTHING);
}

function needsStatement(part: Expression): boolean {
  return asComprehension(part)?.form === 'select' || isOneOf(NEEDS_ACTIONS, part);
}

/** Finds the first part, innermost first, that is wanted and reads no item of a comprehension around it. */
function findFirst(
  whole: Expression,
  isWanted: (part: Expression) => boolean,
  items: readonly Variable[] = [],
): Expression | undefined {
  const inner = asComprehension(whole);
  for (const [at, operand] of operandsOf(whole).entries()) {
    const found = findFirst(operand, isWanted, inner && at > 0 ? [...items, inner.item] : items);
    if (found) return found;
  }
  if (!isWanted(whole) || dependsOn(whole, ...items)) return undefined;
  return whole;
}

/** Writes out the operations on objects that are kept whole for as long as they may cancel each other. */
function expand(expression: Expression, isOrderSeen: boolean): Expression {
  const known = new Map<Expression, Expression>();
  const visit = (part: Expression): Expression => {
    const done = known.get(part);
    if (done) return done;
    const changed = mapOperands(part, visit);
    const [entries, [source]] = [entriesOfObject(changed), appliedOperands('entries', changed)];
    const result = entries
      ? buildObject(entries, part.type, isOrderSeen)
      : source
        ? listEntries(source, part.type)
        : changed;
    known.set(part, result);
    return result;
  };
  return simplify(visit(expression));
}
