// A loop in a flow needs a variable, and every request to its server pays for declaring that. So a loop that makes
// calls is written out, pass by pass, if its list is known to be short.
import { apply, constant, read } from '../expressions.js';
import { mapStatements } from '../rewrite.js';
import type { Block, Expression, Statement, Variable } from '../tree.js';
import { hasExternalEffects, statementsIn } from '../walk.js';
import { appliedOperands, dependsOn, existingItem } from './comprehensions.js';
import { copyWithOwnVariables } from './copies.js';
import { changingVariablesIn, definitionsIn } from './variables.js';

const MOST_PASSES = 8;

/** A flow may have only 500 actions, so all the passes together may have this many statements. */
const MOST_STATEMENTS = 300;

export function unrollShortLoops(block: Block): Block {
  if (!statementsIn(block).some(makesCalls)) return block;
  const [definitions, changing] = [definitionsIn(block), changingVariablesIn(block)];
  return mapStatements(block, (loop) => {
    if (!makesCalls(loop)) return loop;
    const { item, list, body, location } = loop;
    const passes = mostItemsOf(list, definitions, changing);
    if (passes > MOST_PASSES || passes * statementsIn(body).length > MOST_STATEMENTS) return loop;
    const variable = { name: 'items' };
    const items = read(variable, list.type);
    const passAt = (_: unknown, at: number): Statement => ({
      kind: 'if',
      test: apply('less', constant(at), apply('length', items)),
      yes: copyWithOwnVariables([
        { kind: 'declare', variable: item, value: existingItem(items, at), location },
        ...body,
      ]),
      no: [],
      location,
    });
    return [{ kind: 'declare', variable, value: list, location }, ...Array.from({ length: passes }, passAt)];
  });
}

function makesCalls(statement: Statement): statement is Statement & { kind: 'forEach' } {
  return statement.kind === 'forEach' && hasExternalEffects(statement.body);
}

/** The bound comes from the `maxItems` of a schema that has been checked, or from a `slice` between constants. */
function mostItemsOf(
  list: Expression,
  definitions: ReadonlyMap<Variable, Expression>,
  changing: ReadonlySet<Variable>,
): number {
  const [sliced, start, end] = appliedOperands('slice', list);
  const [from, to] = [start, end].map((bound) => (bound?.kind === 'constant' ? Number(bound.value) : -1)) as [
    number,
    number,
  ];
  const source =
    list.kind === 'variable'
      ? definitions.get(list.variable)
      : (sliced ?? appliedOperands('positions', list)[0]);
  return Math.min(
    // The type of a list that is read in a loop does not show that a later pass makes it longer.
    dependsOn(list, ...changing) ? Infinity : (list.type.mostItems ?? Infinity),
    from >= 0 && to >= from ? to - from : Infinity,
    source ? mostItemsOf(source, definitions, changing) : Infinity,
  );
}
