// Lowers the call of a generator function, and `yield`.
import type { Function as FunctionNode, YieldExpression } from 'acorn';
import { NOTHING } from '../../program/expressions.js';
import { Lowering, type Frame } from '../lowering/lowering.js';
import { fromBuildTime, type Value } from '../lowering/values.js';
import { emitForEach } from '../semantics/control.js';
import { generatorOf, InlineGenerator } from '../semantics/generators.js';
import { toList } from '../semantics/lists.js';
import { awaitValue } from '../semantics/promises.js';
import { refuseRecursion } from './recursion.js';

export function createGenerator(
  lowering: Lowering,
  node: FunctionNode,
  args: readonly Value[],
  inline: (args: readonly Value[], yields: Frame['yields']) => Value,
): Value {
  const kept = args.map((value) => lowering.keep(value));
  let isConsumed = false;
  const forEach = (consume: (value: Value) => void): void => {
    if (isConsumed)
      lowering.refuse(
        'unsupported-value',
        'This generator has been used already. Call its function again, or keep its values in an array.',
      );
    if (lowering.frames.some((frame) => frame.node === node)) refuseRecursion(lowering, 'it is a generator');
    isConsumed = true;
    const { scope, frames, openTries } = lowering;
    const [depth, tryDepth] = [frames.length, openTries.length];
    inline(kept, (value) => {
      if (openTries.length > tryDepth)
        lowering.refuse(
          'unsupported-syntax',
          'A `yield` cannot stand inside `try`. Keep the value in a variable, and yield it afterwards.',
        );
      // The consumer's `return`, `break` and `continue` belong to its own function.
      const suspended = frames.splice(depth);
      try {
        lowering.inScope(() => consume(value), scope);
      } finally {
        frames.push(...suspended);
      }
    });
  };
  return fromBuildTime(new InlineGenerator(forEach));
}

export function lowerYield(lowering: Lowering, { argument, delegate }: YieldExpression): Value {
  const { yields } = lowering.frame;
  if (!yields)
    return lowering.refuse(
      'unsupported-syntax',
      'A handler cannot itself be a generator. Return an array instead.',
    );
  const value = awaitValue(lowering, argument ? lowering.value(argument) : NOTHING);
  const generator = generatorOf(value);
  if (!delegate) yields(value);
  else if (generator) generator.forEach(yields);
  else emitForEach(lowering, toList(lowering, value), 'item', yields);
  return NOTHING;
}
