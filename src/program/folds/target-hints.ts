// After folding, these passes tell the flow target which values to keep in an action, and which callbacks to keep short.
import { apply } from '../expressions.js';
import { mapStatements, variablesIn } from '../rewrite.js';
import { traitsOf } from '../statement-traits.js';
import type { Block, Variable } from '../tree.js';
import { blocksOf, expressionsOf, statementsIn, variableDeclaredBy } from '../walk.js';
import { freeVariables } from './comprehensions.js';

/** A callback over the result of a fold is part of the same work, and is also kept to as few steps as it can be. */
export function markFollowers(block: Block): Block {
  const derived = new Set<Variable>();
  return mapStatements(block, (each) => {
    const [source] = expressionsOf(each);
    const follows = source !== undefined && variablesIn(source).some((variable) => derived.has(variable));
    const isTransform = each.kind === 'map' || each.kind === 'filter';
    const variable = each.kind === 'assign' ? each.variable : variableDeclaredBy(each);
    if (variable && (follows || (isTransform && each.isFolded))) derived.add(variable);
    return isTransform && follows ? { ...each, isFolded: true } : each;
  });
}

/** A flow writes a value out wherever it is read, so a costly one that a callback reads must be kept in an action. */
export function storeCostlyValues(block: Block, costly: ReadonlySet<Variable>): Block {
  const statements = [...statementsIn(block)];
  const repeated = new Set(
    statements.flatMap((each) => {
      if (traitsOf(each).control !== 'loop') return [];
      const inside = [...statementsIn(blocksOf(each).flat())];
      const locals = new Set(inside.map(variableDeclaredBy));
      return [...expressionsOf(each).slice(1), ...inside.flatMap(expressionsOf)]
        .flatMap(variablesIn)
        .filter((variable) => !locals.has(variable));
    }),
  );
  for (const each of statements.toReversed()) {
    const isCopied =
      (each.kind === 'declare' || each.kind === 'assign') &&
      repeated.has(each.variable) &&
      !costly.has(each.variable);
    if (isCopied) for (const variable of freeVariables(each.value)) repeated.add(variable);
  }
  return mapStatements(block, (each) =>
    each.kind === 'declare' && costly.has(each.variable) && repeated.has(each.variable)
      ? { ...each, value: apply('stored', each.value) }
      : each,
  );
}
