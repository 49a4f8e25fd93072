// Recognises an update that combines an accumulator with something from the row, in a way that can be done for all rows
// at once: adding, appending, or taking the smaller or the larger.
import { apply, array, choose, constant, EMPTY_TEXT, FALSE, isConstant, TRUE, ZERO } from '../expressions.js';
import type { Expression, Variable } from '../tree.js';
import { arrayOf, isOnly, itemType, NUMBER, type Type } from '../types.js';
import { appliedOperands, dependsOn } from './comprehensions.js';
import { chooseUnlessSame } from './conditions.js';
import { flattenLists, isEmptyOf } from './lists.js';
import { joined, selectFrom } from './simplify.js';
import { asDynamicPlus, numberAddend, sumOfAnything, sumOfNumbers } from './sums.js';

export interface Update {
  readonly kind: 'sum' | 'plus' | 'text' | 'list' | 'min' | 'max';
  /** What one row contributes: its addends (see sums.ts), its text, or a list of its items or numbers. */
  readonly contribution: Expression;
}

export interface Accumulator {
  readonly variable: Variable;
  readonly type: Type;
  readonly start: Expression;
  /** Its value after one row, in terms of the row's position and of the accumulators before that row. */
  readonly next: Expression;
}

/** The rows that a fold goes through. `item` is the position of one. */
export interface Rows {
  readonly positions: Expression;
  readonly item: Variable;
  readonly test: Expression;
}

const isList = (kind: Update['kind']): boolean => kind === 'list' || kind === 'min' || kind === 'max';
const nothingFor = (kind: Update['kind']): Expression => (isList(kind) ? array([]) : EMPTY_TEXT);

/** Returns undefined unless `next` updates the accumulator, and reads no other of the `state` variables. */
export function asUpdate(
  next: Expression,
  accumulator: Variable,
  state: readonly Variable[],
): Update | undefined {
  const hasState = (part: Expression): boolean => dependsOn(part, ...state);

  function commonKind(a: Update | 'unchanged', b: Update | 'unchanged'): Update['kind'] | undefined {
    const kinds = [...new Set([a, b].flatMap((each) => (each === 'unchanged' ? [] : each.kind)))].sort();
    return kinds.length === 1 ? kinds[0] : kinds.join() === 'plus,sum' ? 'plus' : undefined;
  }

  function followedBy(earlier: Expression, later: Update): Update | undefined {
    const before = hasState(later.contribution) ? undefined : visit(earlier);
    const kind = before && commonKind(before, later);
    if (!before || !kind) return undefined;
    if (before === 'unchanged') return later;
    const parts = [before.contribution, later.contribution];
    return { kind, contribution: joined(isList(kind) ? 'concat' : 'concatText', parts, nothingFor(kind)) };
  }

  function visit(part: Expression): Update | 'unchanged' | undefined {
    if (part.kind === 'variable') return part.variable === accumulator ? 'unchanged' : undefined;
    const plus = asDynamicPlus(part, hasState);
    if (plus) return followedBy(plus.left, { kind: 'plus', contribution: plus.addend });
    if (part.kind === 'choose') {
      const [yes, no] = hasState(part.test) ? [] : [visit(part.yes), visit(part.no)];
      const kind = yes && no && commonKind(yes, no);
      if (!yes || !no || !kind) return undefined;
      const of = (side: Update | 'unchanged'): Expression =>
        side === 'unchanged' ? nothingFor(kind) : side.contribution;
      return { kind, contribution: chooseUnlessSame(part.test, of(yes), of(no)) };
    }
    if (part.kind !== 'apply') return undefined;
    const [first = TRUE, ...rest] = part.operands;
    const [second = TRUE] = rest;
    const [held, other] = hasState(first) ? [first, second] : [second, first];
    switch (part.operator) {
      case 'add':
        return followedBy(held, { kind: 'sum', contribution: numberAddend(other) });
      case 'subtract':
        return followedBy(first, {
          kind: 'sum',
          contribution: numberAddend(apply('subtract', ZERO, second)),
        });
      case 'min':
      case 'max':
        return rest.length === 1
          ? followedBy(held, { kind: part.operator, contribution: array([other]) })
          : undefined;
      case 'concatText':
        return followedBy(first, { kind: 'text', contribution: joined('concatText', rest, EMPTY_TEXT) });
      case 'concat':
        return followedBy(first, { kind: 'list', contribution: joined('concat', rest, array([])) });
      case 'sumDecimals': {
        // This is the result of an inner loop, whose first addend is the accumulator.
        const [, start = TRUE, ...addends] = appliedOperands('concatText', first);
        const [number] = appliedOperands('decimalText', start);
        return (
          number &&
          followedBy(number, { kind: 'sum', contribution: joined('concatText', addends, EMPTY_TEXT) })
        );
      }
      default:
        return undefined;
    }
  }

  const update = visit(next);
  return update === 'unchanged' ? undefined : update;
}

export function selectRows({ positions, item, test }: Rows, value: Expression): Expression {
  return selectFrom(positions, item, test, value);
}

/** The value of the accumulator after the update has been made for all rows. */
export function applyUpdate({ kind, contribution }: Update, start: Expression, rows: Rows): Expression {
  if (isList(kind)) {
    const single = singleItemOf(contribution);
    const items = single ? selectRows(rows, single) : flattenLists(selectRows(rows, contribution));
    if (kind === 'list') return joined('concat', [start, items], array([]));
    const numbers = {
      ...items,
      type: arrayOf(isOnly(itemType(items.type), 'number') ? itemType(items.type) : NUMBER),
    };
    const extreme =
      kind === 'min'
        ? apply('min', start, apply('minOf', numbers))
        : apply('max', start, apply('maxOf', numbers));
    return choose(isEmptyOf(numbers), start, extreme);
  }
  if (kind === 'sum' && isConstant(contribution, ' 1') && start.type.whole) {
    const count = apply(
      'length',
      selectRows(rows, { kind: 'variable', variable: rows.item, type: itemType(rows.positions.type) }),
    );
    return isConstant(start, 0) ? count : apply('add', start, count);
  }
  const text = apply('join', selectRows(rows, contribution), constant(''));
  if (kind === 'text') return joined('concatText', [start, text], EMPTY_TEXT);
  return kind === 'sum' ? sumOfNumbers(start, text) : sumOfAnything(start, text);
}

/** Returns the item of a list that always has exactly one. */
function singleItemOf(list: Expression): Expression | undefined {
  if (list.kind === 'array') return list.items.length === 1 ? list.items[0] : undefined;
  if (list.kind === 'constant')
    return Array.isArray(list.value) && list.value.length === 1 ? apply('item', list, ZERO) : undefined;
  if (list.kind !== 'choose') return undefined;
  const [yes, no] = [singleItemOf(list.yes), singleItemOf(list.no)];
  return yes && no && choose(list.test, yes, no);
}

/** Separates the test for whether a row changes an accumulator from the value that it then gets. */
export function splitChange(
  next: Expression,
  variable: Variable,
): { changes: Expression; value?: Expression } {
  if (next.kind === 'variable' && next.variable === variable) return { changes: FALSE };
  if (next.kind !== 'choose') return { changes: TRUE, value: next };
  const [yes, no] = [splitChange(next.yes, variable), splitChange(next.no, variable)];
  const value =
    yes.value && no.value ? chooseUnlessSame(next.test, yes.value, no.value) : (yes.value ?? no.value);
  return { changes: chooseUnlessSame(next.test, yes.changes, no.changes), value };
}
