import { LAZY_FUNCTIONS } from '../../../workflow/expression/functions.js';
import { call, index, list, recordFrom, rewrittenLookup, withRisk, expressionSource } from './build.js';
import { isSameTerm } from './compare.js';
import { equals, not, when } from './logic.js';
import { type Term } from './term.js';

const LAZY_CALL = new RegExp(`\\b(${[...LAZY_FUNCTIONS].join('|')})\\s*\\(`, 'i');

/** Replaces each hole of a term by what `fill` returns for it. A hole for which it returns undefined stays. */
export function fillHoles(term: Term, fill: (hole: Term) => Term | undefined): Term {
  if (!term.hasHoles) return term;
  if (term.kind === 'hole') return fill(term) ?? term;
  const { children } = term;
  // Most terms do not hold the hole that is being filled, so the children are copied only once one has changed.
  let filled: Term[] | undefined;
  for (let position = 0; position < children.length; position++) {
    const child = children[position] as Term;
    const result = child.hasHoles ? fillHoles(child, fill) : child;
    if (result !== child) (filled ??= [...children])[position] = result;
  }
  return filled ? withRisk(withChildren(term, filled), term.risk) : term;
}

/** Lists the holes of a term, once for each time that they occur. */
export function holesIn(term: Term, found: Term[] = []): Term[] {
  if (term.kind === 'hole') found.push(term);
  const { children } = term;
  for (let position = 0; position < children.length; position++) {
    const child = children[position] as Term;
    if (child.hasHoles) holesIn(child, found);
  }
  return found;
}

/** Whether evaluating `term` is sure to evaluate `wanted`, where the tests of `known` have those outcomes. */
export function alwaysEvaluates(term: Term, wanted: Term, known?: ReadonlyMap<Term, boolean>): boolean {
  if (isSameTerm(term, wanted)) return true;
  if (wanted.hasHoles && !term.hasHoles) return false;
  // Raw expression text is not parsed here, so any lazy function in it may be around the term.
  if (term.kind === 'source' && term.parts.some((part) => LAZY_CALL.test(part))) return false;
  const evaluates = (part: Term): boolean => alwaysEvaluates(part, wanted, known);
  if (term.kind !== 'call' || !LAZY_FUNCTIONS.has(term.name)) return term.children.some(evaluates);
  const [first, yes, no] = term.args as [Term, Term, Term];
  if (evaluates(first)) return true;
  const holds = known?.get(first);
  return term.name === 'if' && (holds === false || evaluates(yes)) && (holds === true || evaluates(no));
}

/** Builds the same kind of term from other children, and simplifies it. The term's own risk is not carried over. */
export function withChildren(term: Term, children: readonly Term[]): Term {
  const [first, second, third] = children as [Term, Term, Term];
  switch (term.kind) {
    case 'call':
      if (term.name === 'if') return when(first, second, third);
      if (term.name === 'equals') return equals(first, second);
      return term.name === 'not' ? not(first) : call(term.name, ...children);
    case 'lookup':
      return term.optional ? rewrittenLookup(first, second) : index(first, second);
    case 'record':
      return recordFrom(term.members.map(([key, value], position) => [key, children[position] ?? value]));
    case 'list':
      return list(children);
    case 'source':
      return expressionSource(term.parts, children);
    default:
      return term;
  }
}
