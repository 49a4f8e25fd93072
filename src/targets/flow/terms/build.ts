import { isRecord, type Json } from '../../../json/json.js';
import { literalText } from './print.js';
import { childrenOf, Risk, type Shape, type Term } from './term.js';

/** Room for `outputs('…')` around the longest name that `ActionNames` gives. */
const HOLE_SIZE = 64;

/**
 * Expressions have no object literal, so a record with several computed members is a chain of `setProperty` calls
 * there. This surcharge on its size makes the optimiser give it an action, where it is written as plain JSON.
 */
const CHAIN_SURCHARGE = 2500;

export function literal(value: Json): Term {
  return { kind: 'literal', value, size: literalText(value).length, risk: Risk.none, hasHoles: false };
}

export const NULL = literal(null);
export const TRUE = literal(true);
export const FALSE = literal(false);

/** A term, or a scalar that stands for its literal. */
export type Operand = Term | string | number | boolean | null;

export function toTerm(operand: Operand): Term {
  return typeof operand === 'object' && operand !== null ? operand : literal(operand);
}

export function call(name: string, ...operands: readonly Operand[]): Term {
  return callWith(name, operands.map(toTerm), Risk.none);
}

// Calls and lookups are most of the terms. Each is made by one object literal, which is far quicker than `make` or a
// spread, and gives all the terms of its kind one hidden class in V8.

function callWith(name: string, args: readonly Term[], ownRisk: Risk): Term {
  let size = name.length + 2;
  let risk = ownRisk;
  let hasHoles = false;
  for (const argument of args) {
    size += argument.size + 2;
    risk = higherRisk(risk, argument.risk);
    hasHoles ||= argument.hasHoles;
  }
  return { kind: 'call', name, args, size, risk, hasHoles };
}

function lookupWith(base: Term, key: Term, optional: boolean, ownRisk: Risk): Term {
  const size = base.size + key.size + (optional ? 3 : 2);
  const risk = higherRisk(ownRisk, higherRisk(base.risk, key.risk));
  return { kind: 'lookup', base, key, optional, size, risk, hasHoles: base.hasHoles || key.hasHoles };
}

function higherRisk(a: Risk, b: Risk): Risk {
  return a > b ? a : b;
}

/** `base?[key]…`: null where something is missing. Names match ignoring case, and a `/` in one walks a path. */
export function lookup(base: Term, ...keys: readonly Operand[]): Term {
  let found = base;
  for (const operand of keys) {
    const key = toTerm(operand);
    found = knownPart(found, key) ?? lookupWith(found, key, true, Risk.none);
  }
  return found;
}

/** Like `lookup`, for a term that is being rewritten. What a hole knew of its record may name steps that have since gone. */
export function rewrittenLookup(base: Term, key: Term): Term {
  return base.kind === 'hole' ? lookupWith(base, key, true, Risk.none) : lookup(base, key);
}

/** `base[key]`, which fails where it is missing. */
export function index(base: Term, key: Operand): Term {
  return lookupWith(base, toTerm(key), false, Risk.none);
}

export function record(members: Readonly<Record<string, Operand>>): Term {
  return recordFrom(Object.entries(members).map(([key, value]) => [key, toTerm(value)]));
}

/** Builds a record from members whose names all differ. */
export function recordFrom(members: readonly (readonly [string, Term])[]): Term {
  if (members.every(hasLiteralValue)) {
    return literal(Object.fromEntries(members.map(([key, { value }]) => [key, value])));
  }
  const keys = members.map(([key]) => key);
  // `setProperty` refuses these names, and names that differ only in case.
  const needsJson =
    keys.some(isAwkwardKey) || new Set(keys.map((key) => key.toUpperCase())).size < keys.length;
  const isChain = members.filter((member) => !hasLiteralValue(member)).length > 1;
  const ownSize = keys.reduce((sum, key) => sum + 2 * key.length + 28, isChain ? CHAIN_SURCHARGE : 12);
  return make({ kind: 'record', members }, needsJson ? Infinity : ownSize);
}

export function list(operands: readonly Operand[]): Term {
  const items = operands.map(toTerm);
  return items.every((item) => item.kind === 'literal')
    ? literal(items.map(({ value }) => value))
    : make({ kind: 'list', items }, 13 + 2 * items.length);
}

/** Expression text that is trusted as it stands, with a term between each two parts. */
export function expressionSource(parts: readonly string[], terms: readonly Term[] = []): Term {
  return make({ kind: 'source', parts, terms }, parts.join('').length);
}

/** Makes a placeholder. `size` is that of the longest term that may fill it. */
export function hole(size = HOLE_SIZE): Term {
  return { kind: 'hole', size, risk: Risk.none, hasHoles: true };
}

/** A hole for the value of a step that holds this record. */
export function holeForRecord(known: Term): Term {
  return { kind: 'hole', known, size: HOLE_SIZE, risk: Risk.none, hasHoles: true };
}

/** The members of a record, of a constant object, or of the record that a hole stands for. */
export function membersOf(term: Term): readonly (readonly [string, Term])[] | undefined {
  if (term.kind === 'hole') return term.known && membersOf(term.known);
  if (term.kind === 'record') return term.members;
  if (term.kind !== 'literal' || !isRecord(term.value)) return undefined;
  return Object.entries(term.value).map(([key, value]) => [key, literal(value)]);
}

/** Marks a term as one that can fail, or as volatile. */
export function withRisk(term: Term, risk: Risk = Risk.fallible): Term {
  if (term.risk >= risk) return term;
  if (term.kind === 'call') return callWith(term.name, term.args, risk);
  if (term.kind === 'lookup') return lookupWith(term.base, term.key, term.optional, risk);
  return {
    ...(term.kind === 'hole' || term.kind === 'literal' ? expressionSource(['', ''], [term]) : term),
    risk,
  };
}

export function isLiteral(term: Term, value: Json): boolean {
  return term.kind === 'literal' && term.value === value;
}

export function isAwkwardKey(key: string): boolean {
  return key === '' || /[.[\]]/.test(key);
}

function make(shape: Shape, ownSize: number): Term {
  let size = ownSize;
  let risk: Risk = Risk.none;
  let hasHoles = false;
  for (const child of childrenOf(shape)) {
    size += child.size;
    risk = higherRisk(risk, child.risk);
    hasHoles ||= child.hasHoles;
  }
  return Object.assign(shape, { size, risk, hasHoles });
}

function hasLiteralValue(member: readonly [string, Term]): member is [string, Term & { kind: 'literal' }] {
  return member[1].kind === 'literal';
}

function knownPart(base: Term, key: Term): Term | undefined {
  if (isLiteral(base, null) && key.risk === Risk.none) return NULL;
  if (key.kind !== 'literal' || base.risk !== Risk.none) return undefined;
  const { value } = key;
  if (base.kind === 'hole') return base.known && knownPart(base.known, key);
  if (base.kind === 'record') return base.members.find(([name]) => name === value)?.[1];
  if (base.kind === 'list' && typeof value === 'number') return base.items[value] ?? NULL;
  if (base.kind === 'literal' && isRecord(base.value) && typeof value === 'string') {
    return Object.hasOwn(base.value, value) ? literal(base.value[value] ?? null) : undefined;
  }
  return undefined;
}
