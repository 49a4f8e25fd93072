// The expression language has no way to raise an error, so a term fails on purpose by reading past the end of a list.
import { call, index, isLiteral, withRisk } from './build.js';
import { withChildren } from './holes.js';
import { not, when } from './logic.js';
import { Risk, type Term } from './term.js';

/** This term always fails. It is not constant, because the platform may refuse a constant error when a flow is saved. */
export const FAILURE = withRisk(index(call('createArray', 0), call('length', call('utcNow'))));

/** Gives the value if the test holds, and fails otherwise. */
export function failUnless(test: Term, value: Term): Term {
  if (isLiteral(test, true)) return value;
  return isLiteral(test, false) ? FAILURE : withRisk(index(call('createArray', value), when(test, 0, 1)));
}

/** A copy of a fallible term for use after it has been evaluated once. It repeats no check and carries no risk. */
export function withoutChecks(term: Term): Term {
  if (term.risk === Risk.none) return term;
  const check = asCheck(term);
  if (check) return withoutChecks(check.value);
  return withChildren(term, term.children.map(withoutChecks));
}

/** Recognises a term that `failUnless` made. */
export function asCheck(term: Term): { test: Term; value: Term } | undefined {
  if (term.kind !== 'lookup' || term.optional) return undefined;
  const { base, key } = term;
  const [value, other] = base.kind === 'call' && base.name === 'createArray' ? base.args : [];
  const [test, yes, no] = key.kind === 'call' && key.name === 'if' ? key.args : [];
  if (!value || other || !test || !yes || !no) return undefined;
  if (isLiteral(yes, 0) && isLiteral(no, 1)) return { value, test };
  return isLiteral(yes, 1) && isLiteral(no, 0) ? { value, test: not(test) } : undefined;
}
