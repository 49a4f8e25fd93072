// Reads the members and items of values that an expression builds, without building them.
import { apply, assumePresent, constant, is, object, TRUE } from '../expressions.js';
import type { Expression } from '../tree.js';
import { appliedOperands, isSame } from './comprehensions.js';
import { chooseUnlessSame } from './conditions.js';

/** Reads a part of a value whose construction is in sight. Returns undefined for any other value. */
export function partOf(
  operator: 'member' | 'has' | 'item',
  from: Expression,
  key: Expression,
): Expression | undefined {
  const found = (value: Expression): Expression => (operator === 'has' ? TRUE : value);
  if (from.kind === 'constant')
    return key.kind === 'constant'
      ? apply(operator, from, key)
      : isSame(from, object({}))
        ? constant(operator === 'has' ? false : null)
        : undefined;
  if (from.kind === 'array' && operator === 'item') return from.items[Number(key.type.literal)];
  if (from.kind === 'object' && key.kind === 'constant') {
    const value = from.members.find(([name]) => name === key.value)?.[1];
    return value && found(value);
  }
  const [present, fallback] = appliedOperands('coalesce', from);
  if (present && fallback && operator !== 'has' && key.kind === 'constant' && fallback.kind !== 'variable') {
    const part = partOf(operator, fallback, key);
    return part && chooseUnlessSame(is(present, 'null'), part, apply(operator, assumePresent(present), key));
  }
  if (from.kind === 'expect') return partOf(operator, from.operand, key);
  if (from.kind === 'choose') {
    const [yes, no] = [partOf(operator, from.yes, key), partOf(operator, from.no, key)];
    if (!yes && !no) return undefined;
    return chooseUnlessSame(
      from.test,
      yes ?? apply(operator, from.yes, key),
      no ?? apply(operator, from.no, key),
    );
  }
  const [base, name, value] = appliedOperands('withMember', from);
  if (!base || !name || !value) return undefined;
  if (isSame(name, key)) return found(value);
  const isOther = name.kind === 'constant' && key.kind === 'constant';
  return isOther ? (partOf(operator, base, key) ?? apply(operator, base, key)) : undefined;
}
