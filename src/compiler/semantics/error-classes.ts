// A thrown error has only a message and a status. Where a `catch` tests for one of the user's classes, the rest of the
// error travels beside it, in a variable that each `throw` sets and each `catch` empties. No other `try` pays for that.
import { apply, array, constant, member, NOTHING, object, read } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { mayBe } from '../../program/types.js';
import { union } from '../../program/union.js';
import type { InstanceCarrier, Lowering } from '../lowering/lowering.js';
import type { ErrorValue } from '../lowering/values.js';
import { toData } from './data.js';

export const CARRIER_NAME = 'thrown instance';

const CLASS_NOT_KNOWN =
  'The class of this error is not known here. Put `instanceof` in the `catch` block of the `try` that first catches it, or test its `message` or `status`.';

/** Returns the `instance` of a new error, which lists its class with that class's ancestors, and holds its members. */
export function describeInstance(lowering: Lowering, type: object, members: Expression): Expression {
  const classes: number[] = [];
  for (let each = type; each !== Error; each = Object.getPrototypeOf(each) as object)
    classes.push(numberOfClass(lowering, each));
  return lowering.copy(object({ classes: constant(classes), members }));
}

function numberOfClass({ errorClasses }: Lowering, type: object): number {
  return errorClasses.includes(type) ? errorClasses.indexOf(type) : errorClasses.push(type) - 1;
}

export function newCarrier(lowering: Lowering): InstanceCarrier {
  return { variable: lowering.declare(CARRIER_NAME, NOTHING), type: NOTHING.type };
}

/** Runs before a `throw`, so that a `catch` which needs the error's class can find it. */
export function carryInstance(lowering: Lowering, error: ErrorValue): void {
  const carrier = lowering.openTries.at(-1)?.carrier;
  if (!carrier) return;
  const instance = instanceIn(lowering, error);
  if (!mayBe(instance.type, 'object')) return;
  carrier.type = union([carrier.type, instance.type]);
  lowering.assign(carrier.variable, instance);
}

/** Runs at the start of a `catch`. It empties the variable, because the next error may be a failed call. */
export function takeInstance(lowering: Lowering, { variable, type }: InstanceCarrier): Expression {
  if (!mayBe(type, 'object')) return NOTHING;
  const instance = lowering.copy(read(variable, type));
  lowering.assign(variable, NOTHING);
  return instance;
}

export function isErrorOfClass(lowering: Lowering, error: ErrorValue, type: object): Expression {
  const instance = instanceIn(lowering, error);
  if (!mayBe(instance.type, 'object')) return constant(false);
  const classes = apply('coalesce', member(instance, 'classes'), array([]));
  return apply('includes', classes, constant(numberOfClass(lowering, type)));
}

/** Reads a member that a class of the user's has set, or returns undefined if the error is not known to keep it. */
export function ownErrorMember(lowering: Lowering, error: ErrorValue, name: string): Expression | undefined {
  if (!error.instance?.type.members?.get('members')?.type.members?.has(name)) return undefined;
  return member(member(instanceIn(lowering, error), 'members'), name);
}

function instanceIn(lowering: Lowering, { instance }: ErrorValue): Expression {
  return toData(
    lowering,
    lowering.current(instance ?? lowering.refuse('unsupported-value', CLASS_NOT_KNOWN)),
  );
}
