import type { FunctionName } from '../../workflow/expression/functions.js';
import {
  ExpressionError,
  isArray,
  isNumeric,
  isObject,
  typeName,
  type Numeric,
  type Value,
  type ValueArray,
  type ValueObject,
} from '../values/index.js';
import type { ExpressionContext } from './context.js';

/** The state of one expression while it is evaluated. */
export interface Evaluation {
  readonly context: ExpressionContext;
  allocated: number;
}

export type Evaluator = (evaluation: Evaluation) => Value;

type Body = (args: Arguments) => Value;
/** A `lazy` function evaluates only the arguments that it reads, and hands on a value without making one. */
export type Implementation = Body | { readonly lazy: Body };
export type FunctionTable = Partial<Record<FunctionName, Implementation>>;

/** The arguments of one call, read by position and type. A wrong type fails with the function's name. */
export class Arguments {
  #values: Value[] | undefined;
  readonly #name: FunctionName;
  readonly #operands: readonly Evaluator[];
  readonly #evaluation: Evaluation;

  constructor(name: FunctionName, operands: readonly Evaluator[], evaluation: Evaluation) {
    this.#name = name;
    this.#operands = operands;
    this.#evaluation = evaluation;
  }

  get count(): number {
    return this.#operands.length;
  }

  get context(): ExpressionContext {
    return this.#evaluation.context;
  }

  get all(): ValueArray {
    return (this.#values ??= this.#operands.map((operand) => operand(this.#evaluation)));
  }

  evaluateAll(): this {
    // This runs for every call in every expression, and a loop is quicker here than `map` with a new closure.
    const values: Value[] = [];
    for (const operand of this.#operands) values.push(operand(this.#evaluation));
    this.#values = values;
    return this;
  }

  value(index: number): Value {
    return (this.#values ? this.#values[index] : this.#operands[index]?.(this.#evaluation)) ?? null;
  }

  text(index: number): string {
    const value = this.value(index);
    return typeof value === 'string' ? value : this.wrongType(index, 'a string', value);
  }

  optionalText(index: number): string | undefined {
    return index < this.count ? this.text(index) : undefined;
  }

  boolean(index: number): boolean {
    const value = this.value(index);
    return typeof value === 'boolean' ? value : this.wrongType(index, 'a boolean', value);
  }

  /** For counts and positions: beyond 2^53 it is rounded. */
  integer(index: number): number {
    const value = this.value(index);
    return typeof value === 'bigint' ? Number(value) : this.wrongType(index, 'an integer', value);
  }

  number(index: number): Numeric {
    const value = this.value(index);
    return isNumeric(value) ? value : this.wrongType(index, 'a number', value);
  }

  array(index: number): ValueArray {
    const value = this.value(index);
    return isArray(value) ? value : this.wrongType(index, 'an array', value);
  }

  object(index: number): ValueObject {
    const value = this.value(index);
    return isObject(value) ? value : this.wrongType(index, 'an object', value);
  }

  sequence(index: number): string | ValueArray {
    const value = this.value(index);
    if (typeof value === 'string' || isArray(value)) return value;
    return this.wrongType(index, 'an array or a string', value);
  }

  wrongType(index: number, wanted: string, value = this.value(index)): never {
    this.fail(`expects argument ${index + 1} to be ${wanted}, but it is of type ${typeName(value)}`);
  }

  /** `problem` continues the sentence "The function 'name' …". */
  fail(problem: string): never {
    throw new ExpressionError(`The function '${this.#name}' ${problem}.`);
  }
}
