// The match of a regular expression is an array with further members, which JSON cannot hold. At run time it is the
// plain array of its captures, and its origin leads the compiler to the other members.
import { apply, assumeType, constant, NOTHING, object } from '../../program/expressions.js';
import type { Expression, Variable } from '../../program/tree.js';
import { arrayOf, orNull, STRING, type Origin, type Type } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { indexPlaceholder } from './match-positions.js';

interface MatchDetails {
  /** The name of each capturing group, or null if it has none. */
  readonly names: readonly (string | null)[];
  /** These variables hold the members of the same names. The items of `matchAll` have none for `index`. */
  readonly index?: Variable;
  readonly input: Variable;
}

const details = new WeakMap<Origin, MatchDetails>();

export function matchArrayType(known: MatchDetails): Type {
  const origin: Origin = {};
  details.set(origin, known);
  return { ...arrayOf(known.names.length > 0 ? orNull(STRING) : STRING), origins: [origin] };
}

/** Says whether reading this member of an array needs `readMatchMember`. */
export function isMatchMember({ origins = [] }: Type, key: Expression): boolean {
  const name = key.type.literal;
  return (
    (name === 'groups' || name === 'index' || name === 'input') && origins.some((each) => details.has(each))
  );
}

export function readMatchMember(lowering: Lowering, match: Expression, key: Expression): Expression {
  const name = key.type.literal as 'groups' | 'index' | 'input';
  const [first, ...others] = (match.type.origins ?? []).map((origin) => details.get(origin));
  const isAlike = (other?: MatchDetails): boolean =>
    name === 'groups' && JSON.stringify(other?.names) === JSON.stringify(first?.names);
  if (!first || !others.every(isAlike)) {
    const message = `This array can come from more than one place, so its \`${name}\` is not known. Read it straight after matching, as in \`text.match(pattern)?.index\`.`;
    return lowering.refuse('regular-expression', message);
  }
  if (name === 'groups') return namedGroups(first.names, lowering.hold(match));
  const variable = first[name];
  if (!variable) return indexPlaceholder(lowering, match);
  if (lowering.flowTypes.has(variable)) return lowering.read(variable);
  return lowering.refuse(
    'regular-expression',
    `The \`${name}\` of this match is not kept. Read it straight after \`match\` or \`exec\`, as in \`while ((match = pattern.exec(text))) positions.push(match.index)\`.`,
  );
}

/** Builds the `groups` of a match, which is undefined if no group has a name. */
export function namedGroups(names: MatchDetails['names'], captures: Expression): Expression {
  const members = names.flatMap((name, at) =>
    name === null ? [] : [[name, captureAt(captures, at + 1)] as const],
  );
  return members.length > 0 ? object(Object.fromEntries(members)) : NOTHING;
}

export function captureAt(captures: Expression, number: number): Expression {
  const capture = apply('item', captures, constant(number));
  return number === 0 ? assumeType(capture, STRING) : capture;
}
