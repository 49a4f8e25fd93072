import { isRecord, type Json } from '../../../json/json.js';
import { literalText } from './print.js';
import { draftOf, Risk, type Term } from './term.js';

/** Room for `outputs('…')` around the longest name that `ActionNames` gives. */
const HOLE_SIZE = 64;

/**
 * Expressions have no object literal, so a record with several computed members is a chain of `setProperty` calls
 * there. This surcharge on its size makes the optimiser give it an action, where it is written as plain JSON.
 */
const CHAIN_SURCHARGE = 2500;

const NO_CHILDREN: readonly Term[] = [];

export function literal(value: Json): Term {
  const term = draftOf('literal', NO_CHILDREN, literalText(value).length);
  term.value = value;
  return term;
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

function callWith(name: string, args: readonly Term[], ownRisk: Risk): Term {
  const term = draftOf('call', args, name.length + 2 + 2 * args.length, ownRisk);
  term.name = name;
  term.args = args;
  if (name === 'if') term.choices++;
  return term;
}

function lookupWith(base: Term, key: Term, optional: boolean, ownRisk: Risk): Term {
  const term = draftOf('lookup', [base, key], optional ? 3 : 2, ownRisk);
  term.base = base;
  term.key = key;
  term.optional = optional;
  return term;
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
  const term = draftOf(
    'record',
    members.map(([, value]) => value),
    needsJson ? Infinity : ownSize,
  );
  term.members = members;
  return term;
}

export function list(operands: readonly Operand[]): Term {
  const items = operands.map(toTerm);
  if (items.every((item) => item.kind === 'literal')) return literal(items.map(({ value }) => value));
  const term = draftOf('list', items, 13 + 2 * items.length);
  term.items = items;
  return term;
}

/** Expression text that is trusted as it stands, with a term between each two parts. */
export function expressionSource(parts: readonly string[], terms: readonly Term[] = []): Term {
  const term = draftOf('source', terms, parts.join('').length);
  term.parts = parts;
  term.terms = terms;
  return term;
}

/** Makes a placeholder. `size` is that of the longest term that may fill it. */
export function hole(size = HOLE_SIZE): Term {
  return draftOf('hole', NO_CHILDREN, size);
}

/** A hole for the value of a step that holds this record. */
export function holeForRecord(known: Term): Term {
  const term = draftOf('hole', NO_CHILDREN, HOLE_SIZE);
  term.known = known;
  return term;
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
