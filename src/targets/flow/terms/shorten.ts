// An expression cannot name a value, so a choice that is used twice is written twice, test and all. Where it is shorter,
// this makes such a test once, around the whole term: `f(if(c, a, null), if(c, a, null))` becomes `if(c, f(a, a), …)`.
import { LAZY_FUNCTIONS } from '../../../workflow/expression/functions.js';
import { isLiteral, withRisk } from './build.js';
import { isSameTerm } from './compare.js';
import { subjectOf } from './facts.js';
import { withChildren } from './holes.js';
import { simplifiedChoice, simplify } from './simplify.js';
import { Risk, type Term } from './term.js';

/** A term up to this size has no room for a repeated test. */
const TOO_SHORT_TO_GAIN = 160;

const shortened = new WeakMap<Term, Term>();

/** Gives a term that is no longer than this one, has its value, and fails wherever it does. */
export function shorten(term: Term): Term {
  if (!canGain(term)) return term;
  let shortest = shortened.get(term);
  if (!shortest) {
    shortest =
      term.kind === 'record' || term.kind === 'list' ? mapChildren(term, shorten) : shortenExpression(term);
    shortened.set(term, shortest).set(shortest, shortest);
  }
  return shortest;
}

/** A term whose only choice is the outermost one already makes its test once. */
function canGain(term: Term): boolean {
  const isChoice = term.kind === 'call' && term.name === 'if';
  return term.size > TOO_SHORT_TO_GAIN && term.choices > (isChoice ? 1 : 0);
}

function shortenExpression(term: Term): Term {
  const result = withTestsMadeOnce(simplify(term, undefined));
  return result.size < term.size ? withRisk(result, term.risk) : term;
}

function withTestsMadeOnce(original: Term): Term {
  if (!canGain(original)) return original;
  const term = mapChildren(original, withTestsMadeOnce);
  if (isPartOfForm(term)) return term;
  let shortest: Term = term;
  for (const test of promisingTests(term)) {
    const split = simplifiedChoice(test, term, term, undefined);
    if (split.size < shortest.size) shortest = split;
  }
  return shortest === term ? term : withTestsMadeOnce(withRisk(shortest, term.risk));
}

/** A test is not lifted to these, since that would break up JSON, a type test or a check that other code looks for. */
function isPartOfForm(term: Term): boolean {
  if (term.kind !== 'call') return term.kind === 'record' || term.kind === 'list';
  const [first, ...others] = term.args;
  if (term.name === 'if') return others.every((arm) => isLiteral(arm, 0) || isLiteral(arm, 1));
  if (term.name !== 'string' && term.name !== 'slice') return term.name === 'createArray';
  return first?.kind === 'call' && isPartOfForm(first);
}

/** The tests that the term is sure to evaluate, and that settle another of its tests or choose a null. */
function promisingTests(term: Term): Term[] {
  const subjects: Term[] = [];
  const certain: Term[] = [];
  const choosingNull = new Set<Term>();
  const visit = (part: Term, isCertain: boolean): void => {
    if (part.choices === 0) return;
    const { children } = part;
    const [test] = part.kind === 'call' && part.name === 'if' ? children : [];
    if (test) subjects.push(subjectOf(test));
    if (test && part !== term && children.some((arm) => isLiteral(arm, null))) choosingNull.add(test);
    if (test && isCertain && test.risk !== Risk.volatile && !certain.some((each) => isSameTerm(each, test)))
      certain.push(test);
    const isLazy = part.kind === 'call' && LAZY_FUNCTIONS.has(part.name);
    // Raw expression text may have a lazy function around any of its parts.
    children.forEach((child, position) =>
      visit(child, isCertain && part.kind !== 'source' && !(isLazy && position > 0)),
    );
  };
  visit(term, true);
  return certain.filter((test) => {
    const subject = subjectOf(test);
    return choosingNull.has(test) || subjects.filter((each) => isSameTerm(each, subject)).length > 1;
  });
}

function mapChildren(term: Term, change: (child: Term) => Term): Term {
  const { children } = term;
  const changed = children.map(change);
  return changed.every((child, position) => child === children[position])
    ? term
    : withRisk(withChildren(term, changed), term.risk);
}
