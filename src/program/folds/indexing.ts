// A counted loop over a value of unknown type tests on every pass whether that is a list, text or an object. These
// rewrites make a list of it once, ahead of the loop.
import {
  apply,
  array,
  choose,
  EMPTY_TEXT,
  failUnless,
  is,
  isConstant,
  member,
  not,
  NOTHING,
  TRUE,
} from '../expressions.js';
import { mapOperands, mapParts } from '../rewrite.js';
import type { Block, Expression, Variable } from '../tree.js';
import { arrayOf, narrowToKinds, STRING, UNKNOWN } from '../types.js';
import { assignedIn, partsOf, statementsIn } from '../walk.js';
import { appliedOperands, distinctParts, isSame, withoutChecks } from './comprehensions.js';
import { conditionOfEvaluating } from './conditions.js';
import { simplify } from './simplify.js';

/**
 * Lists what indexing a value gives: the items of a list, or the characters of text. Anything else has no items, and
 * fails if it is an object with a `length`, or if the loop's test `goesOn` does.
 */
export function itemsOfUnknown(value: Expression, goesOn: Expression): Expression {
  const unknown = { ...value, type: UNKNOWN };
  const characters = apply('split', { ...value, type: STRING }, EMPTY_TEXT);
  const failsOnNull = distinctParts(goesOn).some(
    (part) =>
      part.kind === 'expect' &&
      isSame(part.operand, value) &&
      isConstant(simplify(conditionOfEvaluating(part, goesOn), [[value, NOTHING]]), true),
  );
  const hasNoLength = is(member({ ...value, type: narrowToKinds(UNKNOWN, 'object') }, 'length'), 'null');
  const isEmpty = choose(is(unknown, 'object'), hasNoLength, failsOnNull ? not(is(unknown, 'null')) : TRUE);
  const otherwise = choose(is(unknown, 'string'), characters, failUnless(isEmpty, array([])));
  return choose(is(unknown, 'array'), { ...value, type: arrayOf(UNKNOWN) }, otherwise);
}

/** Rewrites each `value[index]` in a loop's body to read from the list instead. */
export function indexingList(body: Block, value: Expression, list: Expression): Block {
  const assigned = assignedIn(body);
  const constants = new Map<Variable, Expression>(
    statementsIn(body).flatMap((each) =>
      each.kind === 'declare' && !assigned.has(each.variable) ? [[each.variable, each.value] as const] : [],
    ),
  );
  const resolved = (part: Expression): Expression => {
    const known = part.kind === 'variable' ? constants.get(part.variable) : undefined;
    return known ? resolved(known) : mapOperands(part, resolved);
  };
  return mapParts(body, (part) => {
    const indexed = part.kind === 'choose' && part.test.kind === 'is' ? part.test : undefined;
    if (part.kind !== 'choose' || indexed?.kinds.join() !== 'array') return part;
    const { operand } = indexed;
    const reads = (operator: string, branch: Expression): boolean =>
      partsOf(branch).some((each) =>
        appliedOperands(operator, each)
          .slice(0, 1)
          .some((from) => isSame(from, operand)),
      );
    const isIndexing =
      reads('item', part.yes) && reads('sliceText', part.no) && reads('member', withoutChecks(part.no));
    return isIndexing && isSame(simplify(resolved(operand)), value)
      ? simplify(part.yes, [[operand, list]])
      : part;
  });
}
