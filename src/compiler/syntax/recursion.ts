// Lowers calls of functions that may call themselves. A function is inlined until it turns out to be recursive. Where
// C# can be used, its first call is then inlined and the calls inside that go to a routine.
import type { Function as FunctionNode } from 'acorn';
import { NOTHING } from '../../program/expressions.js';
import { Lowering } from '../lowering/lowering.js';
import type { Environment } from '../lowering/scope.js';
import { isData, type Value } from '../lowering/values.js';
import { isStorable, toData } from '../semantics/data.js';
import { RoutineBuilder } from '../semantics/routines.js';
import { requireScript } from '../semantics/scripts.js';
import { isNeverReassigned } from './names.js';

interface Callee {
  readonly node: FunctionNode;
  readonly closure: Environment;
  readonly inline: (args: readonly Value[]) => Value;
}

/** A function that is being lowered as a routine. */
interface OpenRoutine {
  readonly builder: RoutineBuilder;
  readonly closure: Environment;
  /** The arguments that every call passes on unchanged, by position. They are not parameters of the routine. */
  readonly passedOn: ReadonlyMap<number, Value>;
  readonly positions: readonly number[];
}

/**
 * A function that takes a callback may be on the stack several times without being recursive, and a constant may end
 * the recursion. An async function cannot become a routine, so it gets more room for that.
 */
const MOST_REENTRIES = 4;
const MOST_ASYNC_REENTRIES = 12;

const LOOP_INSTEAD =
  'Write a loop over the work that is left, as in `const queue = [text]; while (queue.length > 0) { const next = queue.shift(); if (next.length > 1) queue.push(next.slice(1)); }`.';

/** Thrown to abandon the lowering of a function, which then starts again with what has been learnt. */
class Restart extends Error {
  constructor(
    readonly node: FunctionNode,
    /** The position of an argument that is not the same in every call after all. */
    readonly position?: number,
  ) {
    super('A function has to be lowered again');
  }
}

const openRoutines = new WeakMap<FunctionNode, OpenRoutine>();

export function callMaybeRecursive(lowering: Lowering, callee: Callee, args: readonly Value[]): Value {
  const { node } = callee;
  const open = openRoutines.get(node);
  if (open) return callOpenRoutine(lowering, open, callee, args);
  const canBeRoutine = lowering.canUseScript && !node.async;
  const depth = lowering.frames.filter((frame) => frame.node === node).length;
  if (depth >= (node.async ? MOST_ASYNC_REENTRIES : MOST_REENTRIES)) {
    if (canBeRoutine) throw new Restart(node);
    if (node.async) refuseRecursion(lowering, 'it is async');
    requireScript(
      lowering,
      'recursion',
      `In a flow, a function cannot call itself, directly or through others. ${LOOP_INSTEAD}`,
    );
  }
  if (depth !== 1 || !canBeRoutine) return callee.inline(args);
  return restarting(
    lowering,
    node,
    () => callee.inline(args),
    () => {
      const mayBePassedOn = (value: Value): boolean =>
        !isData(value) || (value.kind === 'variable' && isNeverReassigned(value.variable));
      return callAsRoutine(
        lowering,
        callee,
        args,
        new Map([...args.entries()].filter(([, value]) => mayBePassedOn(value))),
      );
    },
  );
}

export function refuseRecursion(lowering: Lowering, reason: string): never {
  return lowering.refuse('recursion', `This function cannot call itself, because ${reason}. ${LOOP_INSTEAD}`);
}

function restarting(
  lowering: Lowering,
  node: FunctionNode,
  attempt: () => Value,
  again: (restart: Restart) => Value,
): Value {
  const { diagnostics, changed, nameHint, defaultNameHint } = lowering;
  const [reported, changes] = [diagnostics.length, changed.length];
  try {
    return lowering.replay(lowering.capture(attempt));
  } catch (error) {
    if (!(error instanceof Restart) || error.node !== node) throw error;
    [diagnostics.length, changed.length] = [reported, changes];
    Object.assign(lowering, { nameHint, defaultNameHint });
    return again(error);
  }
}

function callAsRoutine(
  lowering: Lowering,
  callee: Callee,
  args: readonly Value[],
  passedOn: ReadonlyMap<number, Value>,
): Value {
  const { node, closure } = callee;
  if (node.params.some(({ type }) => type === 'RestElement'))
    refuseRecursion(lowering, 'it has a rest parameter');
  const positions = [...node.params.keys()].filter((position) => !passedOn.has(position));
  const attempt = (): Value => {
    const given = positions.map((position) => lowering.hold(toData(lowering, args[position] ?? NOTHING)));
    const name = node.id ? lowering.module.nameOf(node.id) : 'recurse';
    const builder = new RoutineBuilder(
      lowering,
      name,
      given.map(({ type }) => type),
      (reason) => refuseRecursion(lowering, reason),
    );
    openRoutines.set(node, { builder, closure, passedOn, positions });
    try {
      builder.define((parameters) =>
        toData(
          lowering,
          callee.inline(
            node.params.map((_, at) => passedOn.get(at) ?? parameters[positions.indexOf(at)] ?? NOTHING),
          ),
        ),
      );
    } finally {
      openRoutines.delete(node);
    }
    return builder.call(given);
  };
  return restarting(lowering, node, attempt, ({ position }) =>
    callAsRoutine(lowering, callee, args, new Map([...passedOn].filter(([each]) => each !== position))),
  );
}

function callOpenRoutine(
  lowering: Lowering,
  open: OpenRoutine,
  { node, closure }: Callee,
  args: readonly Value[],
): Value {
  if (closure !== open.closure) refuseRecursion(lowering, 'it is made anew for each call');
  for (const [position, value] of open.passedOn) {
    if (position >= node.params.length || isSameArgument(value, args[position])) continue;
    if (!isStorable(value)) refuseRecursion(lowering, 'it passes itself a different function');
    throw new Restart(node, position);
  }
  return open.builder.call(
    open.positions.map((position) => lowering.hold(toData(lowering, args[position] ?? NOTHING))),
  );
}

function isSameArgument(first: Value, later: Value | undefined): boolean {
  if (first.kind === 'variable') return later?.kind === 'variable' && later.variable === first.variable;
  return first.kind === 'known' ? later?.kind === 'known' && later.value === first.value : later === first;
}
