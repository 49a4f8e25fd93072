// Tells, without a loop, what a row reads of an accumulator: how many rows came before, or whether one had its key.
import {
  and,
  apply,
  array,
  choose,
  FALSE,
  isConstant,
  NOTHING,
  object,
  or,
  read,
  TRUE,
  ZERO,
} from '../expressions.js';
import type { Expression, Variable } from '../tree.js';
import {
  appliedOperands,
  dependsOn,
  distinctParts,
  isSame,
  readPosition,
  withoutChecks,
} from './comprehensions.js';
import { writtenKeyOf } from './dictionaries.js';
import { readOf, simplify, substitute, type Replacements } from './simplify.js';
import { selectRows, splitChange, type Accumulator, type Rows } from './updates.js';

export function countSoFar({ variable, start, next }: Accumulator, rows: Rows): Replacements | undefined {
  const [counter, step] = appliedOperands('add', next);
  const isEveryRow = isConstant(rows.test, true) && appliedOperands('positions', rows.positions).length > 0;
  if (
    !isEveryRow ||
    !counter ||
    !step ||
    !isSame(counter, readOf(variable)) ||
    !isConstant(step, 1) ||
    !start.type.whole
  )
    return undefined;
  return [[counter, simplify(apply('add', start, readPosition(rows.item)))]];
}

/** In an object whose members are all `true`, reading a member asks only whether it is there. */
export function flagsAsPresence({ variable, type, start, next }: Accumulator): Replacements | undefined {
  const key = writtenKeyOf(next, variable);
  const values = distinctParts(next).flatMap((part) => {
    const [, name, value] = appliedOperands('withMember', part);
    return key && name && value && isSame(name, key) ? [value] : [];
  });
  const [flag] = values;
  if (
    !key ||
    flag?.kind !== 'constant' ||
    !isSame(start, object({})) ||
    !values.every((each) => isSame(each, flag))
  )
    return undefined;
  const whole = read(variable, type);
  const entry = apply('member', whole, key);
  const isRead = distinctParts(next).some((part) => isSame(part, entry));
  return isRead ? [[entry, choose(apply('has', whole, key), flag, NOTHING)]] : undefined;
}

export function seenSoFar(
  { variable, start, next }: Accumulator,
  state: readonly Variable[],
  rows: Rows,
): Replacements | undefined {
  const written = writtenKeyOf(next, variable);
  const isSeen = distinctParts(next).find((part) =>
    isSame(appliedOperands('includes', part)[0] ?? TRUE, readOf(variable)),
  );
  const key = written ?? (isSeen && appliedOperands('includes', isSeen)[1]);
  if (!key || dependsOn(key, ...state)) return undefined;
  const operator = written ? 'has' : 'includes';
  const test = apply(operator, read(variable, start.type), key);
  const { changes, value } = splitChange(simplify(next, [[test, FALSE]]), variable);
  const appended = apply('concat', readOf(variable), array([key]));
  const addsKey = written ?? (value && isSame(withoutChecks(value), withoutChecks(appended)));
  const whenSeen = splitChange(simplify(next, [[test, TRUE]]), variable);
  if (!addsKey || dependsOn(changes, ...state) || (!written && whenSeen.value)) return undefined;

  const other = { name: 'earlier' };
  const ofOther = (part: Expression): Expression => substitute(part, rows.item, readPosition(other));
  const matches = and(ofOther(and(rows.test, changes)), apply('equals', ofOther(key), key));
  const first = apply(
    'item',
    selectRows({ positions: rows.positions, item: other, test: matches }, readPosition(other)),
    ZERO,
  );
  const position = readPosition(rows.item);
  const isEarlier = apply('less', apply('coalesce', first, position), position);
  const isAtStart = isSame(start, array([])) ? FALSE : simplify(apply(operator, start, key));
  return [[test, or(isAtStart, isEarlier)]];
}
