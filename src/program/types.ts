// The static types that the compiler infers for run-time values.
import type { Json } from '../json/json.js';

/**
 * The run-time kinds of value. `null` also represents `undefined`, a date is held as its ISO text, and a `number` is
 * always finite.
 */
export type Kind = 'null' | 'boolean' | 'number' | 'string' | 'date' | 'array' | 'object' | Infinite;

export const INFINITIES = ['Infinity', '-Infinity'] as const;
type Infinite = (typeof INFINITIES)[number];

/** It is drawn anew for each build, so that no text in the user's source can equal it. */
const BUILD_TIME_MARK = crypto.randomUUID();

/**
 * The texts that stand for the infinities in a program's constants. They never reach a target, because
 * infinity-marks.ts replaces them.
 */
export const INFINITY_MARKS: Readonly<Record<Infinite, string>> = {
  Infinity: BUILD_TIME_MARK,
  '-Infinity': `-${BUILD_TIME_MARK}`,
};

export function containsInfinityMark(value: Json): boolean {
  return JSON.stringify(value).includes(BUILD_TIME_MARK);
}

/** What is known at build time about a run-time value. A detail that is absent is unknown. */
export interface Type {
  readonly kinds: readonly Kind[];
  /** When set, this is the only possible value other than null. */
  readonly literal?: boolean | number | string;
  /**
   * The few texts that a value of this type was seen to be, as for an enum. It is a hint, which a loop does not keep
   * complete, so code that relies on it must fail for any other text.
   */
  readonly literals?: readonly string[];
  /** When set, a number of this type is an integer. */
  readonly whole?: boolean;
  /** When set, a null may be one that the author or the caller wrote as `null`, rather than an `undefined`. */
  readonly hasWrittenNull?: boolean;
  /** When set, a null may be either a written `null` or an `undefined`, and the two cannot be told apart. */
  readonly mixesNulls?: boolean;
  /**
   * For text, this records which part of it comes from run-time input, so that it can be checked when used as a URL.
   */
  readonly urlTaint?: UrlTaint;
  /** For text, this records what it could do inside a query. When it is absent, the text may contain anything. */
  readonly queryTaint?: QueryTaint;
  /** For text, this records that its source declares it to be a file's bytes in Base64, on every path or on some. */
  readonly isBase64?: 'always' | 'sometimes';
  /** When set, an array of this type has at most this many items. */
  readonly mostItems?: number;
  readonly items?: Type;
  /** When set, an array of this type has exactly two items, of these types, as an entry of a Map has. */
  readonly pair?: readonly [Type, Type];
  /** When set, an object of this type stands for an instance of a built-in class, such as a Map. */
  readonly collection?: Collection;
  /** When set, the handler may have given an object of this type a member whose name it computed. */
  readonly hasComputedNames?: boolean;
  readonly members?: ReadonlyMap<string, Member>;
  /** The type of every member that `members` does not list; `NEVER` when there are none. */
  readonly others?: Type;
  /**
   * The identities that this array or object may have. Alias analysis uses them to notice a mutation through another
   * variable.
   */
  readonly origins?: readonly Origin[];
}

export interface Collection {
  /** A `mixed` value is of one of these classes on some paths only. */
  readonly kind: 'Map' | 'Set' | 'URL' | 'URLSearchParams' | 'RegExp' | 'mixed';
  readonly keys: Type;
}

export interface Member {
  readonly type: Type;
  /** `unlessNull` describes an optional argument, for which null counts as absent. */
  readonly presence: 'always' | 'maybe' | 'unlessNull';
}

export interface UrlTaint {
  /** The prefix of the text that no run-time input can influence. */
  readonly outline: string;
  /** Whether run-time input follows, and whether all of that is encoded for a URL. */
  readonly rest: 'nothing' | 'encoded' | 'raw';
}

/** The result of the taint analysis in query-taint.ts for one text. */
export interface QueryTaint {
  /** For each state in which a query's lexer could meet the text, the set of states in which it could leave it. */
  readonly ends: readonly number[];
  /** Whether it holds a result of the `odata` tag, and so is a piece of a query and not a value. */
  readonly isOData?: 'always' | 'sometimes';
}

/** The identity of an array or an object. */
export interface Origin {
  /** When set, the value outlives the call, as a module-level constant does. */
  readonly shared?: boolean;
}

const JSON_KINDS: readonly Kind[] = ['null', 'boolean', 'number', 'string', 'array', 'object'];

export const NEVER: Type = { kinds: [] };
export const NULL: Type = { kinds: ['null'] };
export const WRITTEN_NULL: Type = { kinds: ['null'], hasWrittenNull: true };
export const BOOLEAN: Type = { kinds: ['boolean'] };
export const NUMBER: Type = { kinds: ['number'] };
export const INTEGER: Type = { kinds: ['number'], whole: true };
export const STRING: Type = { kinds: ['string'] };
export const DATE: Type = { kinds: ['date'] };
export const UNKNOWN: Type = { kinds: JSON_KINDS };

/** Returns the type of an unknown value that has no aliases. */
export function freshUnknown(): Type {
  return { ...UNKNOWN, origins: [{}] };
}

export function arrayOf(items: Type): Type {
  return { kinds: ['array'], items, origins: [{}] };
}

/** Returns the type of an object with exactly these members. */
export function objectOf(members: Iterable<readonly [string, Type]>): Type {
  const entries = [...members].map(([key, type]): [string, Member] => [key, { type, presence: 'always' }]);
  return { kinds: ['object'], members: new Map(entries), others: NEVER, origins: [{}] };
}

export function kindOf(value: Json): Kind {
  if (value === null) return 'null';
  if (typeof value === 'string') return INFINITIES.find((kind) => INFINITY_MARKS[kind] === value) ?? 'string';
  return Array.isArray(value) ? 'array' : (typeof value as Kind);
}

export function mayBe(type: Type, ...kinds: readonly Kind[]): boolean {
  return type.kinds.some((kind) => kinds.includes(kind));
}

export function isOnly(type: Type, ...kinds: readonly Kind[]): boolean {
  return type.kinds.every((kind) => kinds.includes(kind));
}

/** Tells whether the type is empty, so that no value can have it. */
export function isNever(type: Type): boolean {
  return type.kinds.length === 0;
}

export function narrowToKinds(type: Type, ...kinds: readonly Kind[]): Type {
  return isOnly(type, ...kinds)
    ? type
    : { ...type, kinds: type.kinds.filter((kind) => kinds.includes(kind)) };
}

export function withoutKinds(type: Type, ...kinds: readonly Kind[]): Type {
  return narrowToKinds(type, ...type.kinds.filter((kind) => !kinds.includes(kind)));
}

export function orNull(type: Type): Type {
  if (mayBe(type, 'null')) return type.hasWrittenNull ? { ...type, mixesNulls: true } : type;
  return { ...type, kinds: ['null', ...type.kinds], hasWrittenNull: false, mixesNulls: false };
}

/** Tells whether an object type lists all the members that its values can have. */
export function isClosed(type: Type): boolean {
  return type.others?.kinds.length === 0;
}

export function itemType(list: Type): Type {
  return list.items ?? unknownPartOf(list);
}

export function othersType(object: Type): Type {
  return object.others ?? unknownPartOf(object);
}

/** Returns the type that reading a member gives, which includes null if the member may be absent. */
export function memberType(object: Type, key: string): Type {
  const member = object.members?.get(key);
  if (member?.presence === 'always') return member.type;
  return orNull(member?.type ?? othersType(object));
}

/** Lists the types of the items and members that a type describes. */
export function partsOfType({ items, others, members }: Type): Type[] {
  const listed = [...(members?.values() ?? [])].map(({ type }) => type);
  return [items, others, ...listed].filter((part) => part !== undefined);
}

function unknownPartOf({ origins }: Type): Type {
  return { ...UNKNOWN, origins };
}
