// Folds an object, a Map or a Set that a loop writes by a key of the row. The rows are grouped by that key, and each
// entry is then an accumulator over the rows of its group.
import {
  and,
  apply,
  array,
  constant,
  FALSE,
  is,
  member,
  not,
  NOTHING,
  object,
  read,
  TRUE,
} from '../expressions.js';
import { mapOperands } from '../rewrite.js';
import type { Expression, Variable } from '../tree.js';
import {
  arrayOf,
  INTEGER,
  isClosed,
  isNever,
  mayBe,
  objectOf,
  othersType,
  STRING,
  withoutKinds,
  type Type,
} from '../types.js';
import { union } from '../union.js';
import { operandsOf } from '../walk.js';
import {
  appliedOperands,
  dependsOn,
  fromComprehension,
  isSame,
  objectOfEntries,
  readPosition,
} from './comprehensions.js';
import { assuming, readOf, selectFrom, simplify, substitute } from './simplify.js';
import { selectRows, type Accumulator, type Rows } from './updates.js';

type FoldAccumulators = (
  accumulators: readonly Accumulator[],
  rows: Rows,
) => ReadonlyMap<Variable, Expression>;

export const GROUP: Type = objectOf([
  ['key', STRING],
  ['first', INTEGER],
  ['positions', arrayOf(INTEGER)],
]);

/** Returns the run-time key under which `next` writes to the variable, if it writes under one key and does nothing else. */
export function writtenKeyOf(next: Expression, variable: Variable): Expression | undefined {
  const keys: Expression[] = [];
  const onlyWrites = (part: Expression): boolean => {
    if (part.kind === 'choose') return onlyWrites(part.yes) && onlyWrites(part.no);
    const [base, key] = appliedOperands('withMember', part);
    if (!base || !key) return isSame(part, readOf(variable));
    keys.push(key);
    return onlyWrites(base);
  };
  const [key] = onlyWrites(next) ? keys : [];
  return key && key.kind !== 'constant' && keys.every((each) => isSame(each, key)) ? key : undefined;
}

export function foldDictionary(
  { variable, type, start, next }: Accumulator,
  rows: Rows,
  fold: FoldAccumulators,
): Expression | undefined {
  const key = writtenKeyOf(next, variable);
  if (!key || dependsOn(key, variable)) return undefined;
  const whole = read(variable, type);
  const entry = { name: variable.name };
  const entryType = union([
    othersType(type),
    ...[...(type.members?.values() ?? [])].map((each) => each.type),
  ]);
  const given = (value: Expression, isPresent: Expression, part: Expression): Expression =>
    simplify(simplify(part), [
      [apply('member', whole, key), value],
      [apply('has', whole, key), isPresent],
    ]);
  const [entryAfter, isPresentAfter] = [apply('member', next, key), apply('has', next, key)];
  const atStart = [simplify(apply('member', start, key)), simplify(apply('has', start, key))] as const;

  const writes = given(...atStart, isPresentAfter);
  const first = simplify(given(...atStart, entryAfter), assuming(writes));
  const later = given(read(entry, entryType), TRUE, entryAfter);
  if ([writes, first, later].some((part) => dependsOn(part, variable))) return undefined;
  // A row that would not add its key is put in no group. So either no row adds that key, or it leaves the entry alone.
  const isUpToKey = !dependsOn(simplify(writes, [[key, read(entry, STRING)]]), rows.item);
  if (!isUpToKey && !isSame(simplify(later, assuming(not(writes))), readOf(entry))) return undefined;

  const writing = { ...rows, test: and(rows.test, writes) };
  const step = simplify(later, assuming(writes));
  const withStart = (entries: Expression): Expression => {
    const added = objectOfEntries(entries, type);
    return isSame(start, object({})) ? added : { ...apply('merge', start, added), type };
  };
  if (!dependsOn(step, entry) && isSame(step, first))
    return withStart(selectRows(writing, array([key, step])));

  // A row cannot be null if its key was read from it.
  const isRow = isSame(appliedOperands('item', first)[1] ?? NOTHING, readOf(rows.item));
  const mayBeNull = !isRow && (mayBe(first.type, 'null') || mayBe(entryType, 'null'));
  const accumulator = { variable: entry, type: mayBeNull ? entryType : withoutKinds(entryType, 'null') };
  const steady = mayBeNull ? step : oncePresent(step, accumulator);

  const group = { name: 'group' };
  const part = (name: string): Expression => member(read(group, GROUP), name);
  const inGroup = (test: Expression): Rows => ({ positions: part('positions'), item: rows.item, test });
  const before = valueBefore(first, steady, read(entry, accumulator.type), entry);
  const results = before
    ? fold(
        [{ ...accumulator, start: substitute(before, rows.item, part('first')), next: steady }],
        inGroup(TRUE),
      )
    : fold(
        [{ ...accumulator, start: substitute(first, rows.item, part('first')), next: steady }],
        inGroup(apply('less', part('first'), readPosition(rows.item))),
      );
  const groups = fromComprehension(
    { form: 'group', item: rows.item, list: rows.positions, test: writing.test, value: key },
    arrayOf(GROUP),
  );
  const entries = selectFrom(groups, group, TRUE, array([part('key'), results.get(entry) ?? NOTHING]));
  return withStart(entries);
}

/** Guesses a value of the entry from which an ordinary step leads to its first value, so that no row is special. */
function valueBefore(
  first: Expression,
  step: Expression,
  held: Expression,
  entry: Variable,
): Expression | undefined {
  const guess = (after: Expression, next: Expression, part: Expression): Expression | undefined =>
    [
      ...NEUTRAL_VALUES.filter(({ type }) => mayBe(part.type, ...type.kinds)),
      after,
      ...operandsOf(after),
    ].find((each) => mayBe(each.type, ...part.type.kinds) && isSame(simplify(next, [[part, each]]), after));
  if (first.kind !== 'object' || !isClosed(held.type)) return guess(first, step, held);
  const members = first.members.map(
    ([name, value]) =>
      [name, guess(value, simplify(member(step, name)), member(held, name)) ?? NOTHING] as const,
  );
  const whole = object(Object.fromEntries(members));
  return isSame(substitute(step, entry, whole), first) ? whole : undefined;
}

const NEUTRAL_VALUES = [constant(0), constant(''), array([]), object({})];

/** Simplifies `next` for the rows at which the accumulator is known to have a value. */
export function oncePresent(
  next: Expression,
  { variable, type }: Pick<Accumulator, 'variable' | 'type'>,
): Expression {
  const present = read(variable, type);
  const isTruthy = apply('truthy', present);
  if (isNever(type)) return next;
  if (mayBe(type, 'object'))
    return simplify(next, [
      [present, present],
      [isTruthy, TRUE],
      [is(present, 'null'), FALSE],
    ]);

  // `total || 0` and `count ? count + 1 : 1` test for more than absence, but give the same for zero either way.
  const falsy = mayBe(type, 'number') ? constant(0) : constant('');
  const withoutTest = (part: Expression): Expression => {
    if (!dependsOn(part, variable)) return part;
    if (part.kind === 'choose' && dependsOn(part.test, variable)) {
      const [ifTruthy, ifFalsy] = [simplify(part, [[isTruthy, TRUE]]), substitute(part, variable, falsy)];
      if (!isSame(ifTruthy, part) && isSame(substitute(ifTruthy, variable, falsy), ifFalsy)) return ifTruthy;
    }
    return mapOperands(part, withoutTest);
  };
  return simplify(withoutTest(substitute(next, variable, present)));
}
