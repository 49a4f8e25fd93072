// Emulates type tests, which the workflow expression language lacks.
import { kindOf, narrowToKinds, withoutKinds, type Kind, type Type } from '../../../../program/types.js';
import { equals, hasKind, literal, not, type Term } from '../../terms/index.js';
import type { StepWriter } from '../steps/writer.js';

export { FAILURE, failUnless } from '../../terms/index.js';

/** The characters with which the JSON of each kind can start. A number is recognised by starting with none of them. */
const FIRST_CHARACTERS: Partial<Record<Kind, string>> = {
  null: 'n',
  boolean: 'tf',
  string: '"',
  date: '"',
  Infinity: '"',
  '-Infinity': '"',
  array: '[',
  object: '{',
};

/** Tests the kind of a value. `firstCharacter` is given when that has been worked out already. */
export function isOfKind(
  writer: StepWriter,
  value: Term,
  type: Type,
  kinds: readonly Kind[],
  firstCharacter?: Term,
): Term {
  const [wanted, others] = [narrowToKinds(type, ...kinds).kinds, withoutKinds(type, ...kinds).kinds];
  if (value.kind === 'literal') return literal(kinds.includes(kindOf(value.value)));
  if (wanted.length === 0 || others.length === 0) {
    writer.share(value);
    return literal(wanted.length > 0);
  }
  if (wanted.every((kind) => kind === 'null')) return equals(value, null);
  if (others.every((kind) => kind === 'null')) return not(equals(value, null));
  const startsOf = (some: readonly Kind[]): string =>
    [...new Set(some.map((kind) => FIRST_CHARACTERS[kind]))].join('');
  return wanted.includes('number')
    ? not(hasKind(value, startsOf(others), firstCharacter))
    : hasKind(value, startsOf(wanted), firstCharacter);
}
