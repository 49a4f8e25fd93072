// Lowers loops and labelled statements. A short loop whose iterations are known at build time is unrolled.
import type {
  DoWhileStatement,
  Expression as ExpressionNode,
  ForInStatement,
  ForOfStatement,
  ForStatement,
  LabeledStatement,
  WhileStatement,
} from 'acorn';
import { array, not, TRUE } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { BOOLEAN, UNKNOWN } from '../../program/types.js';
import { statementsIn } from '../../program/walk.js';
import type { Lowering, JumpTarget } from '../lowering/lowering.js';
import { fromBuildTime, type Value } from '../lowering/values.js';
import { byKind, emitIf } from '../semantics/branches.js';
import { emitForEach, emitJump, emitRepeat, withTarget } from '../semantics/control.js';
import { lowerData, toData } from '../semantics/data.js';
import { generatorOf } from '../semantics/generators.js';
import { itemsToUnroll, MOST_UNROLLED, toList } from '../semantics/lists.js';
import { writeLValue } from '../semantics/lvalues.js';
import { lvalueOf } from './assignments.js';
import { lowerStatements } from './blocks.js';
import { ItemChanges, lowerLoopByPosition } from './item-changes.js';
import { lowerTest } from './logical.js';
import { declarePattern, destructurePattern } from './patterns.js';

type Loop = ForStatement | ForOfStatement | ForInStatement | WhileStatement | DoWhileStatement;

const LOOPS = new Set([
  'ForStatement',
  'ForOfStatement',
  'ForInStatement',
  'WhileStatement',
  'DoWhileStatement',
]);

/**
 * The most statements that an unrolled loop may have. Beyond this, the cost in readability outweighs the saving at
 * run time.
 */
const LARGEST_UNROLLED = 120;

/**
 * Lowers a block whose end is the target of `break` or `continue` with any of these labels. The label `''` matches
 * an unlabelled jump.
 */
export function withJump(
  lowering: Lowering,
  keyword: 'break' | 'continue',
  labels: readonly string[],
  lower: (target: JumpTarget) => void,
): void {
  const { jumps } = lowering.frame;
  const outer = [...jumps];
  withTarget(lowering, keyword, (target) => {
    for (const label of labels) jumps.set(`${keyword} ${label}`, target);
    try {
      lower(target);
    } finally {
      for (const [key, previous] of outer) jumps.set(key, previous);
    }
  });
}

export function lowerLabelled(lowering: Lowering, { label, body }: LabeledStatement): void {
  if (LOOPS.has(body.type)) lowering.at(body, () => lowerLoop(lowering, body as Loop, label.name));
  else withJump(lowering, 'break', [label.name], () => lowering.statement(body));
}

export function lowerLoop(lowering: Lowering, node: Loop, label = ''): void {
  const lowerBody = (): void =>
    withJump(lowering, 'continue', ['', label], () => lowerStatements(lowering, [node.body]));
  lowering.inScope(() =>
    withJump(lowering, 'break', ['', label], (end) =>
      node.type === 'ForOfStatement' || node.type === 'ForInStatement'
        ? lowerForOf(lowering, node, lowerBody)
        : lowerRepetition(lowering, node, lowerBody, end),
    ),
  );
}

function lowerForOf(lowering: Lowering, node: ForOfStatement | ForInStatement, lowerBody: () => void): void {
  const { left, right } = node;
  if (node.type === 'ForOfStatement' && lowerLoopByPosition(lowering, node, lowerBody)) return;
  const changes = node.type === 'ForOfStatement' ? ItemChanges.watch(lowering, node) : undefined;
  const pattern = left.type === 'VariableDeclaration' ? left.declarations[0]?.id : undefined;
  const lowerIteration = (item: Value): void =>
    lowering.inScope(() => {
      if (pattern) declarePattern(lowering, pattern, item);
      else if (left.type !== 'VariableDeclaration') {
        destructurePattern(lowering, left, item, (target, part) =>
          writeLValue(lowering, lvalueOf(lowering, target), toData(lowering, part)),
        );
      }
      lowerBody();
      changes?.endIteration();
    });
  const list = lowering.orStandIn(UNKNOWN, () =>
    node.type === 'ForInStatement' ? namesToVisit(lowering, right) : lowering.value(right),
  );
  const generator = generatorOf(list);
  if (generator) return generator.forEach(lowerIteration);
  const items = itemsToUnroll(lowering, list);
  if (items) return items.forEach(lowerIteration);
  if (list.kind === 'selection')
    return list.items.forEach(({ value, test }) => emitIf(lowering, test, () => lowerIteration(value)));
  const name = pattern?.type === 'Identifier' ? lowering.module.nameOf(pattern) : 'item';
  emitForEach(
    lowering,
    lowering.at(right, () => toList(lowering, list)),
    name,
    lowerIteration,
  );
  changes?.writeBack();
}

/** Unlike `Object.keys`, `for…in` takes `undefined` for an object without members. */
function namesToVisit(lowering: Lowering, node: ExpressionNode): Value {
  const owner = lowerData(lowering, node);
  const namesOf = (present: Expression): Value => lowering.call(fromBuildTime(Object.keys), [present]);
  return byKind(lowering, owner, [[['null'], () => array([])]], namesOf);
}

function lowerRepetition(
  lowering: Lowering,
  node: Exclude<Loop, ForOfStatement | ForInStatement>,
  lowerBody: () => void,
  end: JumpTarget,
): void {
  const { init, update } = node.type === 'ForStatement' ? node : { init: null, update: null };
  if (init)
    lowering.statement(
      init.type === 'VariableDeclaration' ? init : { ...init, type: 'ExpressionStatement', expression: init },
    );

  const test = (): Expression =>
    lowering.orStandIn(BOOLEAN, () => (node.test ? lowerTest(lowering, node.test) : TRUE));
  const step = (): void => {
    lowerBody();
    if (update) lowering.statement({ ...update, type: 'ExpressionStatement', expression: update });
  };
  if (node.type === 'ForStatement' && update && unroll(lowering, test, step)) return;

  const stopUnlessTrue = (): void => emitIf(lowering, not(test()), () => emitJump(lowering, end));
  const parts = node.type === 'DoWhileStatement' ? [step, stopUnlessTrue] : [stopUnlessTrue, step];
  emitRepeat(lowering, () => parts.forEach((part) => part()));
}

/**
 * Tries to unroll a short loop whose test is constant in every iteration. Returns false, having emitted nothing,
 * for any other loop.
 */
function unroll(lowering: Lowering, test: () => Expression, step: () => void): boolean {
  const reported = lowering.diagnostics.length;
  const attempt = lowering.capture((): boolean => {
    for (let iterations = 0; ; iterations++) {
      const condition = test();
      if (condition.kind !== 'constant' || [...statementsIn(lowering.statements)].length > LARGEST_UNROLLED)
        return false;
      if (!condition.value || iterations === MOST_UNROLLED) return !condition.value;
      step();
    }
  });
  if (attempt.end?.result !== false) return lowering.replay(attempt);
  lowering.diagnostics.length = reported;
  return false;
}
