import { isOnly, mayBe, withoutKinds } from '../../../../program/types.js';
import { bracketedJson, call, concat, equals, literal, not, type Term } from '../../terms/index.js';
import type { EmittedOperand, FlowOperator } from './operator.js';

/** The bracketed JSON of each falsy value. No other value's bracketed JSON is a part of this text. */
const FALSY = literal('[null][false][0][0.0][-0.0][""]');

export const LOGIC = {
  not: { emit: (_, a) => not(a.term) },
  truthy: { emit: (_, a) => truthy(a) },
  equals: {
    emit: (_, a, b) =>
      // Sources disagree on whether the platform takes true to equal 1, so such operands are compared as JSON text.
      mixesBooleanWithNumber(a, b) || mixesBooleanWithNumber(b, a)
        ? equals(comparableJson(a), comparableJson(b))
        : equals(a.term, b.term),
  },
  alike: { emit: (_, a, b) => equals(a.term, b.term) },
} satisfies Record<string, FlowOperator>;

function truthy({ term, type }: EmittedOperand): Term {
  const present = withoutKinds(type, 'null');
  if (isOnly(present, 'boolean')) return mayBe(type, 'null') ? equals(term, true) : term;
  if (isOnly(present, 'string')) return not(call('empty', term));
  if (isOnly(present, 'number'))
    return not(equals(mayBe(type, 'null') ? call('coalesce', term, 0) : term, 0));
  if (isOnly(present, 'array', 'object', 'date')) return not(equals(term, null));
  return not(call('contains', FALSY, bracketedJson(term)));
}

function mixesBooleanWithNumber(a: EmittedOperand, b: EmittedOperand): boolean {
  return mayBe(a.type, 'boolean') && mayBe(b.type, 'number');
}

/**
 * Returns a value's JSON text for comparison. The `.0` of a whole double is removed, so that it equals the integer. The
 * two quotes mark the end of the JSON. Nothing inside a string can look like that, as its quotes are escaped.
 */
function comparableJson({ term }: EmittedOperand): Term {
  return term.kind === 'literal'
    ? literal(`${JSON.stringify([term.value])}""`)
    : call('replace', concat(bracketedJson(term), '""'), '.0]""', ']""');
}
