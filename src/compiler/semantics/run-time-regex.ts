import type { Expression } from '../../program/tree.js';

/**
 * A regular expression that is made from run-time text. Its own pattern is a stand-in with a group, so that nothing is
 * assumed about its matches.
 */
export class RunTimeRegex extends RegExp {
  constructor(
    /** Reads the object `{ source, flags, state }`, in which `state` is the flags `g` and `y`. */
    readonly operand: Expression,
    state: string,
  ) {
    super('(.)', state);
  }
}
