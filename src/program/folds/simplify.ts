// Substitutes into expressions and simplifies them. It may drop a part that can fail when its value is not needed;
// evaluate.ts keeps a list of such parts, so that the failure is not lost.
import {
  and,
  apply,
  array,
  assumeType,
  constant,
  EMPTY_TEXT,
  expectKind,
  failUnless,
  FALSE,
  is,
  isConstant,
  member,
  not,
  object,
  read,
  TRUE,
  ZERO,
} from '../expressions.js';
import { mapOperands } from '../rewrite.js';
import type { Expression, Variable } from '../tree.js';
import { isNever, isOnly, itemType, mayBe, narrowToKinds, STRING, UNKNOWN, type Type } from '../types.js';
import {
  appliedOperands,
  asComprehension,
  dependsOn,
  distinctParts,
  entriesOfObject,
  existingItem,
  fingerprintOf,
  fingerprintsIn,
  freeVariables,
  fromComprehension,
  isSame,
  mayFail,
  sizeOf,
  TooLong,
  type Comprehension,
} from './comprehensions.js';
import { afterEvaluating, chooseUnlessSame, conjunctsOf, evaluates, isEvaluation } from './conditions.js';
import { partOf } from './parts.js';

/** Expressions, each with the one that takes its place. */
export type Replacements = readonly (readonly [Expression, Expression])[];

/** An expression of more nodes than this would not fit in an action, even in stages. */
const LARGEST_EXPRESSION = 20_000;

export function readOf(variable: Variable): Expression {
  return { kind: 'variable', variable, type: TRUE.type };
}

export function substitute(expression: Expression, variable: Variable, value: Expression): Expression {
  return simplify(expression, [[readOf(variable), value]]);
}

/** The replacements that hold where the test is true. */
export function assuming(test: Expression): Replacements {
  return [test, ...conjunctsOf(test)].flatMap((each): Replacements => {
    const [negated] = appliedOperands('not', each);
    const [truthy] = appliedOperands('truthy', each);
    if (each.kind === 'constant' || isEvaluation(each)) return [];
    if (negated) return [[negated, FALSE]];
    return truthy
      ? [
          [each, TRUE],
          [is(truthy, 'null'), FALSE],
        ]
      : [[each, TRUE]];
  });
}

/** Makes the replacements and simplifies what surrounds them. The replacements themselves are left as they are. */
export function simplify(expression: Expression, replacements: Replacements = []): Expression {
  const result = rewrite(expression, extended(new Map(), replacements));
  if (sizeOf(result) > LARGEST_EXPRESSION) throw new TooLong();
  return result;
}

type Table = ReadonlyMap<string, Replacements[number]>;

function extended(table: Table, replacements: Replacements): Table {
  const added = replacements.filter(([from]) => from.kind !== 'constant');
  return new Map([...table, ...added.map((pair) => [fingerprintOf(pair[0]), pair] as const)]);
}

/** Ordinary loops take a few thousand steps. Deep nests of loops take exponentially many, and are left as they are. */
const MOST_STEPS = 200_000;
let stepsLeft = Infinity;

/** Runs one attempt at a rewrite, which gives up with `NotFoldable` once it has taken too many steps. */
export function withStepLimit<Result>(attempt: () => Result): Result {
  if (stepsLeft !== Infinity) return attempt();
  stepsLeft = MOST_STEPS;
  try {
    return attempt();
  } finally {
    stepsLeft = Infinity;
  }
}

/** The results of `rewrite`. One needs no second look unless it holds something that is to be replaced. */
const SIMPLIFIED = new WeakSet<Expression>();

function rewrite(expression: Expression, table: Table): Expression {
  if (SIMPLIFIED.has(expression)) {
    const parts = fingerprintsIn(expression);
    if (![...table.keys()].some((key) => parts.has(key))) return expression;
  }
  const result = rewriteParts(expression, table);
  if (!table.has(fingerprintOf(expression))) SIMPLIFIED.add(result);
  return result;
}

function rewriteParts(expression: Expression, table: Table): Expression {
  if (--stepsLeft < 0) throw new TooLong();
  const replaced = table.get(fingerprintOf(expression));
  if (replaced) return withTypeOf(expression, replaced[1]);
  const inner = asComprehension(expression);
  if (inner) return rewriteComprehension(inner, expression.type, table);
  if (expression.kind === 'choose') {
    if (isEvaluation(expression) && expression.test.kind === 'is')
      return evaluates(rewrite(expression.test.operand, table));
    const test = rewrite(expression.test, table);
    if (test.kind === 'constant') return rewrite(test.value ? expression.yes : expression.no, table);
    const yes = rewrite(expression.yes, extended(table, assuming(test)));
    const no = rewrite(expression.no, extended(table, assuming(not(test))));
    // A test that is there only to fail must stay, although it makes no difference to the value.
    const isCheck = isSame(yes, no) && conjunctsOf(test).some(isEvaluation);
    return withTypeOf(
      expression,
      isCheck ? failUnless(evaluates(test), yes) : chooseUnlessSame(test, yes, no),
    );
  }
  const result = reduce(mapOperands(expression, (operand) => rewrite(operand, table)));
  const known = result.type.kinds[0] === 'boolean' ? table.get(fingerprintOf(result))?.[1] : undefined;
  return known?.kind === 'constant' && result.kind !== 'variable' ? known : withTypeOf(expression, result);
}

/** The compiler narrows types by the tests around an expression, and the replacement inherits that knowledge. */
function withTypeOf({ type }: Expression, replacement: Expression): Expression {
  if (replacement.kind === 'constant' || isOnly(replacement.type, ...type.kinds)) return replacement;
  // A date is held as its text, so `toISOString` is no more than a change of type.
  if (isOnly(type, 'string') && isOnly(replacement.type, 'date')) return { ...replacement, type };
  const narrowed = narrowToKinds(type, ...replacement.type.kinds);
  return isNever(narrowed) || type === TRUE.type ? replacement : assumeType(replacement, narrowed);
}

function rewriteComprehension(inner: Comprehension, type: Type, table: Table): Expression {
  const inScope = [...table.values()].filter(([from]) => !dependsOn(from, inner.item));
  const whole = fromComprehension(inner);
  const free = freeVariables(whole);
  const isUsed = ([from]: Replacements[number]): boolean =>
    [...freeVariables(from)].every((each) => free.has(each));
  const captures = inScope.some((pair) => dependsOn(pair[1], inner.item) && isUsed(pair));
  const { form, item, ...parts } = captures
    ? renamed(inner, unusedAfter(inner.item, [whole, ...inScope.flat()]))
    : inner;
  const inBody = extended(new Map(), inScope);
  const [list, test] = [rewrite(parts.list, table), rewrite(parts.test, inBody)];
  const value = rewrite(parts.value, extended(inBody, assuming(test)));
  return form === 'group'
    ? fromComprehension({ form, item, list, test, value }, type)
    : selectFrom(list, item, test, value);
}

const SUCCESSORS = new WeakMap<Variable, Variable>();

/** Finds a variable that none of these expressions reads. Copies of a comprehension get the same one, and stay equal. */
function unusedAfter(variable: Variable, expressions: readonly Expression[]): Variable {
  const next = SUCCESSORS.get(variable) ?? { name: variable.name };
  SUCCESSORS.set(variable, next);
  return expressions.some((each) => dependsOn(each, next)) ? unusedAfter(next, expressions) : next;
}

export function renamed(inner: Comprehension, item: Variable = { name: inner.item.name }): Comprehension {
  if (item === inner.item) return inner;
  const change = (part: Expression): Expression =>
    substitute(part, inner.item, read(item, itemType(inner.list.type)));
  return { ...inner, item, test: change(inner.test), value: change(inner.value) };
}

/** The comprehensions that have been fused into another, which then fails wherever they would have. */
export const FUSED = new WeakSet<Expression>();

/** Builds a `select`. One over another `select` is fused with it, since each would cost a flow an action. */
export function selectFrom(
  list: Expression,
  item: Variable,
  test: Expression,
  value: Expression,
): Expression {
  if (isEmptyList(list)) return array([]);
  if (isConstant(test, true) && value.kind === 'variable' && value.variable === item) return list;
  const found = asComprehension(list);
  if (!found) return fromComprehension({ form: 'select', item, list, test, value });
  if (found.form === 'group') return selectFromGroups({ form: 'select', item, list, test, value });
  FUSED.add(list);
  const captures = found.item !== item && dependsOn(array([test, value]), found.item);
  const source = captures ? renamed(found) : found;
  const [passes, result] = [substitute(test, item, source.value), substitute(value, item, source.value)];
  const isFiltered = !isConstant(passes, true);
  return (asComprehension(source.list) ? selectFromGroups : fromComprehension)({
    ...source,
    test: and(source.test, isFiltered ? afterEvaluating(source.value, passes) : TRUE),
    value: isFiltered ? result : afterEvaluating(source.value, result),
  });
}

/** Where an object was built from the same groups, reading it by a group's key gives the value of that group. */
function selectFromGroups(select: Comprehension): Expression {
  const keyOf = (group: Variable): Expression => member(read(group, UNKNOWN), 'key');
  const replacements = distinctParts(array([select.test, select.value])).flatMap((part) => {
    const [from, name] = [...appliedOperands('member', part), ...appliedOperands('ownMember', part)];
    const entries = from && name && isSame(name, keyOf(select.item)) && entriesOfObject(from);
    const built = entries && asComprehension(entries);
    if (!built || !isSame(built.list, select.list) || !isConstant(built.test, true)) return [];
    const { value } = renamed(built, select.item);
    const [key, held] = value.kind === 'array' ? value.items : [];
    return key && held && isSame(key, keyOf(select.item)) ? [[part, held] as const] : [];
  });
  if (replacements.length === 0) return fromComprehension(select);
  const [test, value] = [simplify(select.test, replacements), simplify(select.value, replacements)];
  return fromComprehension({ ...select, test, value });
}

function isEmptyList(expression: Expression): boolean {
  return expression.kind === 'constant' && Array.isArray(expression.value) && expression.value.length === 0;
}

/** Simplifies an expression whose operands are simple already. */
function reduce(expression: Expression): Expression {
  switch (expression.kind) {
    case 'array':
      return array(expression.items);
    case 'object':
      return object(Object.fromEntries(expression.members));
    case 'expect':
      return expectKind(expression.operand, ...expression.type.kinds);
    case 'failUnless':
      return failUnless(expression.test, expression.value);
    case 'is': {
      const { operand, kinds } = expression;
      if (operand.kind === 'expect' || operand.kind === 'failUnless') return expression;
      return isOnly(operand.type, ...kinds) ? TRUE : mayBe(operand.type, ...kinds) ? expression : FALSE;
    }
    case 'apply': {
      const operands = expression.operands as [Expression, Expression];
      return RULES[expression.operator]?.(...operands) ?? apply(expression.operator, ...operands);
    }
    default:
      return expression;
  }
}

type Rule = (first: Expression, second: Expression, ...rest: Expression[]) => Expression | undefined;

const RULES: Readonly<Record<string, Rule>> = {
  not,
  truthy(a) {
    if (a.kind === 'choose' && a.yes.kind === 'constant' && a.no.kind === 'constant')
      return chooseUnlessSame(a.test, apply('truthy', a.yes), apply('truthy', a.no));
    return isOnly(a.type, 'array', 'object') ? TRUE : isOnly(a.type, 'boolean') ? a : undefined;
  },
  min: sameOperand,
  max: sameOperand,
  equals(a, b) {
    if (!mayBe(a.type, ...b.type.kinds)) return afterEvaluating(array([a, b]), FALSE);
    const isDecided = a.kind === 'choose' && [a.yes, a.no, b].every(({ kind }) => kind === 'constant');
    return isDecided
      ? chooseUnlessSame(a.test, apply('equals', a.yes, b), apply('equals', a.no, b))
      : undefined;
  },
  alike: (a, b) => (isSame(a, b) ? TRUE : undefined),
  coalesce: (a, b) => (isOnly(a.type, 'null') ? b : mayBe(a.type, 'null') ? undefined : a),
  add: (a, b) => (isConstant(a, 0) ? b : isConstant(b, 0) ? a : undefined),
  lessOrEqual: (a, b) => (isConstant(a, 0) && isPosition(b) ? TRUE : undefined),
  concat: (...lists) => joined('concat', lists, array([])),
  concatText: (...texts) => joined('concatText', texts, EMPTY_TEXT),
  member: (from, key) => partOf('member', from, key),
  has: (from, key) => partOf('has', from, key),
  item(from, key) {
    // Slicing copies a segment, which must not be done again for each of its items.
    const [whole, skipped, end] = appliedOperands('slice', from);
    const isSegment = whole && appliedOperands('item', whole).length > 0;
    if (isSegment && skipped && !end && isConstant(skipped, 1))
      return { ...apply('item', whole, apply('add', key, skipped)), type: apply('item', from, key).type };
    return key.kind === 'constant' ? partOf('item', from, key) : undefined;
  },
  withMember: (from, key, value) =>
    from.kind === 'object' && key.kind === 'constant' && value
      ? object({ ...Object.fromEntries(from.members), [key.value as string]: value })
      : undefined,
  encodeKey: (key) => appliedOperands('decodeKey', key)[0],
  decodeKey: (name) => appliedOperands('encodeKey', name)[0],
  entries(from) {
    if (isSame(from, object({}))) return array([]);
    const entries = entriesOfObject(from);
    if (entries && from.type.collection?.kind === 'Set') return distinctEntries(entries);
    const source = entries && asComprehension(entries)?.list;
    return source && asComprehension(source)?.form === 'group' ? entries : undefined;
  },
  length(list) {
    const [counted] = appliedOperands('positions', list);
    if (counted) return apply('length', counted);
    const [yes, no] = list.kind === 'choose' ? [list.yes, list.no].map(writtenLength) : [];
    if (list.kind === 'choose' && yes && no) return chooseUnlessSame(list.test, yes, no);
    const inner = asComprehension(list);
    if (inner?.form !== 'select' || mayFail(inner.value)) return undefined;
    const isOverGroups = asComprehension(inner.list) !== undefined;
    return isConstant(inner.test, true) && !isOverGroups ? apply('length', inner.list) : undefined;
  },
  positions: (list) => (appliedOperands('positions', list).length > 0 ? list : undefined),
  slice(list, ...bounds) {
    if (isConstant(bounds[0], 0) && bounds.length === 1) return list;
    // Slicing the source instead lets whatever goes through the slice be fused with the comprehension.
    const inner = asComprehension(list);
    if (inner?.form !== 'select' || !isConstant(inner.test, true) || mayFail(inner.value)) return undefined;
    if (appliedOperands('sortDigits', inner.list).length === 0) return undefined;
    FUSED.add(list);
    return fromComprehension({ ...inner, list: apply('slice', inner.list, ...bounds) });
  },
};

/** All the entries of a Set have the same value, so only their names need to be compared. */
function distinctEntries(entries: Expression): Expression {
  const names = selectFrom(entries, ENTRY, TRUE, existingItem(read(ENTRY, itemType(entries.type)), 0));
  return selectFrom(apply('distinct', names), ENTRY, TRUE, array([read(ENTRY, STRING), TRUE]));
}

const ENTRY: Variable = { name: 'entry' };

function sameOperand(...operands: [Expression, ...Expression[]]): Expression | undefined {
  return operands.every((each) => isSame(each, operands[0])) ? operands[0] : undefined;
}

function writtenLength(list: Expression): Expression | undefined {
  if (list.kind === 'array') return mayFail(list) ? undefined : constant(list.items.length);
  return isEmptyList(list) ? ZERO : undefined;
}

/** The variables that are known to hold a position in a list, which is never negative. */
export const POSITIONS = new WeakSet<object>();

function isPosition(expression: Expression): boolean {
  if (expression.kind === 'variable') return POSITIONS.has(expression.variable);
  const [list] = appliedOperands('item', expression);
  const [sliced] = list ? appliedOperands('slice', list) : [];
  return sliced !== undefined && appliedOperands('positions', sliced).length > 0;
}

export function joined(
  operator: 'concat' | 'concatText',
  operands: readonly Expression[],
  empty: Expression,
): Expression {
  const parts = operands
    .flatMap((each) =>
      appliedOperands(operator, each).length > 0 ? appliedOperands(operator, each) : [each],
    )
    .filter((each) => !isSame(each, empty));
  return parts.length > 1 ? apply(operator, ...parts) : (parts[0] ?? empty);
}
