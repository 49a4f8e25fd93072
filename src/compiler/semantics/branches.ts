// Lowers conditional statements and expressions, and merges the flow types of their branches.
import { assumeKind, assumeType, choose, constant, is, NOTHING, object } from '../../program/expressions.js';
import type { Block, Expression, Statement, Variable } from '../../program/tree.js';
import { isNever, mayBe, withoutKinds, type Kind } from '../../program/types.js';
import {
  assignedIn,
  canExitEarly,
  canFail,
  expressionsOf,
  partsOf,
  statementsIn,
} from '../../program/walk.js';
import type { FlowTypes } from '../lowering/flow-types.js';
import type { Captured, Lowering } from '../lowering/lowering.js';
import { UNREACHABLE } from '../lowering/signals.js';
import { isData, type Value } from '../lowering/values.js';
import { isStorable, toData } from './data.js';
import { narrowByTest, rememberMeaning } from './narrowing.js';
import { awaitValue, deferAsPromise } from './promises.js';

/** Lowers an `if`. When the test is constant, the dead branch is not lowered, so it may contain unsupported code. */
export function emitIf(
  lowering: Lowering,
  test: Expression,
  lowerYes: () => void,
  lowerNo: () => void = () => {},
): void {
  if (test.kind === 'constant') return test.value ? lowerYes() : lowerNo();
  const [yes, no] = lowerBranches(lowering, test, lowerYes, lowerNo);
  lowering.emit({ kind: 'if', test, yes: yes.statements, no: no.statements });
  lowering.rejoin([yes.end?.flowTypes, no.end?.flowTypes]);
}

/** Lowers `?:`. It becomes an `if` statement when a branch needs statements, so that they run only in that branch. */
export function chooseValue(
  lowering: Lowering,
  test: Expression,
  lowerYes: () => Value,
  lowerNo: () => Value,
): Value {
  if (test.kind === 'constant') return test.value ? lowerYes() : lowerNo();
  let isPromise = false;
  const awaited = (lower: () => Value) => (): Value => {
    const value = lower();
    isPromise ||= value.kind === 'pending';
    return awaitValue(lowering, value, { alone: false });
  };
  const [yes, no] = lowerBranches(lowering, test, awaited(lowerYes), awaited(lowerNo));
  if (yes.end && no.end && !isPromise && yes.statements.length + no.statements.length === 0) {
    const results = [yes.end.result, no.end.result] as const;
    const isTimeless = results.every((value) => !isData(value) || value.kind === 'constant');
    if (isTimeless && !results.every(isStorable))
      return { kind: 'choice', test: lowering.fix(test), yes: results[0], no: results[1] };
  }
  const asData = ({ statements, end }: Captured<Value>): Captured<Expression> => ({
    statements,
    end: end && { ...end, result: toData(lowering, end.result) },
  });
  const combine = (): Expression => mergeBranches(lowering, test, asData(yes), asData(no));
  return isPromise ? deferAsPromise(lowering, combine) : combine();
}

/**
 * Lowers the author's `a && b` or `a || b`, where both give booleans. When the statements of `b` cannot fail and rely on
 * nothing that `a` proves, they run unconditionally, so that a flow can compute both sides in the same actions.
 */
export function combineTests(
  lowering: Lowering,
  operator: '&&' | '||',
  left: Expression,
  lowerRight: () => Expression,
): Expression {
  const isAnd = operator === '&&';
  const decided = constant(!isAnd);
  if (left.kind === 'constant') return left.value === isAnd ? lowerRight() : decided;
  const narrowed = new Set<Variable>();
  const before = lowering.flowTypes;
  const right = lowering.capture(() => {
    narrowByTest(lowering, left, isAnd);
    for (const [variable, type] of lowering.flowTypes)
      if (before.get(variable) !== type) narrowed.add(variable);
    return lowerRight();
  });
  if (
    right.end &&
    right.statements.length > 0 &&
    canRunRegardless(right.statements, right.end.result, narrowed, before)
  ) {
    const result = lowering.replay(right);
    for (const [variable, type] of before) lowering.flowTypes.set(variable, type);
    return isAnd ? choose(left, result, decided) : choose(left, decided, result);
  }
  const other = lowering.capture(() => {
    narrowByTest(lowering, left, !isAnd);
    return decided;
  });
  return isAnd ? mergeBranches(lowering, left, right, other) : mergeBranches(lowering, left, other, right);
}

const PLAIN_STATEMENTS = new Set<Statement['kind']>(['declare', 'assign', 'if', 'labelled', 'exit']);

function canRunRegardless(
  block: Block,
  result: Expression,
  narrowed: ReadonlySet<Variable>,
  outer: FlowTypes,
): boolean {
  const statements = statementsIn(block);
  const expressions = [...statements.flatMap(expressionsOf), result];
  return (
    statements.every(({ kind }) => PLAIN_STATEMENTS.has(kind)) &&
    !canExitEarly(block) &&
    ![...assignedIn(block)].some((variable) => outer.has(variable)) &&
    !expressions.some(canFail) &&
    !expressions.flatMap(partsOf).some((part) => part.kind === 'variable' && narrowed.has(part.variable))
  );
}

export function chooseData(
  lowering: Lowering,
  test: Expression,
  lowerYes: () => Value,
  lowerNo: () => Value,
): Expression {
  return toData(lowering, chooseValue(lowering, test, lowerYes, lowerNo));
}

export type KindCase = readonly [readonly Kind[], (value: Expression) => Value];

/**
 * Dispatches on the kind of a value, using the first case that covers it. A run-time test is emitted only where the
 * type allows more than one case.
 */
export function byKind(
  lowering: Lowering,
  value: Expression,
  cases: readonly KindCase[],
  otherwise: KindCase[1],
): Expression {
  const [first, ...rest] = cases.filter(([kinds]) => mayBe(value.type, ...kinds));
  if (!first) return toData(lowering, otherwise(value));
  const [kinds, handle] = first;
  const remaining = withoutKinds(value.type, ...kinds);
  if (isNever(remaining)) return toData(lowering, handle(value));
  const held = isCheap(value) ? value : lowering.hold(value);
  return chooseData(
    lowering,
    is(held, ...kinds),
    () => handle(assumeKind(held, ...kinds)),
    () => byKind(lowering, assumeType(held, remaining), rest, otherwise),
  );
}

/**
 * Emits a `throw` that the source does not contain, for example where JavaScript would always fail, and abandons the
 * current block as unreachable.
 */
export function failHere(lowering: Lowering, message: string, name = 'TypeError'): never {
  lowering.emit({ kind: 'throw', error: object({ message: constant(message), status: NOTHING }) });
  lowering.mayThrow(name);
  throw UNREACHABLE;
}

function isCheap(value: Expression): boolean {
  return (
    value.kind === 'apply' &&
    value.operator === 'member' &&
    value.operands.every(({ kind }) => kind === 'variable' || kind === 'constant')
  );
}

function lowerBranches<Result>(
  lowering: Lowering,
  test: Expression,
  lowerYes: () => Result,
  lowerNo: () => Result,
): [Captured<Result>, Captured<Result>] {
  const branch = (holds: boolean, lower: () => Result): Captured<Result> =>
    lowering.capture(() => {
      narrowByTest(lowering, test, holds);
      return lower();
    });
  return [branch(true, lowerYes), branch(false, lowerNo)];
}

function mergeBranches(
  lowering: Lowering,
  test: Expression,
  yes: Captured<Expression>,
  no: Captured<Expression>,
): Expression {
  const whole = yes.end && no.end && choose(test, yes.end.result, no.end.result);
  const statements = [...yes.statements, ...no.statements];
  if (whole && statements.length === 0) return whole;

  const result: Variable = { name: lowering.nameHint };
  const finish = (branch: Captured<Expression>): Block => {
    branch.end?.flowTypes.set(result, { type: branch.end.result.type });
    return branch.end
      ? [...branch.statements, { kind: 'assign', variable: result, value: branch.end.result }]
      : branch.statements;
  };
  lowering.declareLate(result);
  lowering.emit({ kind: 'if', test, yes: finish(yes), no: finish(no) });
  const changesOuter = [...assignedIn(statements)].some((variable) => lowering.flowTypes.has(variable));
  if (whole && !changesOuter) rememberMeaning(result, whole);
  lowering.rejoin([yes.end?.flowTypes, no.end?.flowTypes]);
  return lowering.read(result);
}
