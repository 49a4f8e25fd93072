// While loops are being rewritten, a `map` or a `filter` is an expression, so that it can be substituted, fused and
// moved. These forms never leave this folder: emit-statements.ts turns each into statements again. They are stored as
// `workflow` expressions, which every helper for expressions treats as opaque.
import { createHash } from 'node:crypto';
import { apply, array, assumeType, constant, read } from '../expressions.js';
import { mapOperands } from '../rewrite.js';
import type { Block, Expression, Variable } from '../tree.js';
import { arrayOf, INTEGER, itemType, type Type } from '../types.js';
import { expressionsOf, failsItself, operandsOf, statementsIn } from '../walk.js';

/**
 * A `select` lists `value` for each item that passes `test`. A `group` collects the positions that pass `test` by the
 * text `value`, and lists `{ key, first, positions }` for each text.
 */
export interface Comprehension {
  readonly form: 'select' | 'group';
  readonly item: Variable;
  readonly list: Expression;
  readonly test: Expression;
  readonly value: Expression;
}

/** Thrown where a rewrite does not apply. The message completes "This stays a loop because…". */
export class NotFoldable extends Error {}

/** Thrown where a rewrite would apply, but takes too many nodes or steps. */
export class TooLong extends NotFoldable {
  constructor() {
    super('its body is too long for one expression');
  }
}

type Form = Expression & { readonly form?: Comprehension['form'] | 'object'; readonly item?: Variable };

function formOf(form: Form['form'], operands: readonly Expression[], type: Type, item?: Variable): Form {
  return { kind: 'workflow', parts: [], isVolatile: false, operands, type, form, item };
}

export function fromComprehension({ form, item, list, test, value }: Comprehension, type?: Type): Expression {
  return formOf(form, [list, test, value], type ?? arrayOf(value.type), item);
}

export function asComprehension(expression: Form): Comprehension | undefined {
  const { form, item } = expression;
  if (!item || !form || form === 'object') return undefined;
  const [list, test, value] = operandsOf(expression) as [Expression, Expression, Expression];
  return { form, item, list, test, value };
}

/** The object that has these `[name, value]` entries. Where a name is repeated, its last value counts. */
export function objectOfEntries(entries: Expression, type: Type): Expression {
  return formOf('object', [entries], type);
}

export function entriesOfObject(expression: Form): Expression | undefined {
  return expression.form === 'object' ? operandsOf(expression)[0] : undefined;
}

/** Returns statements that are to leave this folder, and gives up if any of its own forms is left in them. */
export function requireEmitted(block: Block): Block {
  const parts = distinctParts(array(statementsIn(block).flatMap(expressionsOf)));
  if (parts.some((part: Form) => part.form))
    throw new NotFoldable('one of its lists cannot be computed ahead of its rows');
  return block;
}

/** Returns the operands if the expression applies this operator, and an empty list otherwise. */
export function appliedOperands(operator: string, expression: Expression): readonly Expression[] {
  return expression.kind === 'apply' && expression.operator === operator ? expression.operands : [];
}

/** Reads an item that is known to exist. */
export function existingItem(list: Expression, position: Expression | number): Expression {
  const item = apply('item', list, typeof position === 'number' ? constant(position) : position);
  return list.type.pair ? item : assumeType(item, itemType(list.type));
}

export function readPosition(variable: Variable): Expression {
  return read(variable, INTEGER);
}

/** Expressions share their parts, so each question about one is answered once. */
function memoised<Result>(compute: (expression: Form) => Result): (expression: Expression) => Result {
  const known = new WeakMap<Expression, Result>();
  return (expression) => {
    if (!known.has(expression)) known.set(expression, compute(expression));
    return known.get(expression) as Result;
  };
}

export const freeVariables: (expression: Expression) => ReadonlySet<Variable> = memoised((expression) => {
  if (expression.kind === 'variable') return new Set([expression.variable]);
  const inOperands = operandsOf(expression).flatMap((operand, at) =>
    [...freeVariables(operand)].filter((variable) => at === 0 || variable !== expression.item),
  );
  return new Set(inOperands);
});

export function dependsOn(expression: Expression, ...variables: readonly Variable[]): boolean {
  return variables.some((variable) => freeVariables(expression).has(variable));
}

/**
 * The number of nodes that the expression has when its shared parts are written out. A comprehension inside it counts
 * as the variable that will stand for it.
 */
export const sizeOf: (expression: Expression) => number = memoised((expression) =>
  operandsOf(expression).reduce((size, operand: Form) => size + (operand.form ? 1 : sizeOf(operand)), 1),
);

export const mayFail: (expression: Expression) => boolean = memoised(
  (expression) => (!expression.form && failsItself(expression)) || operandsOf(expression).some(mayFail),
);

/** Lists the distinct parts of an expression, each after its own parts. */
export function distinctParts(
  expression: Expression,
  enter: (part: Expression) => boolean = () => true,
): Expression[] {
  const found = new Set<Expression>();
  const visit = (part: Expression): void => {
    if (found.has(part)) return;
    if (enter(part)) operandsOf(part).forEach(visit);
    found.add(part);
  };
  visit(expression);
  return [...found];
}

const numbers = new WeakMap<object, number>();
let lastNumber = 0;

function numberOf(thing: object): number {
  if (!numbers.has(thing)) numbers.set(thing, ++lastNumber);
  return numbers.get(thing) ?? 0;
}

function labelOf(expression: Form): unknown {
  if (expression.form) return [expression.form, expression.item && numberOf(expression.item)];
  switch (expression.kind) {
    case 'constant':
      return expression.value;
    case 'variable':
      return numberOf(expression.variable);
    case 'environmentVariable':
      return numberOf(expression.definition);
    case 'apply':
      return expression.operator;
    case 'object':
      return expression.members.map(([key]) => key);
    case 'is':
      return expression.kinds;
    case 'expect':
      return expression.type.kinds.toSorted();
    case 'workflow':
      return expression.parts;
    default:
      return null;
  }
}

const LONGEST_FINGERPRINT = 100;

/** A short text that is equal for two expressions exactly when they are written alike, whatever their types. */
export const fingerprintOf: (expression: Expression) => string = memoised((expression) => {
  const operands = operandsOf(expression).map(fingerprintOf).join();
  const text = `${expression.kind}${JSON.stringify(labelOf(expression))}(${operands})`;
  return text.length > LONGEST_FINGERPRINT ? createHash('sha256').update(text).digest('base64') : text;
});

/** The fingerprints of an expression and of all its parts. */
export const fingerprintsIn: (expression: Expression) => ReadonlySet<string> = memoised((expression) => {
  const found = new Set([fingerprintOf(expression)]);
  for (const operand of operandsOf(expression)) for (const each of fingerprintsIn(operand)) found.add(each);
  return found;
});

export function isSame(a: Expression, b: Expression): boolean {
  return a === b || fingerprintOf(a) === fingerprintOf(b);
}

/** Removes the run-time checks from an expression, for use where they have passed already. */
export const withoutChecks: (expression: Expression) => Expression = memoised((expression) => {
  if (!mayFail(expression)) return expression;
  if (expression.kind === 'expect') return { ...withoutChecks(expression.operand), type: expression.type };
  if (expression.kind === 'failUnless') return withoutChecks(expression.value);
  return mapOperands(expression, withoutChecks);
});
