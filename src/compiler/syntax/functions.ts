// Lowers function expressions and calls. A flow has no functions, so every call of a user's function is inlined.
import type { Function as FunctionNode, Pattern } from 'acorn';
import { operationOf } from '../../define/connector.js';
import { NOTHING } from '../../program/expressions.js';
import type { Expression, Variable } from '../../program/tree.js';
import { isOnly, mayBe } from '../../program/types.js';
import { canFail, partsOf } from '../../program/walk.js';
import { callBuiltin } from '../builtins/index.js';
import type { FlowTypes } from '../lowering/flow-types.js';
import type { Captured, Frame, Lowering, JumpTarget } from '../lowering/lowering.js';
import { Scope, type Environment } from '../lowering/scope.js';
import { Refusal, UNREACHABLE } from '../lowering/signals.js';
import { isData, type Closure, type Value } from '../lowering/values.js';
import { callOperation } from '../requests/connector-call.js';
import { failHere } from '../semantics/branches.js';
import { forEachChoice } from '../semantics/choices.js';
import { emitJump } from '../semantics/control.js';
import { refuseUnawaited, toData } from '../semantics/data.js';
import { refuseErrorsIn } from '../semantics/errors.js';
import { noteFileReply } from '../semantics/files.js';
import { arrayOrTuple, expandSpreads, type Element } from '../semantics/lists.js';
import { awaitValue, promiseOf, refuseLeftOver } from '../semantics/promises.js';
import { lowerStatements } from './blocks.js';
import { nameReceivers } from './classes.js';
import { createGenerator } from './generators.js';
import { assignedNames, mayChangeThrough } from './name-uses.js';
import { isNeverReassigned } from './names.js';
import { declarePattern } from './patterns.js';
import { callMaybeRecursive } from './recursion.js';

const MOST_LOCALS_KEPT = 12;

export function lowerFunction(lowering: Lowering, node: FunctionNode): Closure {
  const scope = new Scope(lowering.scope);
  const closure: Closure = { kind: 'closure', node, scope };
  if (node.id) scope.bind(node.id.name, { kind: 'fixed', value: closure });
  return closure;
}

export function callValue(lowering: Lowering, callee: Value, args: readonly Value[]): Value {
  return callWith(
    lowering,
    callee,
    args.map((value) => ({ value, isSpread: false })),
  );
}

export function callWith(lowering: Lowering, callee: Value, elements: readonly Element[]): Value {
  const args = (): Value[] =>
    expandSpreads(lowering, elements) ??
    lowering.refuse(
      'unsupported-syntax',
      'The number of arguments must be known at build time. Pass the array itself.',
    );
  if (callee.kind === 'choice')
    return forEachChoice(lowering, callee, (each) => callWith(lowering, each, elements));
  if (callee.kind === 'closure') return callFunction(lowering, callee.node, callee.scope, args());
  if (isData(callee) && isOnly(callee.type, 'null'))
    return failHere(lowering, 'A function was called that does not exist.');
  if (callee.kind !== 'known' || typeof callee.value !== 'function') {
    toData(lowering, callee);
    return lowering.refuse(
      'unsupported-call',
      'This is not a function that is known at build time. Call a function of your own, or choose one from a table of them.',
    );
  }
  const source = lowering.module.sourceOf(callee.value);
  if (source) return callFunction(lowering, source.node, source.read, args());
  const operation = operationOf(callee.value);
  if (!operation) return callBuiltin(lowering, callee.value, elements);
  const call = callOperation(lowering, operation, args());
  noteFileReply(operation, call);
  return call;
}

function callFunction(
  lowering: Lowering,
  node: FunctionNode,
  closure: Environment,
  args: readonly Value[],
): Value {
  nameReceivers(node);
  const call = (given: readonly Value[], yields?: Frame['yields']): Value =>
    inline(lowering, node, new Scope(closure), given, yields);
  return node.generator
    ? createGenerator(lowering, node, args, call)
    : callMaybeRecursive(lowering, { node, closure, inline: call }, args);
}

function inline(
  lowering: Lowering,
  node: FunctionNode,
  scope: Scope,
  args: readonly Value[],
  yields: Frame['yields'],
): Value {
  const { nameHint, defaultNameHint } = lowering;
  const isNamed =
    nameHint !== defaultNameHint ||
    lowering.frames.length === 0 ||
    (nameHint !== 'result' && isFinalReturn(lowering));
  lowering.nameHint = lowering.defaultNameHint =
    isNamed || !node.id ? nameHint : lowering.module.nameOf(node.id);
  const reported = lowering.diagnostics.length;
  const { body, givesPromise } = lowering.inScope(() => lowerBody(lowering, node, args, yields), scope);
  [lowering.nameHint, lowering.defaultNameHint] = [nameHint, defaultNameHint];
  if (lowering.diagnostics.length > reported) throw new Refusal();
  if ((node.async && !node.generator) || givesPromise) return promiseOf(lowering, body);
  const result = lowering.replay(body);
  if (result.kind === 'pending') lowering.frames.at(-1)?.promises.add(result);
  return result;
}

/** Whether the call is part of what its function returns last, so that it can keep the name of that function's value. */
function isFinalReturn({ frame, node }: Lowering): boolean {
  const { body } = frame.node as Partial<FunctionNode>;
  const last = body?.type === 'BlockStatement' ? body.body.at(-1) : body;
  const isReturn = last !== undefined && (last === body || last.type === 'ReturnStatement');
  return isReturn && node.start >= last.start;
}

function lowerBody(
  lowering: Lowering,
  node: FunctionNode,
  args: readonly Value[],
  yields: Frame['yields'],
): { body: Captured<Value>; givesPromise: boolean } {
  const result: Variable = { name: lowering.nameHint };
  const target: JumpTarget = { label: { name: node.id?.name ?? 'call' }, arrivals: [] };
  const outer = lowering.flowTypes;
  let topLevel: unknown;
  let direct: Captured<Value>['end'];
  let givesPromise = false;

  const frame: Frame = {
    node,
    jumps: new Map(),
    yields,
    promises: new Set(),
    tryDepth: lowering.openTries.length,
    returns(returned) {
      let value = returned;
      if (returned.kind === 'pending' && !returned.isList) {
        // A promise that is returned from inside `try` without `await` would reject after the `catch` has been
        // left.
        if (lowering.openTries.length > frame.tryDepth) refuseUnawaited(lowering, returned);
        givesPromise = true;
        value = awaitValue(lowering, returned);
      }
      if (value.kind === 'pending') frame.promises.delete(value);
      refuseLeftOver(lowering);
      if (lowering.frames.length === 1) refuseErrorsIn(lowering, toData(lowering, value));
      // An unconditional `return` with no earlier one needs no result variable, so it may also return a build-time
      // value such as a function.
      if (lowering.statements === topLevel && target.arrivals.length === 0) {
        if (lowering.frames.length === 1) lowering.resultLocation = lowering.location;
        direct = isData(value)
          ? withoutLocals(lowering, outer, value)
          : { result: value, flowTypes: lowering.flowTypes };
        throw UNREACHABLE;
      }
      lowering.assign(result, toData(lowering, value));
      return emitJump(lowering, target);
    },
  };

  lowering.frames.push(frame);
  try {
    const { statements } = lowering.capture(() => {
      topLevel = lowering.statements;
      bindParameters(lowering, node, args);
      if (node.body.type === 'BlockStatement') lowerStatements(lowering, node.body.body);
      const { body } = node;
      lowering.at(body, () => frame.returns(body.type === 'BlockStatement' ? NOTHING : lowering.value(body)));
    });
    if (target.arrivals.length === 0) return { body: { statements, end: direct }, givesPromise };
    const body = lowering.capture(() => {
      lowering.declareLate(result);
      lowering.emit({ kind: 'labelled', label: target.label, body: statements });
      lowering.rejoin(target.arrivals);
      return lowering.read(result);
    });
    return { body, givesPromise };
  } finally {
    lowering.frames.pop();
  }
}

/**
 * Drops the flow types of a finished call's local variables. Flow types are copied at every branch, so letting them
 * accumulate would make lowering slow.
 */
function withoutLocals(lowering: Lowering, outer: FlowTypes, value: Expression): Captured<Value>['end'] {
  const variablesOf = (expression: Expression): Set<Variable> =>
    new Set([...partsOf(expression)].flatMap((part) => (part.kind === 'variable' ? part.variable : [])));
  const result =
    value.kind === 'apply' && variablesOf(value).size > MOST_LOCALS_KEPT ? lowering.copy(value) : value;
  const kept = variablesOf(result);
  return {
    result,
    flowTypes: new Map(
      [...lowering.flowTypes].filter(([variable]) => outer.has(variable) || kept.has(variable)),
    ),
  };
}

function bindParameters(lowering: Lowering, node: FunctionNode, args: readonly Value[]): void {
  const { params } = node;
  // JavaScript evaluates every argument before any default value, even one that no parameter receives. An argument
  // that throws must do so at the call.
  const hasDefaults = params.some(({ type }) => type !== 'Identifier');
  const values = args.map((value, position) =>
    isData(value) && (hasDefaults || position >= params.length || canFail(value)) && value.kind !== 'array'
      ? lowering.hold(value)
      : value,
  );
  params.forEach((pattern, position) => {
    const value =
      pattern.type === 'RestElement' ? arrayOrTuple(lowering, values.slice(position)) : values[position];
    if (!value || !bindByReference(lowering, node, pattern, value))
      declarePattern(lowering, pattern, value ?? NOTHING);
  });
}

/**
 * Makes a parameter a second name for the caller's variable, so that the caller sees what the function changes in place.
 * Returns false, having done nothing, where a copy will do or either name may be given another value.
 */
function bindByReference(lowering: Lowering, node: FunctionNode, pattern: Pattern, value: Value): boolean {
  if (value.kind !== 'variable' || !isNeverReassigned(value.variable) || !value.type.origins?.length)
    return false;
  const id = pattern.type === 'AssignmentPattern' && !mayBe(value.type, 'null') ? pattern.left : pattern;
  if (id.type !== 'Identifier' || !mayChangeThrough(node, id.name) || assignedNames(node).has(id.name))
    return false;
  lowering.scope.bind(id.name, { kind: 'variable', variable: value.variable });
  return true;
}
