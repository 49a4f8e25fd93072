// Lowers `then`, `catch`, `finally` and `Promise.allSettled`, each as the `await` and `try` that it stands for.
import {
  apply,
  assumePresent,
  constant,
  expectKind,
  member,
  NOTHING,
  object,
} from '../../program/expressions.js';
import type { Block, Expression } from '../../program/tree.js';
import { arrayOf } from '../../program/types.js';
import { statementsIn } from '../../program/walk.js';
import type { Lowering } from '../lowering/lowering.js';
import type { ErrorValue, Pending, Value } from '../lowering/values.js';
import { chooseData } from '../semantics/branches.js';
import type { BuiltinCall } from '../semantics/builtin-call.js';
import { afterEvaluating } from '../semantics/conversions.js';
import { refuseUnawaited, toData } from '../semantics/data.js';
import { CARRIER_NAME } from '../semantics/error-classes.js';
import { emitFinally, tryValue } from '../semantics/exceptions.js';
import { mapItems } from '../semantics/transforms.js';
import { allOf, awaitValue, changedOutside, deferAsPromise, takeWork } from '../semantics/promises.js';

type PromiseMethod = (promise: Pending, call: BuiltinCall) => Value;

export const PROMISE_METHODS: Readonly<Record<string, PromiseMethod>> = {
  then(promise, call) {
    const { lowering } = call;
    const onValue = (value: Value): Value =>
      call.isGiven(0) ? callAndAwait(lowering, call.value(0), [value]) : value;
    if (!call.isGiven(1)) return onValue(lowering.keep(awaitValue(lowering, promise, { alone: false })));
    if (!call.isGiven(0)) return recover(promise, call, 1);
    // The second callback does not catch what the first throws.
    const outcome = settle(lowering, promise);
    const isFulfilled = apply('equals', member(outcome, 'status'), constant('fulfilled'));
    return chooseData(
      lowering,
      isFulfilled,
      () => onValue(member(outcome, 'value')),
      () => callAndAwait(lowering, call.value(1), [assumePresent(member(outcome, 'reason'))]),
    );
  },
  catch: (promise, call) => recover(promise, call, 0),
  finally(promise, call) {
    const { lowering } = call;
    const result = lowering.declare(lowering.nameHint, NOTHING);
    emitFinally(
      lowering,
      () => lowering.assign(result, toData(lowering, awaitInsideTry(lowering, promise))),
      () => afterEvaluating(lowering, toData(lowering, callAndAwait(lowering, call.value(0), [])), NOTHING),
    );
    return lowering.read(result);
  },
};

function recover(promise: Pending, call: BuiltinCall, position: number): Expression {
  const { lowering } = call;
  return tryValue(
    lowering,
    () => awaitInsideTry(lowering, promise),
    (error) => callAndAwait(lowering, call.value(position), [error]),
  );
}

function callAndAwait(lowering: Lowering, callback: Value, args: readonly Value[]): Value {
  return awaitValue(lowering, lowering.call(callback, args), { alone: false });
}

/** The promise's work was lowered before the `try` was opened, so the `try` has not seen what it assigns or throws. */
function awaitInsideTry(lowering: Lowering, promise: Pending): Value {
  const changed = changedOutside(promise.work);
  if (changed !== undefined) {
    lowering.refuse(
      'shared-state',
      `This promise ${changed === CARRIER_NAME ? 'throws one of your own classes' : `changes \`${changed}\``}, so its error cannot be handled by a method. Await it in a try statement.`,
    );
  }
  if (hasThrow(promise.work)) lowering.mayThrow(undefined);
  return awaitValue(lowering, promise, { alone: false });
}

function hasThrow(work: Block): boolean {
  return [...statementsIn(work)].some(({ kind }) => kind === 'throw');
}

function fulfilled(lowering: Lowering, value: Value): Expression {
  return object({ status: constant('fulfilled'), value: toData(lowering, value) });
}

function settle(lowering: Lowering, promise: Pending): Expression {
  const rejected = (error: ErrorValue): Expression =>
    object({ status: constant('rejected'), reason: toData(lowering, error) });
  return tryValue(lowering, () => fulfilled(lowering, awaitInsideTry(lowering, promise)), rejected);
}

export function allSettled(call: BuiltinCall): Value {
  const { lowering } = call;
  const promises = call.value(0);
  if (promises.kind === 'pending') return deferAsPromise(lowering, () => settleEach(lowering, promises));
  if (promises.kind !== 'tuple')
    return deferAsPromise(lowering, () =>
      mapItems(lowering, expectKind(call.data(0), 'array'), (item) => fulfilled(lowering, item)),
    );
  const items = promises.items.map((item) =>
    item.kind === 'pending'
      ? lowering.at(item.node, () => deferAsPromise(lowering, () => settle(lowering, item)))
      : fulfilled(lowering, item),
  );
  return allOf(lowering, { kind: 'tuple', items });
}

/** Settles the promises of a `map`, by putting a `try` around the body of its transform. */
function settleEach(lowering: Lowering, promises: Pending): Expression {
  if (!promises.isList) refuseUnawaited(lowering, promises);
  const work = takeWork(lowering, promises);
  const map = work.at(-1);
  if (map?.kind !== 'parallelMap') {
    return lowering.refuse(
      'unsupported-call',
      'Promise.allSettled takes an array literal or one map, as in `(await Promise.allSettled(list.map(async (item) => item))).map((each) => each.status)`.',
    );
  }
  lowering.statements.push(...work.slice(0, -1));
  const { statements: body, end } = lowering.capture(() =>
    settle(lowering, { ...promises, work: map.body, result: map.value, isList: false, awaited: false }),
  );
  const value = end?.result ?? NOTHING;
  const result = lowering.introduce(map.result.name, arrayOf(value.type));
  lowering.emit({ ...map, result, body, value });
  return lowering.read(result);
}
