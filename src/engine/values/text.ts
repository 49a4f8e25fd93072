import { readBinary } from './binary.js';
import { checkTextLength } from './error.js';
import { isArray, isObject, type Value, type ValueArray, type ValueObject } from './value.js';

const CACHED_FROM = 512;
const cache = new WeakMap<ValueArray | ValueObject, string>();

/** A value as `string()` and `@{…}` write it. */
export function toText(value: Value): string {
  if (typeof value === 'string') return value;
  if (value === null) return '';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'number') return floatText(value);
  if (isArray(value) || isObject(value)) return readBinary(value)?.bytes.toString() ?? toJsonText(value);
  return value.toString();
}

export function joinText(values: ValueArray, separator = ''): string {
  let text = '';
  values.forEach((value, index) => {
    const next = index === 0 ? toText(value) : separator + toText(value);
    checkTextLength(text.length + next.length);
    text += next;
  });
  return text;
}

/** Compact JSON, in which a whole float keeps its `.0`. */
export function toJsonText(value: Value): string {
  if (typeof value === 'string') return quote(value);
  if (value === null || typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (isArray(value) || isObject(value)) return cache.get(value) ?? containerText(value);
  const text = toText(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return `"${text}"`;
  return /[.E]/.test(text) ? text : `${text}.0`;
}

function containerText(container: ValueArray | ValueObject): string {
  let inner = '';
  const append = (text: string): void => {
    checkTextLength(inner.length + text.length);
    inner += inner === '' ? text : `,${text}`;
  };
  if (isArray(container)) for (const item of container) append(toJsonText(item));
  else for (const [key, item] of container) append(`${quote(key)}:${toJsonText(item)}`);
  const text = isArray(container) ? `[${inner}]` : `{${inner}}`;
  if (text.length >= CACHED_FROM) cache.set(container, text);
  return text;
}

const NEEDS_NO_ESCAPES = /^[ !#-[\]-~]*$/;

// Json.NET escapes three line separators that JavaScript does not.
function quote(text: string): string {
  if (NEEDS_NO_ESCAPES.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(
    /[\u0085\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** .NET's shortest text that reads back the same. */
function floatText(value: number): string {
  if (Object.is(value, -0)) return '-0';
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-4 && size < 1e17) || !Number.isFinite(value)) return String(value);
  const [mantissa = '', exponent = ''] = value.toExponential().split('e');
  return `${mantissa}E${exponent.charAt(0)}${exponent.slice(1).padStart(2, '0')}`;
}
