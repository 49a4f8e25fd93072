import { ownValue } from '../../json/json.js';
import { fromBuildTime, type Value } from '../lowering/values.js';
import { BuiltinCall } from '../semantics/builtin-call.js';
import { Facade, type FacadeParts } from '../semantics/facades.js';

/** Creates a facade (see semantics/facades.ts) whose methods are built-ins. */
export function createFacade(advice: string, parts: FacadeParts<BuiltinCall>): Value {
  return fromBuildTime(new Facade(advice, parts));
}

export function callOnFacade({ advice, parts }: Facade, name: string, call: BuiltinCall): Value {
  const method = ownValue((parts as FacadeParts<BuiltinCall>).methods ?? {}, name);
  return method ? method(call) : call.lowering.refuse('unsupported-call', advice);
}
