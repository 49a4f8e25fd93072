// Dispatches each kind of statement to its lowering, and lowers declarations, jumps, `switch`, `throw` and `try`.
import type {
  BreakStatement,
  ClassDeclaration,
  ContinueStatement,
  Statement as StatementNode,
  SwitchCase,
  SwitchStatement,
  ThrowStatement,
  TryStatement,
  VariableDeclaration,
} from 'acorn';
import { FALSE, NOTHING, TRUE } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { BOOLEAN, UNKNOWN } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import type { ErrorValue } from '../lowering/values.js';
import { emitIf, chooseData } from '../semantics/branches.js';
import { emitJump } from '../semantics/control.js';
import { asError } from '../semantics/errors.js';
import { emitFinally, emitThrow, emitTry } from '../semantics/exceptions.js';
import { strictlyEqual } from '../semantics/operators.js';
import { lowerStatements } from './blocks.js';
import { declareClass, testsForUserClass } from './classes.js';
import { lowerByNodeType, type NodeTable } from './dispatch.js';
import { lowerEntryDeclaration } from './entry-declarations.js';
import { evaluateAndDiscard } from './expressions.js';
import { asChangingLoop } from './item-changes.js';
import { lowerTest } from './logical.js';
import { lowerLabelled, lowerLoop, withJump } from './loops.js';
import { declareIfTestedForNaN } from './nan-fallbacks.js';
import { declarePattern } from './patterns.js';

const STATEMENTS: NodeTable<void> = {
  EmptyStatement() {},
  DebuggerStatement() {},
  // Function declarations are hoisted, so `lowerStatements` has already bound this one.
  FunctionDeclaration() {},
  ClassDeclaration: (lowering, node) => declareClass(lowering, node as ClassDeclaration),
  BlockStatement: (lowering, node) => lowering.inScope(() => lowerStatements(lowering, node.body)),
  ExpressionStatement(lowering, { expression }) {
    const loop = asChangingLoop(lowering, expression);
    if (loop) lowerLoop(lowering, loop);
    else evaluateAndDiscard(lowering, lowering.value(expression));
  },
  VariableDeclaration: lowerDeclaration,
  IfStatement: (lowering, { test, consequent, alternate }) =>
    emitIf(
      lowering,
      lowering.orStandIn(BOOLEAN, () => lowerTest(lowering, test)),
      () => lowerStatements(lowering, [consequent]),
      () => lowerStatements(lowering, alternate ? [alternate] : []),
    ),
  SwitchStatement: lowerSwitch,
  ForStatement: lowerLoop,
  ForOfStatement: lowerLoop,
  ForInStatement: lowerLoop,
  WhileStatement: lowerLoop,
  DoWhileStatement: lowerLoop,
  LabeledStatement: lowerLabelled,
  BreakStatement: lowerJump,
  ContinueStatement: lowerJump,
  ReturnStatement: (lowering, { argument }) =>
    lowering.frame.returns(argument ? lowering.value(argument) : NOTHING),
  ThrowStatement: lowerThrow,
  TryStatement: lowerTry,
};

export function lowerStatement(lowering: Lowering, node: StatementNode): void {
  lowerByNodeType(STATEMENTS, lowering, node);
}

function lowerDeclaration(lowering: Lowering, { kind, declarations }: VariableDeclaration): void {
  if (kind !== 'const' && kind !== 'let')
    lowering.refuse('unsupported-syntax', `Use \`const\` or \`let\` instead of \`${kind}\`.`);
  for (const { id, init } of declarations) {
    if (id.type === 'Identifier') lowering.nameHint = lowering.module.nameOf(id);
    if (id.type === 'Identifier' && init && lowerEntryDeclaration(lowering, id, init)) continue;
    const value = init ? lowering.value(init) : NOTHING;
    if (id.type === 'Identifier' && declareIfTestedForNaN(lowering, id, value)) continue;
    declarePattern(lowering, id, value);
  }
}

function lowerJump(lowering: Lowering, { type, label }: BreakStatement | ContinueStatement): void {
  const target = lowering.frame.jumps.get(
    `${type === 'BreakStatement' ? 'break' : 'continue'} ${label?.name ?? ''}`,
  );
  if (!target) throw new Error(`No target for a ${type}`);
  emitJump(lowering, target);
}

/**
 * Lowers a `switch` to a chain of `if` statements. Fall-through is handled by lowering the later cases again, up to
 * the first `break`.
 */
function lowerSwitch(lowering: Lowering, { discriminant, cases }: SwitchStatement): void {
  const switchValue = lowering.orStandIn(UNKNOWN, () => lowering.value(discriminant));
  const value = lowering.keep(switchValue);
  const matches = ([first, ...rest]: readonly SwitchCase[]): Expression => {
    if (!first) return FALSE;
    const { test } = first;
    const isMatch = test
      ? lowering.at(test, () => strictlyEqual(lowering, value, lowering.value(test)))
      : FALSE;
    return chooseData(
      lowering,
      isMatch,
      () => TRUE,
      () => matches(rest),
    );
  };

  withJump(lowering, 'break', [''], (end) => {
    const runFrom = (position: number): void => {
      lowering.inScope(() =>
        lowerStatements(
          lowering,
          cases.slice(position).flatMap(({ consequent }) => consequent),
        ),
      );
      emitJump(lowering, end);
    };
    let start = 0;
    for (const [position, { consequent }] of cases.entries()) {
      if (consequent.length === 0 && position < cases.length - 1) continue;
      emitIf(lowering, matches(cases.slice(start, position + 1)), () => runFrom(position));
      start = position + 1;
    }
    const fallback = cases.findIndex(({ test }) => !test);
    if (fallback !== -1) runFrom(fallback);
  });
}

function lowerThrow(lowering: Lowering, { argument }: ThrowStatement): void {
  const error = asError(lowering, lowering.value(argument));
  if (!error)
    lowering.refuse('unsupported-value', 'Throw an error made here: `throw new Error(text)`.', argument);
  emitThrow(lowering, error);
}

function lowerTry(lowering: Lowering, { block, handler, finalizer }: TryStatement): void {
  const lowerBlock = (): void => lowering.statement(block);
  const lowerWithHandler = (): void => {
    if (!handler) return lowerBlock();
    const { param, body } = handler;
    const lowerHandler = (error: ErrorValue): void => {
      if (param) declarePattern(lowering, param, error);
      lowering.statement(body);
    };
    emitTry(lowering, lowerBlock, lowerHandler, {
      errorName: param?.type === 'Identifier' ? param.name : undefined,
      testsClass: testsForUserClass(body),
    });
  };
  if (finalizer) emitFinally(lowering, lowerWithHandler, () => lowering.statement(finalizer));
  else lowerWithHandler();
}
