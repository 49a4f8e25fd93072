import { isRecord, type Json, type JsonSchema } from '../json/json.js';
import { HARMLESS } from './query-taint.js';
import {
  BOOLEAN,
  freshUnknown,
  INTEGER,
  NEVER,
  NUMBER,
  STRING,
  WRITTEN_NULL,
  type Member,
  type Type,
} from './types.js';
import { typeOfValue, union } from './union.js';

const SCALARS = new Map<unknown, Type>([
  ['null', WRITTEN_NULL],
  ['boolean', BOOLEAN],
  ['integer', INTEGER],
  ['number', NUMBER],
  ['string', STRING],
]);

/** Both targets validate these formats, and text in any of them contains no quotes or markup. */
const HARMLESS_FORMATS: readonly unknown[] = ['date', 'time', 'date-time'];

/** Returns the type of the values that have passed validation against a schema. The schema must contain no `$ref`. */
export function typeOfSchema(schema: unknown): Type {
  if (!isRecord(schema)) return freshUnknown();
  const choices = schema.anyOf ?? schema.oneOf;
  if (schema.type === undefined && Array.isArray(choices)) return union(choices.map(typeOfSchema));
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if (Array.isArray(values))
    return union(values.map((value: Json) => (value === null ? WRITTEN_NULL : typeOfValue(value))));
  return union([schema.type].flat().map((name) => typeNamed(name, schema)));
}

function typeNamed(name: unknown, schema: JsonSchema): Type {
  if (name === 'array') {
    const items = schema.prefixItems || Array.isArray(schema.items) ? undefined : schema.items;
    const mostItems = typeof schema.maxItems === 'number' ? schema.maxItems : undefined;
    return { kinds: ['array'], items: typeOfSchema(items), mostItems, origins: [{}] };
  }
  if (name === 'object') return typeOfObject(schema);
  if (name === 'string' && HARMLESS_FORMATS.includes(schema.format))
    return { ...STRING, queryTaint: HARMLESS };
  return SCALARS.get(name) ?? freshUnknown();
}

function typeOfObject({ properties, required, additionalProperties, patternProperties }: JsonSchema): Type {
  const members = Object.entries(isRecord(properties) ? properties : {}).map(
    ([key, part]): [string, Member] => {
      const isRequired = Array.isArray(required) && required.includes(key);
      return [key, { type: typeOfSchema(part), presence: isRequired ? 'always' : 'maybe' }];
    },
  );
  const isClosed = additionalProperties === false && !patternProperties;
  const others = isClosed ? NEVER : typeOfSchema(patternProperties ? undefined : additionalProperties);
  return { kinds: ['object'], members: new Map(members), others, origins: [{}] };
}
