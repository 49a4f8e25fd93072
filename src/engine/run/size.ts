import { isArray, isObject, type Value, type ValueArray, type ValueObject } from '../values/index.js';
import { ActionFailure } from './outcome.js';

/** The platform's limit on a message and on a variable. */
export const MAX_MESSAGE_SIZE = 104_857_600;
/** Ours, so that no walk of a value overflows the stack. */
const MAX_DEPTH = 512;
const SCALAR_SIZE = 4;
/** Measuring a smaller container again is quicker than remembering it. */
const REMEMBERED_FROM = 256;

interface Extent {
  size: number;
  depth: number;
}

// Values are shared, so a new container is measured without entering the old ones that it holds.
const extents = new WeakMap<object, Extent>();

/** About the length of a value's JSON. Fails the action for a value that no flow can hold. */
export function checkedSize(value: Value | undefined): number {
  return checkSize(isArray(value) || isObject(value) ? extentOf(value).size : scalarSize(value));
}

export function checkSize(size: number): number {
  if (size <= MAX_MESSAGE_SIZE) return size;
  throw new ActionFailure(`A value is larger than the limit of ${MAX_MESSAGE_SIZE} bytes.`);
}

/** The list with one more item, measured from the old list. `unshared` is that list, if it may be changed. */
export function appended(list: ValueArray, item: Value, unshared: Value[] | undefined): Value[] {
  const extent = { ...extentOf(list) };
  include(extent, item, 0);
  checkSize(extent.size);
  unshared?.push(item);
  const longer = unshared ?? list.concat([item]);
  extents.set(longer, extent);
  return longer;
}

const scalarSize = (value: Value | undefined): number =>
  typeof value === 'string' ? value.length + 2 : SCALAR_SIZE;

function extentOf(container: ValueArray | ValueObject): Extent {
  const known = extents.get(container);
  if (known) return known;
  const extent = { size: 2, depth: 1 };
  container.forEach((member: Value, key: string | number) => include(extent, member, key));
  if (extent.size >= REMEMBERED_FROM) extents.set(container, extent);
  return extent;
}

function include(extent: Extent, member: Value, key: string | number): void {
  const inner = isObject(member) || isArray(member) ? extentOf(member) : undefined;
  extent.size += (typeof key === 'string' ? key.length + 4 : 1) + (inner?.size ?? scalarSize(member));
  if (inner) extent.depth = Math.max(extent.depth, inner.depth + 1);
  if (extent.depth > MAX_DEPTH) throw new ActionFailure(`A value is nested deeper than ${MAX_DEPTH} levels.`);
}
