// Evaluates a loop symbolically, by finding what one pass does to each variable and folding that over the rows.
import { all, apply, isConstant } from '../expressions.js';
import type { Expression, Variable } from '../tree.js';
import { foldAccumulators } from './accumulators.js';
import { dependsOn, existingItem, NotFoldable, readPosition, appliedOperands } from './comprehensions.js';
import { GROUP } from './dictionaries.js';
import { asSource, type Evaluation, type Loop } from './evaluate.js';
import { outerAssignments, reshapeLoop } from './loop-shapes.js';
import { POSITIONS, selectFrom, simplify, substitute } from './simplify.js';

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
  const isOverPositions = holdsPositions(source.list);
  const atRow = (part: Expression): Expression =>
    substitute(
      part,
      source.item,
      isOverPositions ? readPosition(item) : existingItem(source.list, readPosition(item)),
    );
  const pass = evaluation.ofBody(loop.body);
  pass.assign(loop.item, atRow(source.value));
  pass.run(loop.body);

  const state = outerAssignments(loop.body);
  const nexts = state.map((variable) => pass.values.get(variable) ?? pass.readAtStart(variable));
  const accumulators = state.map((variable, at) => {
    const before = evaluation.readAtStart(variable);
    return {
      variable,
      type: before.type,
      start: evaluation.values.get(variable) ?? before,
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
  for (const variable of state)
    evaluation.assign(variable, results.get(variable) ?? evaluation.readAtStart(variable));
}
