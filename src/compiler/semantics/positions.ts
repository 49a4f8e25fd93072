// Lowers indexing into an array or a text.
import {
  and,
  apply,
  choose,
  constant,
  isConstant,
  not,
  NOTHING,
  or,
  TRUE,
  ZERO,
} from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { isOnly } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { byKind, chooseData } from './branches.js';
import { afterEvaluating } from './conversions.js';

/** Lowers `sequence[key]`, which is undefined unless the key is `length` or an integer within bounds. */
export function readPosition(lowering: Lowering, sequence: Expression, key: Expression): Expression {
  lowering.hasCutText ||= isOnly(sequence.type, 'string');
  const items =
    key.kind === 'constant' && isOnly(sequence.type, 'array') ? sequence : lowering.hold(sequence);
  const atNumber = (number: Expression): Expression => {
    const at = lowering.hold(number);
    const isValid = and(apply('lessOrEqual', ZERO, at), isWhole(at));
    return isConstant(isValid, false)
      ? afterEvaluating(lowering, items, NOTHING)
      : choose(isValid, itemAt(items, at), NOTHING);
  };
  const atText = (text: Expression): Expression => {
    const name = lowering.hold(text);
    const isNamed = (other: string): Expression => apply('equals', name, constant(other));
    const startsWell = or(isNamed('0'), not(apply('startsWith', name, constant('0'))));
    const isNumber = and(apply('consistsOf', name, constant('0123456789')), startsWell);
    return chooseData(
      lowering,
      isNumber,
      () => atNumber(apply('parseNumber', name)),
      () => choose(isNamed('length'), apply('length', items), NOTHING),
    );
  };
  return byKind(
    lowering,
    key,
    [
      [['number'], atNumber],
      [['string'], atText],
    ],
    (other) => afterEvaluating(lowering, other, NOTHING),
  );
}

/** Reads the item or character at a non-negative integer position. Both operands may be evaluated several times. */
export function itemAt(sequence: Expression, position: Expression): Expression {
  if (isOnly(sequence.type, 'array')) return apply('item', sequence, position);
  const character = apply('sliceText', sequence, position, apply('add', position, constant(1)));
  return choose(apply('less', position, apply('length', sequence)), character, NOTHING);
}

/** Builds the test that a number has no fraction. The number may be evaluated several times. */
export function isWhole(number: Expression): Expression {
  return number.type.whole ? TRUE : apply('equals', apply('trunc', number), number);
}

export function isDigits(value: unknown): boolean {
  return typeof value === 'string' && /^(0|[1-9]\d*)$/.test(value);
}
