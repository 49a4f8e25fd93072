// A sample cannot know the columns of every table. A flow that checks a reply with ParseJson says which ones it needs,
// so those are made up, and `call` works on any table before anyone has written a sample for it.
import escapeRegExp from 'lodash/escapeRegExp.js';
import { isRecord, type Json, type JsonSchema } from '../../json/json.js';
import type { Flow } from '../../solution/model.js';
import { allActions } from '../../workflow/measure.js';
import { madeUpValue } from './made-up-reply.js';

/** The sample reply of an action, with the members added that the ParseJson actions which read it describe. */
export function withExpectedColumns(sample: Json, action: string, flows: readonly Flow[]): Json {
  return withColumnsExpectedOf(sample, new RegExp(escapeRegExp(`body('${action}')`)), flows);
}

/** A sample, with the members added that are described by the ParseJson actions whose content matches `source`. */
export function withColumnsExpectedOf(sample: Json, source: RegExp, flows: readonly Flow[]): Json {
  return schemasExpectedOf(source, flows).reduce<Json>(withMissingMembers, sample);
}

/** Returns the schemas of the ParseJson actions whose content matches `source`. */
export function schemasExpectedOf(source: RegExp, flows: readonly Flow[]): unknown[] {
  return flows
    .flatMap(({ file }) => allActions(file.properties.definition.actions))
    .flatMap(({ type, inputs }) => (type === 'ParseJson' && isRecord(inputs) ? [inputs] : []))
    .filter(({ content }) => typeof content === 'string' && source.test(content))
    .map(({ schema }) => schema);
}

function withMissingMembers(value: Json, schema: unknown): Json {
  if (!isRecord(schema)) return value;
  if (Array.isArray(value)) return value.map((item: Json) => withMissingMembers(item, schema.items));
  if (!isRecord(value) || !isRecord(schema.properties)) return value;
  const members = Object.entries(schema.properties).map(([key, member]): [string, Json] => {
    // A flow doubles an `@` at the start of a key, so that it is not read as an expression.
    const name = key.replace(/^@@/, '@');
    const given = value[name];
    return [
      name,
      given === undefined ? madeUpValue(member as JsonSchema, {}) : withMissingMembers(given, member),
    ];
  });
  return { ...value, ...Object.fromEntries(members) };
}
