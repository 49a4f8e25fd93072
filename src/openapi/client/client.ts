import partition from 'lodash/partition.js';
import { isRecord, type JsonSchema } from '../../json/json.js';
import { dereference } from '../../json/references.js';
import type { Operation } from '../operations.js';
import { rowPathOf } from '../rows.js';
import { isBinary } from '../schemas.js';
import { signatureIn, type SignatureParameter } from '../signature.js';
import { triggerShapeOf, type TriggerShape } from '../triggers.js';
import { constantName, methodName, Names } from './names.js';
import { docComment, fitsOnLine, literal, unionLines } from './source.js';
import { Types, type Field } from './types.js';

interface ClientPlan {
  readonly name: string;
  readonly apiId?: string;
  readonly swagger: JsonSchema;
  /** Those that get a method. */
  readonly operations: readonly Operation[];
  /** The files beside the client, by the option of `connector()` that each is for. */
  readonly files: Readonly<Record<string, string>>;
}

/** An interface reads `new` as a constructor, `await` would call `then`, and every object has the rest. */
const NOT_A_METHOD = ['new', 'then', ...Object.getOwnPropertyNames(Object.prototype)];

const CALL_OPTIONS = `export interface CallOptions {
  /** How many times to try again after a status of 408, 429 or 5xx. A repeated write may happen twice. */
  retries?: number;
}`;

const ROW_SCHEMAS = [
  '{ readonly _zod: { readonly output: TRow } }',
  "{ readonly type: 'object'; readonly properties: object }",
];

/** The declarations that a client gets only if it uses them. */
const HELPER_TYPES = {
  PageOption: `export interface PageOption extends CallOptions {
  /** Reads page after page until there are at least this many items. Each page is a billed action. */
  paginate?: number;
}`,
  RowOption: `export interface RowOption<TRow> {
  /** The columns that you use, as a Zod schema. They are checked when the reply arrives. */
${unionLines('row:', ROW_SCHEMAS, '  ').join('\n')}
}`,
  WithRow: `/** A reply in which what stands at a path is a row. In the path, \`number\` stands for each item of a list. */
// prettier-ignore
export type WithRow<Reply, Path, TRow> =
  Path extends [number, ...infer Rest] ? WithRow<NonNullable<Reply> extends (infer Item)[] ? Item : unknown, Rest, TRow>[]
  : Path extends [infer Key extends keyof NonNullable<Reply>, ...infer Rest]
    ? { [Other in keyof NonNullable<Reply> as Exclude<Other, Key>]: NonNullable<Reply>[Other] }
      & Record<Key, WithRow<NonNullable<Reply>[Key], Rest, TRow>>
  : TRow;`,
  PollOption: `export interface PollOption {
  /** How often the platform asks the service for new items. Every minute unless given. */
  every?: { minutes: number } | { hours: number } | { days: number };
}`,
  InputOption: `export interface InputOption<TInput> {
  /** What the person who starts the flow is asked for, as a Zod schema of an object. */
  input?: { readonly _zod: { readonly output: TInput } };
}`,
  FileContent: `/** Bytes, as a flow holds them. */
export interface FileContent {
  '$content-type': string;
  /** In Base64. */
  $content: string;
}`,
} as const;

/** The types that a client imports from flowgen if it uses them. */
const IMPORTED_TYPES = ['ConnectorTrigger', 'Html', 'SelectionTrigger', 'TriggerParameters'];

/** The text of a connector's `index.ts`. */
export function writeClient({ name, apiId, swagger, operations, files }: ClientPlan): string {
  const types = new Types(swagger);
  const client = types.claim(name);
  const names = new Names(NOT_A_METHOD);
  // Actions are named first, so that a trigger never takes a name that an action had in an earlier release.
  const [triggers, actions] = partition(operations, (operation) => triggerShapeOf(operation, swagger));
  const methods = [...actions, ...triggers].map(
    (operation) => [names.claim(methodName(operation.id)), operation] as const,
  );
  const signatures = methods.flatMap(([method, operation]) => methodLines(method, operation, swagger, types));
  const declarations = types.declarations();
  const info = isRecord(swagger.info) ? swagger.info : {};
  const start = `export const ${constantName(name)} =`;
  const call = [
    `connector<${client}>({`,
    ...entryLines('name', name, '  '),
    ...(apiId === undefined ? [] : entryLines('apiId', apiId, '  ')),
    ...Object.keys(files).map((option) => `  ${option},`),
    ...(methods.length === 0
      ? ['  operations: {},']
      : [
          '  operations: {',
          ...methods.flatMap(([method, { id }]) => entryLines(method, id, '    ')),
          '  },',
        ]),
    ...triggerListLines(methods.slice(actions.length).map(([method]) => method)),
    '});',
  ];
  const imported = IMPORTED_TYPES.filter((type) => types.used.has(type)).map((type) => `type ${type}`);
  const blocks = [
    [
      '// Written by `flowgen connector add`. To change it, edit the definition and add that again.',
      ...listLines('import { ', ['connector', ...imported], " } from 'power-flowgen';", ''),
      ...Object.entries(files).map(
        ([option, file]) => `import ${option} from './${file}' with { type: 'json' };`,
      ),
    ],
    [...docComment([info.description ?? info.title]), `${start} ${call.join('\n')}`],
    methods.length === 0
      ? [`export type ${client} = Record<never, never>;`]
      : [`export interface ${client} {`, ...signatures, '}'],
    ...declarations,
    [CALL_OPTIONS],
    ...Object.entries(HELPER_TYPES).flatMap(([type, text]) => (types.used.has(type) ? [[text]] : [])),
  ];
  return `${blocks.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function methodLines(method: string, operation: Operation, swagger: JsonSchema, types: Types): string[] {
  const signature = signatureIn(operation, swagger);
  const fields = signature.parameters.filter(({ hidden }) => !hidden).map((each) => fieldOf(each, operation));
  const options = fields.length > 0 ? types.declareOptions(method, fields) : 'Record<string, never>';
  const isOptional = fields.every(({ optional }) => optional);
  const { summary, description, deprecated } = operation.declaration;
  const comment = docComment([summary, description], '  ', deprecated === true ? ['@deprecated'] : []);
  const trigger = triggerShapeOf(operation, swagger);
  if (trigger) {
    const parameters = `parameters${isOptional ? '?' : ''}: TriggerParameters<${options}>`;
    return [...comment, ...triggerLines(method, parameters, trigger, types)];
  }

  const callOptions = signature.paging ? 'PageOption' : 'CallOptions';
  types.used.add(callOptions);
  const declared = types.nameOf(signature.reply, `${method} Reply`, 'reply');
  // The compiler gives a file's `$content` even when the file arrives as text.
  const reply = isBinary(dereference(signature.reply, swagger))
    ? `${declared} & { $content: string }`
    : declared;
  const plain = [
    ...comment,
    ...signatureLines(
      method,
      [`options${isOptional ? '?' : ''}: ${options}`, `call?: ${callOptions}`],
      `Promise<${reply}>`,
    ),
  ];
  const path = rowPathOf(signature);
  if (!path) return plain;

  types.used.add('RowOption');
  const rows = path.length === 0 ? 'TRow' : `${types.declareWithRows(method, reply, path)}<TRow>`;
  const list = [`options: ${options}`, `call: ${callOptions} & RowOption<TRow>`];
  // The plain form comes last, because `ReturnType` and `Parameters` read the last overload.
  return [
    ...comment,
    ...signatureLines(method, list, `Promise<${rows}>`, ['TRow = Record<string, unknown>']),
    ...plain,
  ];
}

function triggerLines(
  method: string,
  parameters: string,
  { kind, item }: TriggerShape,
  types: Types,
): string[] {
  const itemType = types.nameOf(item, `${method} Item`, 'reply');
  const use = (type: string): string => {
    types.used.add(type);
    return type;
  };
  use('TriggerParameters');
  const row = `Partial<${use('RowOption')}<TRow>>`;
  if (kind === 'selection') {
    return signatureLines(
      method,
      [parameters, `trigger?: ${row} & ${use('InputOption')}<TInput>`],
      `${use('SelectionTrigger')}<NoInfer<{ entity: TRow } & TInput>>`,
      [`TRow = ${itemType}`, 'TInput = unknown'],
    );
  }
  return signatureLines(
    method,
    [parameters, `trigger?: ${row}${kind === 'polling' ? ` & ${use('PollOption')}` : ''}`],
    `${use('ConnectorTrigger')}<NoInfer<TRow>>`,
    [`TRow = ${itemType}`],
  );
}

function triggerListLines(methods: readonly string[]): string[] {
  return methods.length === 0 ? [] : listLines('triggers: [', methods.map(literal), '],', '  ');
}

/** A list on one line if it fits, and otherwise with a line for each item. */
function listLines(open: string, items: readonly string[], close: string, indent: string): string[] {
  const line = indent + open + items.join(', ') + close;
  if (fitsOnLine(line)) return [line];
  return [indent + open.trimEnd(), ...items.map((item) => `${indent}  ${item},`), indent + close.trimStart()];
}

function signatureLines(
  method: string,
  parameters: readonly string[],
  returned: string,
  typeParameters: readonly string[] = [],
): string[] {
  const head =
    typeParameters.length === 0 ? [`  ${method}(`] : listLines(`${method}<`, typeParameters, '>(', '  ');
  const line = `${head[0]}${parameters.join(', ')}): ${returned};`;
  return head.length === 1 && fitsOnLine(line)
    ? [line]
    : [...head, ...parameters.map((each) => `    ${each},`), `  ): ${returned};`];
}

function fieldOf(parameter: SignatureParameter, { parameters }: Operation): Field {
  const { argument: name, schema, required } = parameter;
  const takesBuffer = isBinary(schema);
  if (parameter.in !== 'body') return { name, node: schema, optional: !required, takesBuffer };
  const description = parameters.find((each) => each.in === 'body')?.description ?? schema.description;
  return {
    name,
    node: { ...schema, description },
    optional: !required || parameter.default !== undefined,
    takesBuffer,
  };
}

function entryLines(key: string, text: string, indent: string): string[] {
  const line = `${indent}${key}: ${literal(text)},`;
  // Prettier keeps a value beside a key that is shorter than the indent it would gain.
  return fitsOnLine(line) || key.length <= 4 ? [line] : [`${indent}${key}:`, `${indent}  ${literal(text)},`];
}
