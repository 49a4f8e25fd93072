// Derives the type that the compiler may assume for a connector's reply.
//
// The platform fails an action whose reply has a declared member of another kind (microsoft/coe-starter-kit issues
// 5615 and 7708). There is no evidence that it checks anything else. The type therefore does not rely on
// `required`, `enum`, `integer`, `additionalProperties`, unions or dynamic schemas, and any value may be null.
import { isRecord, type JsonSchema } from '../../json/json.js';
import { dereference } from '../../json/references.js';
import { choicesOf, isBase64, isBinary, isDynamic, meansAnyValue } from '../../openapi/schemas.js';
import type { Signature } from '../../openapi/signature.js';
import { freshUnknown, NULL, orNull, type Kind, type Member, type Type } from '../../program/types.js';
import { union } from '../../program/union.js';

const CHECKED_KINDS = new Map<unknown, Kind>([
  ['string', 'string'],
  ['boolean', 'boolean'],
  ['integer', 'number'],
  ['number', 'number'],
  ['array', 'array'],
  ['object', 'object'],
]);

/**
 * Types are traversed as trees, and mutually recursive definitions expand exponentially, so these limits bound the
 * expansion.
 */
const MOST_PARTS = 5000;
const MOST_NESTED_REFERENCES = 16;

const replyTypes = new WeakMap<Signature, Type>();

export function replyTypeOf(signature: Signature): Type {
  const type = replyTypes.get(signature) ?? typeOfResponses(signature);
  replyTypes.set(signature, type);
  return { ...type, origins: [{}] };
}

function typeOfResponses({ operation, root, reply, waitsForCallback }: Signature): Type {
  const responses = Object.entries(dereference(operation.declaration.responses, root));
  const successes = responses.filter(([status]) => /^2\d\d$/.test(status));
  if (waitsForCallback || successes.length === 0) return typeOfBody(reply, root, false);
  return union(
    successes.map(([status, response]) => {
      const { schema } = dereference(response, root);
      return status === '204' && schema === undefined ? NULL : typeOfBody(schema, root, true);
    }),
  );
}

/**
 * Derives the type of a reply's body. Members that the platform does not check are still listed, with an unknown
 * type, so that a misspelt name gets a warning.
 */
export function typeOfBody(body: unknown, root: JsonSchema, isBodyChecked: boolean): Type {
  const open: string[] = [];
  let referenceDepth = MOST_NESTED_REFERENCES;
  let parts = 0;

  function read(node: unknown, isChecked: boolean): Type {
    if (open.length > 0) parts++;
    if (!isRecord(node)) return freshUnknown();
    const { $ref: pointer } = node;
    if (typeof pointer !== 'string') return readSchema(node, isChecked);
    // A recursive reference, or one past the limits, gets the unknown type.
    if (open.includes(pointer) || open.length >= referenceDepth || parts > MOST_PARTS) return freshUnknown();
    open.push(pointer);
    const type = readSchema(dereference(node, root), isChecked && !isDynamic(node));
    open.pop();
    return type;
  }

  function readSchema(schema: JsonSchema, isChecked: boolean): Type {
    const kind = isChecked ? checkedKindOf(schema, root) : undefined;
    const type = kind ? orNull({ kinds: [kind] }) : freshUnknown();
    if (isBase64(schema) && schema.type === 'string') return { ...type, isBase64: 'always' };
    const arePartsChecked = isChecked && !isDynamic(schema) && choicesOf(schema).length === 0;
    if (kind === 'array' || (!kind && isRecord(schema.items)))
      return { ...type, items: read(schema.items, arePartsChecked), origins: [{}] };
    if (kind !== undefined && kind !== 'object') return type;
    const members = Object.entries(isRecord(schema.properties) ? schema.properties : {}).map(
      ([name, node]): [string, Member] => [name, { type: read(node, arePartsChecked), presence: 'maybe' }],
    );
    return { ...type, members: new Map(members), others: freshUnknown(), origins: [{}] };
  }

  // A body that is not JSON arrives as text or bytes, so a scalar type in the definition cannot be trusted.
  const { type: declared = 'object' } = dereference(body, root);
  if (declared !== 'object' && declared !== 'array') return freshUnknown();
  for (; ; referenceDepth--, parts = 0) {
    const type = read(body, isBodyChecked);
    if (parts <= MOST_PARTS || referenceDepth === 1) return type;
  }
}

function checkedKindOf(schema: JsonSchema, root: JsonSchema): Kind | undefined {
  const kind = CHECKED_KINDS.get(schema.type);
  // A flow represents binary data as an object, whatever type the definition declares for it.
  const isUnchecked = isBinary(schema) || meansAnyValue(schema, root) || choicesOf(schema).length > 0;
  return isUnchecked || (isDynamic(schema) && kind !== 'object') ? undefined : kind;
}
