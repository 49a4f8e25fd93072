// Changes a made-up item so that it meets the condition of a flow's trigger, because a skipped run shows nothing.
//
// This is a small search and not a solver. The values to try for a column are those that the condition compares it
// with, and the engine decides whether an item passes.
import { compileExpression } from '../../engine/expressions/compile.js';
import { reasonToSkip, type ExternalServices } from '../../engine/index.js';
import { parameterValue } from '../../engine/run/parameters.js';
import { ExpressionError, toJson } from '../../engine/values/index.js';
import { isRecord, parseOrUndefined, type Json, type JsonObject } from '../../json/json.js';
import { triggerOf } from '../../workflow/button.js';
import type { FlowFile } from '../../workflow/definition.js';
import { parseTemplate } from '../../workflow/expression/parse.js';
import { callsIn, embeddedIn, type Expression } from '../../workflow/expression/tree.js';
import { valueAt } from '../../workflow/flow-file.js';

const MOST_ATTEMPTS = 20_000;

/** The operands of these functions are separate tests, so a value in one says nothing about a column in another. */
const CONNECTIVES = ['and', 'or', 'not'];

type Path = readonly string[];

/** A member of the item that the condition reads, with the values to try for it. */
interface Column {
  readonly path: Path;
  readonly values: readonly Json[];
}

/**
 * Returns the item with as few columns changed as meet the condition, or unchanged if the search finds no way.
 * `row` is the schema that the flow checks the item against, if it has one.
 */
export function itemMeetingCondition(
  file: FlowFile,
  item: Json,
  row: unknown,
  services: ExternalServices,
): Json {
  const passes = (body: Json): boolean => reasonToSkip(file, { body }, services) === undefined;
  if (!isRecord(item) || passes(item)) return item;
  const columns = columnsOfCondition(file, services).map(({ path, values }): Column => {
    const allowed = valueAt(row, [...path.flatMap((name) => ['properties', name]), 'enum']);
    return {
      path,
      values: Array.isArray(allowed) ? (allowed as Json[]) : valuesToTry(valueAt(item, path), values),
    };
  });
  let attempts = 0;
  for (let count = 1; count <= columns.length; count++) {
    for (const changed of variations(item, columns, count)) {
      if (passes(changed)) return changed;
      if (++attempts > MOST_ATTEMPTS) return item;
    }
  }
  return item;
}

/** Yields each way to change exactly `count` of the columns. */
function* variations(item: Json, columns: readonly Column[], count: number): Generator<Json, void, void> {
  if (count === 0) return yield item;
  for (const [at, { path, values }] of columns.entries()) {
    for (const value of values)
      yield* variations(withValueAt(item, path, value), columns.slice(at + 1), count - 1);
  }
}

function withValueAt(holder: unknown, [name, ...rest]: Path, value: Json): Json {
  if (name === undefined) return value;
  const members = (isRecord(holder) ? holder : {}) as JsonObject;
  return { ...members, [name]: withValueAt(members[name], rest, value) };
}

/** Returns each column that the condition reads, with the values that it is compared with. */
function columnsOfCondition(file: FlowFile, services: ExternalServices): Column[] {
  const context = {
    parameter: (name: string) => parameterValue(file, name, services),
    now: () => services.clock?.now() ?? Date.now(),
    random: Math.random,
  };
  const valuesOf = (expression: Expression): Json[] => {
    if (readsTrigger(expression)) return pathOf(expression) ? [] : operandsOf(expression).flatMap(valuesOf);
    try {
      return [toJson(compileExpression(expression)({ context, allocated: 0 }))].flatMap(itemsOf);
    } catch (error) {
      if (error instanceof ExpressionError) return [];
      throw error;
    }
  };
  const tests = (triggerOf(file)?.conditions ?? [])
    .flatMap(({ expression }) => embeddedIn(parseTemplate(expression)))
    .flatMap(({ expression }) => separateTests(expression));
  const compared = new Map<string, Column>();
  for (const test of tests) {
    for (const path of pathsIn(test)) {
      const key = JSON.stringify(path);
      compared.set(key, { path, values: [...(compared.get(key)?.values ?? []), ...valuesOf(test)] });
    }
  }
  return [...compared.values()];
}

/** A column of unknown type is compared through the JSON of a list, so a text that contains `[7]` may stand for 7. */
function itemsOf(value: Json): readonly Json[] {
  if (typeof value !== 'string') return Array.isArray(value) ? (value as Json[]) : [value];
  const list = parseOrUndefined(value.slice(value.indexOf('['), value.lastIndexOf(']') + 1));
  return Array.isArray(list) ? [...(list as Json[]), value] : [value];
}

/** Keeps to the kind of the value that the column has, so that the item still fits the flow's `row`. */
function valuesToTry(current: unknown, compared: readonly Json[]): Json[] {
  const texts = compared.filter((value) => typeof value === 'string' && value !== '') as string[];
  const numbers = compared.filter((value) => typeof value === 'number');
  const values = [
    ...texts,
    // This one meets several tests of one text, such as `startsWith` and `endsWith`.
    [...new Set(texts)].join(' '),
    ...numbers.flatMap((number) => [number, number + 1, number - 1]),
    true,
    false,
    'other',
  ];
  const fitting = values.filter((value) => current == null || typeof value === typeof current);
  return [...new Set([...fitting, null])].filter((value) => value !== (current ?? null));
}

function separateTests(expression: Expression): Expression[] {
  const isConnective = expression.kind === 'call' && CONNECTIVES.includes(expression.name.toLowerCase());
  return isConnective ? expression.args.flatMap(separateTests) : [expression];
}

function pathsIn(expression: Expression): Path[] {
  const path = pathOf(expression);
  if (!path) return operandsOf(expression).flatMap(pathsIn);
  return path.length > 0 ? [path] : [];
}

/** Returns the names in an expression such as `triggerBody()?['Status']?['Value']`, or undefined for any other. */
function pathOf(expression: Expression): Path | undefined {
  if (expression.kind === 'call') return expression.name === 'triggerBody' ? [] : undefined;
  if (expression.kind !== 'access' || expression.key.kind !== 'literal') return undefined;
  const holder = pathOf(expression.target);
  return holder && typeof expression.key.value === 'string' ? [...holder, expression.key.value] : undefined;
}

function readsTrigger(expression: Expression): boolean {
  return callsIn(expression).some(({ name }) => name.startsWith('trigger'));
}

function operandsOf(expression: Expression): readonly Expression[] {
  if (expression.kind === 'literal') return [];
  return expression.kind === 'call' ? expression.args : [expression.target, expression.key];
}
