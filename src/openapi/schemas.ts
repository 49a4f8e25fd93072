// What a swagger's schemas say, read tolerantly. Generated types and the build's checks both ask here, so they agree.
import { isRecord, type Json, type JsonSchema } from '../json/json.js';
import { dereference } from '../json/references.js';
import { isNotificationUrl } from './traits.js';

type SchemaKind = 'string' | 'number' | 'boolean' | 'array' | 'object';

export interface SchemaMember {
  /** As written, with any `$ref` and the keywords beside it. */
  readonly node: JsonSchema;
  readonly required: boolean;
  /** The service sets it. */
  readonly readOnly: boolean;
  /** The platform sets it to the address for a callback, so a handler never sends it. */
  readonly isNotificationUrl: boolean;
  readonly nullable: boolean;
  /** What a request holds when the caller gives nothing: the default of a member that is hidden and required. */
  readonly filling?: Json;
}

const KINDS = new Map<unknown, SchemaKind>([
  ['string', 'string'],
  ['number', 'number'],
  ['integer', 'number'],
  ['boolean', 'boolean'],
  ['array', 'array'],
  ['object', 'object'],
]);

/** Required objects may refer to each other without end. */
const DEEPEST_FILLING = 4;

/** Undefined when a value of any kind may do. */
export function kindOfSchema(schema: JsonSchema, root: JsonSchema): SchemaKind | undefined {
  if (isBinary(schema)) return undefined;
  for (const part of partsOf(schema, root)) {
    if (part.type !== undefined) return kindNamed(part.type);
    if (isRecord(part.properties) || isRecord(part.additionalProperties)) return 'object';
    if (isRecord(part.items)) return 'array';
  }
  return undefined;
}

/** The members that a schema declares, with those of its `allOf`. */
export function membersOf(schema: JsonSchema, root: JsonSchema): Map<string, SchemaMember> {
  const parts = partsOf(schema, root).toReversed();
  const names = new Set(parts.flatMap(({ required }) => listIn(required)));
  const entries = parts.flatMap(({ properties }) => Object.entries(isRecord(properties) ? properties : {}));
  return new Map(
    entries.map(([name, written]): [string, SchemaMember] => {
      const node = isRecord(written) ? written : {};
      const member = { ...dereference(node, root), ...node };
      const readOnly = member.readOnly === true;
      const required = names.has(name);
      const filling = required ? fillingOf(member, root, DEEPEST_FILLING) : undefined;
      const nullable = isNullable(member);
      if (isNotificationUrl(member))
        return [name, { node, required: false, readOnly, nullable, isNotificationUrl: true }];
      return [name, { node, required, readOnly, nullable, filling, isNotificationUrl: false }];
    }),
  );
}

/** The schemas of a schema's members, by name. */
export function propertiesOf(schema: JsonSchema, root: JsonSchema): Map<string, JsonSchema> {
  return new Map([...membersOf(schema, root)].map(([name, { node }]) => [name, dereference(node, root)]));
}

/** Whether a request's author must give this member. */
export function isNeeded({ required, readOnly, filling }: SchemaMember): boolean {
  return required && !readOnly && filling === undefined;
}

/**
 * Whether a schema that calls itself an object really stands for any value. Microsoft's definitions declare a row's
 * columns as `{ type: 'object', properties: {} }`, and a Teams recipient, which may be text, as a dynamic object.
 */
export function meansAnyValue(schema: JsonSchema, root: JsonSchema): boolean {
  const parts = partsOf(schema, root);
  const saysMore = (part: JsonSchema): boolean =>
    Object.keys(isRecord(part.properties) ? part.properties : {}).length > 0 ||
    isRecord(part.additionalProperties) ||
    choicesOf(part).length > 0;
  return (
    (kindOfSchema(schema, root) ?? (isDynamic(schema) && 'object')) === 'object' && !parts.some(saysMore)
  );
}

/** The schema of the members that an object does not list. The columns of a dynamic object can be anything. */
export function otherMembersOf(schema: JsonSchema, root: JsonSchema): unknown {
  const others = dereference(schema.additionalProperties, root);
  return isDynamic(schema) || meansAnyValue(others, root) ? {} : schema.additionalProperties;
}

/** Whether an object may have members that its schema does not list. */
export function isOpen(schema: JsonSchema, root: JsonSchema): boolean {
  const admitsOthers = (part: JsonSchema): boolean =>
    isDynamic(part) || Boolean(part.additionalProperties) || choicesOf(part).length > 0;
  return (
    'discriminator' in schema ||
    partsOf(schema, root).some(admitsOthers) ||
    membersOf(schema, root).size === 0
  );
}

/**
 * Whether a schema, or one at any depth inside it, passes a test. `known` keeps what was found out for the next
 * search with the same test, since the definitions of a large swagger all lead to each other.
 */
export function someSchemaWithin(
  start: JsonSchema,
  root: JsonSchema,
  test: (schema: JsonSchema) => boolean,
  known = new Map<JsonSchema, boolean>(),
): boolean {
  const reachedFrom = new Map<JsonSchema, JsonSchema | undefined>([[start, undefined]]);
  for (const schema of reachedFrom.keys()) {
    if (known.get(schema) ?? test(schema)) {
      for (let outer: JsonSchema | undefined = schema; outer; outer = reachedFrom.get(outer))
        known.set(outer, true);
      return true;
    }
    for (const inner of known.has(schema) ? [] : schemasIn(schema, root))
      if (!reachedFrom.has(inner)) reachedFrom.set(inner, schema);
  }
  for (const schema of reachedFrom.keys()) known.set(schema, false);
  return false;
}

/** Swagger 2.0 has no `oneOf`, so a converted definition keeps its choices in an extension. */
export function choicesOf(schema: JsonSchema): unknown[] {
  return listIn(schema['x-oneOf'] ?? schema.oneOf ?? schema.anyOf);
}

/** The only values allowed, or none when any is. */
export function allowedValues(schema: JsonSchema): (string | number)[] {
  if ('x-ms-dynamic-values' in schema || 'x-ms-dynamic-list' in schema) return [];
  const kind = kindNamed(schema.type ?? 'string');
  if (kind !== 'string' && kind !== 'number') return [];
  const values = listIn(schema.enum).map((value) => asDeclared(value as Json, schema));
  const ofKind = values.filter((value): value is string | number => typeof value === kind);
  // A list that was left blank would let nothing through.
  return ofKind.every((value) => value === '') ? [] : [...new Set(ofKind)];
}

export function defaultOf(schema: JsonSchema): Json | undefined {
  const value = schema.default == null ? undefined : asDeclared(schema.default as Json, schema);
  const kind = kindNamed(schema.type);
  // Such as `""` for a number, which the platform would refuse.
  return kind === undefined || kind === (Array.isArray(value) ? 'array' : typeof value) ? value : undefined;
}

/** Only a live connection can tell its members. */
export function isDynamic(schema: JsonSchema): boolean {
  return 'x-ms-dynamic-schema' in schema || 'x-ms-dynamic-properties' in schema;
}

export function isHidden({ 'x-ms-visibility': visibility }: JsonSchema): boolean {
  return word(visibility) === 'internal';
}

export function isNullable(schema: JsonSchema): boolean {
  return schema['x-nullable'] === true || schema.nullable === true || listIn(schema.type).includes('null');
}

export function isBinary({ type, format }: JsonSchema): boolean {
  return word(type) === 'file' || word(format) === 'binary';
}

/** Swagger's `byte` is a text that holds bytes in Base64, whereas `binary` is the bytes themselves. */
export function isBase64({ format }: JsonSchema): boolean {
  return word(format) === 'byte';
}

export function isHtml({ type, format }: JsonSchema): boolean {
  return kindNamed(type ?? 'string') === 'string' && word(format) === 'html';
}

export function listIn(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** An object that requires hidden members alone is filled in too. */
function fillingOf(schema: JsonSchema, root: JsonSchema, depth: number): Json | undefined {
  const { properties, required } = schema;
  if (!isRecord(properties)) return isHidden(schema) ? defaultOf(schema) : undefined;
  const filling: [string, Json][] = [];
  for (const name of depth > 0 ? listIn(required).map(String) : []) {
    const value = fillingOf(dereference(properties[name], root), root, depth - 1);
    if (value === undefined) return undefined;
    filling.push([name, value]);
  }
  return filling.length > 0 ? Object.fromEntries(filling) : undefined;
}

/** Swagger 2.0 has one type to a schema, but `["array", "null"]` is published too. */
function kindNamed(type: unknown): SchemaKind | undefined {
  const [name, ...others] = [type].flat().filter((each) => each !== 'null');
  return others.length === 0 ? KINDS.get(word(name)) : undefined;
}

function word(value: unknown): string | undefined {
  return typeof value === 'string' ? value.trim().toLowerCase() : undefined;
}

function schemasIn(schema: JsonSchema, root: JsonSchema): JsonSchema[] {
  const { properties, items, additionalProperties, allOf } = schema;
  const members = Object.values(isRecord(properties) ? properties : {});
  return [...members, items, additionalProperties, ...listIn(allOf), ...choicesOf(schema)]
    .filter(isRecord)
    .map((node) => dereference(node, root));
}

function partsOf(schema: JsonSchema, root: JsonSchema): JsonSchema[] {
  const parts = new Set([schema]);
  for (const { allOf } of parts) for (const part of listIn(allOf)) parts.add(dereference(part, root));
  return [...parts];
}

/** Published swaggers write `"1"` for a number, `1` for text, and one item for a list. */
function asDeclared(value: Json, { type }: JsonSchema): Json {
  const kind = kindNamed(type);
  if (typeof value === 'object') return value;
  const text = String(value);
  if (kind === 'string') return text;
  if (kind === 'array') return text === '' ? [] : [value];
  if (kind === 'boolean' && /^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  return kind === 'number' && text.trim() !== '' && Number.isFinite(Number(text)) ? Number(text) : value;
}
