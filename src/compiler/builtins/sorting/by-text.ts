// Lowers a sort in which some key is text. Only a connector's C# can run it.
import {
  apply,
  constant,
  expectKind,
  expectPresent,
  NOTHING,
  read,
  ZERO,
} from '../../../program/expressions.js';
import type { KeyOrder } from '../../../program/script-operators.js';
import type { Expression, Variable } from '../../../program/tree.js';
import { INFINITIES, mayBe, orNull, withoutKinds } from '../../../program/types.js';
import type { Lowering } from '../../lowering/lowering.js';
import type { Value } from '../../lowering/values.js';
import { byKind } from '../../semantics/branches.js';
import { toText } from '../../semantics/conversions.js';
import { toData } from '../../semantics/data.js';
import { bySign } from '../../semantics/infinity.js';
import { mapItems } from '../../semantics/transforms.js';
import { isPure, isSafeToSpeculate, Traversal, type Trial } from '../callbacks.js';
import { collationOf } from './collation.js';
import type { SortKey } from './keys.js';

export const IMPURE_COMPARATOR =
  'A comparator can only read its items: it cannot throw, call or assign. Do that in a `map` before the sort.';

/** Without a comparator, JavaScript orders the items by their text. */
export function sortAsText(lowering: Lowering, list: Expression): Expression {
  const keys = mapItems(lowering, list, (item) => toText(lowering, expectPresent(item)));
  return apply('sortByKeys', list, constant([{ direction: 1, collation: null }]), keys);
}

/** Says whether the comparator would order two items as text by this key. */
export function isTextKey(lowering: Lowering, list: Expression, key: SortKey): boolean {
  if (key.collation || !key.isCompared) return key.collation !== undefined;
  const traversal = new Traversal(lowering, list, key.of);
  const type = traversal.trial((item) => toData(lowering, traversal.call(item))).end?.result.type;
  if (!type || !mayBe(type, 'string')) return false;
  // A flow can still sort by a key of unknown type, and fails if that turns out to be text.
  return lowering.canUseScript || withoutKinds(type, 'string', 'null').kinds.length === 0;
}

export function sortByKeys(lowering: Lowering, list: Expression, keys: readonly SortKey[]): Expression {
  const columns = keys.flatMap((key) => {
    const args = key.collation?.map((argument): Value => lowering.call(argument, []));
    const order: KeyOrder = {
      direction: key.direction,
      collation: args ? collationOf(lowering, args) : null,
    };
    return columnsOf(lowering, list, key).map((values) => ({ order, values }));
  });
  const orders = constant(columns.map(({ order }) => order));
  return apply('sortByKeys', list, orders, ...columns.map(({ values }) => values));
}

/** Computes a key for every item. One that can be infinite takes two lists: its sign, and then its finite value. */
function columnsOf(lowering: Lowering, list: Expression, key: SortKey): Expression[] {
  let mayBeInfinite = false;
  const column = (isSign: boolean): Expression => {
    const traversal = new Traversal(lowering, list, key.of);
    const trial = traversal.trial((item) => {
      const value = toData(lowering, traversal.call(item));
      if (key.collation) return expectKind(value, 'string');
      mayBeInfinite = mayBe(value.type, ...INFINITIES);
      const asNumber = (number: Expression): Expression =>
        bySign(lowering, number, (part) =>
          isSign ? constant(part.sign) : part.sign === 0 ? part.value : ZERO,
        );
      if (!key.isCompared) return asNumber(value);
      return byKind(lowering, value, [[['string'], (text) => (isSign ? ZERO : text)]], asNumber);
    });
    if (!isPure(trial)) lowering.refuse('invalid-argument', IMPURE_COMPARATOR);
    return traversal.finish(
      'map',
      key.isTieBreaker && !isSafeToSpeculate(trial) ? nullOnFailure(trial) : trial,
    );
  };
  const values = column(false);
  return mayBeInfinite ? [column(true), values] : [values];
}

/** JavaScript computes a later key only for a tie. The sort fails on a null key only if it has to compare it. */
function nullOnFailure(trial: Trial): Trial {
  if (!trial.end) return trial;
  const { result } = trial.end;
  const key: Variable = { name: 'key' };
  const body = [...trial.statements, { kind: 'assign', variable: key, value: result } as const];
  return {
    ...trial,
    statements: [
      { kind: 'declare', variable: key, value: NOTHING },
      { kind: 'try', body, error: { name: 'error' }, handler: [] },
    ],
    end: { ...trial.end, result: read(key, orNull(result.type)) },
  };
}
