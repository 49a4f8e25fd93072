// Compiles `get` and `has` on a module-level Map or Set to lookups in a constant table. The keys must be
// primitives.
import { apply, constant, FALSE, NOTHING } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import type { Lowering } from '../lowering/lowering.js';
import { fromBuildTime, type Value } from '../lowering/values.js';
import { byKind } from '../semantics/branches.js';
import type { BuiltinCall } from '../semantics/builtin-call.js';
import { afterEvaluating } from '../semantics/conversions.js';
import { toData } from '../semantics/data.js';

export function callOnCollection(
  lowering: Lowering,
  collection: Map<unknown, unknown> | Set<unknown>,
  name: string,
  call: BuiltinCall,
): Value {
  const keys = [...collection.keys()];
  if (name === 'keys' || name === 'values' || name === 'entries')
    return fromBuildTime([...collection[name]()]);
  if (name === 'forEach') {
    for (const [key, value] of collection.entries())
      afterEvaluating(
        lowering,
        toData(lowering, lowering.call(call.value(0), [value, key, collection].map(fromBuildTime))),
        NOTHING,
      );
    return NOTHING;
  }
  const isLookup = name === 'has' || (name === 'get' && collection instanceof Map);
  if (!isLookup || keys.some((key) => typeof key === 'object' || typeof key === 'function')) {
    const changes = ['add', 'set', 'delete', 'clear'].includes(name);
    lowering.refuse(
      changes ? 'shared-state' : 'unsupported-call',
      'A handler can only `get` from a module-level Map or Set, ask what it `has` by text or number, and go through it. For more, make a copy: `[...new Map(map)]`.',
    );
  }
  if (keys.length === 0) return afterEvaluating(lowering, call.data(0), name === 'has' ? FALSE : NOTHING);
  const answerFor = (key: number) => (infinity: Expression) =>
    afterEvaluating(
      lowering,
      infinity,
      toData(
        lowering,
        fromBuildTime(name === 'has' ? collection.has(key) : new Map(collection.entries()).get(key)),
      ),
    );
  // Other keys are compared as JSON, which keeps the number 1 distinct from the string '1'.
  const rows = [...collection.entries()]
    .filter(([each]) => typeof each !== 'number' || Number.isFinite(each))
    .map(([each, value]) => [JSON.stringify(each ?? null), value] as const);
  const lookUp = (key: Expression): Expression =>
    name === 'has'
      ? apply('includes', constant(rows.map(([each]) => each)), apply('stringify', key))
      : apply('member', toData(lowering, fromBuildTime(Object.fromEntries(rows))), apply('stringify', key));
  return byKind(
    lowering,
    call.data(0),
    [
      [['Infinity'], answerFor(Infinity)],
      [['-Infinity'], answerFor(-Infinity)],
    ],
    lookUp,
  );
}
