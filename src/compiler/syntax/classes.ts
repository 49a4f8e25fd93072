// Lowers a class that a handler declares, `new` of one of the user's classes, and `this`.
import type { AnyNode, Class as ClassNode, ClassDeclaration, Identifier, Node } from 'acorn';
import { full } from 'acorn-walk';
import { constant, expectKind, member, NOTHING } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { injectBuiltin } from '../builtins/injected.js';
import { Lowering } from '../lowering/lowering.js';
import { Scope } from '../lowering/scope.js';
import { fromBuildTime, type ErrorValue, type Value } from '../lowering/values.js';
import { toText } from '../semantics/conversions.js';
import { toData } from '../semantics/data.js';
import { describeInstance } from '../semantics/error-classes.js';
import {
  lineageOf,
  newInstanceType,
  standInForClass,
  THIS,
  userClassOf,
  type UserClass,
} from '../semantics/instances.js';
import { writeLValue } from '../semantics/lvalues.js';
import { usesName } from './name-uses.js';

/** The name under which a constructor's scope holds the function that `super` calls. */
const SUPER = 'super';

const renamed = new WeakSet<Node>();

/** Turns each `this`, and each `super` that is called, into an identifier, so that they are looked up and changed as variables are. */
export function nameReceivers(fn: Node): void {
  if (renamed.has(fn)) return;
  renamed.add(fn);
  full(fn, (node: AnyNode) => {
    if (node.type === 'ThisExpression') Object.assign(node, { type: 'Identifier', name: THIS });
    if (node.type === 'CallExpression' && node.callee.type === 'Super')
      Object.assign(node.callee, { type: 'Identifier', name: SUPER });
  });
}

export function usesReceiver(fn: Node): boolean {
  nameReceivers(fn);
  return usesName(fn, THIS);
}

export function declareClass(lowering: Lowering, node: ClassDeclaration): void {
  const extended = node.superClass ? lowering.value(node.superClass) : undefined;
  const base = extended?.kind === 'known' ? extended.value : undefined;
  const hasStaticState = node.body.body.some(
    (each) => each.type === 'StaticBlock' || (each.type === 'PropertyDefinition' && each.static),
  );
  if (hasStaticState || (extended && base !== Error && !userClassOf(lowering, base))) {
    lowering.refuse(
      'unsupported-syntax',
      'A class in a handler has no static fields or blocks, and extends only your own classes or `Error`. Move it to module level, or use plain objects and functions.',
    );
  }
  const type = standInForClass({ node, read: lowering.scope }, base as (new () => object) | undefined);
  lowering.scope.bind(node.id.name, { kind: 'fixed', value: fromBuildTime(type) });
}

/** Tells whether some `instanceof` in a node may name one of the user's classes. */
export function testsForUserClass(node: Node): boolean {
  let isFound = false;
  full(node, (part: AnyNode) => {
    if (part.type === 'BinaryExpression' && part.operator === 'instanceof')
      isFound ||= part.right.type !== 'Identifier' || !['Error', 'Array', 'Date'].includes(part.right.name);
  });
  return isFound;
}

export function constructInstance(lowering: Lowering, type: object, args: readonly Value[]): Value {
  const lineage = lineageOf(lowering, type);
  const base: unknown = lineage.reduce<unknown>((each) => Object.getPrototypeOf(each), type);
  const isError = base === Error;
  if ((!isError && base !== Function.prototype) || !lineage.every(({ node }) => isPlainClass(node))) {
    lowering.refuse(
      'unsupported-syntax',
      'A class that a handler constructs can extend only your own classes or `Error`, and has no private or computed names, setters, `toJSON` or `valueOf`. Use a plain object in its place.',
    );
  }
  const variable = lowering.declare(lowering.nameHint, constant({}, newInstanceType(type)));
  const setMember = (name: string, value: Value): void =>
    writeLValue(lowering, { variable, keys: [constant(name)] }, toData(lowering, value));

  function construct([source, ...ancestors]: readonly UserClass[], given: readonly Value[]): void {
    if (!source) return isError ? setMember('message', toText(lowering, given[0] ?? NOTHING, '')) : undefined;
    const members = source.node.body.body;
    const scope = new Scope(source.read);
    scope.bind(THIS, { kind: 'variable', variable });
    // The fields get their values once the base class has been constructed.
    const start = (passedOn: readonly Value[]): Value => {
      construct(ancestors, passedOn);
      for (const field of members) {
        if (field.type !== 'PropertyDefinition' || field.static) continue;
        if (field.value) nameReceivers(field.value);
        setMember(
          (field.key as Identifier).name,
          lowering.inScope(() => (field.value ? lowering.value(field.value) : NOTHING), scope),
        );
      }
      return NOTHING;
    };
    const constructor = members.find(
      (each) => each.type === 'MethodDefinition' && each.kind === 'constructor',
    );
    if (constructor?.type !== 'MethodDefinition') return void start(given);
    if (source.node.superClass)
      scope.bind(SUPER, {
        kind: 'fixed',
        value: fromBuildTime(injectBuiltin(SUPER, (call) => start(call.values))),
      });
    else start([]);
    lowering.call({ kind: 'closure', node: constructor.value, scope }, given);
  }

  construct(lineage, args);
  return isError ? asErrorValue(lowering, type, lowering.read(variable)) : lowering.read(variable);
}

function isPlainClass({ body }: ClassNode): boolean {
  return body.body.every((each) => {
    if (each.type === 'StaticBlock' || each.static) return true;
    if (each.computed || each.key.type !== 'Identifier') return false;
    return (
      !['toJSON', 'valueOf'].includes(each.key.name) &&
      !(each.type === 'MethodDefinition' && each.kind === 'set')
    );
  });
}

/** An error always keeps its message and its status. Its other members are lost unless a `catch` tests its class. */
function asErrorValue(lowering: Lowering, type: object, instance: Expression): ErrorValue {
  const { members } = instance.type;
  const name = members?.has('name') ? members.get('name')?.type.literal : 'Error';
  const declared = lineageOf(lowering, type).flatMap(({ node }) => node.body.body);
  const methods = declared.flatMap((each) =>
    each.type === 'MethodDefinition' && each.key.type === 'Identifier' ? each.key.name : [],
  );
  lowering.lostErrorMembers.push(...(members?.keys() ?? []), ...methods);
  return {
    kind: 'error',
    instance: describeInstance(lowering, type, instance),
    name: typeof name === 'string' ? name : undefined,
    message: lowering.copy(toText(lowering, member(instance, 'message'))),
    status: members?.has('status')
      ? lowering.copy(expectKind(member(instance, 'status'), 'number', 'null'))
      : NOTHING,
  };
}
