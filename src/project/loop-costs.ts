// Prepares the programs of a flow for emitting: removes the loops that can be removed, and warns of the others.
import { CUSTOM_CODE_ADVICE } from '../diagnostics/custom-code.js';
import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.js';
import type { CompiledServer, Handler } from '../mcp/server.js';
import { appliedOperands, dependsOn } from '../program/folds/comprehensions.js';
import { NEEDS_ACTIONS } from '../program/folds/emit-statements.js';
import { needsLoop } from '../program/folds/runs.js';
import type { Block, Expression, Program, Statement } from '../program/tree.js';
import { assignedIn, blocksOf, expressionsOf, partsOf, statementsIn } from '../program/walk.js';

export function mapPrograms(server: CompiledServer, change: (handler: Handler) => Program): CompiledServer {
  const dispatches = server.dispatches.map((dispatch) => ({
    ...dispatch,
    handlers: new Map(
      [...dispatch.handlers].map(([key, handler]) => [key, { ...handler, program: change(handler) }]),
    ),
  }));
  return { ...server, dispatches };
}

/** A pass reads the loop's state and stores it again. */
const ACTIONS_A_PASS = 2;

/**
 * Warns of each loop over a list of unknown length that makes no call. It must be given the program that is emitted,
 * after `foldLoops` and after custom code has been cut out of it, so that it reports only the loops that remain.
 */
export function findCostlyLoops({ body }: Program): Diagnostic[] {
  return outermostLoops(body).flatMap((loop) => {
    if (!loop.location || !isOverUnknownList(loop)) return [];
    const actions = ACTIONS_A_PASS + [...statementsIn(blocksOf(loop).flat())].filter(needsAction).length;
    const message = `This stays a loop in the flow, because ${loop.loopReason ?? 'its body needs actions of its own'}. It bills at least ${actions} actions a row, so ${actions * 200} for 200 rows, and takes about a quarter of a second a row. Write it as independent sums, filters and groups, or let the service do the work. ${CUSTOM_CODE_ADVICE}`;
    return diagnostic('costly-loop', message, loop.location);
  });
}

function needsAction(statement: Statement): boolean {
  const parts = expressionsOf(statement).flatMap((each) => [...partsOf(each)]);
  return (
    ['map', 'filter', 'validate'].includes(statement.kind) ||
    parts.some((part) => part.kind === 'apply' && NEEDS_ACTIONS.has(part.operator))
  );
}

function outermostLoops(block: Block): Statement[] {
  return block.flatMap((statement) =>
    needsLoop(statement) ? statement : outermostLoops(blocksOf(statement).flat()),
  );
}

function isOverUnknownList(loop: Statement): boolean {
  if ('list' in loop) return isUnknown(loop.list);
  // A `while` or a counted loop goes through a list if the test that ends it reads a length, or if it indexes one.
  const body = blocksOf(loop).flat();
  const guard = body.findIndex(({ kind }) => kind !== 'declare');
  const counters = assignedIn(body);
  const indexesList = (part: Expression): boolean => {
    const [list, index] = appliedOperands('item', part);
    return list !== undefined && index !== undefined && isUnknown(list) && dependsOn(index, ...counters);
  };
  const partsIn = (block: Block): Expression[] => block.flatMap(expressionsOf).flatMap(partsOf);
  const readsLength = partsIn(body.slice(0, guard + 1)).some(
    (part) => appliedOperands('length', part).length > 0,
  );
  return body[guard]?.kind === 'if' && (readsLength || partsIn(statementsIn(body)).some(indexesList));
}

function isUnknown(list: Expression): boolean {
  return list.kind !== 'constant' && list.kind !== 'array';
}
