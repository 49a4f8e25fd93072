import { POSITION_DIGITS } from '../../../../program/collection-operators.js';
import {
  call,
  concat,
  equals,
  isLiteral,
  list,
  literal,
  lookup,
  not,
  when,
  type Operand,
  type Term,
} from '../../terms/index.js';
import type { StepWriter } from '../steps/writer.js';
import { asInteger, nativeOperator, withSharedOperands, type FlowOperator } from './operator.js';
import { asPosition, LARGEST_POSITION, lengthOf } from './text.js';

export const ITEM = call('item');

export const LISTS = {
  length: { emit: (_, a) => lengthOf(a.term), failsOnNull: [0] },
  item: { emit: (_, items, at) => lookup(items.term, asPosition(at.term)) },
  slice: {
    emit(writer, ...operands) {
      const [items, start, end] = operands.map(({ term }) => writer.share(term)) as [Term, Term, Term?];
      const taken = end ? call('take', items, fromStart(items, end)) : items;
      return isLiteral(start, 0) ? taken : call('skip', taken, fromStart(items, start));
    },
  },
  includes: nativeOperator('contains', [0]),
  concat: {
    emit: (writer, ...lists) =>
      joinLists(
        writer,
        lists.map(({ term }) => writer.share(term)),
      ),
  },
  withItem: {
    emit(writer, ...operands) {
      const [items, at, value] = operands.map(({ term }) => writer.share(term)) as [Term, Term, Term];
      const input = call('range', 0, call('max', lengthOf(items), call('add', asInteger(at), 1)));
      return writer.add({
        type: 'Select',
        input,
        each: when(equals(ITEM, asInteger(at)), value, lookup(items, ITEM)),
      }).value;
    },
  },
  reverse: nativeOperator('reverse'),
  join: nativeOperator('join', [0]),
  positions: withSharedOperands((items) => indexesUpTo(lengthOf(items))),
  codePoints: { emit: (writer, text) => codePoints(writer, writer.share(text.term)) },
  sortBy: {
    emit: (writer, items, keys) => stableSort(writer, writer.share(items.term), writer.share(keys.term)),
  },
} satisfies Record<string, FlowOperator>;

/**
 * Lists the integers from 0 to `count`, exclusive. `range` is documented only for a positive count, so `take` handles
 * zero.
 */
export function indexesUpTo(count: Term): Term {
  return call('take', call('range', 0, call('max', count, 1)), count);
}

/**
 * Splits text into code points, although the platform slices by UTF-16 units. A surrogate pair is recognised because
 * it is four bytes of UTF-8, whose base 64 starts with 8 or 9.
 */
function codePoints(writer: StepWriter, text: Term): Term {
  const between = (start: Term, length: Operand): Term =>
    call('slice', text, start, call('add', ITEM, length));
  const isPair = (units: Term): Term =>
    call('contains', literal(['8', '9']), call('take', call('base64', units), 1));
  const endsPair = isPair(between(call('max', call('sub', ITEM, 1), 0), 1));
  const starts = writer.add({
    type: 'Query',
    name: 'starts',
    input: indexesUpTo(lengthOf(text)),
    each: not(endsPair),
  });
  const each = between(ITEM, when(isPair(between(ITEM, 2)), 2, 1));
  return writer.add({ type: 'Select', input: starts.value, each }).value;
}

/** Converts a position that may be negative, and so count from the end, into one that counts from the start. */
function fromStart(items: Term, at: Term): Term {
  const length = lengthOf(items);
  const fromEnd = call('max', call('add', length, asPosition(at)), 0);
  if (at.kind === 'literal') return Number(at.value) < 0 ? fromEnd : asPosition(at);
  return when(call('less', at, 0), fromEnd, asInteger(call('min', at, LARGEST_POSITION)));
}

/** Concatenates lists with a Select over the indexes of the result, because `union` would drop duplicates. */
function joinLists(writer: StepWriter, lists: readonly Term[]): Term {
  return lists.reduce((a, b) => {
    const [first, second] = [itemsOf(a), itemsOf(b)];
    if (first && second) return writer.share(list([...first, ...second]));
    if (first?.length === 0 || second?.length === 0) return first?.length === 0 ? b : a;
    const split = lengthOf(a);
    const rest = second?.length === 1 && second[0] ? second[0] : lookup(b, call('sub', ITEM, split));
    const each = when(call('less', ITEM, split), lookup(a, ITEM), rest);
    const count = call('add', split, lengthOf(b));
    return writer.add({
      type: 'Select',
      input: (first ?? second) ? call('range', 0, count) : indexesUpTo(count),
      each,
    }).value;
  });
}

export function itemsOf(term: Term): readonly Term[] | undefined {
  if (term.kind === 'list') return term.items;
  return term.kind === 'literal' && Array.isArray(term.value) ? term.value.map(literal) : undefined;
}

/**
 * Writes a number as 22 digits: its exponent and then its 17 significant digits, each with the number's sign and with
 * an offset that keeps it positive and of one length.
 */
export function sortableText(number: Term): Term {
  const parts = call('split', call('formatNumber', call('float', number), 'E16', 'en-US'), 'E');
  const sign = when(call('less', number, 0), -1, when(call('less', 0, number), 1, 0));
  const exponent = call('mul', sign, call('add', call('int', call('last', parts)), 400));
  const digits = call('int', call('replace', call('first', parts), '.', ''));
  return concat(
    call('string', call('add', exponent, 5000)),
    call('string', call('add', digits, call('int', '2'.padEnd(18, '0')))),
  );
}

/** The platform does not document `sort` as stable, so it is given distinct texts: each key, followed by its index. */
function stableSort(writer: StepWriter, items: Term, keys: Term): Term {
  const index = call('string', call('add', ITEM, 10 ** POSITION_DIGITS));
  const each = concat(sortableText(lookup(keys, ITEM)), index);
  const input = indexesUpTo(lengthOf(items));
  const texts = writer.add({ type: 'Select', name: 'sort_keys', input, each }).value;
  const sorted = lookup(items, call('int', call('slice', ITEM, -POSITION_DIGITS)));
  return writer.add({ type: 'Select', input: call('sort', texts), each: sorted }).value;
}
