// Runs calls of Zod at build time, so that a schema can be written inside a handler, for example as the `row`
// option of a call.
import { messageOf } from '../../diagnostics/errors.js';
import { isZodSchema } from '../../schema/from-zod.js';
import type { Lowering } from '../lowering/lowering.js';
import { buildTimeValue, fromBuildTime, type Value } from '../lowering/values.js';
import { BuiltinCall } from '../semantics/builtin-call.js';
import type { Element } from '../semantics/lists.js';

/**
 * Tests whether a value is a Zod schema or a Zod namespace such as `z` or `z.iso`. The test is structural, so it
 * works for any copy of the package.
 */
export function belongsToZod(owner: unknown): owner is object {
  if (typeof owner !== 'object' || owner === null) return false;
  return isZodSchema(owner) || 'ZodType' in owner || 'ZodISODate' in owner;
}

export function callZod(
  lowering: Lowering,
  owner: object,
  name: string,
  elements: readonly Element[],
): Value {
  const method: unknown = Reflect.get(owner, name);
  if (typeof method !== 'function')
    return lowering.refuse('unsupported-call', `Zod has no \`${name}\` here.`);
  const args = new BuiltinCall(lowering, elements).values.map(
    (value) =>
      buildTimeValue(value) ??
      lowering.refuse(
        'unsupported-call',
        `Zod runs at build time, so \`${name}\` takes only constants and other schemas in a handler. To check a connector's reply, pass the schema as the call's \`row\`. To check an argument, describe it in the tool's \`input\`. Test any other value with \`typeof\`.`,
      ),
  );
  try {
    return fromBuildTime(
      Reflect.apply(
        method,
        owner,
        args.map(({ value }) => value),
      ),
    );
  } catch (error) {
    return lowering.refuse('invalid-argument', `Zod's \`${name}\` failed: ${messageOf(error)}`);
  }
}
