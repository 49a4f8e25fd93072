// Tests whether a text is no date. A flow has no such test, and can only try to read the text.
import { apply, choose, constant, FALSE, not, or, TRUE, ZERO } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { Lowering } from '../lowering/lowering.js';
import { chooseData } from './branches.js';
import { afterEvaluating } from './conversions.js';
import { tryValue } from './exceptions.js';

export function isInvalidDateText(lowering: Lowering, text: Expression): Expression {
  if (lowering.canUseScript) return apply('equals', apply('timeAsDecimal', text), constant('NaN'));
  const readIt = (): Expression => afterEvaluating(lowering, apply('timeOf', text), FALSE);
  if (!lowering.isInCallback) return tryValue(lowering, readIt, () => TRUE);
  // A `try` would make the callback a loop. So the usual mistakes are recognised, and any other text that fails is an error.
  return chooseData(lowering, isSurelyInvalid(lowering, text), () => TRUE, readIt);
}

/** Recognises text without digits, and `2026-13-01` and `31/12/2026` with a month or a day that does not exist. */
function isSurelyInvalid(lowering: Lowering, text: Expression): Expression {
  const shape = lowering.hold(
    [...'123456789'].reduce(
      (result, digit) => apply('replace', result, constant(digit), constant('0')),
      text,
    ),
  );
  const startsLike = (start: string): Expression => apply('startsWith', shape, constant(start));
  const isOutside = (start: number, highest: number): Expression => {
    const number = apply('parseDigits', apply('sliceText', text, constant(start), constant(start + 2)));
    return apply('less', constant(highest), number);
  };
  const dayFirst = apply(
    'includes',
    constant(['00/00/0000', '00.00.0000', '00-00-0000']),
    apply('sliceText', shape, ZERO, constant(10)),
  );
  return choose(
    startsLike('0000-00-00'),
    or(isOutside(5, 12), isOutside(8, 31)),
    choose(
      dayFirst,
      or(isOutside(0, 12), isOutside(3, 31)),
      not(apply('includesText', shape, constant('0'))),
    ),
  );
}
