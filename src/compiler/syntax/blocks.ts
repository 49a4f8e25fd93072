import type { ModuleDeclaration, Statement as StatementNode } from 'acorn';
import type { Lowering } from '../lowering/lowering.js';
import { refuseLeftOver } from '../semantics/promises.js';
import { declareEnum } from './enums.js';
import { namesIn } from './name-uses.js';

/** Lowers a list of statements. It continues after a refused statement, so that one build reports every error. */
export function lowerStatements(
  lowering: Lowering,
  nodes: readonly (StatementNode | ModuleDeclaration)[],
): void {
  const { scope } = lowering;
  for (const node of nodes) {
    if (node.type === 'FunctionDeclaration')
      scope.bind(node.id.name, { kind: 'fixed', value: { kind: 'closure', node, scope } });
  }
  let enumBody: unknown;
  for (const [position, node] of nodes.entries()) {
    if (node === enumBody) continue;
    try {
      if (declareEnum(lowering, node, nodes[position + 1])) {
        enumBody = nodes[position + 1];
        continue;
      }
      lowering.nameHint = lowering.defaultNameHint;
      // A declaration may leave a promise unawaited, because the next simple statement can still await it.
      if (!SIMPLE_STATEMENTS.has(node.type)) refuseLeftOver(lowering);
      lowering.statement(node as StatementNode);
      if (node.type !== 'VariableDeclaration') refuseLeftOver(lowering);
    } catch (error) {
      lowering.recover(error);
      const declared =
        node.type === 'VariableDeclaration' ? node.declarations.flatMap(({ id }) => namesIn(id)) : [];
      for (const { name } of declared) scope.bind(name, { kind: 'refused' });
      if (node.type === 'ClassDeclaration') scope.bind(node.id.name, { kind: 'refused' });
    }
  }
}

const SIMPLE_STATEMENTS = new Set(['VariableDeclaration', 'ExpressionStatement', 'ReturnStatement']);
