// Lowers a sort whose comparator does not reveal its keys. C# calls the comparator as a routine, as JavaScript would.
import { apply, constant, expectPresent, ZERO } from '../../../program/expressions.js';
import type { Expression } from '../../../program/tree.js';
import { itemType } from '../../../program/types.js';
import { Lowering } from '../../lowering/lowering.js';
import type { Value } from '../../lowering/values.js';
import { toData } from '../../semantics/data.js';
import { bySign } from '../../semantics/infinity.js';
import { orIfNaN } from '../../semantics/nan.js';
import { RoutineBuilder } from '../../semantics/routines.js';
import { IMPURE_COMPARATOR } from './by-text.js';

export function sortByComparator(lowering: Lowering, list: Expression, comparator: Value): Expression {
  const refuse = (): never => lowering.refuse('invalid-argument', IMPURE_COMPARATOR);
  const type = itemType(list.type);
  const builder = new RoutineBuilder(lowering, 'compare', [type, type], refuse);
  builder.define((items) => {
    // JavaScript puts undefined last without asking the comparator, but does ask about null, and the two are one here.
    const order = toData(
      lowering,
      lowering.call(
        comparator,
        items.map((item) => lowering.hold(expectPresent(item))),
      ),
    );
    return bySign(lowering, apply('coalesce', orIfNaN(lowering, order, ZERO), ZERO), ({ value, sign }) =>
      sign === 0 ? value : constant(sign),
    );
  });
  if (builder.changesOuterValues) refuse();
  return lowering.copy(apply('sortWith', builder.operand, list, ...builder.readCaptured()));
}
