// The passes over a program assume that each variable is declared once, so a rewrite that repeats statements copies them.
import { mapParts, mapStatements } from '../rewrite.js';
import type { Block, Label, Statement, Variable } from '../tree.js';
import { statementsIn, variableDeclaredBy } from '../walk.js';

/** Copies a block, with a new variable or label in the place of each one that the block declares. */
export function copyWithOwnVariables(block: Block): Block {
  const copies = new Map<unknown, Variable | Label>(
    statementsIn(block)
      .flatMap(namesDeclaredBy)
      .map((each) => [each, { ...each }]),
  );
  const withNewReads = mapParts(block, (part) =>
    part.kind === 'variable' ? { ...part, variable: copies.get(part.variable) ?? part.variable } : part,
  );
  return mapStatements(withNewReads, (statement) => {
    const fields = Object.entries<unknown>({ ...statement }).map(([field, value]) => [
      field,
      copies.get(value) ?? value,
    ]);
    return Object.fromEntries(fields) as Statement;
  });
}

function namesDeclaredBy(statement: Statement): (Variable | Label)[] {
  if (statement.kind === 'labelled') return [statement.label];
  if (statement.kind === 'try') return [statement.error];
  return [variableDeclaredBy(statement) ?? [], 'item' in statement ? statement.item : []].flat();
}
