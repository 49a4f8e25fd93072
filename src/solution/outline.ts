// A flow without what differs by environment, or changes when the designer saves it with no edit.
import { ExactNumber } from '../json/exact-number.js';
import { isRecord } from '../json/json.js';
import type { FlowFile } from '../workflow/definition.js';

type Members = Readonly<Record<string, unknown>>;

export interface OutlinePart {
  readonly kind: 'trigger' | 'action' | 'parameter' | 'connection';
  readonly name: string;
  /** Its own members. The actions that it holds are parts of their own, and name it under `in`. */
  readonly content: Members;
}

/** Takes any shape in its stride, since the flow may come from an environment. */
export function outlineOf({ properties }: FlowFile): OutlinePart[] {
  const definition = membersOf(properties.definition);
  const references = new Map(
    entriesOf(properties.connectionReferences).map(([key, { connection }]) => {
      const name = membersOf(connection).connectionReferenceLogicalName;
      return [key, typeof name === 'string' ? name.toLowerCase() : key];
    }),
  );

  const actionParts: OutlinePart[] = [];
  function addActions(actions: unknown, place?: string): void {
    for (const [name, action] of entriesOf(actions)) {
      const cases = entriesOf(action.cases);
      const content = {
        in: place,
        runAfter: statusesOf(action.runAfter),
        cases: action.cases && cases.map(([, each]) => JSON.stringify(each.case)).sort(),
        inputs: action.type === 'OpenApiConnection' ? callOf(action.inputs, references) : action.inputs,
        ...without(action, 'runAfter', 'cases', 'inputs', 'metadata', 'actions', 'else', 'default'),
      };
      actionParts.push({ kind: 'action', name, content });
      if (action.actions) addActions(action.actions, name);
      if (action.else) addActions(membersOf(action.else).actions, `${name}, else`);
      for (const [, each] of cases) addActions(each.actions, `${name}, case ${String(each.case)}`);
      if (action.default) addActions(membersOf(action.default).actions, `${name}, default`);
    }
  }
  addActions(definition.actions);

  return [
    ...entriesOf(definition.triggers).map(([name, trigger]): OutlinePart => {
      return { kind: 'trigger', name, content: without(trigger, 'metadata', 'evaluatedRecurrence') };
    }),
    ...actionParts,
    ...entriesOf(definition.parameters)
      .filter(([name]) => !name.startsWith('$'))
      .map(([name, parameter]): OutlinePart => {
        // The default of an environment variable's parameter is the value that it last had.
        const { schemaName } = membersOf(parameter.metadata);
        return { kind: 'parameter', name, content: schemaName ? { schemaName } : parameter };
      }),
    ...[...new Set(references.values())].map((name): OutlinePart => ({
      kind: 'connection',
      name,
      content: {},
    })),
  ];
}

/** JSON in which the order of members does not count. */
export function canonicalJson(value: unknown): string {
  if (typeof value !== 'object' || value === null || value instanceof ExactNumber)
    return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((item) => canonicalJson(item ?? null)).join(',')}]`;
  let members = '';
  for (const key of Object.keys(value).sort()) {
    const member = (value as Members)[key];
    if (member !== undefined) members += `${members && ','}${JSON.stringify(key)}:${canonicalJson(member)}`;
  }
  return `{${members}}`;
}

/** The key of a connection is only a label, and a custom connector's `apiId` is made by each environment. */
function callOf(inputs: unknown, references: ReadonlyMap<string, string>): Members {
  const { connectionName, operationId } = membersOf(membersOf(inputs).host);
  return {
    parameters: {},
    ...without(membersOf(inputs), 'authentication'),
    host: { connection: references.get(String(connectionName)), operationId },
  };
}

function statusesOf(runAfter: unknown): Members {
  return Object.fromEntries(
    Object.entries(membersOf(runAfter)).map(([name, statuses]) => [
      name,
      [statuses]
        .flat()
        .map((status) => String(status).toLowerCase())
        .sort(),
    ]),
  );
}

function membersOf(value: unknown): Members {
  return isRecord(value) ? value : {};
}

function entriesOf(value: unknown): [string, Members][] {
  return Object.entries(membersOf(value)).map(([name, each]) => [name, membersOf(each)]);
}

function without(members: Members, ...names: string[]): Members {
  return Object.fromEntries(Object.entries(members).filter(([name]) => !names.includes(name)));
}
