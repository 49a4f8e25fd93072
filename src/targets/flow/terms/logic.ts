// `if` is the one function whose laziness is well attested, so everything that short-circuits is written with it.
import { call, FALSE, isLiteral, toTerm, TRUE, type Operand } from './build.js';
import { isSameTerm } from './compare.js';
import { asKindTest, hasKind, kindsIn, kindsNotIn } from './kinds.js';
import { Risk, type Term } from './term.js';

export function when(test: Term, yesOperand: Operand, noOperand: Operand): Term {
  const [yes, no] = [toTerm(yesOperand), toTerm(noOperand)];
  if (test.kind === 'literal') return test.value ? yes : no;
  if (isLiteral(yes, true) && isLiteral(no, false)) return test;
  if (isLiteral(yes, false) && isLiteral(no, true)) return not(test);
  if (isSame(yes, no) && test.risk === Risk.none) return yes;
  const negated = negationOf(test);
  if (negated) return when(negated, no, yes);
  const tested = asKindTest(test);
  if (!tested) return call('if', test, yes, no);
  const { value, kinds } = tested;
  if (kinds === 'n' && isLiteral(yes, null) && isNullWhenever(no, value)) return no;
  if (test.risk) return call('if', test, yes, no);
  // Null takes either arm with the same result, so it is left out of the test, which may then have a shorter form.
  if (kinds.length === 2 && kinds.includes('n') && isLiteral(no, null) && isNullWhenever(yes, value))
    return when(hasKind(value, kindsNotIn(kinds, 'n')), yes, no);
  // Two tests of one value, such as "an array or an object" and "not an array", are joined into one.
  const second = isLiteral(no, false) && !yes.risk ? asKindTest(yes) : undefined;
  if (!second || !isSameTerm(second.value, value)) return call('if', test, yes, no);
  const both = kindsIn(kinds, second.kinds);
  return both === '' ? FALSE : hasKind(value, both);
}

/** Whether the term is sure to give null, and not to fail, when this value is null. */
function isNullWhenever(term: Term, value: Term): boolean {
  if (value.risk > term.risk) return false;
  if (isSameTerm(term, value)) return true;
  if (term.kind === 'lookup')
    return term.optional && term.key.kind === 'literal' && isNullWhenever(term.base, value);
  if (term.kind !== 'call' || term.name !== 'if') return false;
  const [test, yes, no] = term.args as [Term, Term, Term];
  const tested = asKindTest(test);
  const taken = tested?.kinds.includes('n') ? yes : no;
  return (
    tested !== undefined &&
    isNullWhenever(tested.value, value) &&
    (isLiteral(taken, null) || isNullWhenever(taken, value))
  );
}

export function not(test: Term): Term {
  if (test.kind === 'literal') return test.value ? FALSE : TRUE;
  return negationOf(test) ?? call('not', test);
}

export function all(...tests: readonly Term[]): Term {
  return tests.reduceRight((rest, test) => when(test, rest, FALSE), TRUE);
}

export function any(...tests: readonly Term[]): Term {
  return tests.reduceRight((rest, test) => when(test, TRUE, rest), FALSE);
}

export function equals(a: Operand, b: Operand): Term {
  const [left, right] = [toTerm(a), toTerm(b)];
  if (isScalar(left) && isScalar(right)) return isSame(left, right) ? TRUE : FALSE;
  return call('equals', isLiteral(right, '') ? emptyExactlyWith(left) : left, right);
}

/** Replacing parts of a text by something cannot make it empty, so a test for that need not do the replacing. */
function emptyExactlyWith(text: Term): Term {
  const [inner, , by] = text.kind === 'call' && text.name === 'replace' ? text.args : [];
  const isText = inner?.kind === 'call' && (inner.name === 'replace' || inner.name === 'trim');
  const keepsSomething = by?.kind === 'literal' && by.value !== '';
  return isText && keepsSomething && inner.risk === text.risk ? emptyExactlyWith(inner) : text;
}

/** `x`, for the term `not(x)`. */
export function negationOf(test: Term): Term | undefined {
  const [negated] = test.kind === 'call' && test.name === 'not' ? test.args : [];
  return negated?.risk === test.risk ? negated : undefined;
}

export function isSame(a: Term, b: Term): boolean {
  return a === b || (b.kind === 'literal' && isLiteral(a, b.value));
}

function isScalar(term: Term): boolean {
  return term.kind === 'literal' && (term.value === null || typeof term.value !== 'object');
}
