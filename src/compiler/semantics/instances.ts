// Finds the methods and getters of the user's classes. An instance that a handler makes is a plain object at run time, and
// its origin says which class it is of.
import type { Class as ClassNode, Function as FunctionNode, MethodDefinition } from 'acorn';
import { expectKind } from '../../program/expressions.js';
import { objectOf, type Origin, type Type } from '../../program/types.js';
import { Lowering } from '../lowering/lowering.js';
import { Scope, type Environment } from '../lowering/scope.js';
import { isData, type Closure, type Value } from '../lowering/values.js';

/** The name under which a scope holds the receiver of a method. No variable can have it. */
export const THIS = 'this';

const classes = new WeakMap<Origin, object>();

/** A class's syntax, and what its methods can see outside it. */
export interface UserClass {
  readonly node: ClassNode;
  readonly read: Environment;
}

const localClasses = new WeakMap<object, UserClass>();

/** Returns an empty class that stands for one which a handler declares. Its members are found in the syntax. */
export function standInForClass(source: UserClass, base: (new () => object) | undefined): object {
  const standIn = base ? class extends base {} : class {};
  localClasses.set(standIn, source);
  return Object.defineProperty(standIn, 'name', { value: source.node.id?.name });
}

export function userClassOf(lowering: Lowering, type: unknown): UserClass | undefined {
  return typeof type === 'function' ? (localClasses.get(type) ?? lowering.module.classOf(type)) : undefined;
}

export function newInstanceType(type: object): Type {
  const origin: Origin = {};
  classes.set(origin, type);
  return { ...objectOf([]), origins: [origin] };
}

/** Lists a class and its ancestors, for as long as they are the user's own. */
export function lineageOf(lowering: Lowering, type: unknown): UserClass[] {
  const source = userClassOf(lowering, type);
  return source ? [source, ...lineageOf(lowering, Object.getPrototypeOf(type))] : [];
}

/** Returns the user's class of which a value is an instance, if it is one. */
export function classOfInstance(lowering: Lowering, value: Value): unknown {
  if (value.kind === 'known') {
    const type: unknown =
      Object(value.value) === value.value
        ? Reflect.get(Reflect.getPrototypeOf(value.value as object) ?? {}, 'constructor')
        : undefined;
    return userClassOf(lowering, type) && type;
  }
  const [type, ...others] = new Set(
    isData(value) ? value.type.origins?.map((origin) => classes.get(origin)) : [],
  );
  if (others.length === 0) return type;
  return lowering.refuse(
    'unsupported-value',
    'This is an instance of a class on some paths and another kind of object on others. Make it one kind throughout.',
  );
}

/** Looks a method or a getter up in the class of an instance, or among the static members of a class. */
export function findClassMember(
  lowering: Lowering,
  receiver: Value,
  name: unknown,
): { kind: MethodDefinition['kind']; bound: Closure } | undefined {
  const isStatic = receiver.kind === 'known' && typeof receiver.value === 'function';
  for (const { node, read } of lineageOf(
    lowering,
    isStatic ? receiver.value : classOfInstance(lowering, receiver),
  )) {
    const found = node.body.body.find(
      (each): each is MethodDefinition =>
        each.type === 'MethodDefinition' &&
        each.static === isStatic &&
        each.key.type === 'Identifier' &&
        each.key.name === name,
    );
    // Private members cannot be compiled, so a module-level instance that has some runs its getters at build time.
    const hasPrivate = node.body.body.some(
      (each) => each.type !== 'StaticBlock' && each.key.type === 'PrivateIdentifier',
    );
    if (found?.kind === 'get' && hasPrivate && receiver.kind === 'known') return undefined;
    if (found) return { kind: found.kind, bound: bindThis(lowering, found.value, read, receiver) };
  }
  return undefined;
}

/** Returns a function with its receiver. One that is a variable stays that variable, so that the function can change it. */
export function bindThis(
  lowering: Lowering,
  node: FunctionNode,
  closure: Environment,
  receiver: Value,
): Closure {
  const scope = new Scope(closure);
  const held = isData(receiver) ? lowering.hold(expectKind(receiver, 'object')) : receiver;
  if (node.type !== 'ArrowFunctionExpression')
    scope.bind(
      THIS,
      held.kind === 'variable'
        ? { kind: 'variable', variable: held.variable }
        : { kind: 'fixed', value: held },
    );
  return { kind: 'closure', node, scope };
}
