// Lowers chains of member accesses and calls (`a.b`, `a[b]` and `a(b)`), any link of which may be optional (`?.`).
import type { CallExpression, Expression as ExpressionNode, MemberExpression } from 'acorn';
import { operationOf } from '../../define/connector.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import {
  assumeKind,
  assumePresent,
  constant,
  expectPresent,
  is,
  NOTHING,
  read,
} from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { mayBe } from '../../program/types.js';
import { callMethod, mutatesReceiver } from '../builtins/index.js';
import { withCompiledFormat } from '../builtins/intl/formatters.js';
import { belongsToZod, callZod } from '../builtins/schemas.js';
import type { Lowering } from '../lowering/lowering.js';
import { fromBuildTime, isData, staticValues, type Value } from '../lowering/values.js';
import { keepsItsLength } from '../semantics/aliases.js';
import { chooseValue } from '../semantics/branches.js';
import { forEachChoice } from '../semantics/choices.js';
import { Facade } from '../semantics/facades.js';
import { bindThis, classOfInstance, findClassMember } from '../semantics/instances.js';
import { readLValue } from '../semantics/lvalues.js';
import { kindsWithMethod, readMember } from '../semantics/members.js';
import { inOrder } from '../semantics/order.js';
import { isLValue, lvalueOf } from './assignments.js';
import { usesReceiver } from './classes.js';
import { callWith } from './functions.js';
import { lowerElements } from './literals.js';
import { lowerTest } from './logical.js';
import { propertyNameOf } from './name-uses.js';
import { isFilterOfNaN, mapWithoutNaN } from './nan-filters.js';

type Link = MemberExpression | CallExpression;

export function lowerChain(lowering: Lowering, node: Link): Value {
  const links: Link[] = [];
  let base: ExpressionNode = node;
  while (base.type === 'MemberExpression' || base.type === 'CallExpression') {
    if (base.type === 'CallExpression' && isMutatingCall(lowering, base))
      return lowerLinks(lowering, lowerMutatingCall(lowering, base), links);
    links.unshift(base);
    base = (base.type === 'CallExpression' ? base.callee : base.object) as ExpressionNode;
  }
  const [first] = links;
  const binding =
    base.type === 'Identifier' && first && propertyNameOf(first) === 'length'
      ? lowering.scope.find(base.name)
      : undefined;
  const flowType = binding?.kind === 'variable' ? lowering.flowTypes.get(binding.variable) : undefined;
  const isCountOnly =
    binding?.kind === 'variable' && flowType?.staleSince && keepsItsLength(lowering, flowType.type);
  return lowerLinks(
    lowering,
    isCountOnly ? read(binding.variable, flowType.type) : lowering.value(base),
    links,
  );
}

function lowerLinks(lowering: Lowering, value: Value, links: readonly Link[], isChecked = false): Value {
  const [link, next] = links;
  if (!link) return value;
  if (value.kind === 'choice')
    return forEachChoice(lowering, value, (each) => lowerLinks(lowering, each, links));
  // If every remaining link has the form `?.name`, null propagates to the end of the chain without an explicit
  // test.
  const propagatesNull = links.every(
    (each) => each.type === 'MemberExpression' && each.optional && !each.computed,
  );
  if (link.optional && !isChecked && !propagatesNull && isData(value) && mayBe(value.type, 'null')) {
    const held = lowering.hold(value);
    const lowerRest = (): Value => lowerLinks(lowering, assumePresent(held), links, true);
    return chooseValue(lowering, is(held, 'null'), () => NOTHING, lowerRest);
  }
  if (link.type === 'CallExpression') {
    const result = lowering.at(link, () =>
      callWith(lowering, value, lowerElements(lowering, link.arguments)),
    );
    return lowerLinks(lowering, result, links.slice(1));
  }

  const [receiver, key] = inOrder(lowering, [
    () => withCompiledFormat(value),
    () => lowerKey(lowering, link),
  ]) as [Value, Value];
  const [name] = staticValues([key]) ?? [];
  if (
    next?.type === 'CallExpression' &&
    typeof name === 'string' &&
    receiver.kind !== 'bundle' &&
    !findClassMember(lowering, receiver, name)
  ) {
    if (next.optional && isData(receiver))
      return lowerOptionalMethodCall(lowering, receiver, name, next, links.slice(2));
    const result =
      name === 'map' && isData(receiver) && isFilterOfNaN(lowering, links[3])
        ? mapWithoutNaN(lowering, receiver, next)
        : lowerMethodCall(lowering, receiver, name, next);
    return lowerLinks(lowering, result, links.slice(2));
  }
  const member = lowering.at(link.property, () => readMember(lowering, receiver, key, link.optional));
  const isMethod =
    next?.type === 'CallExpression' &&
    receiver.kind === 'bundle' &&
    member.kind === 'closure' &&
    usesReceiver(member.node);
  return lowerLinks(
    lowering,
    isMethod ? bindThis(lowering, member.node, member.scope, receiver) : member,
    links.slice(1),
  );
}

function lowerKey(lowering: Lowering, { property, computed }: MemberExpression): Value {
  return !computed && property.type === 'Identifier'
    ? constant(property.name)
    : lowering.value(property as ExpressionNode);
}

function lowerMethodCall(lowering: Lowering, receiver: Value, name: string, call: CallExpression): Value {
  const nameNode = (call.callee as MemberExpression).property;
  const owner = receiver.kind === 'known' ? receiver.value : undefined;
  if (belongsToZod(owner)) {
    const args = lowerElements(lowering, call.arguments);
    return lowering.at(nameNode, () => callZod(lowering, owner, name, args));
  }
  if (name === 'call' && owner === Reflect.get(Object.prototype, 'hasOwnProperty'))
    return callWith(lowering, fromBuildTime(Object.hasOwn), lowerElements(lowering, call.arguments));
  const isBuiltIn = [Array, Map, Set, Date, RegExp, Facade].some((type) => owner instanceof type);
  const isOwnFunction = Object(owner) === owner && !isBuiltIn && !(name in Object.prototype);
  if (!isOwnFunction) {
    const [first, ...args] = lowerElements(lowering, call.arguments, [receiver]);
    return lowering.at(nameNode, () => callMethod(lowering, first?.value ?? receiver, name, args));
  }
  const method = lowering.at(nameNode, () => readMember(lowering, receiver, constant(name)));
  if (method.kind === 'constant' && call.optional) return NOTHING;
  if (method.kind !== 'known') {
    const names = Object.getOwnPropertyNames(owner);
    const isClient = Object.values(owner as object).some((each) => operationOf(each));
    const message = `There is no ${isClient ? 'operation' : 'function'} \`${name}\` here.${didYouMean(name, names)}`;
    lowering.refuse(isClient ? 'unknown-operation' : 'unsupported-call', message, nameNode);
  }
  const source = lowering.module.sourceOf(method.value);
  const bound =
    source && usesReceiver(source.node) ? bindThis(lowering, source.node, source.read, receiver) : method;
  return lowering.at(call, () => callWith(lowering, bound, lowerElements(lowering, call.arguments)));
}

/** Lowers `value.method?.(…)`, where the value may be of a kind that lacks the method. */
function lowerOptionalMethodCall(
  lowering: Lowering,
  receiver: Expression,
  name: string,
  call: CallExpression,
  rest: readonly Link[],
): Value {
  const held = lowering.hold(expectPresent(receiver));
  const kinds = kindsWithMethod(name);
  const lowerRest = (): Value =>
    lowerLinks(lowering, lowerMethodCall(lowering, assumeKind(held, ...kinds), name, call), rest);
  return chooseValue(lowering, is(held, ...kinds), lowerRest, () => NOTHING);
}

function isMutatingCall(lowering: Lowering, { callee }: CallExpression): boolean {
  if (callee.type !== 'MemberExpression' || callee.computed || callee.property.type !== 'Identifier')
    return false;
  if (!mutatesReceiver(callee.property.name) || !isChoiceOfLValues(lowering, callee.object)) return false;
  // One of the user's own classes may have a method of the same name.
  const binding = callee.object.type === 'Identifier' ? lowering.scope.find(callee.object.name) : undefined;
  const type = binding?.kind === 'variable' ? lowering.flowTypes.get(binding.variable)?.type : undefined;
  return !(binding?.kind === 'variable' && type && classOfInstance(lowering, read(binding.variable, type)));
}

function isChoiceOfLValues(lowering: Lowering, node: MemberExpression['object']): boolean {
  if (node.type !== 'ConditionalExpression') return isLValue(lowering, node);
  return isChoiceOfLValues(lowering, node.consequent) && isChoiceOfLValues(lowering, node.alternate);
}

/**
 * Lowers a call of a mutating method, such as `list.push(…)`, whose result must be written back to the receiver.
 */
function lowerMutatingCall(lowering: Lowering, call: CallExpression): Value {
  const callee = call.callee as MemberExpression;
  const { object, property, optional } = callee;
  if (object.type === 'ConditionalExpression') {
    const changeOf = (branch: ExpressionNode) => (): Value =>
      lowerMutatingCall(lowering, { ...call, callee: { ...callee, object: branch } });
    return chooseValue(
      lowering,
      lowerTest(lowering, object.test),
      changeOf(object.consequent),
      changeOf(object.alternate),
    );
  }
  const lvalue = lvalueOf(lowering, object);
  const change = (): Value => {
    const args = lowerElements(lowering, call.arguments);
    const name = property.type === 'Identifier' ? property.name : '';
    lowering.nameHint = lvalue.variable.name;
    return lowering.at(property, () =>
      callMethod(lowering, readLValue(lowering, lvalue), name, args, lvalue),
    );
  };
  return optional
    ? chooseValue(lowering, is(readLValue(lowering, lvalue), 'null'), () => NOTHING, change)
    : change();
}
