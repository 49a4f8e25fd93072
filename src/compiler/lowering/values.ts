// The values that the partial evaluator works with, and their conversions to and from JavaScript values.
import type { Function as FunctionNode, Node } from 'acorn';
import { isODataText } from '../../define/odata.js';
import type { Json } from '../../json/json.js';
import { constant } from '../../program/expressions.js';
import { holdsInfinity } from '../../program/infinity-marks.js';
import { HARMLESS } from '../../program/query-taint.js';
import type { Block, Expression, Variable } from '../../program/tree.js';
import {
  INFINITIES,
  INFINITY_MARKS,
  mayBe,
  NULL,
  STRING,
  WRITTEN_NULL,
  type Type,
} from '../../program/types.js';

/**
 * The result of partially evaluating an expression. Its kind gives its binding time: an `Expression` is data that
 * exists at run time, and every other kind exists only at build time.
 */
export type Value = Expression | Known | Closure | Tuple | Selection | Bundle | Choice | ErrorValue | Pending;

/** A JavaScript object or function that is known at build time, or a number that JSON cannot represent. */
interface Known {
  readonly kind: 'known';
  readonly value: unknown;
}

export type Binding =
  | { readonly kind: 'variable'; readonly variable: Variable }
  /** The name is bound to a value that exists only at build time, such as a closure. */
  | { readonly kind: 'fixed'; readonly value: Value }
  /** The name is declared outside the handler, so its value is already known. */
  | { readonly kind: 'outer'; readonly value: unknown }
  /** The name's declaration was refused. That has been reported, so its uses report nothing more. */
  | { readonly kind: 'refused' };

/** The read-only view of a scope that a closure captures. */
export interface EnclosingScope {
  find(name: string): Binding | undefined;
}

/** A function written inside a handler. */
export interface Closure {
  readonly kind: 'closure';
  readonly node: FunctionNode;
  readonly scope: EnclosingScope;
}

/** An array whose items are not all run-time data, such as the promises given to `Promise.all`. */
export interface Tuple {
  readonly kind: 'tuple';
  readonly items: readonly Value[];
}

/** The result of filtering a tuple. Each item carries the run-time test that decides whether it was kept. */
export interface Selection {
  readonly kind: 'selection';
  readonly items: readonly { readonly value: Value; readonly test: Expression }[];
}

/** An object whose members are not all run-time data, such as a table of functions. */
export interface Bundle {
  readonly kind: 'bundle';
  readonly members: ReadonlyMap<string, Value>;
}

/**
 * A run-time choice between two values, at least one of which is not data. The test was evaluated when the choice
 * was made.
 */
export interface Choice {
  readonly kind: 'choice';
  readonly test: Expression;
  readonly yes: Value;
  readonly no: Value;
}

export interface ErrorValue {
  readonly kind: 'error';
  readonly message: Expression;
  readonly status: Expression;
  /** The error's class name. It is absent when the error could be of several classes. */
  readonly name?: string;
  /** The error's classes and members, or null if it is of no class of the user's. It is absent if they were lost. */
  readonly instance?: Expression;
}

/**
 * A promise. Its statements are buffered and emitted at the `await`, so it must be awaited before any other effect.
 */
export interface Pending {
  readonly kind: 'pending';
  readonly node: Node;
  readonly work: Block;
  /** The result is absent when the buffered statements always throw. */
  readonly result?: Value;
  /** True when the value is an array of promises that `map` returned. */
  readonly isList?: boolean;
  awaited: boolean;
}

const BUILD_TIME_KINDS = new Set([
  'known',
  'closure',
  'tuple',
  'selection',
  'bundle',
  'choice',
  'error',
  'pending',
]);

export function isData(value: Value): value is Expression {
  return !BUILD_TIME_KINDS.has(value.kind);
}

export function fromBuildTime(value: unknown): Value {
  if (value === undefined || value === null) return constant(null, value === null ? WRITTEN_NULL : NULL);
  if (typeof value === 'string' || typeof value === 'boolean') return constant(value);
  if (isODataText(value)) return constant(String(value), odataType(String(value)));
  return typeof value === 'number' && Number.isFinite(value) ? constant(value + 0) : { kind: 'known', value };
}

/** Returns the JavaScript values behind these values, or undefined unless all of them are known at build time. */
export function staticValues(values: readonly Value[]): unknown[] | undefined {
  const isStatic = (value: Value): value is Known | (Expression & { kind: 'constant' }) =>
    value.kind === 'known' || (value.kind === 'constant' && !mayBe(value.type, 'date', ...INFINITIES));
  if (!values.every(isStatic)) return undefined;
  return values.map((each) =>
    each.kind === 'constant' && holdsInfinity(each.type)
      ? withInfinities(each.value)
      : (each.value ?? undefined),
  );
}

/** Turns the marks inside a constant back into the numbers that they stand for. */
function withInfinities(value: Json): unknown {
  return JSON.parse(JSON.stringify(value), (_, part: unknown) => {
    const kind = INFINITIES.find((each) => INFINITY_MARKS[each] === part);
    return kind ? Number(kind) : part;
  });
}

/** Returns the type of a query that module-level code wrote with the `odata` tag. */
export function odataType(text: string): Type {
  return { ...STRING, literal: text, queryTaint: { ...HARMLESS, isOData: 'always' } };
}

/**
 * Like `staticValues` for a single value, but it also looks inside bundles and tuples, such as the shape given to
 * `z.object`.
 */
export function buildTimeValue(value: Value): { readonly value: unknown } | undefined {
  if (value.kind !== 'bundle' && value.kind !== 'tuple') {
    const [found] = staticValues([value]) ?? [];
    const isWrittenNull = value.kind === 'constant' && value.value === null && value.type.hasWrittenNull;
    return staticValues([value]) && { value: isWrittenNull ? null : found };
  }
  const entries = value.kind === 'bundle' ? [...value.members] : [...value.items.entries()];
  const parts = entries.map(([, part]) => buildTimeValue(part));
  if (parts.includes(undefined)) return undefined;
  const values = parts.map((part) => part?.value);
  return {
    value:
      value.kind === 'tuple' ? values : Object.fromEntries(entries.map(([key], at) => [key, values[at]])),
  };
}
