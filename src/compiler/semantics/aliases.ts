// Alias analysis. Run-time values are copied and never shared, so mutating an array or an object compiles to an
// assignment to the one variable through which it is reached. Any other variable that holds the same array or object
// would then be stale, so it must not be read again.
import type { Expression, Variable } from '../../program/tree.js';
import { isOnly, partsOfType, type Origin, type Type } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';

/**
 * The origins of arrays and objects that may occur twice within one value, so that a mutation would have to change
 * both.
 */
const selfAliased = new WeakSet<Origin>();

/** Records that a value is mutated. `owner` is the variable through which that happens, if there is one. */
export function noteChange(
  lowering: Lowering,
  changed: Type,
  owner?: { variable: Variable; isPart: boolean; container?: Variable },
): void {
  const origins = changed.origins ?? [];
  if (origins.some(({ shared }) => shared)) {
    lowering.refuse(
      'shared-state',
      'This changes a module-level value, which calls cannot share. Change a copy, such as `[...list]` or `{ ...object }`.',
    );
  }
  if (owner?.isPart && origins.some((origin) => selfAliased.has(origin))) {
    lowering.refuse(
      'aliased-change',
      `The value changed here may stand at several places in \`${owner.variable.name}\`. Give each place a value of its own.`,
    );
  }
  for (const origin of origins) lowering.changedThrough[lowering.changed.push(origin) - 1] = owner?.variable;
  markStale(lowering, origins, [owner?.variable, owner?.container]);
}

/** Marks every variable that holds one of these arrays or objects as stale, but for those that are kept up to date. */
export function markStale(
  lowering: Lowering,
  origins: readonly Origin[],
  upToDate: readonly unknown[] = [],
): void {
  for (const [variable, fact] of lowering.flowTypes) {
    if (upToDate.includes(variable) || fact.staleSince || !holdsAny(fact.type, origins)) continue;
    lowering.learn(variable, { ...fact, staleSince: lowering.location });
  }
}

/** Tells whether a change to a value of this type can be written back to the one place that it was read from. */
export function hasOnePlace({ origins = [] }: Type): boolean {
  return !origins.some((origin) => origin.shared || selfAliased.has(origin));
}

/** Returns the type of a deep copy, which shares nothing with the original but is aliased within itself as that is. */
export function typeOfDeepCopy(type: Type): Type {
  return [...originsIn(type)].reduce((result, origin) => {
    const copy: Origin = {};
    if (selfAliased.has(origin)) selfAliased.add(copy);
    return renamed(result, origin, copy);
  }, type);
}

/**
 * Refuses a temporary value that has been mutated since it was evaluated. It has no variable that could be marked as
 * stale.
 */
export function refuseIfChanged(lowering: Lowering, value: Type, changesBefore: number): void {
  if (!holdsAny(value, lowering.changed.slice(changesBefore))) return;
  lowering.refuse(
    'aliased-change',
    'This both uses an array or object and changes it. Make the change in a statement of its own.',
  );
}

/** Records that these values are stored in the same array or object, where two of them may be aliases. */
export function noteNeighbours(values: readonly Type[]): void {
  const seen = new Set<Origin>();
  for (const origin of values.flatMap((type) => [...originsIn(type)])) {
    if (seen.has(origin)) selfAliased.add(origin);
    seen.add(origin);
  }
}

/**
 * Records that a value created outside a loop or a callback is used in every iteration, which may make aliases of it.
 */
export function noteRepeated(lowering: Lowering, value: Type, outer: Iterable<Variable>): void {
  const origins = originsIn(value);
  if (origins.size === 0) return;
  for (const variable of outer) {
    for (const origin of lowering.flowTypes.get(variable)?.type.origins ?? [])
      if (origins.has(origin)) selfAliased.add(origin);
  }
}

/**
 * Assigns a new array or object to a variable. The new value takes over the origin of the old one, and the other
 * holders of the old one get a fresh origin. So after `groups.push(group); group = []` in one branch of an `if`,
 * `group` is still known not to alias an item of `groups`.
 */
export function replaceValue(lowering: Lowering, variable: Variable, value: Expression): void {
  const [old, ...others] = lowering.flowTypes.get(variable)?.type.origins ?? [];
  const fresh = value.type.origins ?? [];
  const isLiteral = value.kind === 'constant' || value.kind === 'array' || value.kind === 'object';
  if (
    !old ||
    others.length > 0 ||
    !isLiteral ||
    [old, ...fresh].some(({ shared }) => shared) ||
    fresh.length !== 1
  ) {
    return lowering.assign(variable, value);
  }
  const successor: Origin = {};
  if (selfAliased.has(old)) selfAliased.add(successor);
  for (const [holder, fact] of lowering.flowTypes) {
    if (holdsAny(fact.type, [old]))
      lowering.learn(holder, { ...fact, type: renamed(fact.type, old, successor) });
  }
  lowering.assign(variable, { ...value, type: { ...renamed(value.type, old, successor), origins: [old] } });
}

const reachable = new WeakMap<Type, ReadonlySet<Origin>>();

export function originsIn(type: Type): ReadonlySet<Origin> {
  let origins = reachable.get(type);
  if (!origins) {
    origins = new Set([
      ...(type.origins ?? []),
      ...partsOfType(type).flatMap((part) => [...originsIn(part)]),
    ]);
    reachable.set(type, origins);
  }
  return origins;
}

function holdsAny(type: Type, origins: readonly Origin[]): boolean {
  return origins.some((origin) => originsIn(type).has(origin));
}

function renamed(type: Type, from: Origin, to: Origin): Type {
  if (!holdsAny(type, [from])) return type;
  return {
    ...mapPartsOfType(type, (part) => renamed(part, from, to)),
    origins: type.origins?.map((origin) => (origin === from ? to : origin)),
  };
}

export function mapPartsOfType(type: Type, change: (part: Type) => Type): Type {
  const members = [...(type.members ?? [])].map(
    ([key, member]) => [key, { ...member, type: change(member.type) }] as const,
  );
  return {
    ...type,
    items: type.items && change(type.items),
    pair: type.pair && [change(type.pair[0]), change(type.pair[1])],
    others: type.others && change(type.others),
    members: type.members && new Map(members),
  };
}

/** Tells whether an array has never been changed itself, so that its length is right even if its items are stale. */
export function keepsItsLength(lowering: Lowering, type: Type): boolean {
  return isOnly(type, 'array') && !type.origins?.some((origin) => lowering.changed.includes(origin));
}
