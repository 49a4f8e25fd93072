import { isRecord, type Json } from '../json/json.js';
import { eitherQueryTaint, isSameQueryTaint } from './query-taint.js';
import {
  arrayOf,
  isNever,
  isOnly,
  itemType,
  kindOf,
  mayBe,
  NEVER,
  NULL,
  othersType,
  WRITTEN_NULL,
  type Member,
  type Origin,
  type Type,
} from './types.js';
import { eitherUrlTaint } from './url-taint.js';

const MOST_LITERALS = 12;

/** Returns the narrowest type that covers all of these types. */
export function union(types: readonly Type[]): Type {
  return types.reduce(unionOfTwo, NEVER);
}

/**
 * Gives the type of the text at a path inside a value, for text that carries more than its characters, such as a
 * taint.
 */
type TextTyping = (path: readonly (string | number)[]) => Type | undefined;

/** Returns the exact type of a value. Each array and object in it gets a fresh copy of the given origin. */
export function typeOfValue(value: Json, origin: Origin = {}, typeOfText?: TextTyping): Type {
  if (value === null) return origin.shared ? WRITTEN_NULL : NULL;
  const origins = [origin.shared ? origin : {}];
  const typeOfPart = (part: Json, key: string | number): Type =>
    typeOfValue(part, origin, typeOfText && ((path) => typeOfText([key, ...path])));
  if (Array.isArray(value)) return { kinds: ['array'], items: union(value.map(typeOfPart)), origins };
  if (isRecord(value)) {
    const members = Object.entries(value).map(([key, member]): [string, Member] => [
      key,
      { type: typeOfPart(member, key), presence: 'always' },
    ]);
    return { kinds: ['object'], members: new Map(members), others: NEVER, origins };
  }
  const text = typeof value === 'string' ? typeOfText?.([]) : undefined;
  if (text) return text;
  return {
    kinds: [kindOf(value)],
    literal: value as boolean | number | string,
    whole: Number.isInteger(value),
  };
}

/** Tells whether two types allow the same values, ignoring their origins. */
export function sameType(a: Type | undefined, b: Type | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.kinds.length !== b.kinds.length || !isOnly(a, ...b.kinds)) return false;
  if (a.literal !== b.literal || Boolean(a.whole) !== Boolean(b.whole)) return false;
  if (a.urlTaint?.outline !== b.urlTaint?.outline || a.urlTaint?.rest !== b.urlTaint?.rest) return false;
  if (!isSameQueryTaint(a.queryTaint, b.queryTaint) || a.isBase64 !== b.isBase64) return false;
  if (Boolean(a.literals) !== Boolean(b.literals)) return false;
  if (a.collection?.kind !== b.collection?.kind || !sameType(a.collection?.keys, b.collection?.keys))
    return false;
  if (Boolean(a.hasComputedNames) !== Boolean(b.hasComputedNames)) return false;
  if (!sameType(a.pair?.[0], b.pair?.[0]) || !sameType(a.pair?.[1], b.pair?.[1])) return false;
  if (!sameType(a.items, b.items) || !sameType(a.others, b.others)) return false;
  return (
    a.members?.size === b.members?.size &&
    [...(a.members ?? [])].every(([key, { type, presence }]) => {
      const other = b.members?.get(key);
      return other?.presence === presence && sameType(type, other.type);
    })
  );
}

function unionOfTwo(a: Type, b: Type): Type {
  if (a === b || isNever(b)) return a;
  if (isNever(a)) return b;
  const kinds = [...new Set([...a.kinds, ...b.kinds])];
  const nullable = [a, b].filter((type) => mayBe(type, 'null'));
  const hasWrittenNull = nullable.some((type) => type.hasWrittenNull);
  const mixesNulls = hasWrittenNull && nullable.some((type) => type.mixesNulls || !type.hasWrittenNull);
  if (isOnly(a, 'null')) return { ...b, kinds, hasWrittenNull, mixesNulls };
  if (isOnly(b, 'null')) return { ...a, kinds, hasWrittenNull, mixesNulls };
  const lists = [a, b].filter((type) => mayBe(type, 'array'));
  const objects = [a, b].filter((type) => mayBe(type, 'object'));
  const texts = [a, b].filter((type) => mayBe(type, 'string'));
  return {
    kinds,
    hasWrittenNull,
    mixesNulls,
    urlTaint: eitherUrlTaint(texts),
    queryTaint: eitherQueryTaint(texts),
    isBase64: eitherBase64(texts),
    literal: a.literal === b.literal ? a.literal : undefined,
    literals: unionOfLiterals(texts),
    whole: [a, b].every((type) => type.whole === true || !mayBe(type, 'number')),
    items: lists.some(({ items }) => items) ? union(lists.map(itemType)) : undefined,
    pair: unionOfPairs(lists),
    collection: unionOfCollections(objects),
    hasComputedNames: objects.some((type) => type.hasComputedNames),
    members: objects.some(({ members }) => members) ? unionOfMembers(objects) : undefined,
    others: objects.some(({ others }) => others) ? union(objects.map(othersType)) : undefined,
    origins: [...new Set([...(a.origins ?? []), ...(b.origins ?? [])])],
  };
}

/** The empty text is ignored, because it is an empty file whether or not it is read as Base64. */
function eitherBase64(texts: readonly Type[]): Type['isBase64'] {
  const marks = new Set(texts.filter(({ literal }) => literal !== '').map(({ isBase64 }) => isBase64));
  return marks.size > 1 ? 'sometimes' : [...marks][0];
}

/** Returns the type of an array of exactly two items. */
export function pairOf(first: Type, second: Type): Type {
  return { ...arrayOf(union([first, second])), pair: [first, second] };
}

/** Returns the texts that a type is known to be limited to. */
export function literalsOf({ literal, literals }: Type): readonly string[] | undefined {
  return typeof literal === 'string' ? [literal] : literals;
}

function unionOfLiterals(texts: readonly Type[]): string[] | undefined {
  const lists = texts.map(literalsOf);
  if (!lists.every((list) => list !== undefined)) return undefined;
  const all = [...new Set(lists.flat())];
  return all.length > 0 && all.length <= MOST_LITERALS ? all : undefined;
}

function unionOfPairs(lists: readonly Type[]): Type['pair'] {
  const pairs = lists.flatMap(({ pair }) => (pair ? [pair] : []));
  if (pairs.length === 0 || pairs.length < lists.length) return undefined;
  return [union(pairs.map(([first]) => first)), union(pairs.map(([, second]) => second))];
}

function unionOfCollections(objects: readonly Type[]): Type['collection'] {
  const [first] = objects.flatMap(({ collection }) => collection ?? []);
  if (!first) return undefined;
  const kind = objects.every(({ collection }) => collection?.kind === first.kind) ? first.kind : 'mixed';
  return { kind, keys: union(objects.map(({ collection }) => collection?.keys ?? NEVER)) };
}

function unionOfMembers(objects: readonly Type[]): Map<string, Member> {
  const keys = new Set(objects.flatMap(({ members }) => [...(members?.keys() ?? [])]));
  return new Map(
    [...keys].map((key): [string, Member] => {
      const members = objects.map(
        (object): Member => object.members?.get(key) ?? { type: othersType(object), presence: 'maybe' },
      );
      return [key, { type: union(members.map(({ type }) => type)), presence: commonPresence(members) }];
    }),
  );
}

function commonPresence(members: readonly Member[]): Member['presence'] {
  if (members.every(({ presence }) => presence === 'always')) return 'always';
  const isNullAbsent = ({ presence, type }: Member): boolean =>
    presence === 'unlessNull' || !mayBe(type, 'null');
  return members.some(({ presence }) => presence === 'unlessNull') && members.every(isNullAbsent)
    ? 'unlessNull'
    : 'maybe';
}
