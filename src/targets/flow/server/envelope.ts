// Tests the JSON-RPC envelope with expressions, which are free, where a ParseJson action would be billed on every request.
import { JSON_RPC_VERSION, META_PREFIX, PARAMS_SCHEMA } from '../../../mcp/protocol.js';
import { typesOf, type Schema, type TypeName } from '../../../schema/schema.js';
import {
  all,
  any,
  call,
  equals,
  firstCharacterOf,
  literal,
  lookup,
  not,
  hasKind,
  when,
  type Term,
} from '../terms/index.js';
import { BODY, ID, METHOD, PARAMS, requestMetadata } from './request.js';

const NUMBER_START = '-0123456789';

/** The characters with which the JSON of each type can start. */
const FIRST_CHARACTERS: Readonly<Record<TypeName, string>> = {
  null: 'n',
  boolean: 'tf',
  string: '"',
  number: NUMBER_START,
  integer: NUMBER_START,
  array: '[',
  object: '{',
};

/** Whether the body is an object whose id is text, a whole number or absent. The other tests need this to hold. */
export const HAS_USABLE_ID = all(
  hasKind(BODY, '{'),
  any(
    isOfType(ID, ['string', 'null']),
    all(isOfType(ID, ['integer']), not(call('contains', call('string', ID), '.'))),
  ),
);

/** The request's id, or null if it has none that can be read. It cannot fail. */
export const READABLE_ID = when(hasKind(BODY, '{'), ID, null);

/** Whether the body is a request, a notification or a client's own response. */
export const IS_MESSAGE = all(
  equals(lookup(BODY, 'jsonrpc'), JSON_RPC_VERSION),
  when(
    call('contains', BODY, 'method'),
    hasKind(METHOD, '"'),
    call('or', call('contains', BODY, 'result'), call('contains', BODY, 'error')),
  ),
);

export const HAS_VALID_PARAMS = fitsSchema(PARAMS, PARAMS_SCHEMA);

/** Tests the types and the allowed values that a schema gives. A null member counts as absent. */
function fitsSchema(value: Term, schema: Schema): Term {
  if (schema.enum) {
    const allowed = schema.enum.filter((each) => each !== null);
    return any(equals(value, null), call('contains', literal(allowed), value));
  }
  const isTyped = isOfType(value, [...new Set([...typesOf(schema), 'null' as const])]);
  const members = Object.entries(schema.properties ?? {}).map(([key, part]) =>
    fitsSchema(
      key.startsWith(META_PREFIX)
        ? requestMetadata(PARAMS, key.slice(META_PREFIX.length))
        : lookup(value, key),
      part,
    ),
  );
  const [only, other] = members;
  if (!only) return isTyped;
  return all(isTyped, other ? call('and', ...members) : only);
}

function isOfType(value: Term, types: readonly TypeName[]): Term {
  return call('contains', types.map((type) => FIRST_CHARACTERS[type]).join(''), firstCharacterOf(value));
}
