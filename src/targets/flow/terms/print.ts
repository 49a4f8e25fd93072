import { isRecord, type Json } from '../../../json/json.js';
import { type Term } from './term.js';

/** The JSON that stands for a term in a definition. Text stays text: every `@` that could be live is escaped. */
export function toInput(term: Term): Json {
  // Exports never hold a bare JSON null as an input.
  return term.kind === 'literal' && term.value === null ? '@null' : toJson(term);
}

/** A term as one expression, for the places that take no JSON. */
export function toExpression(term: Term): string {
  return `@${expressionText(term)}`;
}

/** An upper bound on the length of the longest expression in `toInput(term)`. */
export function inputSize(term: Term): number {
  if (term.kind === 'literal') return 0;
  if (term.kind !== 'record' && term.kind !== 'list') return term.size;
  return term.children.reduce((longest, part) => Math.max(longest, inputSize(part)), 0);
}

/** An upper bound on the length of all the text in `toInput(term)` together. */
export function totalSize(term: Term): number {
  if (term.kind !== 'record' && term.kind !== 'list') return term.size;
  return term.children.reduce((sum, part) => sum + totalSize(part), 0);
}

export function literalText(value: Json): string {
  if (typeof value === 'string') return `'${value.includes("'") ? value.replaceAll("'", "''") : value}'`;
  // Digits alone are read as a 64-bit integer, which a large number would overflow.
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) return value.toExponential();
  if (value === null || typeof value !== 'object') return String(value);
  return `json(${literalText(JSON.stringify(value))})`;
}

function toJson(term: Term): Json {
  if (term.kind === 'literal') return escapeJson(term.value);
  if (term.kind === 'list') return term.items.map(toJson);
  if (term.kind === 'record') {
    return Object.fromEntries(term.members.map(([key, value]) => [escapeText(key), toJson(value)]));
  }
  const isSentence = term.kind === 'call' && term.name === 'concat' && term.args.some((part) => textOf(part));
  return isSentence ? term.args.map(interpolate).join('') : toExpression(term);
}

function escapeJson(value: Json): Json {
  if (Array.isArray(value)) return value.map(escapeJson);
  if (isRecord(value)) {
    return Object.fromEntries(
      Object.entries(value).map(([key, member]) => [escapeText(key), escapeJson(member)]),
    );
  }
  if (typeof value !== 'string') return value;
  // A bare timestamp can be rewritten when the flow is saved (Azure/logicapps issue 1028).
  return TIMESTAMP.test(value) ? `@{${literalText(value)}}` : escapeText(value);
}

const TIMESTAMP = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-][\d:]+)?$/;
const AT_SIGN = "@{'@'}";

function escapeText(text: string): string {
  if (!text.includes('@')) return text;
  return text.startsWith('@') ? `@${text}` : text.replace(/@(?=@*\{)/g, AT_SIGN);
}

function interpolate(part: Term): string {
  return textOf(part)?.replace(/^@|@(?=@*(\{|$))/g, AT_SIGN) ?? `@{${expressionText(part)}}`;
}

function textOf(term: Term): string | undefined {
  return term.kind === 'literal' && typeof term.value === 'string' ? term.value : undefined;
}

function expressionText(term: Term): string {
  switch (term.kind) {
    case 'literal':
      return literalText(term.value);
    case 'call':
      return `${term.name}(${term.args.map(expressionText).join(', ')})`;
    case 'lookup':
      return `${baseText(term.base)}${term.optional ? '?' : ''}[${expressionText(term.key)}]`;
    case 'list':
      return `createArray(${term.items.map(expressionText).join(', ')})`;
    case 'record':
      return recordText(term.members);
    case 'source':
      return String.raw({ raw: term.parts }, ...term.terms.map(expressionText));
    case 'hole':
      throw new Error('A term was written out before all of its holes were filled');
  }
}

/** Only a call can be followed by a lookup. */
function baseText(base: Term): string {
  const text = expressionText(base);
  return base.kind === 'call' || base.kind === 'lookup' || /[)\]]$/.test(text) ? text : `coalesce(${text})`;
}

/** Expressions have no object literal, so the computed members are set one by one on an object of the constant ones. */
function recordText(members: readonly (readonly [string, Term])[]): string {
  const constantOf = (term: Term): Json | undefined =>
    term.kind === 'literal' && JSON.stringify(term.value).length <= term.size + 8 ? term.value : undefined;
  const lastConstant = members.findLastIndex(([, value]) => constantOf(value) !== undefined);
  // A computed member before a constant one starts as null, so that it keeps its place in the order of members.
  const seed = members
    .slice(0, lastConstant + 1)
    .map(([key, value]) => [key, constantOf(value) ?? null] as const);
  return members
    .filter(([, value]) => constantOf(value) === undefined)
    .reduce(
      (object, [key, value]) => `setProperty(${object}, ${literalText(key)}, ${expressionText(value)})`,
      literalText(Object.fromEntries(seed)),
    );
}
