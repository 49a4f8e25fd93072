// What is known about the variables of a whole program.
import { variablesIn } from '../rewrite.js';
import type { Block, Expression, Variable } from '../tree.js';
import { NEVER, type Type } from '../types.js';
import { union } from '../union.js';
import { assignedIn, expressionsOf, statementsIn, variableDeclaredBy } from '../walk.js';

/** Gives each assigned variable a type that covers all of its values. */
export function typesOfVariables(block: Block): Map<Variable, Type> {
  const types = new Map<Variable, Type>();
  for (const each of statementsIn(block)) {
    if (each.kind === 'declare' || each.kind === 'assign')
      types.set(each.variable, union([types.get(each.variable) ?? NEVER, each.value.type]));
  }
  return types;
}

/** Gives the value of each variable that is never assigned, and whose value reads no variable that is. */
export function definitionsIn(block: Block): Map<Variable, Expression> {
  const assigned = assignedIn(block);
  return new Map(
    statementsIn(block).flatMap((each) =>
      each.kind === 'declare' &&
      ![each.variable, ...variablesIn(each.value)].some((read) => assigned.has(read))
        ? [[each.variable, each.value] as const]
        : [],
    ),
  );
}

/** Lists the variables that are assigned, and those whose values come from one that is. */
export function changingVariablesIn(block: Block): Set<Variable> {
  const changing = assignedIn(block);
  for (const each of statementsIn(block)) {
    const read = statementsIn([each]).flatMap(expressionsOf).flatMap(variablesIn);
    const source = each.kind === 'forEach' ? variablesIn(each.list) : read;
    if (!source.some((variable) => changing.has(variable))) continue;
    for (const variable of [variableDeclaredBy(each), 'item' in each && each.item])
      if (variable) changing.add(variable);
  }
  return changing;
}

/** Lists the variables from outside a block that it assigns. */
export function outerAssignments(body: Block): Variable[] {
  const locals = new Set([...statementsIn(body)].map(variableDeclaredBy));
  return [...assignedIn(body)].filter((variable) => !locals.has(variable));
}
