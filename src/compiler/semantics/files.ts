// A connector's file arrives as `{ $content-type, $content }`, unless the service calls it text or JSON, in which case it
// arrives as text or parsed. Reading `$content` gives the file in Base64 in all of these cases.
import type { OperationReference } from '../../define/connector.js';
import { dereference } from '../../json/references.js';
import { isBinary } from '../../openapi/schemas.js';
import { signatureOf } from '../../openapi/signature.js';
import { all, apply, choose, constant, EMPTY_TEXT, member } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { orNull, STRING, type Origin, type Type } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { isData, type Value } from '../lowering/values.js';
import { byKind } from './branches.js';
import { facadeOf } from './facades.js';

const fileOrigins = new WeakSet<Origin>();

/** The type of `$content`. It is compared by reference, to tell that the text is well-formed Base64. */
const FILE_CONTENT: Type = { ...STRING, isBase64: 'always' };

const bufferContents = new WeakMap<object, Expression>();

/** Records the bytes, in Base64, of a `Buffer` that stands for run-time data. */
export function noteBuffer(buffer: object, base64: Expression): void {
  bufferContents.set(buffer, base64);
}

/** Returns the bytes of a `Buffer` in Base64, or undefined for any other value. */
export function contentOfBuffer(value: Value): Expression | undefined {
  const facade = facadeOf(value);
  if (facade) return bufferContents.get(facade);
  if (value.kind !== 'known' || !(value.value instanceof Uint8Array)) return undefined;
  return constant(Buffer.from(value.value).toString('base64'));
}

/** Records that the reply of a call is a file, if its operation declares bytes. */
export function noteFileReply(operation: OperationReference, call: Value): void {
  const { reply, root } = signatureOf(operation);
  const body = call.kind === 'pending' ? call.result : undefined;
  if (!body || !isData(body) || !isBinary(dereference(reply, root))) return;
  for (const origin of body.type.origins ?? []) fileOrigins.add(origin);
}

export function isFile({ origins = [], members }: Type): boolean {
  return !members && origins.length > 0 && origins.every((origin) => fileOrigins.has(origin));
}

export function isFileContent(value: Value): boolean {
  return isData(value) && value.type === FILE_CONTENT;
}

/** An empty file arrives as null. With `optional`, as in `file?.$content`, null is taken for no file instead. */
export function readFileContent(lowering: Lowering, file: Expression, optional = false): Expression {
  const ofJson = (json: Expression): Expression => apply('utf8ToBase64', apply('stringify', json));
  // A JSON file may have a member named `$content` too.
  const isEnvelope = (object: Expression): Expression =>
    all(['$content', '$content-type'].map((name) => apply('has', object, constant(name))));
  const ofObject = (object: Expression): Expression =>
    choose(isEnvelope(object), member(object, '$content'), ofJson(object));
  const content = byKind(
    lowering,
    lowering.hold(file),
    [
      [['object'], ofObject],
      [['string'], (text) => apply('utf8ToBase64', text)],
      [['null'], (nothing) => (optional ? nothing : EMPTY_TEXT)],
    ],
    ofJson,
  );
  return lowering.copy({ ...content, type: optional ? orNull(FILE_CONTENT) : FILE_CONTENT });
}
