// Finds the pure steps that can share an action: neighbours that do not depend on each other.
import partition from 'lodash/partition.js';
import { holesIn, inputSize, TRUE, type Term } from '../../terms/index.js';
import { guardedInput } from './actions.js';
import { LONGEST, READABLE } from './sizes.js';
import { allSteps, canFail, conditionOf, guardsBelow, slotsOf, type Guard, type Step } from './step.js';
import { stepTraitsOf } from './traits.js';

/** Neighbouring pure steps that may change places. Each level reads only the values of earlier levels. */
export interface Run {
  /** The innermost guard that is an If around all of them. Any further guard is written into a step's expression. */
  readonly home: Guard | undefined;
  readonly levels: Step[][];
}

/** What surrounds a block. */
export interface Place {
  readonly guard: Guard | undefined;
  /** True where a catch block needs the values from before a failure, so those must not share its action. */
  readonly isWatched: boolean;
  /** Every hole that some step reads. */
  readonly referenced: ReadonlySet<Term>;
}

export function topPlaceOf(steps: readonly Step[]): Place {
  const slots = new Set(allSteps(steps).flatMap(slotsOf));
  const referenced = new Set([...slots].flatMap(({ term }) => holesIn(term)));
  return { guard: undefined, isWatched: false, referenced };
}

export function placeInside(step: Step, place: Place): Place {
  return { ...place, guard: step.guard, isWatched: place.isWatched || Boolean(step.readsVariables) };
}

/** Divides a block into runs, and the steps between them that have to keep their places. */
export function runsOf(block: readonly Step[], place: Place): (Run | Step)[] {
  const isMovable = (step: Step): boolean =>
    stepTraitsOf(step).isPure &&
    !step.pinned &&
    !place.referenced.has(step.label) &&
    !(place.isWatched && canFail(step));
  // These guards become If actions whatever happens here, so the steps under them stay under them.
  const fixed = block.filter(
    (step) => step.type !== 'Throw' && (step.type !== 'Compose' || !isMovable(step)),
  );
  const lasting = new Set([place.guard, ...fixed.flatMap((step) => guardsBelow(undefined, step.guard))]);
  const homeOf = (step: Step): Guard | undefined => {
    const home = guardsBelow(undefined, step.guard).findLast((guard) => lasting.has(guard));
    return canLift(step, home) ? home : step.guard;
  };

  const parts: ({ home: Guard | undefined; steps: Step[] } | Step)[] = [];
  for (const step of block) {
    const last = parts.at(-1);
    const home = isMovable(step) ? homeOf(step) : null;
    if (home === null) parts.push(step);
    else if (last && 'home' in last && last.home === home) last.steps.push(step);
    else parts.push({ home, steps: [step] });
  }
  return parts.map((part) => ('home' in part ? { home: part.home, levels: levelsOf(part.steps) } : part));
}

/** Whether the guards of a step below `home` are short enough to be written into its expression. */
export function canLift(step: Step, home: Guard | undefined): boolean {
  const condition = conditionOf(guardsBelow(home, step.guard));
  return (
    condition === TRUE || (condition.size <= READABLE && inputSize(guardedInput(step, condition)) <= LONGEST)
  );
}

function levelsOf(steps: readonly Step[]): Step[][] {
  const levels: Step[][] = [];
  const levelOfValue = new Map<Term, number>();
  for (const step of steps) {
    const read = slotsOf(step).flatMap(({ term }) => holesIn(term));
    const level = read.reduce((deepest, each) => Math.max(deepest, (levelOfValue.get(each) ?? -1) + 1), 0);
    levelOfValue.set(step.value, level);
    (levels[level] ??= []).push(step);
  }
  return withFewestComposes(levels);
}

/** Where Selects lie between two levels with Composes, the earlier Composes join the later if nothing needs them sooner. */
function withFewestComposes(levels: readonly Step[][]): Step[][] {
  const result: Step[][] = [];
  let waiting: Step[] = [];
  for (const level of levels) {
    const read = new Set(level.flatMap(slotsOf).flatMap(({ term }) => holesIn(term)));
    if (waiting.some(({ value }) => read.has(value))) {
      result.push(waiting);
      waiting = [];
    }
    const [composes, others] = partition(level, ({ type }) => type === 'Compose');
    waiting.push(...composes);
    result.push(others);
  }
  return [...result, waiting].filter(({ length }) => length > 0);
}
