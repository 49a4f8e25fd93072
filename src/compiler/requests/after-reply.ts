// Lowers `afterReply`. Its callback is compiled where it is written, and the finished program runs it at its end.
import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { freeVariablesOf, separateAfterReply } from '../../program/after-reply.js';
import { NOTHING, read } from '../../program/expressions.js';
import { traitsOf } from '../../program/statement-traits.js';
import type { Block, Program, Statement } from '../../program/tree.js';
import { partsOfType, type Origin, type Type } from '../../program/types.js';
import { assignedIn, blocksOf, statementsIn } from '../../program/walk.js';
import type { Lowering } from '../lowering/lowering.js';
import { isData, type Value } from '../lowering/values.js';
import type { BuiltinCall } from '../semantics/builtin-call.js';
import { awaitValue, changedOutside } from '../semantics/promises.js';

type AfterReply = Statement & { readonly kind: 'afterReply' };

/** For the body of each callback, how many mutations the handler had made by the end of it. */
const mutationsBefore = new WeakMap<Block, number>();

export function lowerAfterReply(call: BuiltinCall): Value {
  const { lowering } = call;
  const work = call.value(0);
  if (isData(work) || work.kind === 'pending') {
    const message =
      '`afterReply` takes a function, as in `afterReply(async () => { await sleep(60_000); })`.';
    lowering.refuse('invalid-argument', message);
  }
  const { callerWaits } = lowering;
  // An error of the callback comes after the handler has returned, so no `catch` around this call sees it.
  const openTries = lowering.openTries.splice(0);
  lowering.callerWaits = false;
  try {
    const { statements } = lowering.capture(() =>
      awaitValue(lowering, lowering.call(work, []), { alone: false }),
    );
    const changed = changedOutside(statements);
    if (changed !== undefined) {
      const message = `This runs after the reply, so it cannot change \`${changed}\`. Declare a variable of its own inside the callback.`;
      lowering.refuse('shared-state', message);
    }
    mutationsBefore.set(statements, lowering.changed.length);
    lowering.emit({ kind: 'afterReply', body: statements });
    return NOTHING;
  } finally {
    lowering.callerWaits = callerWaits;
    lowering.openTries.push(...openTries);
  }
}

/** Reports each `afterReply` that cannot be moved to the end of the handler without changing what it does. */
export function checkAfterReply(lowering: Lowering, body: Block): Diagnostic[] {
  const statements = [...statementsIn(body)];
  const misplaced = new Set(
    statements
      .filter(
        (each) =>
          each.kind === 'afterReply' || traitsOf(each).control === 'loop' || traitsOf(each).isConcurrent,
      )
      .flatMap((each) => [...statementsIn(blocksOf(each).flat())]),
  );
  return statements.flatMap((statement, position) => {
    if (statement.kind !== 'afterReply') return [];
    const location = statement.location ?? lowering.location;
    if (misplaced.has(statement)) {
      const message =
        '`afterReply` cannot be called in a loop, a parallel branch or another `afterReply`. Call it once, and put the loop inside its callback.';
      return diagnostic('unsupported-call', message, location);
    }
    const changed = changedLater(lowering, statement, statements.slice(position + 1));
    if (changed === undefined) return [];
    const message = `The callback reads \`${changed}\`, which the handler changes afterwards. Call \`afterReply\` after the last change.`;
    return diagnostic('shared-state', message, location);
  });
}

function changedLater(lowering: Lowering, { body }: AfterReply, later: Block): string | undefined {
  const assigned = assignedIn(later);
  const mutated = new Set<Origin>(lowering.changed.slice(mutationsBefore.get(body)));
  const isMutated = (type: Type): boolean =>
    Boolean(type.origins?.some((origin) => mutated.has(origin))) || partsOfType(type).some(isMutated);
  const [variable] =
    [...freeVariablesOf(body)].find(([each, type]) => assigned.has(each) || isMutated(type)) ?? [];
  return variable?.name;
}

/** Gathers the work into one last statement, which is reached only if the handler returns. */
export function withAfterReplyLast(program: Program): Program {
  const { body, work } = separateAfterReply(program.body);
  const [first] = work;
  if (!first) return program;
  const { result, resultLocation } = program;
  const variable = { name: 'result' };
  return {
    ...program,
    body: [
      ...body,
      { kind: 'declare', variable, value: result, location: resultLocation },
      { kind: 'afterReply', body: work, location: first.location },
    ],
    result: result.kind === 'constant' ? result : read(variable, result.type),
  };
}
