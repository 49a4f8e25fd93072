// A generator exists only at build time. Its body is inlined where it is consumed, with the consumer's work at each `yield`.
import { apply, array } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { Lowering } from '../lowering/lowering.js';
import type { Value } from '../lowering/values.js';
import { noteRepeated } from './aliases.js';
import { toData } from './data.js';

export class InlineGenerator {
  constructor(
    /** Lowers the generator's body, and `consume` for each value that it yields. */
    readonly forEach: (consume: (value: Value) => void) => void,
  ) {}
}

export function generatorOf(value: Value): InlineGenerator | undefined {
  return value.kind === 'known' && value.value instanceof InlineGenerator ? value.value : undefined;
}

/** Runs a generator to its end, and returns the list of its values. */
export function collectGenerated(lowering: Lowering, generator: InlineGenerator): Expression {
  const outer = [...lowering.flowTypes.keys()];
  const list = lowering.declare(lowering.nameHint, array([]));
  generator.forEach((value) => {
    const item = toData(lowering, value);
    noteRepeated(lowering, item.type, outer);
    lowering.assign(list, apply('concat', lowering.read(list), array([item])));
  });
  return lowering.read(list);
}
