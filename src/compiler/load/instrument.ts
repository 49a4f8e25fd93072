// Instruments a bundle before it runs. Each function registers its syntax node and a reader for its closure, which
// the compiler needs to inline it. The code also reports its progress, so that a module that hangs can be located.
import type {
  AnyNode,
  Class as ClassNode,
  ExportNamedDeclaration,
  Function as FunctionNode,
  Identifier,
  ImportDeclaration,
  Literal,
  Program,
  Statement,
} from 'acorn';
import { ancestor } from 'acorn-walk';
import MagicString from 'magic-string';

/** The name under which instrumented code finds its `Hooks`. */
const HOOKS = '__flowgen';

export interface Hooks {
  /** Registers a function and returns it. `read` returns the value of any name that is in the function's scope. */
  capture(fn: object, position: number, read: (name: string) => unknown, inferredName?: string): object;
  /** Registers a class, as `capture` does a function. */
  captureClass(type: object, position: number, read: (name: string) => unknown): void;
  /** Reports that the top-level statement at this offset in the bundle is starting. */
  begin(offset: number): void;
  /** Reports that the function or loop at this offset is starting a call or an iteration. */
  reach(offset: number): void;
  import(specifier: string): Promise<object>;
  check(module: object, specifier: string, names: readonly string[]): object;
  meta(offset: number): object;
}

interface Instrumented {
  /**
   * The script evaluates to an async function, which takes `Hooks` and returns an object with the module's
   * `exports`.
   */
  readonly script: MagicString;
  /** The syntax node of each function, indexed by the `position` that is passed to `capture`. */
  readonly functions: readonly FunctionNode[];
  readonly classes: readonly ClassNode[];
}

// A direct eval sees exactly the names that the function sees.
const READER = `(${HOOKS}_name) => eval(${HOOKS}_name)`;

export function instrumentFunctions(code: string, program: Program): Instrumented {
  const script = new MagicString(code);
  const functions: FunctionNode[] = [];
  const classes: ClassNode[] = [];
  const exports: string[] = [];
  const captureArguments = (node: FunctionNode): string => `${functions.push(node) - 1}, ${READER}`;

  function reportCalls({ start, body }: FunctionNode): void {
    if (body.type === 'BlockStatement') script.appendLeft(body.start + 1, `${HOOKS}.reach(${start});`);
    else script.prependRight(body.start, `(${HOOKS}.reach(${start}), `).appendLeft(body.end, ')');
  }

  function wrap(node: FunctionNode, _: unknown, ancestors: AnyNode[]): void {
    reportCalls(node);
    const parent = ancestors.at(-2);
    if (parent?.type === 'MethodDefinition') return;
    let opening = `(${HOOKS}.capture(`;
    if (parent?.type === 'Property' && parent.value === node && (parent.method || parent.kind !== 'init')) {
      // Accessors and methods that use `super` cannot be rewritten as function expressions, so they are not
      // captured.
      if (parent.kind !== 'init' || /\bsuper\s*[.[]/.test(code.slice(node.start, node.end))) return;
      const keyStart = parent.computed ? code.lastIndexOf('[', parent.key.start) : parent.key.start;
      script.remove(parent.start, keyStart);
      opening = `: ${opening}${node.async ? 'async ' : ''}function${node.generator ? '*' : ''} `;
    }
    script.prependRight(node.start, opening);
    script.appendLeft(node.end, `, ${captureArguments(node)}, ${JSON.stringify(inferredName(parent))}))`);
  }

  // This prefix suits any body, with or without braces, and leaves no `if` open for a later `else` to join.
  function reportIterations({ start, body }: { start: number; body: Statement }): void {
    script.prependRight(body.start, `if (${HOOKS}.reach(${start})); else `);
  }

  ancestor(program, {
    WhileStatement: reportIterations,
    DoWhileStatement: reportIterations,
    ForStatement: reportIterations,
    ForInStatement: reportIterations,
    ForOfStatement: reportIterations,
    Class(node) {
      script.appendLeft(
        node.body.start + 1,
        `static { ${HOOKS}.captureClass(this, ${classes.push(node) - 1}, ${READER}); }`,
      );
    },
    ArrowFunctionExpression: wrap,
    FunctionExpression: wrap,
    FunctionDeclaration(node, _, ancestors) {
      reportCalls(node);
      // A function declaration is hoisted, so it is captured at the start of its block.
      const parent = ancestors.at(-2);
      const start =
        parent?.type === 'Program' ? 0 : parent?.type === 'BlockStatement' ? parent.start + 1 : node.end;
      script.appendLeft(start, `${HOOKS}.capture(${node.id?.name}, ${captureArguments(node)});`);
    },
    ImportDeclaration: (node) => script.update(node.start, node.end, importStatement(node)),
    ImportExpression: (node) => script.update(node.start, node.start + 'import'.length, `${HOOKS}.import`),
    MetaProperty(node) {
      if (node.meta.name === 'import') script.update(node.start, node.end, `${HOOKS}.meta(${node.start})`);
    },
    ExportAllDeclaration: (node) => script.update(node.start, node.end, ''),
    ExportNamedDeclaration(node) {
      exports.push(...exportedMembers(node));
      script.update(node.start, node.end, '');
    },
  });
  for (const { start } of program.body) script.appendLeft(start, `${HOOKS}.begin(${start});`);
  if (code.startsWith('#!')) script.update(0, 2, '//');
  script
    .prepend(`'use strict'; async (${HOOKS}) => {`)
    .append(`\nreturn { exports: { ${exports.join(', ')} } }; }`);
  return { script, functions, classes };
}

function importStatement({ source, specifiers }: ImportDeclaration): string {
  const specifier = JSON.stringify(source.value);
  const named = specifiers.flatMap((each) => {
    if (each.type === 'ImportNamespaceSpecifier') return [];
    return {
      name: each.type === 'ImportSpecifier' ? nameOf(each.imported) : 'default',
      local: each.local.name,
    };
  });
  const names = JSON.stringify(named.map(({ name }) => name));
  const module = `${HOOKS}.check(await ${HOOKS}.import(${specifier}), ${specifier}, ${names})`;
  const members = named.map(({ name, local }) => `${JSON.stringify(name)}: ${local}`);
  const namespace = specifiers.find(({ type }) => type === 'ImportNamespaceSpecifier');
  return `var { ${members.join(', ')} } = ${namespace ? `${namespace.local.name} = ` : ''}${module};${namespace ? `var ${namespace.local.name};` : ''}`;
}

function exportedMembers({ specifiers }: ExportNamedDeclaration): string[] {
  return specifiers.map(({ exported, local }) => `${JSON.stringify(nameOf(exported))}: ${nameOf(local)}`);
}

function nameOf(node: Identifier | Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value);
}

/** Returns the name that JavaScript would have inferred for the function if it had not been wrapped. */
function inferredName(parent: AnyNode | undefined): string {
  if (parent?.type === 'VariableDeclarator' && parent.id.type === 'Identifier') return parent.id.name;
  return parent?.type === 'Property' && !parent.computed && parent.key.type === 'Identifier'
    ? parent.key.name
    : '';
}
