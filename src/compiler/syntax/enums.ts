// Recognises an `enum` that is declared inside a function. The bundler has already turned it into two statements:
// `let Level;` and `((Level2) => { Level2[Level2["Low"] = 1] = "Low"; })(Level || (Level = {}));`.
import type { AnyNode, Identifier } from 'acorn';
import type { Lowering } from '../lowering/lowering.js';
import { fromBuildTime } from '../lowering/values.js';

/** Binds the enum that these two statements declare to a constant table. Returns false if they declare none. */
export function declareEnum(lowering: Lowering, declaration: AnyNode, filling: AnyNode | undefined): boolean {
  const id = declaration.type === 'VariableDeclaration' ? soleUnsetName(declaration) : undefined;
  const statements = id && filling && statementsThatFill(id, filling);
  if (!statements) return false;

  const members = statements.map(entriesSetBy);
  if (!members.every((entries) => entries !== undefined)) {
    const message = 'The members of an enum in a handler must be constants. Move it to module level.';
    lowering.refuse('unsupported-syntax', message, id);
  }
  lowering.scope.bind(id.name, { kind: 'fixed', value: fromBuildTime(Object.fromEntries(members.flat())) });
  return true;
}

function soleUnsetName({ declarations }: AnyNode & { type: 'VariableDeclaration' }): Identifier | undefined {
  const [first, ...others] = declarations;
  return first?.id.type === 'Identifier' && !first.init && others.length === 0 ? first.id : undefined;
}

function statementsThatFill({ name }: Identifier, node: AnyNode): readonly AnyNode[] | undefined {
  if (node.type !== 'ExpressionStatement' || node.expression.type !== 'CallExpression') return undefined;
  const { callee, arguments: args } = node.expression;
  const [table] = args;
  const isEnumTable =
    table?.type === 'LogicalExpression' &&
    table.left.type === 'Identifier' &&
    table.left.name === name &&
    table.right.type === 'AssignmentExpression';
  return isEnumTable && callee.type === 'ArrowFunctionExpression' && callee.body.type === 'BlockStatement'
    ? callee.body.body
    : undefined;
}

type Entry = readonly [key: string | number, value: string | number];

/** A member with a text sets one entry. One with a number also sets the entry that leads back to its name. */
function entriesSetBy(node: AnyNode): Entry[] | undefined {
  if (node.type === 'ExpressionStatement') return entriesSetBy(node.expression);
  if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return undefined;
  const { property } = node.left;
  const inner = property.type === 'AssignmentExpression' ? entriesSetBy(property) : [];
  const [key, value] = [inner?.[0]?.[1] ?? literalOf(property), literalOf(node.right)];
  return inner && key !== undefined && value !== undefined ? [...inner, [key, value]] : undefined;
}

function literalOf(node: AnyNode): string | number | undefined {
  if (node.type === 'UnaryExpression' && node.operator === '-') {
    const operand = literalOf(node.argument);
    return typeof operand === 'number' ? -operand : undefined;
  }
  const value = node.type === 'Literal' ? node.value : undefined;
  return typeof value === 'string' || typeof value === 'number' ? value : undefined;
}
