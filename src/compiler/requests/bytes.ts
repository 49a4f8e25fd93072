// Builds the argument for a parameter that takes a file, which a definition declares with `format: binary`.
//
// A connector stores a text that it is given there as the file's content, so Base64 has to be decoded first. Exported
// flows do pass an attachment's `contentBytes` as it is, and rely on the platform to convert it. That is only known to
// work for a direct reference to the member, which a compiled flow seldom has. `base64ToBinary` is right either way,
// and is the cast that the Logic Apps designer writes from `byte` to `binary`.
import { isBinary } from '../../openapi/schemas.js';
import type { Signature } from '../../openapi/signature.js';
import { apply, object } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import type { Lowering } from '../lowering/lowering.js';
import type { Value } from '../lowering/values.js';
import { byKind } from '../semantics/branches.js';
import { isStorable, toData } from '../semantics/data.js';
import { contentOfBuffer } from '../semantics/files.js';
import { keyNode, membersAtBuildTime } from './options.js';

/** Replaces each `Buffer` that is given to a file parameter with its bytes, because a `Buffer` is not run-time data. */
export function withBuffersAsBytes(lowering: Lowering, { parameters }: Signature, options: Value): Value {
  const members = isStorable(options) ? undefined : membersAtBuildTime(lowering, options);
  if (!members) return options;
  const entries = [...members].map(([name, value]): [string, Expression] => {
    const takesFile = parameters.some(({ argument, schema }) => argument === name && isBinary(schema));
    const content = takesFile ? contentOfBuffer(value) : undefined;
    return [name, content ? apply('base64ToBytes', content) : toData(lowering, value)];
  });
  return object(Object.fromEntries(entries));
}

/** Decodes text that its source declares to be Base64, such as an attachment's `contentBytes`. */
export function bytesArgument(lowering: Lowering, value: Expression, name: string): Expression {
  if (value.type.isBase64 === 'sometimes') {
    lowering.refuse(
      'invalid-argument',
      `\`${name}\` takes a file, and this value is a file's Base64 on some paths and other text on the rest. Make a separate call for each, or write \`Buffer.from(value, 'base64')\` if all of it is Base64.`,
      keyNode(lowering.node, name),
    );
  }
  return byKind(lowering, value, [[['string'], (text) => apply('base64ToBytes', text)]], (other) => other);
}
