// A facade stands at build time for a built-in object that has no run-time form, such as a hash. It offers the members
// that can be compiled, and refuses the others.

import type { Expression } from '../../program/tree.js';
import type { Value } from '../lowering/values.js';

/** `Call` is a `BuiltinCall`. That class depends on this file, so it cannot be named here. */
export interface FacadeParts<Call = never> {
  readonly methods?: Readonly<Record<string, (call: Call) => Value>>;
  /** Each is lowered when it is read. */
  readonly members?: Readonly<Record<string, () => Value>>;
  /** Gives the list over which `for…of` or a spread goes. */
  readonly items?: () => Expression;
}

export class Facade {
  constructor(
    /** Says what the object can do. It is the message for any other use. */
    readonly advice: string,
    readonly parts: FacadeParts,
  ) {}
}

export function facadeOf(value: Value): Facade | undefined {
  return value.kind === 'known' && value.value instanceof Facade ? value.value : undefined;
}
