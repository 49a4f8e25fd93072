// Lowers `parseInt` and `parseFloat`. Text that JavaScript reads as hexadecimal or as Infinity is an error, and not NaN.
import { apply, constant, failUnless, isConstant, not, ZERO } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { INTEGER } from '../../program/types.js';
import type { BuiltinCall } from '../semantics/builtin-call.js';
import { requireScript } from '../semantics/scripts.js';

export function lowerParseInt(call: BuiltinCall): Expression {
  if (call.isGiven(1) && !isConstant(call.data(1), 10)) {
    requireScript(
      call.lowering,
      'invalid-argument',
      'A flow reads numbers in base 10 only. Write `parseInt(text, 10)`.',
    );
    return {
      ...apply('parseNumber', apply('radixToDecimal', call.text(0), call.whole(1, ZERO))),
      type: INTEGER,
    };
  }
  const text = call.lowering.hold(call.text(0));
  const number = apply('parseInteger', text);
  if (call.isGiven(1)) return number;
  return failUnless(
    not(apply('startsWith', apply('toLowerCase', apply('afterSign', text)), constant('0x'))),
    number,
  );
}

export function lowerParseFloat(call: BuiltinCall): Expression {
  const text = call.lowering.hold(call.text(0));
  const isInfinite = apply('startsWith', apply('afterSign', text), constant('Infinity'));
  return failUnless(not(isInfinite), apply('parseFloat', text));
}
