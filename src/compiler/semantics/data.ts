// Converts the values that the compiler knows at build time into expressions that exist at run time.
import type { Expression as ExpressionNode } from 'acorn';
import { isODataText } from '../../define/odata.js';
import { describeCycle } from '../../json/cycle.js';
import type { Json } from '../../json/json.js';
import { array, constant } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { DATE, INFINITY_MARKS, type Origin, type Type } from '../../program/types.js';
import { typeOfValue } from '../../program/union.js';
import type { Lowering } from '../lowering/lowering.js';
import { isData, odataType, type Pending, type Value } from '../lowering/values.js';
import { keptError } from './errors.js';
import { Facade } from './facades.js';
import { RunTimeRegex } from './run-time-regex.js';

const MODULE_LEVEL: Origin = { shared: true };

/** Returns the run-time form of a value, and refuses a value that has none, such as a function. */
export function toData(lowering: Lowering, value: Value): Expression {
  switch (value.kind) {
    case 'known':
      return dataOfKnown(value.value) ?? refuseKnown(lowering, value.value);
    case 'tuple':
      return array(value.items.map((item) => toData(lowering, item)));
    case 'bundle':
      // Converting each member gives a more precise diagnostic, from the member that is not data.
      for (const member of value.members.values()) toData(lowering, member);
      return lowering.refuse('unsupported-value', FUNCTION_AS_DATA);
    case 'closure':
    case 'selection':
    case 'choice':
      return lowering.refuse('unsupported-value', FUNCTION_AS_DATA);
    case 'error':
      return keptError(value);
    case 'pending':
      return refuseUnawaited(lowering, value);
    default:
      return value;
  }
}

/** Tells whether `toData` would accept the value. */
export function isStorable(value: Value): boolean {
  return (
    isData(value) ||
    value.kind === 'error' ||
    (value.kind === 'known' && dataOfKnown(value.value) !== undefined)
  );
}

export function lowerData(lowering: Lowering, node: ExpressionNode): Expression {
  const value = lowering.value(node);
  return lowering.at(node, () => toData(lowering, value));
}

export function refuseUnawaited(lowering: Lowering, promise: Pending): never {
  lowering.frames.at(-1)?.promises.delete(promise);
  const message = promise.isList
    ? "This makes an array of promises. Wrap it, as in `await Promise.all(list.map((item) => http('https://a.example/', { query: { item } })))`."
    : 'This call gives a promise. Put `await` before it, or await it with others in `Promise.all`. For work that should go on after the reply, use `afterReply`.';
  return lowering.refuse('missing-await', message, promise.node);
}

const constants = new WeakMap<object, Expression | undefined>();

/** Returns the constant for a build-time value, or undefined if the value is not plain data. */
export function dataOfKnown(value: unknown): Expression | undefined {
  if (typeof value === 'number') return Number.isNaN(value) ? undefined : constant(numberAsJson(value));
  if (typeof value !== 'object' || value === null) return undefined;
  if (value instanceof RunTimeRegex) return value.operand;
  if (value instanceof Date)
    return Number.isNaN(value.getTime())
      ? undefined
      : constant(value.toISOString(), { ...DATE, origins: [MODULE_LEVEL] });
  if (!constants.has(value)) {
    const json = toJson(value, []);
    constants.set(value, json === undefined ? undefined : constant(json, typeOfConstant(value, json)));
  }
  return constants.get(value);
}

/** JSON does not record which strings came from the `odata` tag, so the type is derived from the original value too. */
function typeOfConstant(original: unknown, json: Json): Type {
  return typeOfValue(json, MODULE_LEVEL, (path) => {
    const text = path.reduce((holder, key) => Reflect.get(holder as object, key) as unknown, original);
    return isODataText(text) ? odataType(String(text)) : undefined;
  });
}

function toJson(value: unknown, parents: readonly unknown[]): Json | undefined {
  if (value === undefined || value === null) return null;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number') return Number.isNaN(value) ? undefined : numberAsJson(value);
  if (isODataText(value)) return String(value);
  if (!isPlain(value) || parents.includes(value)) return undefined;
  const keys = Array.isArray(value) ? [...value.keys()].map(String) : Object.keys(value);
  const entries = keys.map((key) => {
    const property = Object.getOwnPropertyDescriptor(value, key);
    return [key, property?.get ? undefined : toJson(property?.value, [...parents, value])] as const;
  });
  if (!entries.every((entry): entry is readonly [string, Json] => entry[1] !== undefined)) return undefined;
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

function numberAsJson(value: number): Json {
  return Number.isFinite(value) ? value : INFINITY_MARKS[value > 0 ? 'Infinity' : '-Infinity'];
}

export function isPlain(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === Object.prototype || prototype === null;
}

const FUNCTION_AS_DATA =
  'A function can be called, passed and chosen, but not returned, reassigned or kept in run-time data. Call it here instead.';

const REGEX_AS_DATA =
  'A regular expression can be used with `test`, `exec`, `match`, `matchAll`, `search`, `split` and `replace`, but not returned, reassigned or kept in run-time data.';

const BUFFER_AS_DATA =
  "A Buffer can be given to a connector's parameter that takes a file, but not returned, chosen at run time or kept in run-time data. Keep its `toString('base64')` instead.";

function refuseKnown(lowering: Lowering, value: unknown): never {
  if (typeof value === 'bigint')
    return lowering.refuse(
      'unsupported-value',
      'A flow has no BigInt. Work a digit at a time, as in `[...text].reduce((rest, digit) => (rest * 10 + Number(digit)) % 97, 0)`.',
    );
  if (value instanceof Facade) return lowering.refuse('unsupported-value', value.advice);
  if (value instanceof RegExp) return lowering.refuse('regular-expression', REGEX_AS_DATA);
  if (value instanceof Uint8Array) return lowering.refuse('unsupported-value', BUFFER_AS_DATA);
  if (typeof value === 'function') return lowering.refuse('unsupported-value', FUNCTION_AS_DATA);
  const cycle = describeCycle(value);
  if (cycle) {
    const message = `This value is needed at run time, but has a cycle, which JSON cannot hold: ${cycle}. Use only the members that you need.`;
    return lowering.refuse('unsupported-value', message);
  }
  const message =
    typeof value === 'number'
      ? 'A flow has no NaN. Use `undefined` for "no number".'
      : 'This value is needed at run time, but is not plain JSON: it is or holds a function, a class instance, a date or `NaN`. Keep the data apart from those.';
  return lowering.refuse('unsupported-value', message);
}
