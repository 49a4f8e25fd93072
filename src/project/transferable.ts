import { errorAt } from '../diagnostics/errors.js';

/** The main thread has a smaller stack than a build's, and recurses over what it is given. */
const MAX_DEPTH = 1000;

/**
 * A copy that can be posted to another thread. A build holds values from module code, such as sample replies, which
 * count as `JSON.stringify` sees them. Posting them as they are would fail on a function and would lose a `toJSON`.
 */
export function transferableCopy<Value>(root: Value, file: string): Value {
  const copies = new Map<object, unknown>();

  function copy(value: unknown, depth: number): unknown {
    if (typeof value === 'function' || typeof value === 'symbol') return undefined;
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
    if (copies.has(value)) return copies.get(value);
    if (depth > MAX_DEPTH) {
      const message = `A value that module code made nests deeper than the limit of ${MAX_DEPTH} levels.`;
      throw errorAt('json-too-deep', message, { file });
    }
    if ('toJSON' in value && typeof value.toJSON === 'function')
      return copy((value.toJSON as () => unknown)(), depth + 1);
    if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, copy(item, depth + 1)]));
    if (value instanceof Set) return new Set([...value].map((item) => copy(item, depth + 1)));

    // The spread defines each member, so one that is named `__proto__` stays a member.
    const result = (Array.isArray(value) ? [...(value as unknown[])] : { ...value }) as Record<
      string,
      unknown
    >;
    copies.set(value, result);
    for (const key of Object.keys(result)) {
      // Most members are text, which is already in its place.
      if (typeof result[key] !== 'string') result[key] = copy(result[key], depth + 1);
    }
    return result;
  }

  return copy(root, 0) as Value;
}
