// An error that is stored in a variable is represented as an object whose origin identifies it as an error. It may be
// thrown again, but it may not leave the handler as data.
import { assumeType, expectKind, member, NOTHING, object } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { isOnly, mayBe, type Origin, type Type } from '../../program/types.js';
import { union } from '../../program/union.js';
import type { Lowering } from '../lowering/lowering.js';
import { isData, type ErrorValue, type Value } from '../lowering/values.js';
import { originsIn } from './aliases.js';
import { refuseCollectionsIn } from './collections.js';

/** Maps the origin of each stored error to the name of its class, where that is known. */
const errorNames = new WeakMap<Origin, string | undefined>();

/** Maps the origin of each stored error to the type of its `instance`, where that is known. */
const instanceTypes = new WeakMap<Origin, Type>();

export const ERROR_MEMBERS = 'An error has a `message`, and a `status` when a call failed. Use one of those.';

export function keptError({ message, status, name, instance }: ErrorValue): Expression {
  const origin: Origin = {};
  errorNames.set(origin, name);
  if (instance) instanceTypes.set(origin, instance.type);
  const kept = object({ message, status, ...(instance && mayBe(instance.type, 'object') && { instance }) });
  return { ...kept, type: { ...kept.type, others: undefined, origins: [origin] } };
}

export function mayBeError({ origins = [] }: Type): boolean {
  return origins.some((origin) => errorNames.has(origin));
}

/** Tells whether every value of this type, other than null, is an error. */
export function isError(type: Type): boolean {
  return (
    isOnly(type, 'object', 'null') &&
    mayBeError(type) &&
    (type.origins ?? []).every((origin) => errorNames.has(origin))
  );
}

/**
 * Returns the value as an error, if its type says that it is one. Using the result fails at run time if the value is
 * null.
 */
export function asError(lowering: Lowering, value: Value): ErrorValue | undefined {
  if (value.kind === 'error') return value;
  if (!isData(value) || !isError(value.type)) return undefined;
  const kept = lowering.hold(expectKind(value, 'object'));
  const [name, ...others] = new Set(value.type.origins?.map((origin) => errorNames.get(origin)));
  return {
    kind: 'error',
    message: member(kept, 'message'),
    status: member(kept, 'status'),
    name: others.length > 0 ? undefined : name,
    instance: keptInstance(kept),
  };
}

function keptInstance(kept: Expression): Expression | undefined {
  const types = (kept.type.origins ?? []).map((origin) => instanceTypes.get(origin));
  if (types.length === 0 || !types.every((type) => type !== undefined)) return undefined;
  const type = union(types);
  return mayBe(type, 'object') ? assumeType(member(kept, 'instance'), type) : NOTHING;
}

/**
 * Refuses errors in a value that is returned, sent or copied, because JavaScript would serialise each as a useless
 * `{}`.
 */
export function refuseErrorsIn(lowering: Lowering, value: Value): void {
  if (isData(value)) refuseCollectionsIn(lowering, value.type);
  if (
    value.kind === 'error' ||
    (isData(value) && [...originsIn(value.type)].some((origin) => errorNames.has(origin)))
  ) {
    lowering.refuse(
      'unsupported-value',
      'An error itself cannot be returned, sent or copied. Use its `message` or `status`.',
    );
  }
}
