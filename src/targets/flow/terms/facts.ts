// What is known at a place inside a term, from the tests that were evaluated on the way there.
import { isLiteral } from './build.js';
import { isSameTerm } from './compare.js';
import { asKindTest, EVERY_KIND, kindsIn, kindsNotIn, type KindSet } from './kinds.js';
import { equals, negationOf } from './logic.js';
import { Risk, type Term } from './term.js';

/** A list, from the latest fact back. Each says that a value is of certain kinds, and an outcome is the kind `t` or `f`. */
export type Facts = { readonly value: Term; readonly kinds: KindSet; readonly earlier: Facts } | undefined;

const RESULT_KINDS: Readonly<Record<string, KindSet>> = {
  createArray: '[',
  setProperty: '{',
  union: '[{',
  join: '"',
  replace: '"',
  toLower: '"',
  toUpper: '"',
  length: '0',
};

/** Adds what follows from a test having this outcome. */
export function withOutcome(facts: Facts, test: Term, holds: boolean): Facts {
  if (test.risk === Risk.volatile) return facts;
  const negated = negationOf(test);
  if (negated) return withOutcome(facts, negated, !holds);
  const tested = asKindTest(test);
  if (tested) {
    const kinds = (holds ? kindsIn : kindsNotIn)(kindsOf(tested.value, facts), tested.kinds);
    const known = { value: unmarked(tested.value), kinds, earlier: facts };
    const { value } = known;
    // A member that is present comes from a value that is present.
    const hasBase = !kinds.includes('n') && value.kind === 'lookup';
    return hasBase ? withOutcome(known, equals(value.base, null), false) : known;
  }
  const known: Facts = { value: unmarked(test), kinds: holds ? 't' : 'f', earlier: facts };
  if (test.kind !== 'call' || test.name !== 'if') return known;
  // When one arm is a constant with the other outcome, as in `a && b`, the test must have taken the other arm.
  const [first, yes, no] = test.args as [Term, Term, Term];
  if (isLiteral(no, !holds)) return withOutcome(withOutcome(known, first, true), yes, holds);
  return isLiteral(yes, !holds) ? withOutcome(withOutcome(known, first, false), no, holds) : known;
}

/** The kinds that a value can still have. */
export function kindsOf(term: Term, facts: Facts): KindSet {
  const value = unmarked(term);
  for (let fact = facts; fact; fact = fact.earlier) if (isSameTerm(fact.value, value)) return fact.kinds;
  // A test of a term that can fail has to stay, since nothing else may evaluate that term.
  if (value.risk !== Risk.none || term.risk !== Risk.none) return EVERY_KIND;
  if (value.kind === 'record' || value.kind === 'list') return value.kind === 'record' ? '{' : '[';
  if (value.kind === 'lookup' && value.base.kind === 'call' && value.base.name === 'split')
    return isLiteral(value.key, 0) ? '"' : 'n"';
  return (value.kind === 'call' && RESULT_KINDS[value.name]) || EVERY_KIND;
}

/** What a test is about: the value whose kind it tests, or else the test itself. */
export function subjectOf(test: Term): Term {
  return unmarked(asKindTest(test)?.value ?? test);
}

/** Removes the wrapper with which `withRisk` marks a hole. */
export function unmarked(term: Term): Term {
  const isWrapper = term.kind === 'source' && term.terms.length === 1 && term.parts.join('') === '';
  return (isWrapper && term.terms[0]) || term;
}
