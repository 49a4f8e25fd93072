// Finds out from the syntax alone how a function or a loop uses its names.
import type { AnyNode, Identifier, Node, Pattern } from 'acorn';
import { full } from 'acorn-walk';
import { mutatesReceiver } from '../builtins/index.js';

/** Lists the identifiers that a pattern binds. */
export function namesIn(pattern: Pattern | null): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) =>
        namesIn(property.type === 'Property' ? property.value : property),
      );
    default:
      return [];
  }
}

/** Returns a function that lists the names which `namesOf` finds in any part of a node. It walks each node once. */
function nameFinder(namesOf: (part: AnyNode) => readonly AnyNode[]): (node: Node) => ReadonlySet<string> {
  const found = new WeakMap<Node, Set<string>>();
  return (node) => {
    const known = found.get(node);
    if (known) return known;
    const names = new Set<string>();
    full(node, (part: AnyNode) => {
      for (const each of namesOf(part)) if (each.type === 'Identifier') names.add(each.name);
    });
    found.set(node, names);
    return names;
  };
}

/** Lists the names that are given a new value. */
export const assignedNames = nameFinder((node) => {
  const assigns =
    node.type === 'AssignmentExpression' || node.type === 'ForOfStatement' || node.type === 'ForInStatement';
  return assigns && node.left.type !== 'VariableDeclaration' ? namesIn(node.left) : [];
});

/** Lists the names through which an array or an object is changed in place. */
export const changedNames = nameFinder((node) => {
  if (node.type === 'CallExpression' && isObjectAssign(node.callee)) return node.arguments.slice(0, 1);
  const target = changedMemberOf(node);
  return target?.type === 'MemberExpression' ? [rootOf(target)] : [];
});

const passedNames = nameFinder((node) =>
  node.type === 'CallExpression' && node.callee.type === 'Identifier' ? node.arguments : [],
);

/** Tells whether a node changes a value in place through this name, or passes it to a helper that might. */
export function mayChangeThrough(node: Node, name: string): boolean {
  return changedNames(node).has(name) || passedNames(node).has(name);
}

/** Tells whether a name occurs in `outer` after the end of `inner`. */
export function isUsedAfter(outer: Node, inner: Node, name: string): boolean {
  let isUsed = false;
  full(
    outer,
    (node: AnyNode) =>
      (isUsed ||= node.type === 'Identifier' && node.name === name && node.start >= inner.end),
  );
  return isUsed;
}

const usedNames = nameFinder((node) => [node]);

export function usesName(node: Node, name: string): boolean {
  return usedNames(node).has(name);
}

export function hasBreak(node: Node): boolean {
  let isFound = false;
  full(node, ({ type }: AnyNode) => (isFound ||= type === 'BreakStatement'));
  return isFound;
}

/** Returns the node at the start of a path such as `a.b[c]`. */
export function rootOf(node: AnyNode): AnyNode {
  return node.type === 'MemberExpression' ? rootOf(node.object) : node;
}

/** Returns the name in `object.name`, and undefined for any other node. */
export function propertyNameOf(node: AnyNode): string | undefined {
  return node.type === 'MemberExpression' && !node.computed && node.property.type === 'Identifier'
    ? node.property.name
    : undefined;
}

function isObjectAssign(callee: AnyNode): boolean {
  const root = rootOf(callee);
  return propertyNameOf(callee) === 'assign' && root.type === 'Identifier' && root.name === 'Object';
}

function changedMemberOf(node: AnyNode): AnyNode | undefined {
  if (node.type === 'AssignmentExpression') return node.left;
  if (node.type === 'UpdateExpression' || (node.type === 'UnaryExpression' && node.operator === 'delete'))
    return node.argument;
  return node.type === 'CallExpression' && mutatesReceiver(propertyNameOf(node.callee) ?? '')
    ? node.callee
    : undefined;
}
