// Builds the value that is sent for one parameter of a connector operation. The argument is checked, hidden members
// get their defaults, text for an HTML parameter is encoded, and Base64 for a file parameter is decoded.
import type { JsonSchema } from '../../json/json.js';
import { dereference } from '../../json/references.js';
import {
  someSchemaWithin,
  isBinary,
  isHtml,
  isNeeded,
  membersOf,
  otherMembersOf,
  type SchemaMember,
} from '../../openapi/schemas.js';
import type { SignatureParameter } from '../../openapi/signature.js';
import { apply, constant, expectPresent, is, member, NOTHING, object } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { isClosed, isOnly, mayBe, memberType } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { byKind, chooseData } from '../semantics/branches.js';
import { holdsMarkup, htmlArgument, isMarkup } from '../semantics/markup.js';
import { fixedMembers, withMember } from '../semantics/objects.js';
import { mapItems } from '../semantics/transforms.js';
import { refuseMixedNulls, withoutUndefined } from '../semantics/undefined-members.js';
import { mistakeIn } from './argument-checks.js';
import { bytesArgument } from './bytes.js';
import { keyNode } from './options.js';

type Completable = Pick<SchemaMember, 'node' | 'filling'>;

interface Callee {
  readonly owner: string;
  readonly root: JsonSchema;
}

/** Returns the value to send for a parameter, which is null when the parameter is to be omitted. */
export function argumentFor(
  lowering: Lowering,
  { owner, root }: Callee,
  parameter: SignatureParameter,
  given: Expression,
): Expression {
  const { argument, schema } = parameter;
  const mistake = mistakeIn(given.type, schema, [argument], root);
  if (mistake)
    lowering.refuse(
      'invalid-argument',
      `${owner} ${mistake.message}`,
      keyNode(lowering.node, ...mistake.path),
    );

  if (parameter.in === 'body') refuseMixedNulls(lowering, given.type);
  const value = withDefault(lowering, owner, parameter, given);
  if (isBinary(schema) && value.type.isBase64) return bytesArgument(lowering, value, argument);
  const completed = new Completion(lowering, root).of(value, schema, argument);
  return parameter.in === 'body' ? withoutUndefined(lowering, completed) : completed;
}

/**
 * Evaluates a value now. An object with known members stays an object literal, so that a target can send each
 * member separately.
 */
export function holdParts(lowering: Lowering, value: Expression): Expression {
  if (value.kind === 'constant') return value;
  const members =
    value.kind === 'object' ? value.members : Object.entries(fixedMembers(lowering, value) ?? {});
  if (members.length === 0) return lowering.hold(value);
  return object(Object.fromEntries(members.map(([key, part]) => [key, holdParts(lowering, part)])));
}

function withDefault(
  lowering: Lowering,
  owner: string,
  parameter: SignatureParameter,
  given: Expression,
): Expression {
  const { required, hidden, default: fallback } = parameter;
  const isBody = parameter.in === 'body';
  if (!mayBe(given.type, 'null')) return given;
  if (!isOnly(given.type, 'null')) {
    if (fallback !== undefined && (required || !isBody)) return apply('coalesce', given, constant(fallback));
    return required ? expectPresent(given) : given;
  }
  if (!required) return given;
  if (fallback !== undefined && (hidden || isBody)) return constant(fallback);
  return lowering.refuse('invalid-argument', `${owner} needs the parameter \`${parameter.argument}\`.`);
}

/** Completes an argument from its schema, by filling in hidden members and encoding HTML. */
class Completion {
  /**
   * The schemas being visited. A schema may be recursive, so a value of unknown shape is not followed into one of
   * them again.
   */
  readonly #open = new Set<JsonSchema>();
  readonly #lowering: Lowering;
  readonly #root: JsonSchema;

  constructor(lowering: Lowering, root: JsonSchema) {
    this.#lowering = lowering;
    this.#root = root;
  }

  of(value: Expression, node: unknown, name: string): Expression {
    const lowering = this.#lowering;
    const schema = dereference(node, this.#root);
    if (isOnly(value.type, 'null')) return value;
    if (isHtml(schema) || isMarkup(value.type))
      return byKind(lowering, value, [[['null'], () => NOTHING]], (text) =>
        htmlArgument(lowering, text, name),
      );

    const isBuiltInHandler = isClosed(value.type) || holdsMarkup(value.type);
    const isKnown = isBuiltInHandler || value.kind === 'array' || value.kind === 'constant';
    const needsCompletion = isBuiltInHandler || this.#hasWork(schema);
    if (!needsCompletion || (!isKnown && this.#open.has(schema))) return value;
    const isFirst = !this.#open.has(schema);
    this.#open.add(schema);
    const items = (list: Expression): Expression =>
      mapItems(lowering, list, (item) => this.of(item, schema.items, name));
    const members = (each: Expression): Expression => this.#ofMembers(each, schema);
    const result = byKind(
      lowering,
      value,
      [schema.items || value.type.items ? [['array'], items] : [['object'], members]],
      (other) => other,
    );
    if (isFirst) this.#open.delete(schema);
    return result;
  }

  #hasWork(start: JsonSchema): boolean {
    const isFilled = ({ filling }: SchemaMember): boolean => filling !== undefined;
    return someSchemaWithin(
      start,
      this.#root,
      (schema) => isHtml(schema) || [...membersOf(schema, this.#root).values()].some(isFilled),
    );
  }

  #ofMembers(value: Expression, schema: JsonSchema): Expression {
    const lowering = this.#lowering;
    const declared = membersOf(schema, this.#root);
    const written =
      value.kind === 'object' ? Object.fromEntries(value.members) : fixedMembers(lowering, value);
    if (written) {
      const members = new Map(Object.entries(written));
      for (const [name, each] of declared) {
        if (each.isNotificationUrl) members.delete(name);
        const given = members.get(name);
        if (!given && each.filling === undefined) continue;
        const mustExist = given && isNeeded(each) && !given.type.hasWrittenNull;
        members.set(name, this.#ofMember(mustExist ? expectPresent(given) : (given ?? NOTHING), each, name));
      }
      for (const [name, given] of members)
        if (!declared.has(name)) members.set(name, this.of(given, otherMembersOf(schema, this.#root), name));
      return object(Object.fromEntries(members));
    }

    let result = lowering.hold(value);
    for (const name of new Set([...declared.keys(), ...(value.type.members?.keys() ?? [])])) {
      const each: Completable = declared.get(name) ?? {
        node: dereference(otherMembersOf(schema, this.#root), this.#root),
      };
      const needsCompletion =
        holdsMarkup(memberType(value.type, name)) || this.#hasWork(dereference(each.node, this.#root));
      if (!needsCompletion && each.filling === undefined) continue;
      const before = result;
      const changed = lowering.hold(this.#ofMember(member(before, name), each, name));
      const set = (): Expression => withMember(lowering, before, constant(name), changed);
      result = lowering.hold(chooseData(lowering, is(changed, 'null'), () => before, set));
    }
    return result;
  }

  #ofMember(given: Expression, { node, filling }: Completable, name: string): Expression {
    if (filling === undefined || !mayBe(given.type, 'null')) return this.of(given, node, name);
    if (isOnly(given.type, 'null')) return constant(filling);
    return apply('coalesce', this.of(given, node, name), constant(filling));
  }
}
