// A routine is a function that cannot be inlined, because it is recursive or is called by a sort. It is a program of its
// own, which reads nothing but its parameters and makes no request, so most passes over a handler need not look inside it.
import { isRecord, type Json } from '../json/json.js';
import { constant } from './expressions.js';
import type { Expression, Program } from './tree.js';

export interface Routine {
  readonly name: string;
  /** It is set once the body has been lowered, which a recursive call comes before. */
  program?: Program;
}

const routines = new WeakMap<object, Routine>();
let count = 0;

/** Returns the constant by which an operator names a routine. The constants of two routines are never equal. */
export function routineOperand(routine: Routine): Expression {
  const name: Json = { routine: ++count };
  routines.set(name, routine);
  return constant(name);
}

/** Returns the routine that an operand names, if it names one. */
export function routineOf(operand: Expression): Routine | undefined {
  return operand.kind === 'constant' && isRecord(operand.value) ? routines.get(operand.value) : undefined;
}
