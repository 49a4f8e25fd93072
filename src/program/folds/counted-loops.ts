// Rewrites a loop that counts through a list as a `forEach` over its positions.
import {
  apply,
  array,
  choose,
  constant,
  EMPTY_TEXT,
  failUnless,
  is,
  isConstant,
  member,
  not,
  NOTHING,
  read,
  TRUE,
  ZERO,
} from '../expressions.js';
import { countReads, mapOperands, mapParts } from '../rewrite.js';
import type { Block, Expression, Statement, Variable } from '../tree.js';
import { arrayOf, isOnly, mayBe, narrowToKinds, STRING, UNKNOWN } from '../types.js';
import { assignedIn, partsOf, statementsIn, variableDeclaredBy } from '../walk.js';
import {
  appliedOperands,
  dependsOn,
  distinctParts,
  freeVariables,
  isSame,
  readPosition,
  withoutChecks,
} from './comprehensions.js';
import { conditionOfEvaluating } from './conditions.js';
import type { Evaluation, Loop } from './evaluate.js';
import { readOf, simplify } from './simplify.js';
import { outerAssignments } from './variables.js';

/** Recognises a loop that counts through the positions of a list, as `for (let i = 0; i < list.length; i++)` does. */
export function asForEach({ body }: Loop, evaluation: Evaluation): Block | undefined {
  const at = body.findIndex(({ kind }) => kind !== 'declare');
  const guard = body[at];
  if (guard?.kind !== 'if' || guard.no.length > 0 || guard.yes.length !== 1 || guard.yes[0]?.kind !== 'exit')
    return undefined;
  const state = outerAssignments(body);
  const outside = evaluation.withoutValues();
  const goesOn = withLengths(
    not(outside.ofBody(body).run(body.slice(0, at)).valueOf(guard.test)),
    evaluation,
  );
  const unknown = distinctParts(goesOn)
    .flatMap((part) => appliedOperands('length', part))
    .find(({ type }) => mayBe(type, 'array') && !isOnly(type, 'array'));
  const items: Variable = { name: 'items' };
  const asList = read(items, arrayOf(UNKNOWN));
  const [counter, bound] = asLess(unknown ? simplify(goesOn, [[unknown, asList]]) : goesOn);
  const list = bound && listThatBounds(bound);
  if (counter?.kind !== 'variable' || !bound || !list || (unknown && !isSame(list, asList))) return undefined;
  if (dependsOn(array([bound, unknown ?? list]), ...state)) return undefined;
  const { variable } = counter;
  const start = evaluation.values.get(variable);
  if (start?.kind !== 'constant' || !start.type.whole || Number(start.value) < 0) return undefined;

  const rest = body.slice(at + 1);
  const last = rest.at(-1);
  const increment = rest.findLastIndex(({ kind }) => kind !== 'declare' && kind !== 'assign') + 1;
  if (last?.kind !== 'assign' || last.variable !== variable || assignedIn(rest.slice(0, -1)).has(variable))
    return undefined;
  const after = outside.ofBody(rest).run(rest.slice(increment)).values.get(variable);
  if (!after || !isSame(after, apply('add', counter, constant(1)))) return undefined;

  const item = { name: variable.name };
  const end = isSame(bound, apply('length', list)) ? [] : [apply('max', bound, ZERO)];
  const positions = simplify(apply('slice', apply('positions', list), start, ...end));
  const setCounter: Statement = { kind: 'assign', variable, value: readPosition(item) };
  const isRead = (each: Statement): boolean => countReads(rest, variableDeclaredBy(each) ?? variable) > 0;
  const pass = [...(body.slice(0, at).some(isRead) ? body.slice(0, at) : []), ...rest.slice(0, -1)];
  const listing: Block = unknown
    ? [{ kind: 'declare', variable: items, value: itemsOfUnknown(unknown, goesOn) }]
    : [];
  return [
    ...listing,
    {
      kind: 'forEach',
      item,
      list: positions,
      body: [setCounter, ...(unknown ? indexingList(pass, unknown, asList) : pass)],
    },
    {
      kind: 'assign',
      variable,
      value: isConstant(start, 0) && end.length === 0 ? bound : apply('max', start, bound),
    },
    ...guard.yes,
  ];
}

/** Writes out the constants that hold a length, as `count` does after `const count = list.length`. */
function withLengths(test: Expression, evaluation: Evaluation): Expression {
  const valueOf = (variable: Variable): Expression | undefined => {
    const value = evaluation.definitionOf(variable);
    return value?.kind === 'variable' ? valueOf(value.variable) : value;
  };
  const lengths = [...freeVariables(test)].flatMap((variable) => {
    const value = valueOf(variable);
    const isLength =
      value &&
      mayBe(value.type, 'number') &&
      distinctParts(value).some((part) => appliedOperands('length', part).length > 0);
    return isLength ? [[readOf(variable), value] as const] : [];
  });
  const hasLength = distinctParts(test).some((part) => appliedOperands('length', part).length > 0);
  return hasLength || lengths.length === 0 ? test : simplify(test, lengths);
}

/** Reads a comparison of integers as `counter < bound`, and returns those two. */
function asLess(test: Expression): readonly Expression[] {
  const [counter, last] = appliedOperands('lessOrEqual', test);
  const [bound, less] = last ? appliedOperands('subtract', last) : [];
  return counter && bound && less && isConstant(less, 1) ? [counter, bound] : appliedOperands('less', test);
}

/** Finds the list whose length a whole number cannot exceed, as in `list.length - 1` or `Math.min(10, list.length)`. */
function listThatBounds(bound: Expression): Expression | undefined {
  if (!bound.type.whole) return undefined;
  const [whole, less] = appliedOperands('subtract', bound);
  if (whole && less)
    return less.kind === 'constant' && Number(less.value) >= 0 ? listThatBounds(whole) : undefined;
  const lists = [...appliedOperands('length', bound), ...appliedOperands('min', bound).map(listThatBounds)];
  return lists.find((list) => list && isOnly(list.type, 'array'));
}

/**
 * Over a value of unknown type, every pass would test whether that is a list, text or an object. So this lists once
 * what indexing it gives: the items of a list, or the characters of text. Anything else has no items, and
 * fails if it is an object with a `length`, or if the loop's test `goesOn` does.
 */
function itemsOfUnknown(value: Expression, goesOn: Expression): Expression {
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
function indexingList(body: Block, value: Expression, list: Expression): Block {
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
