// Lowers the member accesses `a.b` and `a[b]`.
import { isDefinition } from '../../define/definition.js';
import type { EnvironmentVariableDefinition } from '../../define/environment-variable.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { ownValue } from '../../json/json.js';
import {
  apply,
  choose,
  constant,
  expectKind,
  expectPresent,
  isConstant,
  NOTHING,
  ZERO,
} from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { INFINITIES, isClosed, isOnly, mayBe, type Kind, type Type } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { fromBuildTime, isData, staticValues, type Value } from '../lowering/values.js';
import { byKind, type KindCase } from './branches.js';
import { choiceByKey, forEachChoice } from './choices.js';
import { collectionKindOf, entriesOf, refuseCollectionsIn } from './collections.js';
import { afterEvaluating, toText } from './conversions.js';
import { isPlain, isStorable, toData } from './data.js';
import { readEnvironmentVariable } from './environment-variables.js';
import { ownErrorMember } from './error-classes.js';
import { ERROR_MEMBERS, mayBeError } from './errors.js';
import { Facade } from './facades.js';
import { isFile, readFileContent } from './files.js';
import { readContextMember } from './handler-context.js';
import { classOfInstance, findClassMember } from './instances.js';
import { isMatchMember, readMatchMember } from './matches.js';
import { isDigits, readPosition } from './positions.js';
import { RunTimeRegex } from './run-time-regex.js';
import { readUrlMember } from './urls.js';

/** Lowers a member access. With `optional`, as in `?.`, a null receiver gives null instead of failing. */
export function readMember(lowering: Lowering, receiver: Value, key: Value, optional = false): Value {
  const [name] = staticValues([key]) ?? [];
  const isNamed = typeof name === 'string' || typeof name === 'number' || typeof name === 'symbol';
  if (receiver.kind === 'known' && receiver.value instanceof RegExp && name === 'lastIndex')
    lowering.refuse('regular-expression', '`lastIndex` cannot be read. Use `match.index + match[0].length`.');
  if (optional && isData(receiver) && mayBe(receiver.type, 'null') && classOfInstance(lowering, receiver))
    return byKind(lowering, receiver, [[['null'], () => NOTHING]], (present) =>
      readMember(lowering, present, key),
    );
  const own = findClassMember(lowering, receiver, name);
  if (own) return own.kind === 'get' ? lowering.call(own.bound, []) : own.bound;
  if (receiver.kind === 'known' && isNamed && !(receiver.value instanceof RunTimeRegex))
    return readKnown(lowering, receiver.value, name);
  if (receiver.kind === 'choice')
    return forEachChoice(lowering, receiver, (each) => readMember(lowering, each, key, optional));
  if (receiver.kind === 'bundle' && isNamed)
    return lowering.current(receiver.members.get(String(name)) ?? NOTHING);
  const rows = isNamed ? undefined : rowsOfCode(receiver);
  if (rows) return choiceByKey(lowering, toText(lowering, key), rows);
  if (receiver.kind === 'tuple' && isNamed) {
    return name === 'length'
      ? constant(receiver.items.length)
      : lowering.current(receiver.items[Number(name)] ?? NOTHING);
  }
  if (receiver.kind === 'selection' && name === 'length') {
    const counts = receiver.items.map(({ test }) => choose(test, constant(1), ZERO));
    return counts.reduce((sum, count) => apply('add', sum, count), ZERO);
  }
  if (receiver.kind === 'error') {
    if (name === 'message' || name === 'status') return receiver[name];
    const own =
      typeof name === 'string' && !(name in new Error()) && ownErrorMember(lowering, receiver, name);
    if (own) return own;
    if (
      typeof name !== 'string' ||
      ['cause', ...lowering.lostErrorMembers].includes(name) ||
      name in new Error()
    )
      return lowering.refuse('unsupported-value', ERROR_MEMBERS);
    lowering.warn('unknown-member', `\`${name}\` is always undefined here. ${ERROR_MEMBERS}`);
    return NOTHING;
  }
  return readData(lowering, toData(lowering, receiver), toData(lowering, key), optional);
}

/**
 * Returns the entries of a table that holds functions. Such a table cannot exist at run time, so a lookup becomes a
 * choice.
 */
function rowsOfCode(table: Value): [string, Value][] | undefined {
  if (table.kind === 'bundle') return [...table.members];
  if (table.kind === 'tuple') return Object.entries(table.items);
  if (table.kind !== 'known' || !isPlain(table.value) || isStorable(table)) return undefined;
  return Object.entries(table.value).map(([name, row]) => [name, fromBuildTime(row)]);
}

function readKnown(lowering: Lowering, receiver: unknown, name: PropertyKey): Value {
  if (receiver instanceof Facade) {
    return (
      ownValue(receiver.parts.members ?? {}, String(name))?.() ??
      lowering.refuse('unsupported-call', receiver.advice)
    );
  }
  const ofContext = readContextMember(lowering, receiver, name);
  if (ofContext) return ofContext;
  if (name === 'value' && isDefinition(receiver, 'environmentVariable'))
    return readEnvironmentVariable(lowering, receiver as EnvironmentVariableDefinition);
  if (receiver === process.env) {
    lowering.refuse(
      'unsupported-value',
      "This would write the build machine's setting into the flow. Use `environmentVariable`, or a connection for a secret.",
    );
  }
  if (hasOwnGetter(lowering, receiver, name)) {
    lowering.refuse(
      'unsupported-syntax',
      'A getter would run once, at build time. Make it a function, and call it.',
    );
  }
  return fromBuildTime((receiver as Record<PropertyKey, unknown>)[name]);
}

function readData(lowering: Lowering, receiver: Expression, key: Expression, optional: boolean): Expression {
  const present = (value: Expression): Expression => (optional ? value : expectPresent(value));
  if (receiver.type.collection) {
    const ofInstance = (instance: Expression): Expression =>
      readInstanceMember(lowering, instance, key.type.literal);
    return optional
      ? byKind(lowering, receiver, [[['null'], () => NOTHING]], ofInstance)
      : ofInstance(receiver);
  }
  const ofObject = (object: Expression): Expression =>
    mayBe(object.type, 'object')
      ? memberOfObject(lowering, present(object), key)
      : afterEvaluating(lowering, present(object), NOTHING);
  if (isOnly(receiver.type, 'null'))
    return optional ? afterEvaluating(lowering, receiver, NOTHING) : present(receiver);

  if (isConstant(key, '$content') && isFile(receiver.type))
    return readFileContent(lowering, receiver, optional);
  if (isMatchMember(receiver.type, key)) {
    const ofMatch: KindCase = [['array'], (match) => readMatchMember(lowering, match, key)];
    return byKind(lowering, lowering.hold(receiver), [ofMatch], ofObject);
  }

  const isLength = isConstant(key, 'length');
  const isPosition =
    mayBe(key.type, 'number') || (key.kind === 'constant' ? isDigits(key.value) : mayBe(key.type, 'string'));
  if (!isLength && !isPosition) refuseUncalledMethod(lowering, receiver, key);
  const ofSequence = (sequence: Expression): Expression =>
    isLength ? apply('length', sequence) : readPosition(lowering, sequence, key);
  if (
    (isLength || isPosition) &&
    !optional &&
    (isOnly(receiver.type, 'array', 'null') || isOnly(receiver.type, 'string', 'null'))
  ) {
    return ofSequence(present(receiver));
  }

  const sequences: KindCase[] = isLength
    ? [[['string', 'array'], ofSequence]]
    : [
        [['array'], ofSequence],
        [['string'], ofSequence],
      ];
  const bare: KindCase = [
    ['string', 'array', 'boolean', 'number', 'date', ...INFINITIES],
    (other) => afterEvaluating(lowering, other, NOTHING),
  ];
  const held = isPosition && !isOnly(receiver.type, 'object', 'null') ? lowering.hold(receiver) : receiver;
  return byKind(lowering, held, isLength || isPosition ? [...sequences, bare] : [bare], ofObject);
}

function readInstanceMember(lowering: Lowering, instance: Expression, name: unknown): Expression {
  const kind = collectionKindOf(lowering, instance.type);
  const isUrl = kind === 'URL' || kind === 'URLSearchParams';
  const found = isUrl ? readUrlMember(lowering, expectKind(instance, 'object'), name) : undefined;
  if (!found && (isUrl || kind === 'RegExp' || name !== 'size')) refuseCollectionsIn(lowering, instance.type);
  return found ?? apply('length', entriesOf(lowering, instance));
}

function memberOfObject(lowering: Lowering, object: Expression, key: Expression): Expression {
  const name = toText(lowering, key);
  if (mayBeError(object.type) && !isConstant(name, 'message') && !isConstant(name, 'status'))
    lowering.refuse('unsupported-value', ERROR_MEMBERS);
  if (typeof name.type.literal === 'string') warnOfMisspelling(lowering, object.type, name.type.literal);
  const isMissing =
    name.kind === 'constant' && isClosed(object.type) && !object.type.members?.has(name.value as string);
  return isMissing ? afterEvaluating(lowering, object, NOTHING) : apply('member', object, name);
}

const SAMPLES: readonly (readonly [Kind, unknown])[] = [
  ['string', ''],
  ['array', []],
  ['number', 0],
  ['date', new Date(0)],
  ['boolean', true],
  ['object', {}],
];

/** Lists the kinds of value on which JavaScript defines a member of this name. */
export function kindsWithMethod(name: string): Kind[] {
  return SAMPLES.flatMap(([kind, sample]) => (name in Object(sample) ? kind : []));
}

function refuseUncalledMethod(lowering: Lowering, receiver: Expression, key: Expression): void {
  if (key.kind !== 'constant' || typeof key.value !== 'string' || mayBe(receiver.type, 'object')) return;
  const name = key.value;
  if (mayBe(receiver.type, ...kindsWithMethod(name))) {
    lowering.refuse(
      'unsupported-value',
      `The method \`${name}\` can only be called. Wrap the call in a function, as in \`(item) => item.trim()\`.`,
    );
  }
}

/**
 * Warns of a likely misspelling, because the build does no type checking and the member would silently be undefined.
 */
function warnOfMisspelling(lowering: Lowering, { members }: Type, name: string): void {
  const suggestion =
    name.length > 3 && !members?.has(name) && didYouMean(name, [...(members?.keys() ?? [])], 2);
  if (suggestion) lowering.warn('unknown-member', `No member \`${name}\` is declared here.${suggestion}`);
}

/**
 * Tells whether the source defines a getter for this member. The getters that bundling makes for `import * as` do not
 * count; they are arrow functions, which the loader knows.
 */
function hasOwnGetter(lowering: Lowering, receiver: unknown, name: PropertyKey): boolean {
  const property: { get?: unknown } | undefined = isPlain(receiver)
    ? Object.getOwnPropertyDescriptor(receiver, name)
    : undefined;
  return (
    typeof property?.get === 'function' &&
    property.get.name.startsWith('get ') &&
    !lowering.module.sourceOf(property.get)
  );
}
