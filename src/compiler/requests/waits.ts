// Finds the waits that hold up a reply for which a caller is waiting.
import { diagnostic, type Diagnostic, type Location } from '../../diagnostics/diagnostic.js';
import { signatureOf } from '../../openapi/signature.js';
import { mapStatements } from '../../program/rewrite.js';
import type { Block, Program, Statement } from '../../program/tree.js';
import { blocksOf, canExitEarly, statementsIn } from '../../program/walk.js';
import { LIMITS } from '../../workflow/limits.js';

const ADVICE = 'Answer first, and move the wait into `afterReply(async () => { await sleep(60_000); })`.';

/** Warns of each operation that waits for a person, and refuses sleeps that outlast the caller's `seconds`. */
export function findWaitsBeforeReply(
  { body }: Program,
  handler: Location,
  seconds: number = LIMITS.requestSeconds,
): Diagnostic[] {
  const beforeReply = mapStatements(body, (each) => (each.kind === 'afterReply' ? [] : each));
  const callbacks = [...statementsIn(beforeReply)].flatMap((statement) => {
    if (statement.kind !== 'call' || !signatureOf(statement.operation).waitsForCallback) return [];
    const message = `${statement.operation.operationId} waits until someone answers, and the caller gives up after ${seconds} seconds. ${ADVICE}`;
    return diagnostic('wait-before-reply', message, statement.location ?? handler);
  });
  const sleeps = [...sleepsPast(seconds, beforeReply, 0)].map(({ statement, total }) => {
    const message = `By the end of this \`sleep\` the handler has waited ${total} seconds, and its caller gives up after ${seconds}. ${ADVICE}`;
    return diagnostic('wait-too-long', message, statement.location ?? handler);
  });
  return [...callbacks, ...sleeps];
}

/**
 * Yields each constant sleep that is sure to end too late, and returns the time that is sure to have passed by the
 * end of the block. A branch or a loop may not run, so its sleeps count only for the statements inside it.
 */
function* sleepsPast(
  limit: number,
  block: Block,
  start: number,
): Generator<{ statement: Statement; total: number }, number> {
  let total = start;
  for (const statement of block) {
    if (statement.kind === 'wait' && statement.seconds.kind === 'constant') {
      const before = total;
      total += Number(statement.seconds.value);
      if (before < limit && total >= limit) yield { statement, total };
    }
    for (const inner of blocksOf(statement)) {
      const end = yield* sleepsPast(limit, inner, total);
      if (statement.kind === 'labelled' && !canExitEarly(inner)) total = end;
    }
  }
  return total;
}
