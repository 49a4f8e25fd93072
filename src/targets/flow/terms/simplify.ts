// Simplifies a term with what its own tests have established, and folds the constants that this leaves.
import { isRecord } from '../../../json/json.js';
import { LAZY_FUNCTIONS } from '../../../workflow/expression/functions.js';
import { call, FALSE, isLiteral, literal, NULL, TRUE, withRisk } from './build.js';
import { withCheck } from './checks.js';
import { kindsOf, withOutcome, type Facts } from './facts.js';
import { asCheck, FAILURE } from './failure.js';
import { alwaysEvaluates, withChildren } from './holes.js';
import { asKindTest, EVERY_KIND, hasKind, kindsIn, type KindTest } from './kinds.js';
import { not, when } from './logic.js';
import { Risk, type Term } from './term.js';

const ONLY_VALUES: Readonly<Record<string, Term>> = { n: NULL, t: TRUE, f: FALSE };

/** Gives a term that has the same value wherever the facts hold, and that fails wherever this one does. */
export function simplify(term: Term, facts: Facts): Term {
  if (term.kind === 'literal' || term === FAILURE) return term;
  const simpler = term.children.length > 0 ? withSimplerParts(term, facts) : term;
  return (facts && simpler.kind !== 'literal' && ONLY_VALUES[kindsOf(simpler, facts)]) || simpler;
}

/** Builds `if(test, yes, no)`, with each arm simplified by the outcome that leads to it. */
export function simplifiedChoice(test: Term, yes: Term, no: Term, facts: Facts): Term {
  if (test === FAILURE) return FAILURE;
  if (test.kind === 'literal') return simplify(test.value ? yes : no, facts);
  const first = simplify(yes, withOutcome(facts, test, true));
  const second = simplify(no, withOutcome(facts, test, false));
  if (first === FAILURE && second === FAILURE) return FAILURE;
  if (second === FAILURE) return withCheck(test, first);
  return first === FAILURE ? withCheck(not(test), second) : when(test, first, second);
}

function withSimplerParts(term: Term, facts: Facts): Term {
  const check = asCheck(term);
  if (check) return simplifiedChoice(simplify(check.test, facts), check.value, FAILURE, facts);
  if (term.kind === 'call' && term.name === 'if') {
    const [test, yes, no] = term.args as [Term, Term, Term];
    const decided = simplify(test, facts);
    const chosen = simplifiedChoice(decided, yes, no, facts);
    return decided.kind === 'literal' ? chosen : withRiskOf(term, chosen);
  }
  const tested = asKindTest(term);
  if (tested) return simplifiedKindTest(term, tested, facts);

  const { children } = term;
  const simpler = children.map((child) => simplify(child, facts));
  if (term.kind === 'call' && term.name === 'coalesce') return firstPresent(term, simpler, facts);
  const [only] = simpler;
  // Later members win, however many objects `union` is given, so a chain of merges is one call.
  if (term.kind === 'call' && term.name === 'union' && only?.kind === 'call' && only.name === 'union')
    return withRiskOf(term, call('union', ...only.args, ...simpler.slice(1)));
  if (term.kind === 'call' && term.name === 'last' && only && needsOnlyLast(only))
    return withRiskOf(only, only.children.at(-1) ?? term);
  if (simpler.every((child, position) => child === children[position])) return term;
  // Raw expression text is not parsed here, so a constant inside it could make a constant error.
  if (term.kind === 'source')
    return simpler.some(isConstant) ? term : withRiskOf(term, withChildren(term, simpler));
  if (simpler.includes(FAILURE) && !(term.kind === 'call' && LAZY_FUNCTIONS.has(term.name))) return FAILURE;
  const rebuilt = withChildren(term, simpler);
  if (rebuilt.kind === 'literal') return rebuilt;
  // The platform may refuse a constant error when a flow is saved, so a term that cannot be folded stays as it was.
  return folded(rebuilt) ?? (simpler.every(isConstant) ? term : withRiskOf(term, rebuilt));
}

function simplifiedKindTest(test: Term, { value, kinds }: KindTest, facts: Facts): Term {
  const simpler = simplify(value, facts);
  if (simpler === FAILURE) return FAILURE;
  const possible = kindsOf(simpler, facts);
  if (possible !== EVERY_KIND) {
    const holding = kindsIn(possible, kinds);
    if (holding === possible || holding === '') return holding === '' ? FALSE : TRUE;
  }
  return simpler === value ? test : withRiskOf(test, hasKind(simpler, kinds));
}

function firstPresent(term: Term, values: readonly Term[], facts: Facts): Term {
  const candidates = values
    .flatMap((value) => (value.kind === 'call' && value.name === 'coalesce' ? value.args : [value]))
    .filter((value) => !isLiteral(value, null));
  const certain = candidates.findIndex((value) => isConstant(value) || !kindsOf(value, facts).includes('n'));
  const needed = certain === -1 ? candidates : candidates.slice(0, certain + 1);
  return needed.length > 1 ? withRiskOf(term, call('coalesce', ...needed)) : (needed[0] ?? NULL);
}

/** A list of a check and a value is there to evaluate the check, which the value may do anyway. */
function needsOnlyLast(items: Term): boolean {
  const [check, value, other] = items.kind === 'call' && items.name === 'createArray' ? items.args : [];
  if (!check || !value || other) return false;
  return check.risk === Risk.none || alwaysEvaluates(value, check);
}

/** Evaluates the few operations that meet a null or an empty object once a test is known to have failed. */
function folded(term: Term): Term | undefined {
  const [first, second] = term.children;
  if (first?.kind !== 'literal' || (second && second.kind !== 'literal')) return undefined;
  const { value } = first;
  if (term.kind === 'lookup') {
    if (value === 0) return FAILURE;
    const isEmptyObject = isRecord(value) && Object.keys(value).length === 0;
    return term.optional && isEmptyObject && typeof second?.value === 'string' ? NULL : undefined;
  }
  switch (term.kind === 'call' && term.name) {
    case 'createArray':
      return second ? undefined : literal([value]);
    case 'string':
      return /^\[(null|true|false|""|\[\]|\{\})\]$/.test(JSON.stringify(value)) && Array.isArray(value)
        ? literal(JSON.stringify(value))
        : undefined;
    case 'empty':
      return value === null || typeof value === 'string' ? literal(!value) : undefined;
    case 'contains':
      return typeof value === 'string' && typeof second?.value === 'string'
        ? literal(value.includes(second.value))
        : undefined;
    default:
      return undefined;
  }
}

function isConstant(term: Term): boolean {
  return term.kind === 'literal' || term === FAILURE;
}

/** A term does not record whether its risk is its own or that of a part, so what replaces it keeps the risk. */
function withRiskOf(original: Term, replacement: Term): Term {
  return replacement.kind === 'literal' ? replacement : withRisk(replacement, original.risk);
}
