// Rewrites loops into the one shape that can be folded: a single `forEach` that always runs to the end of its list.
import { apply, array, is, isConstant, not, read, ZERO } from '../expressions.js';
import { holdsOrFails } from '../failure-analysis.js';
import { countReads, mapStatements } from '../rewrite.js';
import type { Block, Expression, Label, Statement, Variable } from '../tree.js';
import { arrayOf, INTEGER, STRING } from '../types.js';
import { canExitEarly, statementsIn } from '../walk.js';
import {
  appliedOperands,
  asComprehension,
  dependsOn,
  distinctParts,
  existingItem,
  mayFail,
  NotFoldable,
  readPosition,
} from './comprehensions.js';
import { anyOf } from './conditions.js';
import { copyWithOwnVariables } from './copies.js';
import { asForEach } from './counted-loops.js';
import type { Evaluation, Loop } from './evaluate.js';
import { pairsAsJson, pairsFromJson } from './lists.js';
import { assuming, simplify } from './simplify.js';
import { outerAssignments } from './variables.js';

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
  const earlierRows: Statement = {
    kind: 'forEach',
    item,
    list: apply('slice', rows, ZERO, readPosition(stop)),
    body: [{ kind: 'labelled', label, body: withoutExits }],
  };
  const onlySearches =
    outerAssignments(withoutExits).length === 0 &&
    pass.checksBeyond([leaves]).every((check) => isConstant(simplify(check, assuming(not(leaves))), true));
  const lastRow = copyWithOwnVariables([
    { kind: 'declare', variable: item, value: existingItem(rows, readPosition(stop)) },
    ...body,
  ]);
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
    ...(onlySearches ? [] : [earlierRows]),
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
  const bindChild = (at: Expression): Statement => ({
    kind: 'declare',
    variable: inner.item,
    value: existingItem(inner.list, at),
  });
  const join = asJoinLoop(inner.body, state);
  const [child, matches] = [{ name: 'child' }, { name: 'matches' }];
  const listing: Block = join
    ? [
        {
          kind: 'filter',
          result: matches,
          list: apply('positions', inner.list),
          item: child,
          body: [bindChild(readPosition(child)), ...join.before],
          value: join.test,
        },
        { kind: 'assign', variable: children, value: read(matches, arrayOf(INTEGER)) },
      ]
    : [{ kind: 'assign', variable: children, value: inner.list }];
  const counting: Block = [
    bindRow(readPosition(position)),
    { kind: 'declare', variable: children, value: array([]) },
    ...replaceInner(listing),
  ];
  const childList = join ? arrayOf(INTEGER) : { ...inner.list.type, kinds: ['array' as const] };
  const value = pairsAsJson(readPosition(position), read(children, childList), join !== undefined);
  const forPair = [
    bindChild(existingItem(current, 1)),
    ...(join ? [...join.before, ...join.matched] : inner.body),
  ];
  return [
    { kind: 'declare', variable: items, value: list },
    { kind: 'map', result: lists, list: apply('positions', rows), item: position, body: counting, value },
    {
      kind: 'forEach',
      item: pair,
      list: pairsFromJson(read(lists, arrayOf(STRING))),
      body: [bindRow(existingItem(current, 0)), ...replaceInner(forPair)],
    },
  ];
}

/** Takes apart a body that does nothing unless two values are equal, so that only the pairs that match are listed. */
function asJoinLoop(
  body: Block,
  state: readonly Variable[],
): { before: Block; test: Expression; matched: Block } | undefined {
  const at = body.findIndex(({ kind }) => kind !== 'declare');
  const [before, first, rest] = [body.slice(0, at), body[at], body.slice(at + 1)];
  if (state.some((variable) => countReads(before, variable) > 0)) return undefined;
  if (first?.kind === 'labelled' && rest.length === 0) {
    const inside = asJoinLoop(first.body, state);
    return (
      inside && {
        ...inside,
        before: [...before, ...inside.before],
        matched: [{ ...first, body: inside.matched }],
      }
    );
  }
  if (first?.kind !== 'if' || first.no.length > 0 || dependsOn(first.test, ...state)) return undefined;
  const compares = (part: Expression): boolean =>
    appliedOperands('equals', part).filter(({ kind }) => kind !== 'constant').length === 2;
  if (!distinctParts(first.test).some(compares)) return undefined;
  if (first.yes.length === 1 && first.yes[0]?.kind === 'exit')
    return { before, test: not(first.test), matched: rest };
  return rest.length === 0 ? { before, test: first.test, matched: first.yes } : undefined;
}

function canLeaveOtherwise(statement: Statement, label: Label): boolean {
  return canExitEarly([{ kind: 'labelled', label, body: [statement] }]);
}
