// Lowers a callback that runs over an array. A pure callback becomes a transform (a `map` or `filter` statement),
// which is cheaper in a flow. Any other callback becomes a loop.
import type { Function as FunctionNode } from 'acorn';
import { apply, array, assumeType, constant, NOTHING } from '../../program/expressions.js';
import { isRead } from '../../program/rewrite.js';
import { traitsOf } from '../../program/statement-traits.js';
import type { Block, Expression, Transform, Variable } from '../../program/tree.js';
import { arrayOf, INTEGER, isNever, itemType } from '../../program/types.js';
import {
  canExitEarly,
  canFail,
  expressionsOf,
  hasExternalEffects,
  partsOf,
  statementsIn,
} from '../../program/walk.js';
import { joinFlowTypes } from '../lowering/flow-types.js';
import type { Captured, Lowering } from '../lowering/lowering.js';
import { isData, type Value } from '../lowering/values.js';
import { keepsItsLength, noteRepeated } from '../semantics/aliases.js';
import { emitForEach, refuseChangeOf } from '../semantics/control.js';
import { changedOutside } from '../semantics/promises.js';

/**
 * The traversal of an array by the callback of a method such as `map`. A step is the loop variable, which is either
 * an item or its index.
 */
export class Traversal {
  readonly list: Expression;
  /** The array that is iterated over: the items, or their indexes when those are needed. */
  readonly #source: Expression;
  readonly #byPosition: boolean;
  readonly #parameters: number;
  readonly #callback: Value;

  constructor(
    readonly lowering: Lowering,
    list: Expression,
    callback: Value,
    /** `before` is the number of callback parameters that precede the item, such as the accumulator of `reduce`. */
    { before = 0, byPosition = false, isBackwards = false } = {},
  ) {
    this.#callback = callback;
    this.list = lowering.copy(list);
    this.#parameters = parameterCount(lowering, callback) - before;
    this.#byPosition = byPosition || this.#parameters > 1;
    const steps = this.#byPosition ? apply('positions', this.list) : this.list;
    this.#source = isBackwards ? apply('reverse', steps) : steps;
  }

  get isEmpty(): boolean {
    return isNever(itemType(this.list.type));
  }

  /** True when the steps are indexes. A `filter` then returns indexes, which `itemOf` converts to items. */
  get givesPositions(): boolean {
    return this.#byPosition;
  }

  itemOf(step: Expression): Expression {
    return this.#byPosition ? assumeType(apply('item', this.list, step), itemType(this.list.type)) : step;
  }

  /** Calls the callback for one step. */
  call(step: Expression, ...before: readonly Value[]): Value {
    const rest = this.#byPosition ? [step, this.list].slice(0, Math.max(0, this.#parameters - 1)) : [];
    const { lowering } = this;
    const { isInCallback } = lowering;
    lowering.isInCallback = true;
    try {
      return lowering.call(this.#callback, [...before, this.itemOf(step), ...rest]);
    } finally {
      lowering.isInCallback = isInCallback;
    }
  }

  /** Emits a loop over the steps, but for the first `skipped` of them. */
  loop(lowerBody: (step: Expression) => void, skipped = 0): void {
    const changesBefore = this.lowering.changed.length;
    const steps = skipped > 0 ? apply('slice', this.#source, constant(skipped)) : this.#source;
    const item = emitForEach(this.lowering, steps, 'item', lowerBody);
    refuseChangeOf(this.lowering, this.list.type.origins, changesBefore, item);
  }

  /**
   * Lowers one iteration speculatively into a buffer. The caller inspects it, and then either passes it to `finish`
   * or discards it.
   */
  trial(lowerIteration: (step: Expression) => Expression): Trial {
    const { lowering } = this;
    const item: Variable = { name: 'item' };
    const changesBefore = lowering.changed.length;
    const iteration = lowering.capture(() => {
      lowering.flowTypes.set(item, { type: this.#byPosition ? INTEGER : itemType(this.list.type) });
      return lowerIteration(lowering.read(item));
    });
    refuseChangeOf(lowering, this.list.type.origins, changesBefore, item);
    if (lowering.changed.length > changesBefore) this.#refuseStaleReads(iteration);
    return { item, ...iteration };
  }

  /** An iteration must not read what the one before it changed through another name. */
  #refuseStaleReads({ statements, end }: Captured<Expression>): void {
    const { lowering } = this;
    const parts = [...statementsIn(statements).flatMap(expressionsOf), end?.result ?? NOTHING].flatMap(
      partsOf,
    );
    const counted = parts.flatMap((part) =>
      part.kind === 'apply' && part.operator === 'length' ? part.operands : [],
    );
    for (const part of parts) {
      if (
        part.kind !== 'variable' ||
        !lowering.flowTypes.has(part.variable) ||
        isRead(this.list, part.variable)
      )
        continue;
      const after = end?.flowTypes.get(part.variable);
      if (!after?.staleSince || (counted.includes(part) && keepsItsLength(lowering, part.type))) continue;
      lowering.learn(part.variable, after);
      lowering.read(part.variable);
    }
  }

  finish(
    kind: Transform['kind'],
    { item, statements: body, end }: Trial,
    { isFirstEnough = false } = {},
  ): Expression {
    const { lowering } = this;
    const value = end?.result ?? NOTHING;
    if (kind !== 'filter') noteRepeated(lowering, value.type, lowering.flowTypes.keys());
    const type = kind === 'filter' ? itemType(this.#source.type) : value.type;
    lowering.flowTypes = joinFlowTypes([lowering.flowTypes, end?.flowTypes]) ?? lowering.flowTypes;
    const result = lowering.introduce(lowering.nameHint, arrayOf(type));
    lowering.emit({ kind, result, list: this.#source, item, body, value, isFirstEnough });
    return lowering.read(result);
  }

  /**
   * Emits a loop that appends to an array. This is the fallback for a `map` or `filter` whose callback is not pure.
   */
  gather(lowerIteration: (step: Expression, add: (items: Expression) => void) => void): Expression {
    const { lowering } = this;
    const outer = [...lowering.flowTypes.keys()];
    const result = lowering.declare(lowering.nameHint, array([]));
    this.loop((step) =>
      lowerIteration(step, (items) => {
        noteRepeated(lowering, itemType(items.type), outer);
        lowering.assign(result, apply('concat', lowering.read(result), items));
      }),
    );
    return lowering.read(result);
  }
}

export interface Trial extends Captured<Expression> {
  readonly item: Variable;
}

/**
 * Tests whether an iteration has no effects and no early exit, so that the order and number of iterations cannot be
 * observed.
 */
export function isPure({ statements, end }: Trial): boolean {
  return (
    end !== undefined &&
    !canExitEarly(statements) &&
    !hasExternalEffects(statements) &&
    changedOutside(statements) === undefined
  );
}

/**
 * Tests whether an iteration is pure and cannot fail, which makes it safe to run for items that JavaScript would
 * never reach.
 */
export function isSafeToSpeculate(trial: Trial): boolean {
  return isPure(trial) && !canFail(trial.end?.result ?? NOTHING) && !mayFail(trial.statements);
}

function mayFail(block: Block): boolean {
  return [...statementsIn(block)].some(
    (statement) => traitsOf(statement).effect !== 'none' || expressionsOf(statement).some(canFail),
  );
}

export function parameterCount(lowering: Lowering, callback: Value): number {
  if (isData(callback))
    lowering.refuse('invalid-argument', 'This needs a function, such as `(item) => item.name`.');
  if (callback.kind === 'choice') {
    return Math.max(
      ...[callback.yes, callback.no].map((each) => (isData(each) ? 0 : parameterCount(lowering, each))),
    );
  }
  if (callback.kind === 'closure') return declaredCount(callback.node);
  const fn = callback.kind === 'known' ? callback.value : undefined;
  const source = lowering.module.sourceOf(fn);
  if (source) return declaredCount(source.node);
  // A built-in with one parameter ignores further arguments. Any other must also receive the index and the array,
  // because they affect functions such as `parseInt`.
  return typeof fn === 'function' && fn.length > 1 ? 3 : 1;
}

/**
 * Counts a callback's parameters. A rest parameter counts as the most that any method passes: accumulator, item,
 * index and array.
 */
function declaredCount({ params }: FunctionNode): number {
  return params.some(({ type }) => type === 'RestElement') ? 4 : params.length;
}
