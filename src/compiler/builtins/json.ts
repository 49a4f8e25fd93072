import { apply, expectPresent } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { staticValues } from '../lowering/values.js';
import type { Builtin, BuiltinCall } from '../semantics/builtin-call.js';
import { toText } from '../semantics/conversions.js';
import { withoutUndefined } from '../semantics/undefined-members.js';
import { indentedJson } from './indentation.js';

export const JSON_FUNCTIONS = new Map<unknown, Builtin>([
  [JSON.parse, parse],
  [JSON.stringify, stringify],
]);

function parse(call: BuiltinCall): Expression {
  call.refuseFrom(1, 'A flow cannot run a reviver. Parse first, then `map` what needs it.');
  // The argument must be present, because a flow would parse the text `undefined` as null where JavaScript throws.
  const text = toText(call.lowering, expectPresent(call.data(0)));
  // A flow's parser takes more than JSON. That matters where the failure is caught, to find out whether text is JSON.
  const { canUseScript, openTries } = call.lowering;
  return apply(canUseScript && openTries.length > 0 ? 'parseStrictJson' : 'parseJson', text);
}

function stringify(call: BuiltinCall): Expression {
  const { lowering } = call;
  const [space] = staticValues([call.value(2)]) ?? [];
  if (call.isGiven(1) || (call.isGiven(2) && space === undefined)) {
    lowering.refuse(
      'invalid-argument',
      '`JSON.stringify` takes no replacer in a flow, and only a constant indent. Make the value first, as in `JSON.stringify(rows.map(({ id }) => ({ id })), null, 2)`.',
    );
  }
  // JavaScript clamps and truncates the indent, so the effective one is read back from `[\n<indent>0\n]`.
  const indent = JSON.stringify([0], null, space as number).slice(2, -3);
  return indent
    ? indentedJson(lowering, call.sent(0), indent)
    : apply('stringify', withoutUndefined(lowering, call.sent(0)));
}
