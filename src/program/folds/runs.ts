// A run is a stretch of statements that are rewritten together, so that the lists between them need no action.
import { countReads, isRead } from '../rewrite.js';
import { traitsOf } from '../statement-traits.js';
import type { Block, Statement, Variable } from '../tree.js';
import {
  canExitEarly,
  expressionsOf,
  hasExternalEffects,
  partsOf,
  statementsIn,
  variableDeclaredBy,
} from '../walk.js';
import { appliedOperands, dependsOn } from './comprehensions.js';
import { NEEDS_ACTIONS } from './emit-statements.js';
import { outerAssignments } from './variables.js';

/** Tells whether a statement that makes no call is one that a flow can run only as a loop. */
export function needsLoop(statement: Statement): boolean {
  if (traitsOf(statement).control !== 'loop' || hasExternalEffects([statement])) return false;
  if (statement.kind !== 'map' && statement.kind !== 'filter') return statement.kind !== 'parallelMap';
  const inside = [...statementsIn(statement.body)];
  const parts = [statement.value, ...inside.flatMap(expressionsOf)].flatMap((each) => [...partsOf(each)]);
  return (
    inside.some((each) => traitsOf(each).control !== 'once' || traitsOf(each).effect !== 'none') ||
    parts.some(
      (part) => part.kind === 'apply' && (NEEDS_ACTIONS.has(part.operator) || part.operator === 'entries'),
    )
  );
}

const declares = (operator: string, statement: Statement): boolean =>
  statement.kind === 'declare' && appliedOperands(operator, statement.value).length > 0;

export const listsEntries = (statement: Statement): boolean => declares('entries', statement);

/** Tells whether a statement is a reason to rewrite a run. */
export function needsFolding(statement: Statement): boolean {
  return needsLoop(statement) || listsEntries(statement) || declares('sortBy', statement);
}

const isTransform = ({ kind }: Statement): boolean => kind === 'map' || kind === 'filter';

const isCopy = (statement: Statement): boolean =>
  statement.kind === 'declare' && ['variable', 'constant'].includes(statement.value.kind);

/**
 * Lists the lengths that a run at the start of the block can have, longest first. `whole` is the program's body,
 * followed by a read of its result.
 */
export function lengthsOfRun(block: Block, whole: Block): number[] {
  const start = block[0] && needsFolding(block[0]) ? 0 : positionOfConsumer(block, whole);
  if (start === undefined) return [];
  const lengths = [isCallback, isAnyListWork].map(
    (canJoin) => start + lengthFrom(block.slice(start), canJoin),
  );
  // A run that begins ahead of its loop need not be tried without what follows, since the loop is tried again by itself.
  return [...new Set([...lengths.reverse(), ...(start === 0 ? [1] : [])])];
}

/** Finds the loop or the sort that is the only reader of what the first statement makes, through further callbacks. */
function positionOfConsumer(block: Block, whole: Block): number | undefined {
  let list: Variable | undefined;
  for (const [at, statement] of block.entries()) {
    const [source] = expressionsOf(statement);
    if (!source) return undefined;
    if (list && !dependsOn(source, list) && isCopy(statement)) continue;
    if (list && (!dependsOn(source, list) || countReads(whole, list) > 1)) return undefined;
    const isLoop =
      statement.kind === 'forEach' && !canExitEarly(statement.body) && list && isRead(source, list);
    if (needsFolding(statement)) return isLoop || declares('sortBy', statement) ? at : undefined;
    if (!isTransform(statement) && !(list && isCopy(statement))) return undefined;
    list = variableDeclaredBy(statement);
  }
  return undefined;
}

/** A run goes on through the statements that use the results of its first, up to the last one that can join it. */
function lengthFrom(block: Block, canJoin: (statement: Statement) => boolean): number {
  const results = new Set<Variable>();
  let length = 1;
  for (const [at, statement] of block.entries()) {
    const [source] = expressionsOf(statement);
    const usesResult = source !== undefined && dependsOn(source, ...results);
    if (at === 0 || (usesResult && canJoin(statement))) length = at + 1;
    else if (isCopy(statement) && !usesResult) continue;
    else if (!usesResult || statement.kind !== 'declare' || needsFolding(statement)) break;
    for (const variable of [variableDeclaredBy(statement) ?? [], outerAssignments([statement])].flat())
      results.add(variable);
  }
  return length;
}

function isCallback(statement: Statement): boolean {
  return listsEntries(statement) || (isTransform(statement) && !hasExternalEffects([statement]));
}

function isAnyListWork(statement: Statement): boolean {
  const runsToEnd = statement.kind === 'forEach' && needsLoop(statement) && !canExitEarly(statement.body);
  return runsToEnd || isCallback(statement) || declares('sortBy', statement);
}
