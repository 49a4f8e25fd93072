// Evaluates a loop symbolically, by finding what one pass does to each variable and folding that over the rows.
import { all, apply, isConstant, read } from '../expressions.js';
import type { Expression, Variable } from '../tree.js';
import { foldAccumulators } from './accumulators.js';
import {
  appliedOperands,
  asComprehension,
  dependsOn,
  existingItem,
  NotFoldable,
  readPosition,
} from './comprehensions.js';
import { GROUP } from './dictionaries.js';
import { asSource, type Evaluation, type Loop } from './evaluate.js';
import { reshapeLoop } from './loop-shapes.js';
import { POSITIONS, readOf, selectFrom, simplify, substitute } from './simplify.js';
import { outerAssignments } from './variables.js';

/** Tells whether a list holds positions in ascending order, as those of a whole list or of a group are. */
function holdsPositions(list: Expression): boolean {
  return appliedOperands('positions', list).length > 0 || list.type === GROUP.members?.get('positions')?.type;
}

export function evaluateLoop(loop: Loop, evaluation: Evaluation): void {
  const reshaped = reshapeLoop(loop, evaluation);
  if (reshaped) return void evaluation.run(reshaped);
  if (loop.kind === 'repeat') throw new NotFoldable('the number of its passes is not the length of a list');

  const list = evaluation.valueOf(loop.list);
  const item: Variable = { name: loop.item.name };
  POSITIONS.add(item);
  const source = asSource(list, loop.item);
  // The groups of a list have no positions, so a fold goes through the groups themselves.
  const isOverGroups = asComprehension(source.list) !== undefined;
  const isOverPositions = isOverGroups || holdsPositions(source.list);
  const step = isOverGroups ? read(item, GROUP) : readPosition(item);
  const atRow = (part: Expression): Expression =>
    substitute(part, source.item, isOverPositions ? step : existingItem(source.list, step));
  const pass = evaluation.ofBody(loop.body);
  pass.assign(loop.item, atRow(source.value));
  pass.run(loop.body);

  const state = outerAssignments(loop.body);
  const nexts = state.map((variable) => pass.values.get(variable) ?? pass.readAtStart(variable));
  // In a pass, a variable stands for its value at that row, so its value before the loop needs a name of its own.
  const starts = new Map(state.map((variable) => [variable, { name: variable.name }]));
  const startOf = (variable: Variable): Expression =>
    read(starts.get(variable) ?? variable, evaluation.readAtStart(variable).type);
  const renamings = state.map((variable) => [readOf(variable), startOf(variable)] as const);
  const accumulators = state.map((variable, at) => {
    const before = evaluation.readAtStart(variable);
    return {
      variable,
      type: before.type,
      start: simplify(evaluation.values.get(variable) ?? before, renamings),
      next: simplify(nexts[at] ?? before),
    };
  });
  const rows = {
    positions: isOverPositions ? source.list : apply('positions', source.list),
    item,
    test: atRow(source.test),
  };
  const results = foldAccumulators(accumulators, rows);

  // A check that reads an accumulator was made on the way to a value that the folds compute, and check, in their own way.
  const checks = all(pass.checksBeyond([rows.test, ...nexts]).filter((check) => !dependsOn(check, ...state)));
  if (!isConstant(checks, true)) evaluation.check(selectFrom(rows.positions, item, rows.test, checks));
  const restorings = state.map((variable) => [startOf(variable), evaluation.readAtStart(variable)] as const);
  for (const variable of state)
    evaluation.assign(variable, simplify(results.get(variable) ?? startOf(variable), restorings));
}
