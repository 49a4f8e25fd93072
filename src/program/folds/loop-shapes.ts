// Rewrites loops into the one shape that can be folded: a single `forEach` that always runs to the end of its list.
import { apply, array, constant, is, isConstant, not, read, ZERO } from '../expressions.js';
import { holdsOrFails } from '../failure-analysis.js';
import { countReads, mapStatements } from '../rewrite.js';
import type { Block, Expression, Label, Statement, Variable } from '../tree.js';
import { arrayOf, INTEGER, isOnly, mayBe, STRING, UNKNOWN } from '../types.js';
import { assignedIn, canExitEarly, statementsIn, variableDeclaredBy } from '../walk.js';
import {
  appliedOperands,
  asComprehension,
  dependsOn,
  distinctParts,
  existingItem,
  isSame,
  mayFail,
  NotFoldable,
  readPosition,
} from './comprehensions.js';
import { anyOf } from './conditions.js';
import type { Evaluation, Loop } from './evaluate.js';
import { indexingList, itemsOfUnknown } from './indexing.js';
import { pairsAsJson, pairsFromJson } from './lists.js';
import { simplify } from './simplify.js';

type ForEach = Loop & { kind: 'forEach' };

/** Returns statements that do what the loop does and are a step nearer to that shape, or undefined if there is no step. */
export function reshapeLoop(loop: Loop, evaluation: Evaluation): Block | undefined {
  const block =
    loop.kind === 'repeat'
      ? asForEach(loop, evaluation)
      : canExitEarly(loop.body)
        ? splitAtExit(loop, evaluation)
        : collapseNest(loop);
  return block?.map((statement) => ({ location: loop.location, ...statement }));
}

export function outerAssignments(body: Block): Variable[] {
  const locals = new Set([...statementsIn(body)].map(variableDeclaredBy));
  return [...assignedIn(body)].filter((variable) => !locals.has(variable));
}

/** Recognises a loop that counts through the positions of a list, as `for (let i = 0; i < list.length; i++)` does. */
function asForEach({ body }: Loop, evaluation: Evaluation): Block | undefined {
  const at = body.findIndex(({ kind }) => kind !== 'declare');
  const guard = body[at];
  if (guard?.kind !== 'if' || guard.no.length > 0 || guard.yes.length !== 1 || guard.yes[0]?.kind !== 'exit')
    return undefined;
  const state = outerAssignments(body);
  const outside = evaluation.withoutValues();
  const goesOn = not(outside.ofBody(body).run(body.slice(0, at)).valueOf(guard.test));
  const unknown = distinctParts(goesOn)
    .flatMap((part) => appliedOperands('length', part))
    .find(({ type }) => mayBe(type, 'array') && !isOnly(type, 'array'));
  const items: Variable = { name: 'items' };
  const asList = read(items, arrayOf(UNKNOWN));
  const [counter, bound] = appliedOperands('less', unknown ? simplify(goesOn, [[unknown, asList]]) : goesOn);
  const [list] = bound ? appliedOperands('length', bound) : [];
  if (
    counter?.kind !== 'variable' ||
    !list ||
    !isOnly(list.type, 'array') ||
    dependsOn(unknown ?? list, ...state)
  )
    return undefined;
  if (unknown && !isSame(list, asList)) return undefined;
  const { variable } = counter;
  const start = evaluation.values.get(variable);
  if (start?.kind !== 'constant' || !start.type.whole || Number(start.value) < 0) return undefined;

  const rest = body.slice(at + 1);
  const last = rest.at(-1);
  const increment = rest.findLastIndex(({ kind }) => kind !== 'declare' && kind !== 'assign') + 1;
  if (last?.kind !== 'assign' || last.variable !== variable || assignedIn(rest.slice(0, -1)).has(variable))
    return undefined;
  const after = outside.ofBody(rest).run(rest.slice(increment)).values.get(variable);
  if (!after || !isSame(after, apply('add', counter, constant(1)))) return undefined;

  const item = { name: variable.name };
  const positions = simplify(apply('slice', apply('positions', list), start));
  const setCounter: Statement = { kind: 'assign', variable, value: readPosition(item) };
  const isRead = (each: Statement): boolean => countReads(rest, variableDeclaredBy(each) ?? variable) > 0;
  const pass = [...(body.slice(0, at).some(isRead) ? body.slice(0, at) : []), ...rest.slice(0, -1)];
  const listing: Block = unknown
    ? [{ kind: 'declare', variable: items, value: itemsOfUnknown(unknown, goesOn) }]
    : [];
  return [
    ...listing,
    {
      kind: 'forEach',
      item,
      list: positions,
      body: [setCounter, ...(unknown ? indexingList(pass, unknown, asList) : pass)],
    },
    {
      kind: 'assign',
      variable,
      value: isConstant(start, 0) ? apply('length', list) : apply('max', start, apply('length', list)),
    },
    ...guard.yes,
  ];
}

/** Finds the first row at which the loop ends or fails. The rows before it are folded, and that one is run as written. */
function splitAtExit({ item, list, body }: ForEach, evaluation: Evaluation): Block {
  const [items, stops, stop, position] = ['items', 'stops', 'stop', 'position'].map((name) => ({ name })) as [
    Variable,
    Variable,
    Variable,
    Variable,
  ];
  const rows = read(items, list.type);
  const pass = evaluation.withoutValues().ofBody(body);
  pass.bind(item, existingItem(rows, readPosition(position)));
  const leaves = simplify(anyOf(pass.run(body).departures));
  if (dependsOn(leaves, ...outerAssignments(body)))
    throw new NotFoldable('when it ends depends on the rows before');
  const test = distinctParts(leaves).some(asComprehension)
    ? undefined
    : mayFail(leaves)
      ? holdsOrFails({ body: [], value: leaves })
      : { body: [], value: leaves };
  if (!test) throw new NotFoldable('the test that ends it cannot safely be made for every row');

  const label: Label = { name: 'pass' };
  const own = new Set(
    [...statementsIn(body)].flatMap((each) => (each.kind === 'labelled' ? each.label : [])),
  );
  const first = apply('item', read(stops, arrayOf(INTEGER)), ZERO);
  // No row before the stop takes an exit, so what leads straight to one can be dropped.
  const endsInExit = (block: Block): boolean => {
    const last = block.at(-1);
    return last?.kind === 'exit' && last.label === label;
  };
  const withoutExits = mapStatements(body, (each) =>
    each.kind === 'if' && (endsInExit(each.yes) || endsInExit(each.no)) && !canLeaveOtherwise(each, label)
      ? endsInExit(each.yes)
        ? each.no
        : each.yes
      : each.kind === 'throw' || (each.kind === 'exit' && !own.has(each.label))
        ? { kind: 'exit', label }
        : each,
  );
  const lastRow: Block = [
    { kind: 'declare', variable: item, value: existingItem(rows, readPosition(stop)) },
    ...body,
  ];
  return [
    { kind: 'declare', variable: items, value: list },
    {
      kind: 'filter',
      result: stops,
      list: apply('positions', rows),
      item: position,
      ...test,
      isFirstEnough: true,
    },
    { kind: 'declare', variable: stop, value: apply('coalesce', first, apply('length', rows)) },
    {
      kind: 'forEach',
      item,
      list: apply('slice', rows, ZERO, readPosition(stop)),
      body: [{ kind: 'labelled', label, body: withoutExits }],
    },
    { kind: 'if', test: not(is(first, 'null')), yes: lastRow, no: [] },
  ];
}

/** Turns a loop whose only effects are in one inner loop into a single loop over the pairs of their items. */
function collapseNest({ item, list, body }: ForEach): Block | undefined {
  const inner = [...statementsIn(body)].find((each): each is ForEach => each.kind === 'forEach');
  if (!inner || canExitEarly(inner.body)) return undefined;
  const replaceInner = (block: Block): Block =>
    mapStatements(body, (each) => (each.kind === 'forEach' && each.item === inner.item ? block : each));
  const state = outerAssignments(body);
  const around = replaceInner([]);
  const isIndependent = state.every(
    (variable) => countReads(around, variable) === 0 && !dependsOn(inner.list, variable),
  );
  if (
    outerAssignments(around).length > 0 ||
    !isIndependent ||
    !outerAssignments(inner.body).every((each) => state.includes(each))
  )
    return undefined;

  const [items, position, children, lists, pair] = ['items', 'position', 'children', 'lists', 'pair'].map(
    (name) => ({ name }),
  ) as [Variable, Variable, Variable, Variable, Variable];
  const rows = read(items, list.type);
  const current = read(pair, arrayOf(INTEGER));
  const bindRow = (at: Expression): Statement => ({
    kind: 'declare',
    variable: item,
    value: existingItem(rows, at),
  });
  const childList = { ...inner.list.type, kinds: ['array' as const] };
  const counting: Block = [
    bindRow(readPosition(position)),
    { kind: 'declare', variable: children, value: array([]) },
    ...replaceInner([{ kind: 'assign', variable: children, value: inner.list }]),
  ];
  const bindChild: Statement = {
    kind: 'declare',
    variable: inner.item,
    value: existingItem(inner.list, existingItem(current, 1)),
  };
  const value = pairsAsJson(readPosition(position), read(children, childList));
  return [
    { kind: 'declare', variable: items, value: list },
    { kind: 'map', result: lists, list: apply('positions', rows), item: position, body: counting, value },
    {
      kind: 'forEach',
      item: pair,
      list: pairsFromJson(read(lists, arrayOf(STRING))),
      body: [bindRow(existingItem(current, 0)), ...replaceInner([bindChild, ...inner.body])],
    },
  ];
}

function canLeaveOtherwise(statement: Statement, label: Label): boolean {
  return canExitEarly([{ kind: 'labelled', label, body: [statement] }]);
}
