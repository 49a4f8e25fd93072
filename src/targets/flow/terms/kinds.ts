// The language has no type test, but the first character of a value's JSON tells its kind.
import { call, FALSE, isLiteral, NULL, TRUE } from './build.js';
import type { Term } from './term.js';
import { bracketedJson, firstCharacterOf } from './text.js';

/** A set of kinds is a text of the characters with which their JSON starts. `0` stands for every number. */
export type KindSet = string;

export const EVERY_KIND: KindSet = 'ntf"[{0';

export interface KindTest {
  readonly value: Term;
  /** The kinds for which the test holds. */
  readonly kinds: KindSet;
}

export function kindsIn(kinds: KindSet, others: KindSet): KindSet {
  return [...kinds].filter((kind) => others.includes(kind)).join('');
}

export function kindsNotIn(kinds: KindSet, others: KindSet): KindSet {
  return [...kinds].filter((kind) => !others.includes(kind)).join('');
}

/** Builds the shortest test that a value is of one of these kinds. `firstCharacter` is given when a step holds it. */
export function hasKind(value: Term, kinds: KindSet, firstCharacter?: Term): Term {
  if (value.kind === 'literal') return kinds.includes(kindOfLiteral(value)) ? TRUE : FALSE;
  // A number starts with one of many characters, so it is recognised by starting with none of the others.
  if (kinds.includes('0')) return call('not', hasKind(value, kindsNotIn(EVERY_KIND, kinds), firstCharacter));
  if (kinds === 'n') return call('equals', value, NULL);
  // `startsWith` compares by culture, so an accent at the start of a text could hide the quote before it.
  if (!firstCharacter && (kinds === '{' || kinds === '['))
    return call('startsWith', bracketedJson(value), `[${kinds}`);
  return call('contains', kinds, firstCharacter ?? firstCharacterOf(value));
}

/** Recognises the tests that `hasKind` builds. */
export function asKindTest(test: Term): KindTest | undefined {
  if (test.kind !== 'call') return undefined;
  const [first, second] = test.args as [Term, Term];
  switch (test.name) {
    case 'not': {
      const negated = asKindTest(first);
      return negated && { value: negated.value, kinds: kindsNotIn(EVERY_KIND, negated.kinds) };
    }
    case 'equals':
      return isLiteral(second, null) ? { value: first, kinds: 'n' } : undefined;
    case 'startsWith': {
      const value = bracketedValue(first);
      const kinds = [...'{['].find((kind) => isLiteral(second, `[${kind}`));
      return value && kinds ? { value, kinds } : undefined;
    }
    case 'contains': {
      const [json, start, end] = second.kind === 'call' && second.name === 'slice' ? second.args : [];
      const value = json && start && end && isLiteral(start, 1) && isLiteral(end, 2) && bracketedValue(json);
      const kinds = first.kind === 'literal' ? first.value : undefined;
      return value && typeof kinds === 'string' && /^[ntf"[{]+$/.test(kinds) ? { value, kinds } : undefined;
    }
    default:
      return undefined;
  }
}

function kindOfLiteral({ value }: Term & { kind: 'literal' }): KindSet {
  if (typeof value === 'number') return '0';
  if (value !== null && typeof value === 'object') return Array.isArray(value) ? '[' : '{';
  return JSON.stringify(value).charAt(0);
}

/** `x`, for the term that `bracketedJson(x)` builds. */
function bracketedValue(json: Term): Term | undefined {
  const [items] = json.kind === 'call' && json.name === 'string' ? json.args : [];
  return items?.kind === 'call' && items.name === 'createArray' && items.args.length === 1
    ? items.args[0]
    : undefined;
}
