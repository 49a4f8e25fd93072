// Lowers the functions that copy, merge and freeze objects.
import { assumeType, expectKind, NOTHING } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { isData, type Value } from '../lowering/values.js';
import { noteChange, typeOfDeepCopy } from '../semantics/aliases.js';
import { BuiltinCall, type Builtin } from '../semantics/builtin-call.js';
import { emitForEach } from '../semantics/control.js';
import { toData } from '../semantics/data.js';
import { mayBeError, refuseErrorsIn } from '../semantics/errors.js';
import { changeInPlace, readLValue } from '../semantics/lvalues.js';
import { spreadInto } from '../semantics/objects.js';

export const OBJECT_FUNCTIONS = new Map<unknown, Builtin>([
  [Object.assign, assign],
  [structuredClone, deepCopy],
  [Object.freeze, freeze],
]);

function assign(call: BuiltinCall): Value {
  const { lowering } = call;
  const [target = NOTHING, ...sources] = call.hasSpread ? call.firstArguments(1).values : call.values;
  const object = toData(lowering, target);
  if (mayBeError(object.type) || object.type.collection) refuseErrorsIn(lowering, object);
  const merged = (old: Expression): Expression => {
    const start = expectKind(old, 'object');
    if (!call.hasSpread)
      return sources.reduce<Expression>(
        (result, source) => spreadInto(lowering, lowering.hold(result), toData(lowering, source)),
        start,
      );
    const result = lowering.declare(lowering.nameHint, start);
    emitForEach(lowering, call.listFrom(1), 'source', (source) =>
      lowering.assign(result, spreadInto(lowering, lowering.read(result), source)),
    );
    return lowering.read(result);
  };
  if (object.kind === 'variable') {
    const place = { variable: object.variable, keys: [] };
    changeInPlace(lowering, place, merged);
    return readLValue(lowering, place);
  }
  const result = lowering.copy(merged(lowering.hold(object)));
  const changed = assumeType(result, { ...result.type, origins: [{}] });
  noteChange(lowering, object.type);
  return changed;
}

function deepCopy(call: BuiltinCall): Expression {
  const { lowering } = call;
  const value = lowering.copy(call.data(0));
  if (value.type.collection?.kind !== 'Map' && value.type.collection?.kind !== 'Set')
    refuseErrorsIn(lowering, value);
  return assumeType(value, typeOfDeepCopy(value.type));
}

/** A frozen value counts as a module-level one, so the build refuses the changes on which JavaScript would throw. */
function freeze(call: BuiltinCall): Value {
  const value = call.value(0);
  return isData(value) && value.type.origins
    ? assumeType(value, { ...value.type, origins: [...value.type.origins, { shared: true }] })
    : value;
}
