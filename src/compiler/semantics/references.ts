// Tracks a variable that names one entry of another, as `group` does after `const group = groups[key] ?? { total: 0 }`.
// Run-time values are copies, so lvalues.ts writes each change of such a variable back to its entry.
import { isSame } from '../../program/folds/comprehensions.js';
import type { Expression, Variable } from '../../program/tree.js';
import type { Lowering } from '../lowering/lowering.js';

export interface Reference {
  readonly variable: Variable;
  readonly keys: readonly Expression[];
  /** Holds, at run time, whether the variable is the value in that entry at the moment. */
  readonly isStored: Variable;
  /** For an item that `find` gave, this is the last key. It reads a variable, which changes if the item is pushed. */
  readonly position?: Expression;
}

const references = new WeakMap<Lowering, Map<Variable, Reference>>();

export function referencesOf(lowering: Lowering): Map<Variable, Reference> {
  const known = references.get(lowering) ?? new Map<Variable, Reference>();
  references.set(lowering, known);
  return known;
}

const sources = new WeakMap<Expression, Expression>();

/** Evaluates a key into a temporary, and remembers how it was written. */
export function copyKey(lowering: Lowering, key: Expression): Expression {
  const copy = lowering.copy(key);
  sources.set(copy, key);
  return copy;
}

/** Tells whether two paths are written alike, so that they lead to the same entry unless a variable in them changed. */
export function isSamePath(
  a: Pick<Reference, 'variable' | 'keys'>,
  b: Pick<Reference, 'variable' | 'keys'>,
): boolean {
  const isSameKey = (key: Expression, at: number): boolean => {
    const other = b.keys[at] ?? key;
    return isSame(sources.get(key) ?? key, sources.get(other) ?? other);
  };
  return a.variable === b.variable && a.keys.length === b.keys.length && a.keys.every(isSameKey);
}

/** Forgets the references into a variable, after a change that may have moved or replaced its entries. */
export function forgetReferencesInto(lowering: Lowering, container: Variable): void {
  const known = referencesOf(lowering);
  for (const [name, { variable }] of known) if (variable === container) known.delete(name);
}
