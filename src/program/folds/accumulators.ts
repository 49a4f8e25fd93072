// Gives the final value of each variable that a loop assigns, as an expression without the loop.
import {
  and,
  apply,
  choose,
  constant,
  FALSE,
  is,
  isConstant,
  member,
  not,
  object,
  read,
  TRUE,
  ZERO,
} from '../expressions.js';
import type { Expression, Variable } from '../tree.js';
import { INFINITIES, isClosed, isOnly, mayBe, withoutKinds, type Kind } from '../types.js';
import {
  appliedOperands,
  asComprehension,
  dependsOn,
  existingItem,
  isSame,
  NotFoldable,
  readPosition,
} from './comprehensions.js';
import { chooseUnlessSame } from './conditions.js';
import { foldDictionary, oncePresent, writtenKeyOf } from './dictionaries.js';
import { countSoFar, flagsAsPresence, seenSoFar } from './earlier-rows.js';
import { foldSearch } from './extremes.js';
import { isEmptyOf } from './lists.js';
import { assuming, readOf, simplify, substitute, type Replacements } from './simplify.js';
import { applyUpdate, asUpdate, selectRows, splitChange, type Accumulator, type Rows } from './updates.js';

type Results = Map<Variable, Expression>;

/** The kinds of value that an accumulator commonly starts with, and never has again. */
const PLACEHOLDERS: readonly Kind[] = ['null', ...INFINITIES];

export function foldAccumulators(accumulators: readonly Accumulator[], rows: Rows): Results {
  return new Map(connectedSets(accumulators).flatMap((set) => [...foldSet(set, rows)]));
}

/** Separates the accumulators into sets that do not read each other. */
function connectedSets(accumulators: readonly Accumulator[]): Accumulator[][] {
  let sets: Accumulator[][] = [];
  for (const each of accumulators) {
    const isLinked = (set: Accumulator[]): boolean =>
      set.some((other) => dependsOn(each.next, other.variable) || dependsOn(other.next, each.variable));
    sets = [...sets.filter((set) => !isLinked(set)), [...sets.filter(isLinked).flat(), each]];
  }
  return sets;
}

function foldSet(set: readonly Accumulator[], rows: Rows): Results {
  const needsPositions = set.some(({ next, variable }) => writtenKeyOf(next, variable));
  const results = asComprehension(rows.positions)
    ? !needsPositions && foldAlone(set, rows)
    : (foldAlone(set, rows) ??
      foldExtreme(set, rows) ??
      foldAfterFirstRow(set, rows) ??
      foldFinite(set, rows) ??
      foldAfterFirstText(set, rows) ??
      foldByMembers(set, rows) ??
      foldByPosition(set, rows));
  if (results) return results;
  const names = [...new Set(set.map(({ variable }) => `\`${variable.name}\``))].join(' and ');
  throw new NotFoldable(`what a row does to ${names} depends on the rows before it`);
}

const stateOf = (set: readonly Accumulator[]): Variable[] => set.map(({ variable }) => variable);
const withTest = (rows: Rows, test: Expression): Rows => ({ ...rows, test: and(rows.test, test) });
const valuesOf = (set: readonly Accumulator[], value: (each: Accumulator) => Expression): Replacements =>
  set.map((each) => [readOf(each.variable), value(each)]);

function foldAlone([only, ...others]: readonly Accumulator[], rows: Rows): Results | undefined {
  if (!only || others.length > 0) return undefined;
  const { variable, start, next } = only;
  const { changes, value } = splitChange(next, variable);
  const result = (expression: Expression | undefined): Results | undefined =>
    expression && new Map([[variable, expression]]);
  if (!value) return result(start);
  if (writtenKeyOf(next, variable)) return result(foldDictionary(only, rows, foldAccumulators));
  if (dependsOn(changes, variable)) return undefined;
  const changing = withTest(rows, changes);
  if (dependsOn(value, variable)) {
    const update = asUpdate(value, variable, [variable]);
    return result(update && applyUpdate(update, start, changing));
  }
  const values = selectRows(changing, value);
  return result(choose(isEmptyOf(values), start, existingItem(apply('slice', values, constant(-1)), 0)));
}

function foldExtreme(set: readonly Accumulator[], rows: Rows): Results | undefined {
  const candidates = new Map<Variable, Expression>();
  let beats: Expression | undefined;
  for (const { variable, next } of set) {
    const { changes, value } = splitChange(next, variable);
    if (!value || dependsOn(value, ...stateOf(set)) || !isSame(changes, (beats ??= changes)))
      return undefined;
    candidates.set(variable, value);
  }
  return (
    beats && foldSearch(beats, candidates, new Map(set.map(({ variable, start }) => [variable, start])), rows)
  );
}

/** Handles accumulators that start as `undefined` or an infinity, by taking the first row that changes them apart. */
function foldAfterFirstRow(set: readonly Accumulator[], rows: Rows): Results | undefined {
  const isVacant = ({ start, type }: Accumulator): boolean =>
    start.kind === 'constant' && isOnly(start.type, ...PLACEHOLDERS) && mayBe(type, ...PLACEHOLDERS);
  const vacant = set.filter(isVacant);
  if (vacant.length === 0) return undefined;
  const firsts = set.map(({ next }) =>
    simplify(
      next,
      valuesOf(set, ({ start }) => start),
    ),
  );
  const changes = set.map(({ start }, at) => differsFrom(firsts[at] ?? start, start));
  const [fills = FALSE] = changes.filter((_, at) => set[at] === vacant[0]);
  // The accumulators must leave their starting values together, or the rows before that one would matter.
  const isTogether = set.every(({ start }, at) =>
    isSame(simplify(firsts[at] ?? start, assuming(not(fills))), start),
  );
  if ((set.length > 1 && !isTogether && !isConstant(fills, true)) || isConstant(fills, false))
    return undefined;

  const filling = selectRows(withTest(rows, fills), readPosition(rows.item));
  const position = choose(isEmptyOf(filling), ZERO, existingItem(filling, 0));
  const later = set.map((each, at): Accumulator => {
    const first = substitute(simplify(firsts[at] ?? each.start, assuming(fills)), rows.item, position);
    const type = isVacant(each) ? withoutKinds(each.type, ...each.start.type.kinds) : each.type;
    return { ...each, type, start: first };
  });
  const filled = later.filter((_, at) => vacant.includes(set[at] as Accumulator));
  const steady = later.map((each) => ({
    ...each,
    next: filled.reduce((next, other) => oncePresent(next, other), each.next),
  }));
  const mayEmptyAgain = ({ variable, next }: Accumulator): boolean => {
    const { changes: test, value } = splitChange(next, variable);
    return value !== undefined && mayBe(value.type, 'null') && !dependsOn(test, ...stateOf(set));
  };
  if (steady.some(mayEmptyAgain)) return undefined;
  const results = foldAccumulators(steady, withTest(rows, apply('less', position, readPosition(rows.item))));
  return new Map(
    set.map(({ variable, start }) => [
      variable,
      choose(isEmptyOf(filling), start, results.get(variable) ?? start),
    ]),
  );
}

/** Handles an accumulator whose type allows an infinity, although neither its start nor any step gives one. */
function foldFinite([only, ...others]: readonly Accumulator[], rows: Rows): Results | undefined {
  if (!only || others.length > 0 || !mayBe(only.type, ...INFINITIES)) return undefined;
  const type = withoutKinds(only.type, ...INFINITIES);
  const next = substitute(only.next, only.variable, read(only.variable, type));
  const isFinite = [only.start, next].every((each) => !mayBe(each.type, ...INFINITIES));
  return isFinite ? foldAccumulators([{ ...only, type, next }], rows) : undefined;
}

/** Handles text that gets a separator once it is not empty, by taking the first row that adds to it apart. */
function foldAfterFirstText([only, ...others]: readonly Accumulator[], rows: Rows): Results | undefined {
  if (!only || others.length > 0 || !isConstant(only.start, '') || !isOnly(only.type, 'string'))
    return undefined;
  const { variable, start, next } = only;
  const [text, length] = [read(variable, only.type), apply('length', read(variable, only.type))];
  const steady = simplify(next, [
    [apply('truthy', text), TRUE],
    [apply('equals', text, start), FALSE],
    [apply('truthy', length), TRUE],
    [apply('less', ZERO, length), TRUE],
    [apply('equals', length, ZERO), FALSE],
  ]);
  const update = asUpdate(steady, variable, [variable]);
  if (update?.kind !== 'text') return undefined;
  const first = substitute(next, variable, start);
  const filling = selectRows(withTest(rows, not(apply('equals', first, start))), readPosition(rows.item));
  const position = existingItem(filling, 0);
  const later = withTest(rows, apply('less', position, readPosition(rows.item)));
  const whole = applyUpdate(update, substitute(first, rows.item, position), later);
  return new Map([[variable, choose(isEmptyOf(filling), start, whole)]]);
}

function differsFrom(value: Expression, start: Expression): Expression {
  if (value.kind === 'choose')
    return chooseUnlessSame(value.test, differsFrom(value.yes, start), differsFrom(value.no, start));
  if (isSame(value, start)) return FALSE;
  return isConstant(start, null) && mayBe(value.type, 'null') ? not(is(value, 'null')) : TRUE;
}

/** Handles an accumulator that is an object with fixed members, by folding each member as an accumulator of its own. */
function foldByMembers(set: readonly Accumulator[], rows: Rows): Results | undefined {
  const whole = set.find(
    ({ type }) =>
      isOnly(type, 'object') &&
      isClosed(type) &&
      [...(type.members?.values() ?? [])].every(({ presence }) => presence === 'always'),
  );
  if (!whole) return undefined;
  const members = [...(whole.type.members ?? [])].map(([name, { type }]) => ({
    name,
    type,
    variable: { name },
  }));
  const assemble = (value: (each: (typeof members)[number]) => Expression): Expression =>
    object(Object.fromEntries(members.map((each) => [each.name, value(each)])));
  const opened = (next: Expression): Expression =>
    substitute(
      next,
      whole.variable,
      assemble(({ variable, type }) => read(variable, type)),
    );
  const parts = members.map(({ name, type, variable }) => ({
    variable,
    type,
    start: simplify(member(whole.start, name)),
    next: opened(member(whole.next, name)),
  }));
  const others = set.filter((each) => each !== whole).map((each) => ({ ...each, next: opened(each.next) }));
  const results = foldAccumulators([...parts, ...others], rows);
  return results.set(
    whole.variable,
    assemble(({ variable }) => results.get(variable) ?? whole.start),
  );
}

/**
 * Handles accumulators that read another one, where the value of that at each row can be told without the loop: a
 * counter of all rows, or whether a key has been seen before.
 */
function foldByPosition(set: readonly Accumulator[], rows: Rows): Results | undefined {
  for (const each of set) {
    const known = countSoFar(each, rows) ?? flagsAsPresence(each) ?? seenSoFar(each, stateOf(set), rows);
    if (!known) continue;
    const changed = set.map((other) =>
      other === each &&
      !['includes', 'member'].some((name) => appliedOperands(name, known[0]?.[0] ?? TRUE).length > 0)
        ? other
        : { ...other, next: simplify(other.next, known) },
    );
    if (changed.some(({ next }, at) => !isSame(next, set[at]?.next ?? next)))
      return foldAccumulators(changed, rows);
  }
  return undefined;
}
