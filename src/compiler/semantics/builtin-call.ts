import { NOTHING } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import type { Lowering } from '../lowering/lowering.js';
import { isData, staticValues, type Value } from '../lowering/values.js';
import { toNumber, toText, toWhole } from './conversions.js';
import { toData } from './data.js';
import { finiteThroughout } from './infinity.js';
import { expandSpreads, listOf, type Element } from './lists.js';
import type { LValue } from './lvalues.js';

export type Builtin = (call: BuiltinCall) => Value;

/**
 * Lowers a call of a built-in method. The caller has already checked that the receiver is of the kind that has the
 * method.
 */
export type Method = (receiver: Expression, call: BuiltinCall) => Value;

/** The arguments of a call to a built-in, converted as JavaScript converts them. */
export class BuiltinCall {
  #values: readonly Value[] | undefined;
  readonly #elements: readonly Element[];

  constructor(
    readonly lowering: Lowering,
    elements: readonly Element[],
    /** The lvalue that holds the receiver, which a mutating method assigns to. */
    readonly place?: LValue,
  ) {
    this.#elements = elements;
  }

  get hasSpread(): boolean {
    return this.#elements.some(({ isSpread }) => isSpread);
  }

  get values(): readonly Value[] {
    this.#values ??=
      expandSpreads(this.lowering, this.#elements) ??
      this.lowering.refuse(
        'unsupported-syntax',
        'The number of arguments must be known at build time here. Write them out, without a spread.',
      );
    return this.#values;
  }

  /** Returns all the arguments as one array, which works even when a spread makes their number unknown. */
  get list(): Expression {
    return toData(this.lowering, listOf(this.lowering, this.#elements));
  }

  /** Returns the arguments from this position on as one array. */
  listFrom(position: number): Expression {
    return new BuiltinCall(this.lowering, this.#elements.slice(position)).list;
  }

  /** Returns the same call with its first arguments alone. It refuses if one of them is a spread. */
  firstArguments(count: number): BuiltinCall {
    const elements = this.#elements.slice(0, count);
    if (elements.some(({ isSpread }) => isSpread))
      this.lowering.refuse(
        'unsupported-syntax',
        `Write out the first ${count} arguments here, without a spread.`,
      );
    return new BuiltinCall(this.lowering, elements);
  }

  value(position: number): Value {
    return this.values[position] ?? NOTHING;
  }

  isGiven(position: number): boolean {
    const value = this.value(position);
    return !isData(value) || value.kind !== 'constant' || value.value !== null;
  }

  data(position: number): Expression {
    return toData(this.lowering, this.value(position));
  }

  /** Returns an argument that will be sent out of the handler, and so must be plain JSON. */
  sent(position: number): Expression {
    return finiteThroughout(this.lowering, this.data(position));
  }

  text(position: number): Expression {
    return toText(this.lowering, this.value(position));
  }

  number(position: number): Expression {
    return toNumber(this.lowering, this.value(position));
  }

  whole(position: number, absent: Expression): Expression {
    return this.isGiven(position) ? toWhole(this.lowering, this.value(position), absent) : absent;
  }

  /**
   * Returns the literal parts of a tagged template. `advice` is shown if the tag was called as an ordinary function.
   */
  templateParts(advice: string): readonly string[] {
    const [parts] = staticValues([this.value(0)]) ?? [];
    if (!Array.isArray(parts) || !('raw' in parts)) this.lowering.refuse('invalid-argument', advice);
    return parts as string[];
  }

  /**
   * Refuses any argument at or after this position. It is for optional parameters that JavaScript has and flows do
   * not support.
   */
  refuseFrom(position: number, advice: string): void {
    if (this.values.some((_, each) => each >= position && this.isGiven(each)))
      this.lowering.refuse('invalid-argument', advice);
  }
}
