import {
  and,
  apply,
  constant,
  EMPTY_TEXT,
  expectKind,
  failUnless,
  member,
  NOTHING,
  ZERO,
} from '../../program/expressions.js';
import { REPEAT_LIMIT } from '../../program/operators.js';
import type { Expression } from '../../program/tree.js';
import { isClosed, isOnly, mayBe } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { fromBuildTime, isData, type Value } from '../lowering/values.js';
import { noteNeighbours } from '../semantics/aliases.js';
import type { BuiltinCall } from '../semantics/builtin-call.js';
import { toText, toWhole } from '../semantics/conversions.js';
import { toList } from '../semantics/lists.js';
import { isWhole } from '../semantics/positions.js';
import { mapItems } from '../semantics/transforms.js';
import { lowerMap } from './array-callbacks.js';
import { createFacade } from './facade.js';
import { injectBuiltin } from './injected.js';

/** Lowers `Array.from` of anything that can be spread, or of `{ length }`, with or without a callback. */
export function arrayFrom(call: BuiltinCall): Value {
  const { lowering } = call;
  const [source, callback] = [call.value(0), call.value(1)];
  if (!isData(source) || !isLengthAlone(source)) {
    const list = toList(lowering, source);
    return call.isGiven(1) ? lowerMap(lowering, list, callback) : apply('concat', list);
  }
  const positions = positionsBelow(lowering, toWhole(lowering, member(source, 'length'), ZERO));
  if (!call.isGiven(1)) return mapItems(lowering, positions, () => NOTHING);
  const atPosition = injectBuiltin('atPosition', (step) => lowering.call(callback, [NOTHING, step.value(0)]));
  return lowerMap(lowering, positions, fromBuildTime(atPosition));
}

function isLengthAlone({ type }: Expression): boolean {
  return isOnly(type, 'object') && isClosed(type) && [...(type.members?.keys() ?? [])].join() === 'length';
}

function positionsBelow(lowering: Lowering, length: Expression): Expression {
  const count = lowering.hold(apply('max', length, ZERO));
  const text = apply(
    'repeat',
    constant('0'),
    failUnless(apply('lessOrEqual', count, constant(REPEAT_LIMIT)), count),
  );
  return apply('positions', apply('split', text, EMPTY_TEXT));
}

/** Lowers `Array(…)` and `new Array(…)`. An array with holes exists at build time only, until `fill` or a spread ends them. */
export function newArray(call: BuiltinCall): Value {
  const { lowering } = call;
  if (call.values.length !== 1 || !mayBe(call.data(0).type, 'number')) return call.list;
  const length = lowering.copy(expectKind(call.data(0), 'number'));
  const positions = lowering.copy(
    failUnless(and(apply('lessOrEqual', ZERO, length), isWhole(length)), positionsBelow(lowering, length)),
  );
  const nothings = (): Expression => mapItems(lowering, positions, () => NOTHING);
  return createFacade(
    'An array with holes has `fill`, `keys` and `join`, and can be spread. Write `Array.from({ length: n }, (_, index) => index)`.',
    {
      methods: {
        fill(filling) {
          filling.refuseFrom(1, 'Fill the whole of a new array, as in `new Array(n).fill(0)`.');
          const value = lowering.copy(filling.data(0));
          noteNeighbours([value.type, value.type]);
          return mapItems(lowering, positions, () => value);
        },
        keys: () => positions,
        join: (joining) => apply('join', nothings(), toText(lowering, joining.value(0), ',')),
      },
      members: { length: () => length },
      items: nothings,
    },
  );
}
