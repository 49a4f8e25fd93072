// Lowers the array methods that call a callback for every item, such as `map`, `filter` and `reduce`.
import { apply, array, assumeType, not, NOTHING, failUnless, ZERO } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { itemType } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { fromBuildTime, type Value } from '../lowering/values.js';
import { emitIf, byKind } from '../semantics/branches.js';
import type { BuiltinCall, Method } from '../semantics/builtin-call.js';
import { afterEvaluating, toBoolean } from '../semantics/conversions.js';
import { toData } from '../semantics/data.js';
import { isEmpty } from '../semantics/lists.js';
import { awaitValue, deferAsPromise, refuseSharedChanges } from '../semantics/promises.js';
import { mapItems } from '../semantics/transforms.js';
import { isPure, Traversal } from './callbacks.js';
import { injectBuiltin } from './injected.js';

export const CALLBACK_METHODS: Readonly<Record<string, Method>> = {
  map: (list, call) => lowerMap(call.lowering, list, call.value(0)),
  filter,
  flatMap: (list, call) => flatMap(call.lowering, list, call.value(0)),
  reduce,
  reduceRight: (list, call) => reduce(list, call, true),
  forEach(list, call) {
    const traversal = new Traversal(call.lowering, list, call.value(0));
    traversal.loop((step) =>
      afterEvaluating(call.lowering, toData(call.lowering, traversal.call(step)), NOTHING),
    );
    return NOTHING;
  },
};

export function lowerMap(lowering: Lowering, list: Expression, callback: Value): Value {
  const traversal = new Traversal(lowering, list, callback);
  if (traversal.isEmpty) return array([]);
  let isParallel = false;
  const trial = traversal.trial((step) => {
    const value = traversal.call(step);
    isParallel = value.kind === 'pending';
    return toData(lowering, awaitValue(lowering, value, { alone: false }));
  });
  if (isParallel) {
    refuseSharedChanges(lowering, trial.statements);
    return deferAsPromise(lowering, () => traversal.finish('parallelMap', trial), true);
  }
  if (isPure(trial)) return traversal.finish('map', trial);
  return traversal.gather((step, add) => add(array([toData(lowering, traversal.call(step))])));
}

function filter(list: Expression, { lowering, values: [callback = NOTHING] }: BuiltinCall): Value {
  const traversal = new Traversal(lowering, list, callback);
  if (traversal.isEmpty) return array([]);
  const trial = traversal.trial((step) => toBoolean(lowering, traversal.call(step)));
  if (!isPure(trial)) {
    return traversal.gather((step, add) =>
      emitIf(lowering, toBoolean(lowering, traversal.call(step)), () => add(array([traversal.itemOf(step)]))),
    );
  }
  const kept = traversal.finish('filter', trial);
  return traversal.givesPositions ? mapItems(lowering, kept, (position) => traversal.itemOf(position)) : kept;
}

const ITSELF = fromBuildTime(injectBuiltin('itself', (call) => call.value(0)));

export function flattenOneLevel(lowering: Lowering, list: Expression): Expression {
  return flatMap(lowering, list, ITSELF);
}

function flatMap(lowering: Lowering, list: Expression, callback: Value): Expression {
  const traversal = new Traversal(lowering, list, callback);
  return traversal.gather((step, add) => add(asItems(lowering, toData(lowering, traversal.call(step)))));
}

/** Returns an array unchanged, and wraps any other value in an array of one item. */
export function asItems(lowering: Lowering, value: Expression): Expression {
  return byKind(lowering, value, [[['array'], (items) => items]], (item) => array([item]));
}

function reduce(list: Expression, call: BuiltinCall, isBackwards = false): Value {
  const { lowering } = call;
  const traversal = new Traversal(lowering, list, call.value(0), { before: 1, isBackwards });
  const hasStart = call.values.length > 1;
  const total = lowering.declare(lowering.nameHint, hasStart ? call.data(1) : NOTHING);
  const fold = (step: Expression): void =>
    lowering.assign(total, toData(lowering, traversal.call(step, lowering.read(total))));
  if (hasStart) {
    traversal.loop(fold);
    return lowering.read(total);
  }

  const first = assumeType(
    apply('item', isBackwards ? apply('reverse', traversal.list) : traversal.list, ZERO),
    itemType(list.type),
  );
  lowering.assign(total, failUnless(not(isEmpty(traversal.list)), first));
  traversal.loop(fold, 1);
  return lowering.read(total);
}
