import type { AnyNode } from 'acorn';
import type { Lowering } from '../lowering/lowering.js';

type NodeOf<Type extends AnyNode['type']> = Extract<AnyNode, { type: Type }>;

/** Maps each type of syntax node to the function that lowers it. A type that is not listed is refused. */
export type NodeTable<Result> = {
  readonly [Type in AnyNode['type']]?: (lowering: Lowering, node: NodeOf<Type>) => Result;
};

const REFUSALS: Partial<Record<AnyNode['type'], string>> = {
  ClassExpression:
    'A class in a handler cannot be an expression. Declare it as a statement, or at module level.',
  Super: 'Only a constructor can call `super`. Move what the methods share into a function.',

  ImportExpression: 'A handler cannot load modules. Import at the top of the file.',
  MetaProperty: 'Read this at module level, and use the constant.',
};

export function lowerByNodeType<Result>(table: NodeTable<Result>, lowering: Lowering, node: AnyNode): Result {
  const lower = table[node.type] as ((lowering: Lowering, node: AnyNode) => Result) | undefined;
  if (lower) return lower(lowering, node);
  return lowering.refuse(
    'unsupported-syntax',
    REFUSALS[node.type] ??
      `A handler cannot have a ${node.type}. Move it to module level, or use what docs/reference/language.md lists.`,
  );
}
