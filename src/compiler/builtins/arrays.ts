// The table of array methods. A flow's arrays are immutable, so a mutating method builds a new array and assigns it
// to its receiver.
import {
  and,
  apply,
  array,
  assumePresent,
  assumeType,
  choose,
  constant,
  expectKind,
  failUnless,
  is,
  not,
  NOTHING,
  TRUE,
  ZERO,
} from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { withoutKinds, isOnly, itemType, mayBe } from '../../program/types.js';
import { fromBuildTime, staticValues } from '../lowering/values.js';
import { noteChange, noteNeighbours } from '../semantics/aliases.js';
import { BuiltinCall, type Method } from '../semantics/builtin-call.js';
import { joinToText, toText } from '../semantics/conversions.js';
import { toData } from '../semantics/data.js';
import { changeInPlace, readLValue } from '../semantics/lvalues.js';
import { strictlyEqual } from '../semantics/operators.js';
import { isSamePath, referencesOf } from '../semantics/references.js';
import { filterItems, mapItems } from '../semantics/transforms.js';
import { asItems, CALLBACK_METHODS, flattenOneLevel } from './array-callbacks.js';
import { Traversal } from './callbacks.js';
import { injectBuiltin } from './injected.js';
import { SEARCH_METHODS } from './searches.js';
import { END, lowerAt, lowerSlice, offsetBy } from './sequences.js';
import { lowerSort } from './sorting/sorted.js';

/** Each level that `flat` takes away is code of its own. */
const DEEPEST_FLAT = 5;

/** The array methods that mutate their receiver. */
export const MUTATING_METHODS: Readonly<Record<string, Method>> = {
  push,
  unshift: (list, call) =>
    apply(
      'length',
      addItems(list, call, (old, added) => apply('concat', added, old)),
    ),
  pop: removalMethod(constant(-1), (old) => apply('slice', old, ZERO, constant(-1))),
  shift: removalMethod(ZERO, (old) => apply('slice', old, constant(1))),
  reverse: (list, call) => mutateArray(list, call, (old) => apply('reverse', old)),
  splice(receiver, call) {
    const { lowering } = call;
    const list = lowering.copy(receiver);
    const { removed, rest, added } = splitForSplice(list, call);
    const result = lowering.copy(removed);
    noteNeighbours([list.type, added.type]);
    mutateArray(list, call, () => rest);
    return result;
  },
  fill(list, call) {
    const { lowering } = call;
    const value = lowering.copy(call.data(0));
    noteNeighbours([value.type, value.type]);
    return mutateArray(list, call, (receiver) => {
      const old = lowering.hold(receiver);
      if (!call.isGiven(1) && !call.isGiven(2)) return mapItems(lowering, old, () => value);
      const start = lowering.hold(clampedPosition(old, call, 1, ZERO));
      const filled = mapItems(lowering, apply('slice', old, start, call.whole(2, END)), () => value);
      return apply(
        'concat',
        apply('slice', old, ZERO, start),
        filled,
        apply('slice', old, apply('add', start, apply('length', filled))),
      );
    });
  },
  sort: (list, call) => mutateArray(list, call, (old) => lowerSort(call.lowering, old, call.value(0))),
};

export const ARRAY_METHODS: Readonly<Record<string, Method>> = {
  ...CALLBACK_METHODS,
  ...SEARCH_METHODS,
  ...MUTATING_METHODS,
  slice: lowerSlice,
  at: lowerAt,
  includes: (list, call) =>
    apply(
      'includes',
      call.isGiven(1) ? apply('slice', list, call.whole(1, ZERO)) : list,
      searchTarget(list, call),
    ),
  indexOf,
  lastIndexOf,
  findLast(list, call) {
    const items = call.lowering.hold(list);
    const position = call.lowering.hold(lastPosition(items, call));
    return choose(is(position, 'null'), NOTHING, apply('item', items, assumePresent(position)));
  },
  findLastIndex: (list, call) =>
    apply('coalesce', lastPosition(call.lowering.hold(list), call), constant(-1)),
  concat,
  flat,
  keys: (list) => apply('positions', list),
  values: (list) => list,
  toSpliced: (list, call) => splitForSplice(call.lowering.hold(list), call).rest,
  with: withItemAt,
  join: (list, call) => joinToText(call.lowering, list, toText(call.lowering, call.value(0), ',')),
  toString: (list: Expression, call: BuiltinCall) => toText(call.lowering, list),
  entries(receiver, { lowering }) {
    const list = lowering.hold(receiver);
    return mapItems(lowering, apply('positions', list), (position) =>
      array([position, assumeType(apply('item', list, position), itemType(list.type))]),
    );
  },
  toReversed: (list) => apply('reverse', list),
  toSorted: (list, call) => lowerSort(call.lowering, list, call.value(0)),
};

function concat(list: Expression, call: BuiltinCall): Expression {
  const { lowering } = call;
  if (call.hasSpread) return apply('concat', lowering.copy(list), flattenOneLevel(lowering, call.list));
  return apply('concat', list, ...call.values.map((value) => asItems(lowering, toData(lowering, value))));
}

function mutateArray(
  list: Expression,
  { lowering, place: lvalue }: BuiltinCall,
  make: (old: Expression) => Expression,
): Expression {
  if (lvalue) {
    changeInPlace(lowering, lvalue, (old) => make(expectKind(old, 'array')));
    const changed = readLValue(lowering, lvalue);
    return assumeType(changed, withoutKinds(changed.type, 'null', 'boolean', 'number', 'string', 'object'));
  }
  const changed = make(list);
  noteChange(lowering, list.type);
  return lowering.copy(changed);
}

function addItems(
  list: Expression,
  call: BuiltinCall,
  combine: (old: Expression, added: Expression) => Expression,
): Expression {
  const added = call.lowering.hold(call.list);
  noteNeighbours([list.type, added.type]);
  return mutateArray(list, call, (old) => combine(old, added));
}

function removalMethod(position: Expression, shorten: (old: Expression) => Expression): Method {
  return (list, call) => {
    const removed = call.lowering.copy(apply('item', apply('slice', list, position), ZERO));
    mutateArray(list, call, shorten);
    return removed;
  };
}

/**
 * Returns the value that `includes` or `indexOf` searches for. Arrays, objects and dates are ruled out, because
 * JavaScript compares them by identity and a flow cannot.
 */
function searchTarget(list: Expression, call: BuiltinCall): Expression {
  const item = call.data(0);
  const containers = (['array', 'object', 'date'] as const).filter(
    (kind) => mayBe(item.type, kind) && mayBe(itemType(list.type), kind),
  );
  if (containers.length > 0 && (containers.includes('date') || isOnly(item.type, 'null', ...containers))) {
    call.lowering.refuse(
      'ambiguous-comparison',
      'Arrays, objects and dates cannot be found by identity. Use `some` or `findIndex`, and compare a member.',
    );
  }
  return expectKind(item, ...withoutKinds(item.type, ...containers).kinds);
}

function indexOf(receiver: Expression, call: BuiltinCall): Expression {
  const { lowering } = call;
  const whole = lowering.hold(receiver);
  const list = call.isGiven(1) ? lowering.hold(apply('slice', whole, call.whole(1, ZERO))) : whole;
  const item = lowering.hold(searchTarget(list, call));
  const matches = filterItems(lowering, apply('positions', list), (position) =>
    strictlyEqual(lowering, apply('item', list, position), item),
  );
  const found = apply('coalesce', apply('item', matches, ZERO), constant(-1));
  return list === whole
    ? found
    : offsetBy(call, found, apply('subtract', apply('length', whole), apply('length', list)));
}

function lastIndexOf(receiver: Expression, call: BuiltinCall): Expression {
  const { lowering } = call;
  call.refuseFrom(
    1,
    'A flow searches from the end only. Shorten the array first: `list.slice(0, n + 1).lastIndexOf(text)`.',
  );
  const list = lowering.hold(receiver);
  const item = lowering.hold(searchTarget(list, call));
  const matches = filterItems(lowering, apply('positions', list), (position) =>
    strictlyEqual(lowering, apply('item', list, position), item),
  );
  return apply('coalesce', apply('item', apply('reverse', matches), ZERO), constant(-1));
}

/** Lowers a search from the end as `find` over the reversed positions. The result is null if nothing matches. */
function lastPosition(list: Expression, call: BuiltinCall): Expression {
  const { lowering } = call;
  const traversal = new Traversal(lowering, list, call.value(0), { byPosition: true });
  if (traversal.isEmpty) return NOTHING;
  const matches = injectBuiltin('matches', (step) => traversal.call(step.data(0)));
  const search = new BuiltinCall(lowering, [{ value: fromBuildTime(matches), isSpread: false }]);
  return toData(
    lowering,
    SEARCH_METHODS.find?.(apply('reverse', apply('positions', list)), search) ?? NOTHING,
  );
}

function push(list: Expression, call: BuiltinCall): Expression {
  const { lowering, place } = call;
  const [only, ...others] = call.hasSpread ? [] : call.values;
  const found = only?.kind === 'variable' && others.length === 0 ? only.variable : undefined;
  const reference = found && referencesOf(lowering).get(found);
  const append = (old: Expression, added: Expression): Expression => apply('concat', old, added);
  if (
    !place ||
    reference?.position?.kind !== 'variable' ||
    !found ||
    !isSamePath({ ...reference, keys: reference.keys.slice(0, -1) }, place)
  )
    return apply('length', addItems(list, call, append));
  // This adds the item that `find` did not find, so its variable names the last item from now on.
  lowering.assign(reference.position.variable, apply('length', list));
  lowering.assign(reference.isStored, failUnless(not(lowering.read(reference.isStored)), TRUE));
  const longer = mutateArray(list, call, (old) => append(old, call.list));
  referencesOf(lowering).set(found, reference);
  return apply('length', longer);
}

/** Reads an argument as a position from 0 to the list's length. A negative one counts from the end. */
function clampedPosition(
  list: Expression,
  call: BuiltinCall,
  argument: number,
  absent: Expression,
): Expression {
  const [position, length] = [call.lowering.hold(call.whole(argument, absent)), apply('length', list)];
  return choose(
    apply('less', position, ZERO),
    apply('max', apply('add', length, position), ZERO),
    apply('min', position, length),
  );
}

function splitForSplice(
  list: Expression,
  call: BuiltinCall,
): Record<'removed' | 'added' | 'rest', Expression> {
  const { lowering } = call;
  const leading = call.firstArguments(2);
  const start = lowering.hold(clampedPosition(list, leading, 0, ZERO));
  const count =
    leading.values.length === 1 ? apply('length', list) : apply('max', leading.whole(1, ZERO), ZERO);
  const end = lowering.hold(apply('min', apply('add', start, count), apply('length', list)));
  const added = lowering.hold(call.listFrom(2));
  return {
    added,
    removed: apply('slice', list, start, end),
    rest: apply('concat', apply('slice', list, ZERO, start), added, apply('slice', list, end)),
  };
}

function withItemAt(receiver: Expression, call: BuiltinCall): Expression {
  const { lowering } = call;
  const [list, given] = [lowering.hold(receiver), lowering.hold(call.whole(0, ZERO))];
  const at = lowering.hold(
    choose(apply('less', given, ZERO), apply('add', given, apply('length', list)), given),
  );
  return failUnless(
    and(apply('lessOrEqual', ZERO, at), apply('less', at, apply('length', list))),
    apply(
      'concat',
      apply('slice', list, ZERO, at),
      array([call.data(1)]),
      apply('slice', list, apply('add', at, constant(1))),
    ),
  );
}

function flat(list: Expression, call: BuiltinCall): Expression {
  const known = staticValues([call.value(0)]);
  const [depth = 1] = known ?? [];
  let result = apply('concat', list);
  for (let level = 1; level <= Number(depth) && mayBe(itemType(result.type), 'array'); level++) {
    if (!known || level > DEEPEST_FLAT)
      call.lowering.refuse(
        'invalid-argument',
        `The depth of \`flat\` must be a constant, and at most ${DEEPEST_FLAT} for items of unknown shape. Write \`list.flat(3)\`.`,
      );
    result = flattenOneLevel(call.lowering, level === 1 ? list : result);
  }
  return result;
}
