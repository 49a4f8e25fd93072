// Reads and writes lvalues. An lvalue is something that can be assigned to: a variable, or a path of keys into one.
import {
  all,
  and,
  apply,
  constant,
  expectKind,
  failUnless,
  isConstant,
  TRUE,
  ZERO,
} from '../../program/expressions.js';
import { isRead } from '../../program/rewrite.js';
import { LOOP_LIMIT, type Expression, type Variable } from '../../program/tree.js';
import { isOnly, mayBe } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { noteChange, replaceValue } from './aliases.js';
import { emitIf } from './branches.js';
import { isEncodedKey, readEntry, refuseCollectionsIn, withEntry } from './collections.js';
import { toNumber, toText } from './conversions.js';
import { toData } from './data.js';
import { readMember } from './members.js';
import { withMember } from './objects.js';
import { isWhole } from './positions.js';
import { forgetReferencesInto, isSamePath, referencesOf, type Reference } from './references.js';
import { withUrlPart } from './urls.js';

export interface LValue {
  readonly variable: Variable;
  /** The keys have already been evaluated, so they can be used more than once. */
  readonly keys: readonly Expression[];
}

export function readLValue(lowering: Lowering, { variable, keys }: LValue): Expression {
  return keys.reduce((value, key) => readPart(lowering, value, key), lowering.read(variable));
}

function readPart(lowering: Lowering, container: Expression, key: Expression): Expression {
  return isEncodedKey(key)
    ? readEntry(container, key)
    : toData(lowering, readMember(lowering, container, key));
}

/** Lowers the assignment of a value to an lvalue. */
export function writeLValue(lowering: Lowering, lvalue: LValue, value: Expression): void {
  const { variable, keys } = lvalue;
  const key = keys.at(-1);
  if (!key) return reassign(lowering, variable, value);
  const references = referencesOf(lowering);
  const toThisEntry = [...references].filter(([, each]) => isSamePath(each, lvalue));
  changeInPlace(lowering, { variable, keys: keys.slice(0, -1) }, (container) =>
    withPart(lowering, container, key, value),
  );
  for (const [name, reference] of toThisEntry) {
    if (!lowering.flowTypes.has(reference.isStored)) continue;
    references.set(name, reference);
    setIsStored(lowering, reference, lvalue, isRead(value, name));
  }
  entriesWritten.set(value, lvalue);
}

/** The entry that each value was last assigned to, for `group = groups[key] = []`. */
const entriesWritten = new WeakMap<Expression, LValue>();

/** Tells whether a value is the variable that names this entry, so that storing it there makes no new alias. */
export function isPutBack(lowering: Lowering, lvalue: LValue, value: Expression): boolean {
  const reference = value.kind === 'variable' ? referencesOf(lowering).get(value.variable) : undefined;
  return reference !== undefined && isSamePath(reference, lvalue);
}

function reassign(lowering: Lowering, variable: Variable, value: Expression): void {
  const [reference, source] = [referencesOf(lowering).get(variable), entriesWritten.get(value)];
  forgetReferencesInto(lowering, variable);
  if (!reference) return replaceValue(lowering, variable, value);
  lowering.assign(variable, value);
  if (source && isSamePath(reference, source)) setIsStored(lowering, reference, source, true);
  else if (['constant', 'array', 'object'].includes(value.kind))
    setIsStored(lowering, reference, reference, false);
  else referencesOf(lowering).delete(variable);
}

/** The two paths are written alike. This fails if a variable in them has changed, so that they lead to different entries. */
function setIsStored(lowering: Lowering, reference: Reference, { keys }: LValue, isStored: boolean): void {
  const areEqual = reference.keys.map((key, at) =>
    key === keys[at] ? TRUE : apply('alike', key, keys[at] ?? key),
  );
  lowering.assign(reference.isStored, failUnless(all(areEqual), constant(isStored)));
}

/** Lowers a mutation, by replacing the array or object in an lvalue with a changed copy that has the same origin. */
export function changeInPlace(
  lowering: Lowering,
  { variable, keys }: LValue,
  change: (old: Expression) => Expression,
): void {
  let changed: Expression | undefined;
  const rebuild = (container: Expression, [key, ...rest]: readonly Expression[]): Expression => {
    const old = lowering.hold(container);
    if (!key) changed = old;
    const copy = key
      ? withPart(lowering, old, key, rebuild(readPart(lowering, old, key), rest))
      : change(old);
    return { ...copy, type: { ...copy.type, origins: old.type.origins } };
  };
  const value = rebuild(lowering.read(variable), keys);
  const reference = referencesOf(lowering).get(variable);
  if (changed)
    noteChange(lowering, changed.type, { variable, isPart: keys.length > 0, container: reference?.variable });
  lowering.assign(variable, value);
  forgetReferencesInto(lowering, variable);
  const key = reference?.keys.at(-1);
  if (!reference || !key) return;
  emitIf(lowering, lowering.read(reference.isStored), () =>
    changeInPlace(
      lowering,
      { variable: reference.variable, keys: reference.keys.slice(0, -1) },
      (container) => withPart(lowering, container, key, lowering.read(variable)),
    ),
  );
  referencesOf(lowering).set(variable, reference);
}

function withPart(lowering: Lowering, container: Expression, key: Expression, value: Expression): Expression {
  if (isEncodedKey(key)) return withEntry(container, key, value);
  const url =
    container.type.collection?.kind === 'URL' && withUrlPart(lowering, container, key.type.literal, value);
  if (url) return url;
  if (container.type.collection) refuseCollectionsIn(lowering, container.type);
  const isList =
    isOnly(container.type, 'array', 'null') || (mayBe(container.type, 'array') && isOnly(key.type, 'number'));
  if (!isList || !mayBe(container.type, 'array'))
    return withMember(lowering, expectKind(container, 'object'), toText(lowering, key), value);
  if (isConstant(key, 'length')) {
    const [list, length] = [
      lowering.hold(expectKind(container, 'array')),
      lowering.hold(toNumber(lowering, value)),
    ];
    const shortens = all([
      isWhole(length),
      apply('lessOrEqual', ZERO, length),
      apply('lessOrEqual', length, apply('length', list)),
    ]);
    return apply('slice', list, ZERO, failUnless(shortens, length));
  }
  if (!mayBe(key.type, 'number')) {
    lowering.refuse(
      'unsupported-syntax',
      'Only the items and the length of an array can be assigned. Keep other values beside it, as in `{ items, name }`.',
    );
  }
  const list = lowering.hold(expectKind(container, 'array'));
  const at = lowering.hold(toNumber(lowering, key));

  const isNear = apply('less', at, apply('add', apply('length', list), constant(LOOP_LIMIT)));
  return apply(
    'withItem',
    list,
    failUnless([apply('lessOrEqual', ZERO, at), isWhole(at), isNear].reduce(and), at),
    value,
  );
}
