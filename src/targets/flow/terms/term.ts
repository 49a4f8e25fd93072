import type { Json } from '../../../json/json.js';

/** A value in a flow: an expression, or JSON with expressions inside it. `toInput` prints it. */
export type Term = Shape & {
  /** An upper bound on its length as one expression. It is Infinity for a term that can only be written as JSON. */
  readonly size: number;
  /** A term with a risk has to be evaluated even when nothing needs its value. */
  readonly risk: Risk;
  readonly hasHoles: boolean;
  /** How many calls of `if` it holds. */
  readonly choices: number;
  /** The terms directly inside it, whatever its kind. */
  readonly children: readonly Term[];
};

export type Shape =
  | { readonly kind: 'literal'; readonly value: Json }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Term[] }
  | { readonly kind: 'lookup'; readonly base: Term; readonly key: Term; readonly optional: boolean }
  | { readonly kind: 'record'; readonly members: readonly (readonly [string, Term])[] }
  | { readonly kind: 'list'; readonly items: readonly Term[] }
  /** Raw expression text, with a term between each two parts. */
  | { readonly kind: 'source'; readonly parts: readonly string[]; readonly terms: readonly Term[] }
  /**
   * A placeholder for something that is decided later, such as the name of an action. Holes are compared by reference.
   * When a hole stands for a record, `known` is that record, so that reading a member does not need the whole.
   */
  | { readonly kind: 'hole'; readonly known?: Term };

/** Each level includes the ones before it. A volatile term can fail, and can differ between evaluations. */
export const Risk = { none: 0, fallible: 1, volatile: 2 } as const;
export type Risk = (typeof Risk)[keyof typeof Risk];

/** A term whose builder has yet to set the members of its shape. */
type Draft<Kind> = {
  -readonly [Key in keyof Extract<Term, { kind: Kind }>]: Extract<Term, { kind: Kind }>[Key];
};

/**
 * Starts a term, whose size, risk, holes and choices follow from its children. Every term has the members of all the shapes,
 * because V8 runs the passes over terms much faster when they all have one layout.
 */
export function draftOf<Kind extends Term['kind']>(
  kind: Kind,
  children: readonly Term[],
  ownSize: number,
  ownRisk: Risk = Risk.none,
): Draft<Kind> {
  let size = ownSize;
  let risk = ownRisk;
  let hasHoles = kind === 'hole';
  let choices = 0;
  for (let position = 0; position < children.length; position++) {
    const child = children[position] as Term;
    size += child.size;
    choices += child.choices;
    if (child.risk > risk) risk = child.risk;
    hasHoles ||= child.hasHoles;
  }
  const unset = undefined;
  const draft: unknown = {
    kind,
    size,
    risk,
    hasHoles,
    choices,
    children,
    value: unset,
    name: unset,
    args: unset,
    base: unset,
    key: unset,
    optional: unset,
    members: unset,
    items: unset,
    parts: unset,
    terms: unset,
    known: unset,
  };
  return draft as Draft<Kind>;
}
