// Folds calls of built-ins on build-time values by running them in Node. This covers built-ins that a flow lacks,
// provided that they are pure and give the same result on every machine.
import { fromBuildTime, staticValues, type Value } from '../lowering/values.js';
import { Facade } from '../semantics/facades.js';
import { InlineGenerator } from '../semantics/generators.js';
import { RunTimeRegex } from '../semantics/run-time-regex.js';

const IMPURE =
  /^(random|now|constructor|localeCompare|toLocale.*|compile|(copyWithin|fill|pop|push|reverse|shift|sort|splice|unshift))$/;

function functionsOf(owner: object, names: readonly string[] = Object.getOwnPropertyNames(owner)): unknown[] {
  return names
    .filter((name) => !IMPURE.test(name))
    .map((name): unknown => Object.getOwnPropertyDescriptor(owner, name)?.value);
}

const PURE = new Set([
  ...[Math, JSON, Number, Number.prototype, String, String.prototype, Array.prototype].flatMap((owner) =>
    functionsOf(owner),
  ),
  ...functionsOf(Object, ['keys', 'values', 'entries', 'fromEntries', 'hasOwn']),
  ...functionsOf(Array, ['from', 'of']),
  ...functionsOf(Date, ['UTC']),
  ...functionsOf(
    Date.prototype,
    Object.getOwnPropertyNames(Date.prototype).filter(
      (name) => name.includes('UTC') && !name.startsWith('set'),
    ),
  ),
  ...functionsOf(Buffer.prototype as object, ['toString']),
  ...functionsOf(Map.prototype, ['get', 'has']),
  ...functionsOf(Set.prototype, ['has']),
  ...[URL, URLSearchParams].flatMap(({ prototype }) => functionsOf(prototype, ['toString'])),
  ...functionsOf(RegExp.prototype, ['test']),
  ...[String, Number, parseInt, parseFloat, isNaN, isFinite, encodeURI, decodeURI, decodeURIComponent],
]);

/**
 * Runs a pure built-in at build time. Returns undefined if the receiver or an argument is not known, or if the call
 * throws.
 */
export function foldPureBuiltin(
  fn: unknown,
  receiver: Value | undefined,
  args: readonly Value[],
): Value | undefined {
  const values = staticValues(receiver ? [receiver, ...args] : args);
  if (!values || typeof fn !== 'function' || !PURE.has(fn)) return undefined;
  // A callback could have effects, and a global or sticky regular expression is stateful, so neither is folded.
  if (
    values.some(
      (value) =>
        typeof value === 'function' ||
        value instanceof RunTimeRegex ||
        value instanceof Facade ||
        value instanceof InlineGenerator,
    )
  )
    return undefined;
  if (values[0] instanceof RegExp && (values[0].global || values[0].sticky)) return undefined;
  try {
    return fromBuildTime(Reflect.apply(fn, receiver && values[0], receiver ? values.slice(1) : values));
  } catch {
    return undefined;
  }
}
