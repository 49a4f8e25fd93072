// A Map or a Set that a handler makes is an object at run time, whose names are its keys in encoded form. Only its type
// tells it from a plain object.
import { apply, array, assumeType, constant, expectKind, NOTHING } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import {
  INFINITIES,
  isNever,
  isOnly,
  mayBe,
  NEVER,
  partsOfType,
  withoutKinds,
  type Collection,
  type Type,
} from '../../program/types.js';
import { union } from '../../program/union.js';
import type { Lowering } from '../lowering/lowering.js';
import { copyKey } from './references.js';

const NOT_PLAIN_COLLECTION =
  'A Map or a Set cannot be returned, sent or used as a plain object. Write `[...set]` or `Object.fromEntries(map)`.';
const NOT_PLAIN: Partial<Record<Collection['kind'], string>> = {
  URL: 'A URL cannot be returned, sent or used as a plain object, and only its `pathname`, `search` and `hash` can be set. Write `url.toString()`.',
  URLSearchParams:
    'URLSearchParams cannot be returned, sent or used as a plain object. Write `url.searchParams.toString()` or `Object.fromEntries(url.searchParams)`.',
  RegExp: 'A regular expression cannot be returned, sent or used as a plain object. Keep its text instead.',
};

/** The key of the collection that each encoded name stands for. */
const keyTypes = new WeakMap<Expression, Type>();

export function emptyCollection(kind: 'Map' | 'Set'): Expression {
  return constant(
    {},
    {
      kinds: ['object'],
      members: new Map(),
      others: NEVER,
      origins: [{}],
      collection: { kind, keys: NEVER },
    },
  );
}

/** Returns the kind of collection that a value is, and refuses one that is only sometimes that. */
export function collectionKindOf(
  lowering: Lowering,
  { collection }: Type,
): Exclude<Collection['kind'], 'mixed'> | undefined {
  if (collection?.kind !== 'mixed') return collection?.kind;
  return lowering.refuse(
    'unsupported-value',
    'This is a Map, a Set, a URL or a regular expression on some paths and another kind of object on others. Make it one kind throughout.',
  );
}

/** Evaluates a key, and returns the name under which a collection keeps it. */
export function encodeKey(lowering: Lowering, key: Expression): Expression {
  if (
    mayBe(key.type, 'date', ...INFINITIES) ||
    (mayBe(key.type, 'array', 'object') && isOnly(key.type, 'array', 'object', 'null'))
  ) {
    lowering.refuse(
      'ambiguous-comparison',
      'The keys of a Map or a Set must be text, finite numbers or booleans, because a flow has no identity to compare. Use an id, or `getTime()`.',
    );
  }
  const scalar = expectKind(key, ...withoutKinds(key.type, 'array', 'object').kinds);
  const name = copyKey(lowering, apply('encodeKey', scalar));
  keyTypes.set(name, scalar.type);
  return name;
}

export function isEncodedKey(name: Expression): boolean {
  return keyTypes.has(name);
}

export function readEntry(collection: Expression, name: Expression): Expression {
  return apply('member', expectKind(collection, 'object'), name);
}

export function withEntry(collection: Expression, name: Expression, value: Expression): Expression {
  const changed = apply('withMember', expectKind(collection, 'object'), name, value);
  const { kind = 'mixed', keys = NEVER } = collection.type.collection ?? {};
  return {
    ...changed,
    type: { ...changed.type, collection: { kind, keys: union([keys, keyTypes.get(name) ?? NEVER]) } },
  };
}

/** Lists the `[name, value]` entries of an object. */
export function entriesOf(lowering: Lowering, object: Expression): Expression {
  const held = lowering.hold(expectKind(object, 'object'));
  const entries = apply('entries', held);
  return isNever(entries.type.items?.pair?.[1] ?? NEVER) ? array([]) : lowering.copy(entries);
}

/** Returns the key and the value of one item of `entriesOf`. */
export function partsOfEntry({ collection }: Type, entry: Expression): readonly [Expression, Expression] {
  const [name = NOTHING, value = NOTHING] = [0, 1].map((at) => apply('item', entry, constant(at)));
  if (!collection) return [name, value];
  const key = assumeType(apply('decodeKey', name), collection.keys);
  return [key, collection.kind === 'Set' ? key : value];
}

/** JavaScript writes a Map or a Set as `{}`, which nobody means to send. */
export function refuseCollectionsIn(lowering: Lowering, type: Type): void {
  const held = collectionIn(type);
  if (held) lowering.refuse('unsupported-value', NOT_PLAIN[held.kind] ?? NOT_PLAIN_COLLECTION);
}

export function collectionIn(type: Type): Collection | undefined {
  return type.collection ?? partsOfType(type).map(collectionIn).find(Boolean);
}

/** Gives an object the type of an instance of a built-in class. */
export function asInstance(kind: Collection['kind'], value: Expression, keys = NEVER): Expression {
  return { ...value, type: { ...value.type, collection: { kind, keys } } };
}
