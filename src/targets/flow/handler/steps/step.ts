import type { Location } from '../../../../diagnostics/diagnostic.js';
import type { Action } from '../../../../workflow/definition.js';
import { all, call, equals, literal, lookup, not, type Term } from '../../terms/index.js';
import { stepTraitsOf, type StepType } from './traits.js';

/** A place that holds a term. The optimiser replaces the term when it inlines other steps into it. */
export interface Slot {
  /** The earlier statements that can fail and have been inlined here. */
  folded?: readonly Location[];
  /** For the test of a guard, the hole for the name of the first action that evaluates it. */
  evaluator?: Term;
  term: Term;
}

/** The condition under which a step runs: the parent's condition, and then the guard's own test. */
export interface Guard {
  readonly parent: Guard | undefined;
  /** The two sides of one decision share this slot. */
  readonly test: Slot;
  /** The outcome of the test for which the step runs. */
  readonly holds: boolean;
}

/**
 * An action before it has a name and a place. Steps form flat lists in which each step has a guard. Whether a guard
 * becomes an If, and whether a Compose is needed at all, is decided once all the steps are known.
 */
export interface Step {
  readonly type: StepType;
  /** What the author calls the value or the operation. */
  readonly name: string;
  readonly location: Location | undefined;
  readonly guard: Guard | undefined;
  /** The hole for the action's name. */
  readonly label: Term;
  /** The hole for the action's value. */
  readonly value: Term;
  /** Evaluated once, as the step starts. */
  readonly input: Slot;
  /** Evaluated for each item of a Select or a Query, and after each pass of an Until. */
  readonly each?: Slot;
  readonly blocks: Step[][];
  /** A pinned step stays an action of its own, in its place. */
  readonly pinned?: boolean;
  /** Set on a Compose that holds several values as a record, of which only single members are ever read. */
  readonly isGroup?: boolean;
  /** Set on a `Try` whose catch block only looks at the reply of its one request, and passes other failures on. */
  readonly isTransparent?: boolean;
  /** Set on a `Try` whose catch block reads what the variables held at the step that failed. */
  readonly readsVariables?: boolean;
  /** Set on a `Parallel` whose branches must not overlap in time. */
  readonly takesTurns?: boolean;
  settings?: Pick<Action, 'kind' | 'runtimeConfiguration' | 'operationOptions' | 'limit'>;
}

/** Lists steps and all the steps inside them, in order. */
export function allSteps(steps: readonly Step[], found: Step[] = []): Step[] {
  for (const step of steps) {
    found.push(step);
    for (const block of step.blocks) allSteps(block, found);
  }
  return found;
}

/** The slots that a step evaluates, including the tests of its guards. */
export function slotsOf(step: Step): Slot[] {
  const tests = guardsBelow(undefined, step.guard).map(({ test }) => test);
  return [...tests, step.input, ...(step.each ? [step.each] : [])];
}

/** Whether an expression of the step, or the test of one of its guards, can fail. */
export function canFail(step: Step): boolean {
  return slotsOf(step).some(({ term }) => term.risk);
}

/** Reads part of the platform's record of an action. Unlike `outputs()`, this is safe if it failed or was skipped. */
export function recordOf(step: Pick<Step, 'label'>, ...keys: readonly string[]): Term {
  return lookup(call('actions', step.label), ...keys);
}

export function succeeded(step: Pick<Step, 'label'>): Term {
  return equals(recordOf(step, 'status'), 'Succeeded');
}

/** Only an action that waits for something can also end as `TimedOut`. */
export function failed({ label, type = 'Compose' }: Pick<Step, 'label'> & Partial<Pick<Step, 'type'>>): Term {
  const status = recordOf({ label }, 'status');
  return stepTraitsOf({ type }).isPure || type === 'ParseJson' ? equals(status, 'Failed') : isFailure(status);
}

/** The code with which the platform reports an expression that it could not evaluate. */
export const EXPRESSION_ERROR = 'InvalidTemplate';

export function hasFailedToEvaluate(step: Pick<Step, 'label'>): Term {
  return equals(recordOf(step, 'error', 'code'), EXPRESSION_ERROR);
}

export function isFailure(status: Term): Term {
  return call('contains', literal(['Failed', 'TimedOut']), status);
}

/** Lists the guards from just below `outer` down to `guard`. */
export function guardsBelow(outer: Guard | undefined, guard: Guard | undefined): Guard[] {
  const path: Guard[] = [];
  for (let current = guard; current && current !== outer; current = current.parent) path.push(current);
  return path.reverse();
}

/** Whether `guard` is `outer` or lies below it, so that `outer` holds whenever `guard` does. */
export function isWithin(guard: Guard | undefined, outer: Guard | undefined): boolean {
  return guard === outer || (guard !== undefined && isWithin(guard.parent, outer));
}

export function conditionOf(guards: readonly Guard[]): Term {
  return all(...guards.map(({ test, holds }) => (holds ? test.term : not(test.term))));
}
