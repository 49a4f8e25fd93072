// Lowers primitive, template, array and object literals, and the argument lists of calls.
import type {
  ArrayExpression,
  AssignmentProperty,
  Expression as ExpressionNode,
  Literal,
  ObjectExpression,
  Property,
  SpreadElement,
  TemplateLiteral,
} from 'acorn';
import chunk from 'lodash/chunk.js';
import { apply, constant, NOTHING, object } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { createRegex } from '../builtins/regex/values.js';
import type { Lowering } from '../lowering/lowering.js';
import { isData, fromBuildTime, type Bundle, type Value } from '../lowering/values.js';
import { membersAtBuildTime } from '../requests/options.js';
import { noteNeighbours } from '../semantics/aliases.js';
import { toReadableText, toText } from '../semantics/conversions.js';
import { isStorable, toData } from '../semantics/data.js';
import { listOf, type Element } from '../semantics/lists.js';
import { spreadInto, withMember } from '../semantics/objects.js';
import { inOrder } from '../semantics/order.js';

export function lowerLiteral(lowering: Lowering, { value }: Literal): Value {
  return value instanceof RegExp ? createRegex(lowering, value) : fromBuildTime(value);
}

export function lowerTemplate(lowering: Lowering, { quasis, expressions }: TemplateLiteral): Value {
  const texts = inOrder(
    lowering,
    expressions.map((node) => () => lowering.at(node, () => toReadableText(lowering, lowering.value(node)))),
  );
  const parts = quasis.flatMap(({ value }, position) => [
    constant(value.cooked ?? ''),
    ...texts.slice(position, position + 1),
  ]);
  return apply('concatText', ...parts);
}

export function lowerElements(
  lowering: Lowering,
  nodes: readonly (ExpressionNode | SpreadElement | null)[],
  first: readonly Value[] = [],
): Element[] {
  const operands = nodes.map(
    (node) => (): Value =>
      node ? lowering.value(node.type === 'SpreadElement' ? node.argument : node) : NOTHING,
  );
  const values = inOrder(lowering, [...first.map((value) => () => value), ...operands]);
  return values.map((value, position) => ({
    value,
    isSpread: nodes[position - first.length]?.type === 'SpreadElement',
  }));
}

export function lowerArray(lowering: Lowering, node: ArrayExpression): Value {
  const elements = lowerElements(lowering, node.elements);
  noteNeighbours(elements.flatMap(({ value }) => (isData(value) ? value.type : [])));
  return listOf(lowering, elements);
}

export function lowerKey(lowering: Lowering, { key, computed }: Property | AssignmentProperty): Value {
  return !computed && key.type === 'Identifier' ? constant(key.name) : lowering.value(key);
}

export function lowerObject(lowering: Lowering, { properties }: ObjectExpression): Value {
  const operands = properties.flatMap((property): (() => Value)[] => {
    if (property.type === 'SpreadElement') return [() => NOTHING, () => lowering.value(property.argument)];
    return [
      () => lowering.at(property, () => lowerName(lowering, property)),
      () => lowerMember(lowering, property),
    ];
  });
  const values = inOrder<Value>(lowering, operands);
  const bundle = values.every(isStorable) ? undefined : bundleOf(lowering, values);
  if (bundle) return bundle;
  const parts = values.map((value, position) =>
    lowering.at(properties[Math.floor(position / 2)] ?? lowering.node, () => toData(lowering, value)),
  );
  const entries = properties.map((property, position) => {
    const [key, value] = parts.slice(2 * position) as [Expression, Expression];
    return { property, key, value };
  });
  noteNeighbours(entries.map(({ value }) => value.type));

  const names = entries.map(({ key }) => (key.kind === 'constant' ? key.value : null));
  if (names.every((name) => typeof name === 'string') && new Set(names).size === names.length) {
    return object(Object.fromEntries(entries.map(({ key, value }) => [key.type.literal as string, value])));
  }
  return entries.reduce(
    (result, { property, key, value }) =>
      lowering.at(property, () =>
        property.type === 'SpreadElement'
          ? spreadInto(lowering, result, value)
          : withMember(lowering, result, key, value),
      ),
    object({}),
  );
}

/**
 * Builds a bundle from alternating keys and values, where a spread has a null key. Returns undefined if a key is
 * not known at build time or a value is a promise.
 */
function bundleOf(lowering: Lowering, parts: readonly Value[]): Bundle | undefined {
  const members = new Map<string, Value>();
  for (const [key, value] of chunk(parts, 2) as [Value, Value][]) {
    if (key.kind !== 'constant' || value.kind === 'pending') return undefined;
    const added =
      typeof key.value === 'string' ? [[key.value, value] as const] : membersAtBuildTime(lowering, value);
    if (!added) return undefined;
    for (const [name, member] of added) members.set(name, lowering.keep(member));
  }
  return { kind: 'bundle', members };
}

function lowerName(lowering: Lowering, property: Property): Expression {
  const name = toText(lowering, lowerKey(lowering, property));
  if (property.kind !== 'init' || (name.type.literal === '__proto__' && !property.computed)) {
    lowering.refuse(
      'unsupported-syntax',
      'An object made in a handler holds plain values: no getter, setter or prototype. Compute the value, or write a function that takes the object.',
    );
  }
  return name;
}

function lowerMember(lowering: Lowering, { key, value, computed }: Property): Value {
  const { nameHint } = lowering;
  if (!computed && key.type === 'Identifier') lowering.nameHint = key.name;
  const member = lowering.value(value);
  lowering.nameHint = nameHint;
  return member;
}
