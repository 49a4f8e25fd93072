// Folding writes a value out wherever it is read, so a body that does much with the result of an inner search can grow
// too long. Such a loop is split in two: one `map` does the inner loops for every row, and a second loop does the rest.
import { array, read } from '../expressions.js';
import { countReads } from '../rewrite.js';
import { traitsOf } from '../statement-traits.js';
import type { Block, Statement, Variable } from '../tree.js';
import { arrayOf, itemType, UNKNOWN, type Type } from '../types.js';
import { canExitEarly, statementsIn, variableDeclaredBy } from '../walk.js';
import { existingItem } from './comprehensions.js';
import { copyWithOwnVariables } from './copies.js';
import { outerAssignments, typesOfVariables } from './variables.js';

/** Returns the two statements that do what this one does, or undefined if it cannot be split. */
export function splitAfterInnerLoops(loop: Statement): [Statement, Statement] | undefined {
  if ((loop.kind !== 'map' && loop.kind !== 'forEach') || canExitEarly(loop.body)) return undefined;
  const [head, tail] = splitBody(loop.body);
  if (head.length === 0 || canExitEarly(head) || outerAssignments(head).length > 0) return undefined;
  if (outerAssignments(loop.body).some((variable) => countReads(head, variable) > 0)) return undefined;

  const rest = { ...loop, body: tail };
  const types = typesOfVariables(head).set(loop.item, itemType(loop.list.type));
  const assigned = outerAssignments(tail);
  const carried = [loop.item, ...head.flatMap((each) => variableDeclaredBy(each) ?? [])].filter(
    (variable) => countReads([rest], variable) > 0 || assigned.includes(variable),
  );
  const typeOf = (variable: Variable): Type => types.get(variable) ?? arrayOf(UNKNOWN);
  const { item, list, location } = loop;
  const value = array(carried.map((variable) => read(variable, typeOf(variable))));
  const [first] = copyWithOwnVariables([
    { kind: 'map', result: { name: 'found' }, list, item, body: head, value, location },
  ]) as [Statement & { kind: 'map' }];

  const row: Variable = { name: item.name };
  const rowType = arrayOf(UNKNOWN);
  const unpacking = carried.map((variable, at): Statement => ({
    kind: 'declare',
    variable,
    value: { ...existingItem(read(row, rowType), at), type: typeOf(variable) },
    location,
  }));
  return [
    first,
    { ...rest, list: read(first.result, arrayOf(rowType)), item: row, body: [...unpacking, ...tail] },
  ];
}

/** Splits a body after its last inner loop, and after the statements that read the lists which its inner loops make. */
function splitBody(body: Block): [head: Block, tail: Block] {
  const isLoop = (statement: Statement): boolean => traitsOf(statement).control === 'loop';
  const lists = statementsIn(body).flatMap((each) => (isLoop(each) && variableDeclaredBy(each)) || []);
  const at = body.findLastIndex(
    (each) => statementsIn([each]).some(isLoop) || lists.some((list) => countReads([each], list) > 0),
  );
  const last = body[at];
  if (last?.kind !== 'labelled') return [body.slice(0, at + 1), body.slice(at + 1)];
  // A `continue` or an early `return` wraps the body in a label, which only the second half needs.
  const [head, tail] = splitBody(last.body);
  return [
    [...body.slice(0, at), ...head],
    [{ ...last, body: tail }, ...body.slice(at + 1)],
  ];
}
