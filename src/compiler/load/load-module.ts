// Runs the user's module at build time, and gives the compiler its exports and the syntax and closure of each
// function.
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { runInThisContext } from 'node:vm';
import type { Class as ClassNode, Function as FunctionNode, Identifier, Node } from 'acorn';
import type { Diagnostic, Location } from '../../diagnostics/diagnostic.js';
import { DiagnosticError, errorAt } from '../../diagnostics/errors.js';
import type { Bundle } from './bundle.js';
import { checkExports, importExternal } from './imports.js';
import { instrumentFunctions, type Hooks } from './instrument.js';
import { parseBundle } from './parse-bundle.js';
import { SCRIPT_NAME, SourceMap } from './source-map.js';

/** The syntax and the closure of one of the user's functions. */
interface FunctionSource {
  readonly node: FunctionNode;
  /** Returns the value of a name declared outside the function, or throws a `ReferenceError` if there is none. */
  readonly read: (name: string) => unknown;
}

export interface ClassSource extends Omit<FunctionSource, 'node'> {
  readonly node: ClassNode;
}

export interface LoadedModule {
  readonly exports: Readonly<Record<string, unknown>>;
  /** The paths of all the user's files that the module was built from. */
  readonly files: readonly string[];
  readonly warnings: readonly Diagnostic[];
  /** Finds the first frame of an error's stack that is in the user's code. */
  locate(stack: string): Location | undefined;
  /**
   * Returns undefined for a function without captured source: a package's function, a class method or a built-in.
   */
  sourceOf(fn: unknown): FunctionSource | undefined;
  /** Returns undefined for anything but a class of the user's. */
  classOf(type: unknown): ClassSource | undefined;
  locationOf(node: Node): Location;
  nameOf(node: Identifier): string;
  textOf(node: Node): string;
}

interface PreparedModule {
  /** Runs the module's code. Throws a `DiagnosticError` when that code throws. */
  run(): Promise<LoadedModule>;
  /**
   * Locates the top-level statement that started most recently. While `run` is pending, that is the one it is
   * waiting for.
   */
  currentStatement(): Location;
  /** Finds where in the user's code a thrown error was created. */
  locateThrown(thrown: unknown): Location | undefined;
}

/**
 * Runs a user's TypeScript module in this thread, with no time or memory limit. Commands use `buildFile`, which
 * sets limits.
 */
export async function loadModule(path: string): Promise<LoadedModule> {
  // The import is lazy so that the build thread, which is handed a finished bundle, never loads esbuild.
  const { bundleModule } = await import('./bundle.js');
  return prepareModule(await bundleModule(resolve(path))).run();
}

/**
 * Instruments a bundle and prepares it to run. `onReach` is called with the offset of each top-level statement,
 * function call and loop iteration as execution reaches it.
 */
export function prepareModule(bundle: Bundle, onReach?: (offset: number) => void): PreparedModule {
  const { script, functions, classes } = instrumentFunctions(bundle.code, parseBundle(bundle));
  const sourceMap = new SourceMap(bundle, script);
  const sources = new WeakMap<object, FunctionSource>();
  const classSources = new WeakMap<object, ClassSource>();
  const warnings = [...bundle.warnings];
  const locationAt = (offset: number): Location => sourceMap.at(offset).location ?? { file: bundle.entry };
  const locateThrown = (thrown: unknown): Location | undefined =>
    thrown instanceof Error ? sourceMap.locate(String(thrown.stack)) : undefined;
  let statement = 0;

  const hooks: Hooks = {
    capture(fn, position, read, inferredName) {
      const node = functions[position];
      if (node) sources.set(fn, { node, read });
      // User code may read a function's source text, for example to put it in a page's script, and must not see the
      // hooks.
      const toString = (): string => bundle.code.slice(node?.start, node?.end);
      Object.defineProperty(fn, 'toString', { value: toString, configurable: true, writable: true });
      return inferredName && !node?.id ? Object.defineProperty(fn, 'name', { value: inferredName }) : fn;
    },
    captureClass(type, position, read) {
      const node = classes[position];
      if (node) classSources.set(type, { node, read });
    },
    begin(offset) {
      statement = offset;
      onReach?.(offset);
    },
    reach(offset) {
      onReach?.(offset);
    },
    import: (specifier) => importExternal(specifier, warnings),
    check: checkExports,
    meta(offset) {
      const { file } = locationAt(offset);
      return { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) };
    },
  };

  async function run(): Promise<LoadedModule> {
    try {
      const evaluate = runInThisContext(script.toString(), SCRIPT_NAME) as (
        hooks: Hooks,
      ) => Promise<{ exports: Record<string, unknown> }>;
      return {
        exports: (await evaluate(hooks)).exports,
        files: bundle.files,
        warnings,
        locate: (stack) => sourceMap.locate(stack),
        sourceOf: (fn) => (typeof fn === 'function' ? sources.get(fn) : undefined),
        classOf: (type) => (typeof type === 'function' ? classSources.get(type) : undefined),
        locationOf: ({ start }) => locationAt(start),
        nameOf: ({ start, name }) => sourceMap.at(start).name ?? name,
        textOf: ({ start, end }) => bundle.code.slice(start, end),
      };
    } catch (error) {
      // The warnings are included because a wrongly guessed encoding may be the reason why a file does not parse.
      if (error instanceof DiagnosticError) throw new DiagnosticError([...warnings, ...error.diagnostics]);
      const location = locateThrown(error) ?? locationAt(statement);
      throw errorAt('load-failed', `Loading failed with ${describeThrown(error)}`, location);
    }
  }

  return { run, currentStatement: () => locationAt(statement), locateThrown };
}

/** Describes a thrown value. JavaScript can throw anything, including an object that `String` cannot convert. */
export function describeThrown(thrown: unknown): string {
  return thrown instanceof Error || typeof thrown === 'string' ? String(thrown) : inspect(thrown);
}
