// Finds the pieces of a flow's program that move into C#: the longest stretches of statements that have no effects
// and that hold something a flow cannot run, or could only loop over.
import { diagnostic, type Diagnostic, type Location } from '../diagnostics/diagnostic.js';
import { NOTHING } from '../program/expressions.js';
import { headerOrigins, withHeaderNames } from '../program/header-names.js';
import { mapBlocks } from '../program/rewrite.js';
import type { Block, Program, Statement } from '../program/tree.js';
import { assignedIn, expressionsOf, statementsIn } from '../program/walk.js';
import { hoistFromExpression, hoistFromStatement } from './hoist.js';
import { callAsPiece, type Surroundings } from './piece.js';
import { canMove, costsAction, shouldMove, usesScriptOperator } from './statements.js';

interface Cut {
  readonly program: Program;
  readonly diagnostics: readonly Diagnostic[];
}

const ESCAPE_HATCH_IN_CALLBACK =
  'This callback needs custom code, which cannot evaluate `expression`. Use `expression` in a `map` of its own, or before the callback.';

export function cutPieces(
  program: Program,
  location: Location,
  code: Pick<Surroundings, 'operation' | 'register'>,
): Cut {
  const returned = hoistFromExpression(program.result);
  const last = returned.body.map((each) => ({ ...each, location: program.resultLocation }));
  const body = hoisted([...program.body, ...last]);
  if (!body.some(shouldMove)) return { program, diagnostics: [] };

  const whole: Block = [...body, { kind: 'declare', variable: { name: 'result' }, value: returned.value }];
  const headers = headerOrigins(whole);
  const diagnostics: Diagnostic[] = [];

  function cutBlock(block: Block, isInTry: boolean): Block {
    return stretchesOf(block).flatMap((stretch) => {
      const [first] = stretch;
      if (first && !canMove(first)) return cutInside(first, isInTry);
      const { start, end } = pieceWithin(stretch);
      if (start === end) return stretch;
      const register = (piece: Program): string =>
        code.register({ ...piece, body: withHeaderNames(piece.body, headers) });
      const call = callAsPiece(stretch.slice(start, end), { ...code, register, whole, isInTry });
      return [...stretch.slice(0, start), ...call, ...stretch.slice(end)];
    });
  }

  function cutInside(statement: Statement, isInTry: boolean): Statement {
    if (statement.kind === 'map' || statement.kind === 'filter') {
      // The body of a `map` or a `filter` may not make a call.
      if ([...statementsIn([statement])].flatMap(expressionsOf).some(usesScriptOperator))
        diagnostics.push(
          diagnostic('invalid-expression', ESCAPE_HATCH_IN_CALLBACK, statement.location ?? location),
        );
      return statement;
    }
    return mapBlocks(statement, (inner) =>
      cutBlock(inner, isInTry || (statement.kind === 'try' && inner === statement.body)),
    );
  }

  const cut = { ...program, body: cutBlock(body, false), result: returned.value };
  // After an error the flow is still emitted, to report its other mistakes, so it gets a handler that it can run.
  return { program: diagnostics.length > 0 ? { ...program, body: [], result: NOTHING } : cut, diagnostics };
}

/** Leaves script operators only in statements that can move. */
function hoisted(block: Block): Block {
  return block.flatMap((statement) =>
    canMove(statement)
      ? statement
      : hoistFromStatement(statement).map((each) => (canMove(each) ? each : mapBlocks(each, hoisted))),
  );
}

/** Splits a block into stretches of statements that can move. Each of the others is alone in its stretch. */
function stretchesOf(block: Block): Block[] {
  const stretches: Statement[][] = [];
  let isOpen = false;
  for (const statement of block) {
    const isMovable = canMove(statement);
    if (isOpen && isMovable) stretches.at(-1)?.push(statement);
    else stretches.push([statement]);
    isOpen = isMovable;
  }
  return stretches;
}

/** The statements at either end that are free in a flow stay there, so that a guard can still prevent the call. */
function pieceWithin(stretch: Block): { start: number; end: number } {
  if (!stretch.some(shouldMove)) return { start: 0, end: 0 };
  const end = stretch.findLastIndex(costsAction) + 1;
  let start = stretch.findIndex(costsAction);
  // A variable that the piece declares itself need not be sent, nor returned unless the flow reads it.
  for (let at = start - 1; at >= 0; at--) {
    const statement = stretch[at];
    if (statement?.kind === 'declare' && assignedIn(stretch.slice(start, end)).has(statement.variable))
      start = at;
  }
  return { start, end };
}
