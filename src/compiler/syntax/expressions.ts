// Dispatches each kind of expression to its lowering, and lowers the operators that have no file of their own.
import type {
  AnyNode,
  BinaryExpression,
  Expression as ExpressionNode,
  NewExpression,
  TaggedTemplateExpression,
  UnaryExpression,
} from 'acorn';
import { sleep } from '../../define/long-work.js';
import { constant, is, not, NOTHING, ZERO } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { INFINITIES, isNever, mayBe, type Kind } from '../../program/types.js';
import { lowerConstructorCall } from '../builtins/index.js';
import type { Lowering } from '../lowering/lowering.js';
import { isData, fromBuildTime, staticValues, type Value } from '../lowering/values.js';
import { byKind, failHere } from '../semantics/branches.js';
import { BuiltinCall } from '../semantics/builtin-call.js';
import { afterEvaluating, refuseDateOrText, toNumber } from '../semantics/conversions.js';
import { toData } from '../semantics/data.js';
import { lowerBinaryOperator, lowerBitOperation, lowerSubtraction } from '../semantics/operators.js';
import { inOrder } from '../semantics/order.js';
import { awaitValue } from '../semantics/promises.js';
import { lowerAssignment, lowerDelete, lowerUpdate } from './assignments.js';
import { lowerChain } from './chains.js';
import { userClassOf } from '../semantics/instances.js';
import { constructInstance } from './classes.js';
import { lowerByNodeType, type NodeTable } from './dispatch.js';
import { callWith, lowerFunction } from './functions.js';
import { lowerYield } from './generators.js';
import { lowerArray, lowerElements, lowerLiteral, lowerObject, lowerTemplate } from './literals.js';
import { lowerConditional, lowerLogical, lowerTest } from './logical.js';
import { lowerIdentifier } from './names.js';
import { builtinAt } from './nan-fallbacks.js';

const EXPRESSIONS: NodeTable<Value> = {
  Identifier: lowerIdentifier,
  Literal: lowerLiteral,
  TemplateLiteral: lowerTemplate,
  TaggedTemplateExpression: lowerTaggedTemplate,
  ArrayExpression: lowerArray,
  ObjectExpression: lowerObject,
  ArrowFunctionExpression: lowerFunction,
  FunctionExpression: lowerFunction,
  MemberExpression: lowerChain,
  CallExpression: lowerChain,
  ChainExpression: (lowering, node) => lowerChain(lowering, node.expression),
  NewExpression: lowerNew,
  UnaryExpression: lowerUnary,
  BinaryExpression: lowerBinary,
  LogicalExpression: lowerLogical,
  ConditionalExpression: lowerConditional,
  AssignmentExpression: lowerAssignment,
  UpdateExpression: lowerUpdate,
  YieldExpression: lowerYield,
  AwaitExpression: (lowering, node) => awaitValue(lowering, lowering.value(node.argument)),
  SequenceExpression: (lowering, node) =>
    node.expressions.reduce<Value>((before, each) => {
      evaluateAndDiscard(lowering, before);
      return lowering.value(each);
    }, NOTHING),
};

export function lowerExpression(lowering: Lowering, node: ExpressionNode): Value {
  const value = lowerByNodeType(EXPRESSIONS, lowering, node);
  // No value has the type `never`, so evaluating an expression of that type is certain to fail.
  if (isData(value) && isNever(value.type)) failHere(lowering, 'A value was missing or of the wrong kind.');
  return value;
}

/** Evaluates a value whose result is unused, because the evaluation may still throw. */
export function evaluateAndDiscard(lowering: Lowering, value: Value): void {
  if (isData(value)) afterEvaluating(lowering, value, NOTHING);
}

function lowerBinary(lowering: Lowering, { left, operator, right }: BinaryExpression): Value {
  const kindTest =
    ['===', '==', '!==', '!='].includes(operator) && lowerKindTest(lowering, left as ExpressionNode, right);
  if (kindTest) return operator.startsWith('!') ? not(kindTest) : kindTest;
  const operands = inOrder(lowering, [
    () => lowering.value(left as ExpressionNode),
    () => lowering.value(right),
  ]);
  return lowerBinaryOperator(lowering, operator, ...(operands as [Value, Value]));
}

const KINDS_BY_TYPEOF = new Map<unknown, readonly Kind[]>([
  ['undefined', ['null']],
  ['string', ['string']],
  ['number', ['number', ...INFINITIES]],
  ['boolean', ['boolean']],
  ['object', ['array', 'object', 'date']],
]);

/** Lowers a comparison such as `typeof x === 'string'` to a single kind test, which can narrow `x`. */
function lowerKindTest(
  lowering: Lowering,
  left: ExpressionNode,
  right: ExpressionNode,
): Expression | undefined {
  if (left.type !== 'UnaryExpression' || left.operator !== 'typeof' || right.type !== 'Literal')
    return undefined;
  const value = operandOfTypeof(lowering, left.argument);
  if (!isData(value)) return constant(typeofBuildTime(lowering, value) === right.value);
  return is(value, ...(KINDS_BY_TYPEOF.get(right.value) ?? []));
}

function operandOfTypeof(lowering: Lowering, node: ExpressionNode): Value {
  const value =
    node.type === 'Identifier' && !lowering.scope.find(node.name) ? NOTHING : lowering.value(node);
  return isData(value) && mayBe(value.type, 'date') && mayBe(value.type, 'string')
    ? refuseDateOrText(lowering)
    : value;
}

function typeofBuildTime(lowering: Lowering, value: Value): string {
  if (value.kind === 'pending' || value.kind === 'choice') toData(lowering, value);
  return value.kind === 'known' ? typeof value.value : value.kind === 'closure' ? 'function' : 'object';
}

function lowerTypeof(lowering: Lowering, node: ExpressionNode): Value {
  const value = operandOfTypeof(lowering, node);
  if (!isData(value)) return constant(typeofBuildTime(lowering, value));
  const cases = [...KINDS_BY_TYPEOF].map(
    ([name, kinds]) =>
      [kinds, (of: Expression) => afterEvaluating(lowering, of, constant(String(name)))] as const,
  );
  return byKind(lowering, value, cases, (never) => never);
}

function lowerUnary(lowering: Lowering, { operator, argument }: UnaryExpression): Value {
  if (operator === '!') return not(lowerTest(lowering, argument));
  if (operator === 'typeof') return lowerTypeof(lowering, argument);
  if (operator === 'delete') return lowerDelete(lowering, argument);
  const value = lowering.value(argument);
  if (operator === 'void') {
    evaluateAndDiscard(lowering, value);
    return NOTHING;
  }
  const [number] = staticValues([value]) ?? [];
  if (typeof number === 'number') return fromBuildTime({ '+': number, '-': -number, '~': ~number }[operator]);
  if (operator === '~') return lowerBitOperation(lowering, '^', value, constant(-1), '~');
  return operator === '+' ? toNumber(lowering, value) : lowerSubtraction(lowering, ZERO, value);
}

function lowerNew(lowering: Lowering, node: NewExpression): Value {
  const delay = delayOfPromise(lowering, node);
  if (delay) return lowering.call(fromBuildTime(sleep), [lowering.value(delay)]);
  const args = node.arguments.filter((each, position) => position === 0 || !isCause(each));
  const [type, elements] = [lowering.value(node.callee), lowerElements(lowering, args)];
  if (type.kind !== 'known' || !userClassOf(lowering, type.value))
    return lowerConstructorCall(lowering, type, elements);
  return constructInstance(lowering, type.value as object, new BuiltinCall(lowering, elements).values);
}

/**
 * Recognises the `{ cause }` argument of an error's constructor. It can be dropped because no caller sees the
 * cause.
 */
function isCause(node: AnyNode): boolean {
  const [only, ...others] = node.type === 'ObjectExpression' ? node.properties : [];
  const isNamed = only?.type === 'Property' && only.key.type === 'Identifier' && only.key.name === 'cause';
  return isNamed && only.value.type === 'Identifier' && others.length === 0;
}

function lowerTaggedTemplate(lowering: Lowering, { tag, quasi }: TaggedTemplateExpression): Value {
  const callee = lowering.value(tag);
  const strings = Object.assign(
    quasi.quasis.map(({ value }) => value.cooked),
    { raw: quasi.quasis.map(({ value }) => value.raw) },
  );
  return callWith(lowering, callee, lowerElements(lowering, quasi.expressions, [fromBuildTime(strings)]));
}

/** Returns the `delay` of `new Promise((resolve) => setTimeout(resolve, delay))`, and undefined for any other node. */
function delayOfPromise(
  lowering: Lowering,
  { callee, arguments: [executor] }: NewExpression,
): ExpressionNode | undefined {
  if (builtinAt(lowering, callee) !== Promise || executor?.type !== 'ArrowFunctionExpression')
    return undefined;
  const {
    params: [resolve],
    body,
  } = executor;
  const [only, ...others] = body.type === 'BlockStatement' ? body.body : [body];
  const call = only?.type === 'ExpressionStatement' ? only.expression : only;
  if (others.length > 0 || call?.type !== 'CallExpression' || builtinAt(lowering, call.callee) !== setTimeout)
    return undefined;
  const [callback, delay, ...values] = call.arguments;
  const resolves =
    callback?.type === 'Identifier' && resolve?.type === 'Identifier' && callback.name === resolve.name;
  return resolves && values.length === 0 && delay?.type !== 'SpreadElement' ? delay : undefined;
}
