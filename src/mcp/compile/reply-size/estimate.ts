// Estimates the size of a handler's reply by abstract interpretation. Sizes start at the constants and at the rows that
// calls ask for, and are propagated to the result.
import sumBy from 'lodash/sumBy.js';
import type { Operator } from '../../../program/operators.js';
import type { Block, ConnectorCall, Expression, Statement, Variable } from '../../../program/tree.js';
import { isOnly } from '../../../program/types.js';
import { blocksOf } from '../../../program/walk.js';
import { ARGUMENTS, type Fragment } from '../wrappers/reply.js';
import {
  largestOf,
  sizeOfItems,
  sizeOfList,
  sizeOfObject,
  sizeOfText,
  sizeOfValue,
  SMALL,
  type Size,
} from './sizes.js';

/** The assumed sizes of a row with all its columns, and of one column that `$select` names. */
const WHOLE_ROW_BYTES = 1000;
const COLUMN_BYTES = 40;

/** The usual names of the argument that says how many rows to return. */
const ROW_COUNT_ARGUMENT = /^\$?(top|limit|page_?size|per_?page|max_?results)$/i;

const unchanged = (value: Size): Size => value;
const asText = (...parts: Size[]): Size => sizeOfText(parts);

/**
 * How to size the result of each operator that can give a large one. The result of any other operator counts as small.
 */
const OPERATOR_SIZES: Partial<Record<Operator, (first: Size, ...others: Size[]) => Size>> = {
  coalesce: (...choices) => largestOf(choices),
  min: (...numbers) => {
    const bounds = numbers.flatMap(({ highest }) => highest ?? []);
    return { ...SMALL, highest: bounds.length > 0 ? Math.min(...bounds) : undefined };
  },
  stringify: asText,
  concatText: asText,
  join: (list) => asText(list),
  trim: unchanged,
  toLowerCase: unchanged,
  toUpperCase: unchanged,
  fullLowerCase: unchanged,
  fullUpperCase: unchanged,
  normalize: unchanged,
  sortWith: (_, list = SMALL) => list,
  replace: unchanged,
  reverse: unchanged,
  sortBy: unchanged,
  withoutMember: unchanged,
  // The two quotes around the text are not repeated.
  repeat: (text, count) => asText({ bytes: (text.bytes - 2) * (count?.highest ?? 1) }),
  item: (list) => list.item ?? SMALL,
  positions: ({ count = 1, rows }) => sizeOfList(count, SMALL, rows),
  slice: ({ count = 1, item = SMALL, rows }, start, end) =>
    sizeOfList(sliceLength(count, start?.highest, end ? end.highest : count), item, rows),
  concat: (...lists) => {
    const count = sumBy(lists, (list) => list.count ?? 1);
    const { item, rows } = largestOf(lists);
    return sizeOfList(count, { ...item, bytes: sumBy(lists, 'bytes') / Math.max(1, count) }, rows);
  },
  withMember: (object, key, value = SMALL) => sizeOfMerge(object, sizeOfObject([[key?.text ?? '', value]])),
  merge: (first, second = SMALL) => sizeOfMerge(first, second),
};

/** Estimates the size of the reply that a handler's program builds, given the size of its arguments. */
export function estimateReply({ body, result }: Fragment, argumentsSize: Size): Size {
  const variables = new Map<Variable, Size>([[ARGUMENTS, argumentsSize]]);
  // Subexpressions are shared, so their sizes are cached. An assignment clears the cache.
  let known = new WeakMap<Expression, Size>();

  function sizeOf(expression: Expression): Size {
    const size = known.get(expression) ?? workOut(expression);
    known.set(expression, size);
    return size;
  }

  function workOut(expression: Expression): Size {
    switch (expression.kind) {
      case 'constant':
        return sizeOfValue(expression.value);
      case 'variable':
        return variables.get(expression.variable) ?? SMALL;
      case 'array':
        return sizeOfItems(expression.items.map(sizeOf));
      case 'object':
        return sizeOfObject(expression.members.map(([key, value]) => [key, sizeOf(value)]));
      case 'expect':
        return sizeOf(expression.operand);
      case 'failUnless':
        return sizeOf(expression.value);
      case 'choose': {
        const { test, yes, no } = expression;
        const kind = test.kind === 'is' && sizeOf(test.operand).kind;
        return kind ? sizeOf(test.kinds.includes(kind) ? yes : no) : largestOf([sizeOf(yes), sizeOf(no)]);
      }
      case 'apply': {
        const [first = SMALL, ...others] = expression.operands.map(sizeOf);
        if (expression.operator === 'member') return sizeOfMember(first, others[0]?.text, expression);
        return OPERATOR_SIZES[expression.operator]?.(first, ...others) ?? SMALL;
      }
      default:
        return SMALL;
    }
  }

  function follow(block: Block): void {
    const declared = new Set<Variable>();
    for (const statement of block) {
      if (statement.kind === 'declare') declared.add(statement.variable);
      followStatement(statement, declared);
    }
  }

  function followStatement(statement: Statement, declaredInBlock: ReadonlySet<Variable>): void {
    if (statement.kind === 'declare' || statement.kind === 'assign') {
      const { variable, value } = statement;
      // An assignment in an inner block may not run, so the earlier value still counts.
      const earlier = declaredInBlock.has(variable) ? [] : [variables.get(variable) ?? SMALL];
      variables.set(variable, largestOf([sizeOf(value), ...earlier]));
      if (statement.kind === 'assign') known = new WeakMap();
      return;
    }
    if (statement.kind === 'call') variables.set(statement.result, sizeOfCall(statement, sizeOf));
    if ('item' in statement) variables.set(statement.item, sizeOf(statement.list).item ?? SMALL);
    blocksOf(statement).forEach(follow);
    // The number of items that a filter keeps is unknown at build time, so its result counts as small.
    if ('result' in statement && 'value' in statement && statement.kind !== 'filter') {
      const { result } = statement;
      const value = sizeOf(statement.value);
      const list = 'list' in statement ? sizeOf(statement.list) : undefined;
      variables.set(result, list ? sizeOfList(list.count ?? 1, value, list.rows) : value);
    }
  }

  follow(body);
  return sizeOf(result);
}

/**
 * A call's reply may be the list of rows or an object that holds the list. Its size therefore has a list's `count` and
 * `item`, but no `kind`.
 */
function sizeOfCall(call: ConnectorCall, sizeOf: (expression: Expression) => Size): Size {
  const asked = [...call.arguments].flatMap(([name, value]) =>
    ROW_COUNT_ARGUMENT.test(name) ? (sizeOf(value).highest ?? []) : [],
  );
  const count = Math.max(0, call.paginate ?? 0, ...asked);
  if (count === 0) return SMALL;
  const select = call.arguments.get('$select');
  const columns = select && (sizeOf(select).text?.split(',').length ?? 1);
  const row: Size = { kind: 'object', bytes: columns ? columns * COLUMN_BYTES : WHOLE_ROW_BYTES };
  return { ...sizeOfList(count, row, { operationId: call.operation.operationId, count }), kind: undefined };
}

function sizeOfMember(object: Size, key: string | undefined, { type }: Expression): Size {
  const listed = key === undefined ? undefined : object.members?.get(key);
  if (listed) return listed;
  const isRows = object.count !== undefined && (key === 'value' || isOnly(type, 'array', 'null'));
  return isRows ? { ...object, kind: 'array' } : SMALL;
}

/**
 * Sizes the merge of two objects. Members of the second replace those of the first, and the bytes of a row's unknown
 * columns are kept.
 */
function sizeOfMerge(first: Size, second: Size): Size {
  const replaced = sumBy([...(second.members ?? [])], ([key, value]) => bytesReplaced(first, key, value));
  const { rows } = largestOf([first, second]);
  const members = new Map([...(first.members ?? []), ...(second.members ?? [])]);
  return { kind: 'object', bytes: Math.max(0, first.bytes - replaced) + second.bytes, members, rows };
}

/**
 * Returns how many bytes an object loses when a member is overwritten. A list that is assigned into a call's reply is
 * assumed to replace its rows.
 */
function bytesReplaced(object: Size, key: string, replacement: Size): number {
  if (object.count !== undefined && replacement.kind === 'array') return object.bytes;
  return object.members?.get(key)?.bytes ?? 0;
}

/** A slice whose end is not known at build time counts as one item. */
function sliceLength(count: number, start = 0, end: number | undefined): number {
  const position = (index: number): number =>
    index < 0 ? Math.max(0, count + index) : Math.min(count, index);
  return end === undefined ? 1 : Math.max(0, position(end) - position(start));
}
