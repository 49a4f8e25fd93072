import { isRecord, type JsonSchema } from '../../json/json.js';
import { dereference } from '../../json/references.js';
import { isFetchXmlName } from '../queries.js';
import { EACH_ITEM, type RowPath } from '../rows.js';
import {
  allowedValues,
  choicesOf,
  someSchemaWithin,
  isBinary,
  isDynamic,
  isHtml,
  isNeeded,
  isNullable,
  isOpen,
  kindOfSchema,
  listIn,
  meansAnyValue,
  membersOf,
  otherMembersOf,
} from '../schemas.js';
import { Names, typeName } from './names.js';
import { commentText, docComment, literal, propertyKey, unionLines } from './source.js';

type Direction = 'request' | 'reply';

/** The alternatives of a type, each a name or a literal. */
type Union = readonly string[];

export interface Field {
  readonly name: string;
  readonly node: JsonSchema;
  readonly optional: boolean;
  /** Whether the field is a parameter that takes a file, for which the compiler also accepts a `Buffer`. */
  readonly takesBuffer?: boolean;
}

const UNKNOWN: Union = ['unknown'];

/** How far lists and choices may nest without an object between them. Below that, a value is `unknown`. */
const DEEPEST = 32;

/** Turns the schemas of one swagger into flat, named declarations. */
export class Types {
  /** The types of ours that were used. */
  readonly used = new Set<string>();
  readonly #names = new Names(
    'Array Boolean CallOptions ConnectorTrigger Date Error FileContent Function Html InputOption NoInfer Number Object PageOption Partial PollOption Promise Record RowOption SelectionTrigger String Symbol TInput TriggerParameters TRow Uint8Array WithRow'.split(
      ' ',
    ),
  );
  readonly #known = { request: new Map<JsonSchema, Union>(), reply: new Map<JsonSchema, Union>() };
  readonly #differing = new Map<JsonSchema, boolean>();
  /** Interfaces are written after they are named, so definitions may refer to each other to any depth. */
  readonly #pending: (() => string[])[] = [];
  #depth = 0;
  readonly #root: JsonSchema;

  constructor(root: JsonSchema) {
    this.#root = root;
  }

  claim(hint: string): string {
    return this.#names.claim(typeName(hint));
  }

  /** The type of a schema as one name. `hint` names what the swagger does not. */
  nameOf(node: unknown, hint: string, direction: Direction): string {
    const union = this.#unionOf(node, hint, direction);
    return union.length === 1 ? union.join() : this.#alias(hint, union, {});
  }

  /** Declares an interface for a method's parameters. */
  declareOptions(method: string, fields: readonly Field[]): string {
    const name = this.claim(`${method} Options`);
    this.#pending.push(() => [
      `export interface ${name} {`,
      ...this.#fieldLines(method, fields, 'request'),
      '}',
    ]);
    return name;
  }

  /** Declares the type of a reply whose rows have the type `TRow`, and gives its name. */
  declareWithRows(method: string, reply: string, path: RowPath): string {
    const name = this.claim(`${method} Rows`);
    const steps = path.map((step) => (step === EACH_ITEM ? 'number' : literal(step)));
    this.used.add('WithRow');
    this.#pending.push(() => [
      '// prettier-ignore',
      `export type ${name}<TRow> = WithRow<${reply}, [${steps.join(', ')}], TRow>;`,
    ]);
    return name;
  }

  /** The lines of each declaration that has been asked for. */
  declarations(): string[][] {
    const written: string[][] = [];
    for (const write of this.#pending) written.push(write());
    return written;
  }

  #unionOf(node: unknown, hint: string, wanted: Direction): Union {
    const schema = dereference(node, this.#root);
    const title = isRecord(node) && typeof node.$ref === 'string' ? node.$ref.split('/').at(-1) : undefined;
    // One declaration serves requests and replies, unless they differ.
    const direction = wanted === 'request' && this.#differsInRequests(schema) ? 'request' : 'reply';
    const known = this.#known[direction];
    let union = known.get(schema);
    if (!union) {
      if (this.#depth >= DEEPEST) return UNKNOWN;
      known.set(schema, UNKNOWN);
      this.#depth++;
      const name = title === undefined ? hint : `${title}${direction === 'request' ? ' Input' : ''}`;
      union = this.#read(schema, name, direction);
      this.#depth--;
      if (title !== undefined && union.length > 1) union = [this.#alias(name, union, schema)];
      known.set(schema, union);
    }
    return isNullable(schema) || (isRecord(node) && isNullable(node)) ? merge([union, ['null']]) : union;
  }

  #read(schema: JsonSchema, name: string, direction: Direction): Union {
    if (isBinary(schema)) return ['string', this.#use('FileContent')];
    if (isHtml(schema) && direction === 'request') return ['string', this.#use('Html')];
    const values = allowedValues(schema);
    if (values.length > 0) return values.map(literal);

    const hasMembers = membersOf(schema, this.#root).size > 0;
    const [only, ...otherParts] = listIn(schema.allOf);
    if (only && otherParts.length === 0 && !schema.properties && !schema.required)
      return this.#unionOf(only, name, direction);
    const choices = hasMembers ? [] : choicesOf(schema);
    if (choices.length > 0)
      return merge(choices.map((each) => this.#unionOf(each, `${name} Choice`, direction)));

    const kind = kindOfSchema(schema, this.#root) ?? (isDynamic(schema) ? 'object' : 'unknown');
    if (kind === 'array') return [`${this.nameOf(schema.items, `${name} Item`, direction)}[]`];
    if (kind !== 'object') return [kind];
    const others = dereference(otherMembersOf(schema, this.#root), this.#root);
    if (!hasMembers && !kindOfSchema(others, this.#root)) return ['Record<string, unknown>'];
    return [this.#declareObject(schema, name, direction)];
  }

  #declareObject(schema: JsonSchema, hint: string, direction: Direction): string {
    const name = this.claim(hint);
    this.#pending.push(() => {
      const members = [...membersOf(schema, this.#root)].filter(([, each]) => !each.isNotificationUrl);
      const fields = members.map(([key, member]) => ({
        name: key,
        node: member.node,
        optional: direction === 'request' ? !isNeeded(member) : !member.required,
      }));
      // The body of a webhook may hold nothing but the notification URL, which the platform fills in.
      if (members.length === 0 && !isOpen(schema, this.#root))
        return [...docComment([schema.description]), `export type ${name} = Record<string, never>;`];
      const others =
        members.length > 0
          ? UNKNOWN
          : this.#unionOf(otherMembersOf(schema, this.#root), `${name} Value`, direction);
      return [
        ...docComment([schema.description]),
        `export interface ${name} {`,
        ...this.#fieldLines(name, fields, direction),
        ...(isOpen(schema, this.#root) ? unionLines('[key: string]:', others, '  ') : []),
        '}',
      ];
    });
    return name;
  }

  #fieldLines(owner: string, fields: readonly Field[], direction: Direction): string[] {
    return fields.flatMap(({ name, node, optional, takesBuffer }) => {
      const declared = this.#unionOfField(name, node, `${owner} ${name}`, direction);
      const union = takesBuffer ? merge([declared, ['Uint8Array']]) : declared;
      const said = [node.description, node['x-ms-summary'], node.title].find((text) => text && text !== name);
      const isStated = ['string', 'number', 'boolean'].includes(typeof node.default) && node.default !== '';
      const tags = isStated ? [`@default ${commentText(JSON.stringify(node.default))}`] : [];
      return [
        ...docComment([said], '  ', tags),
        ...unionLines(`${propertyKey(name)}${optional ? '?' : ''}:`, union, '  '),
      ];
    });
  }

  #unionOfField(name: string, node: JsonSchema, hint: string, direction: Direction): Union {
    if (direction === 'request' && isFetchXmlName(name) && node.type === 'string')
      return ['string', this.#use('Html')];
    const isAnything = direction === 'request' && meansAnyValue(dereference(node, this.#root), this.#root);
    return isAnything ? UNKNOWN : this.#unionOf(node, hint, direction);
  }

  #alias(hint: string, union: Union, { description }: JsonSchema): string {
    const name = this.claim(hint);
    this.#pending.push(() => [...docComment([description]), ...unionLines(`export type ${name} =`, union)]);
    return name;
  }

  /** Markup, a required member that a caller need not give, and a member that takes any value. */
  #differsInRequests(start: JsonSchema): boolean {
    const differs = (schema: JsonSchema): boolean =>
      isHtml(schema) ||
      [...membersOf(schema, this.#root).values()].some(
        (each) =>
          (each.required && !isNeeded(each)) ||
          (isDynamic(dereference(each.node, this.#root)) &&
            meansAnyValue(dereference(each.node, this.#root), this.#root)),
      );
    return someSchemaWithin(start, this.#root, differs, this.#differing);
  }

  #use(name: 'Html' | 'FileContent'): string {
    this.used.add(name);
    return name;
  }
}

/** Leaves out what another alternative covers. */
function merge(unions: readonly Union[]): Union {
  const all = new Set(unions.flat());
  if (all.has('unknown')) return UNKNOWN;
  const isCovered = (type: string): boolean =>
    (all.has('string') && /^['"]/.test(type)) || (all.has('number') && /^[-\d]/.test(type));
  return [...all].filter((type) => !isCovered(type));
}
