// Resolves the names in a handler to their bindings, following JavaScript's lexical scoping.
import type { Binding, EnclosingScope } from './values.js';

/** What a function can see outside itself. */
export type Environment = EnclosingScope | ((name: string) => unknown);

export class Scope implements EnclosingScope {
  readonly #bindings = new Map<string, Binding>();
  readonly #parent: Environment;

  /**
   * The parent of a module-level function's outermost scope is a callback that reads the function's real closure.
   */
  constructor(parent: Environment) {
    this.#parent = parent;
  }

  bind(name: string, binding: Binding): void {
    this.#bindings.set(name, binding);
  }

  find(name: string): Binding | undefined {
    const own = this.#bindings.get(name);
    if (own) return own;
    if (typeof this.#parent !== 'function') return this.#parent.find(name);
    try {
      return { kind: 'outer', value: this.#parent(name) };
    } catch (error) {
      if (error instanceof ReferenceError) return undefined;
      throw error;
    }
  }
}
