// Lowers promises. They exist only at build time, as pending work that is emitted when it is awaited.
import { array } from '../../program/expressions.js';
import type { Block } from '../../program/tree.js';
import { assignedIn, statementsIn } from '../../program/walk.js';
import type { Captured, Lowering } from '../lowering/lowering.js';
import { UNREACHABLE } from '../lowering/signals.js';
import type { Pending, Value } from '../lowering/values.js';
import { refuseUnawaited, toData } from './data.js';
import { CARRIER_NAME } from './error-classes.js';

/** Creates a promise for the value that `lower` produces. */
export function deferAsPromise(lowering: Lowering, lower: () => Value, isList = false): Pending {
  return promiseOf(lowering, lowering.capture(lower), isList);
}

export function promiseOf(lowering: Lowering, { statements, end }: Captured<Value>, isList = false): Pending {
  const pending: Pending = {
    kind: 'pending',
    node: lowering.node,
    work: statements,
    result: end?.result,
    isList,
    awaited: false,
  };
  if (end) lowering.flowTypes = end.flowTypes;
  lowering.frames.at(-1)?.promises.add(pending);
  return pending;
}

/**
 * Lowers `await`. By default no other promise may be pending, because its work would run later than it does in
 * JavaScript.
 */
export function awaitValue(lowering: Lowering, value: Value, { alone } = { alone: true }): Value {
  if (value.kind !== 'pending') return value;
  if (value.isList) return refuseUnawaited(lowering, value);
  lowering.statements.push(...takeWork(lowering, value));
  if (alone) refuseLeftOver(lowering);
  if (!value.result) throw UNREACHABLE;
  return value.result;
}

export function refuseLeftOver(lowering: Lowering): void {
  const [leftOver] = lowering.frames.at(-1)?.promises ?? [];
  if (leftOver) refuseUnawaited(lowering, leftOver);
}

/** Lowers `Promise.all`. */
export function allOf(lowering: Lowering, promises: Value): Pending {
  return deferAsPromise(lowering, () => {
    if (promises.kind === 'pending' && promises.isList) {
      lowering.statements.push(...takeWork(lowering, promises));
      if (!promises.result) throw UNREACHABLE;
      return promises.result;
    }
    if (promises.kind !== 'tuple') return toData(lowering, promises);

    for (const item of promises.items)
      if (item.kind === 'pending' && item.isList) refuseUnawaited(lowering, item);
    return array(inParallel(lowering, promises.items).map((result) => toData(lowering, result)));
  });
}

/** Runs the promises among these values concurrently, and replaces each with its result. */
export function inParallel(lowering: Lowering, values: readonly Value[]): Value[] {
  const branches = values
    .filter((value) => value.kind === 'pending')
    .map((pending) => {
      lowering.at(pending.node, () => refuseSharedChanges(lowering, pending.work));
      return takeWork(lowering, pending);
    });
  lowering.emit({ kind: 'parallel', branches });
  const results = values.map((value) => (value.kind === 'pending' ? value.result : value));
  if (!results.every((result) => result !== undefined)) throw UNREACHABLE;
  return results;
}

export function refuseSharedChanges(lowering: Lowering, work: Block): void {
  const shared = changedOutside(work);
  if (shared === undefined) return;
  lowering.refuse(
    'shared-state',
    shared === CARRIER_NAME
      ? 'This runs in parallel with others, so a `catch` outside it cannot learn the class of its error. Catch the error inside it, or test its `message` or `status`.'
      : `This runs in parallel with others, so it cannot change \`${shared}\`. Return a value from it, and combine the values afterwards.`,
  );
}

/** Returns the name of a variable that the block assigns to but does not declare, if there is one. */
export function changedOutside(block: Block): string | undefined {
  const own = new Set(
    [...statementsIn(block)].flatMap((statement) => (statement.kind === 'declare' ? statement.variable : [])),
  );
  return [...assignedIn(block)].find((variable) => !own.has(variable))?.name;
}

/** Marks a promise as awaited, and returns the statements that must now be emitted. */
export function takeWork(lowering: Lowering, pending: Pending): Block {
  const work = pending.awaited ? [] : pending.work;
  pending.awaited = true;
  for (const { promises } of lowering.frames) promises.delete(pending);
  return work;
}
