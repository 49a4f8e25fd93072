// Does away with one step, by writing its term into the expressions that read its value.
import {
  alwaysEvaluates,
  fillHoles,
  holesIn,
  inputSize,
  NULL,
  Risk,
  shorten,
  totalSize,
  withoutChecks,
  type Term,
} from '../../terms/index.js';
import { LONGEST_TEST, MOST_REPEATED, READABLE, SMALL } from './sizes.js';
import { guardsBelow, type Slot, type Step } from './step.js';
import { stepTraitsOf } from './traits.js';
import type { Uses } from './uses.js';

/**
 * Tries to do without the step, and tells whether that worked. `next` is the step that follows it, and `limit` is how
 * long an expression may become.
 */
export function dissolve(step: Step, next: Step | undefined, uses: Uses, limit: number): boolean {
  if (!stepTraitsOf(step).isPure || step.pinned || uses.readersOf(step.label).length > 0) return false;
  // A test that can fail must still be evaluated by some step, at this point.
  const guards = guardsBelow(undefined, step.guard);
  if (guards.some(({ test }) => test.term.risk && !evaluatesTest(next, test))) return false;
  const risk = Math.max(step.input.term.risk, step.each?.term.risk ?? Risk.none);
  const readers = uses.readersOf(step.value);
  if (readers.length === 0) return risk === Risk.none;
  if (step.type !== 'Compose') return false;

  const first = risk === Risk.none ? undefined : next && firstSlotToEvaluate(next, step);
  if (risk !== Risk.none && !first) return false;
  if (risk === Risk.volatile) {
    // The test of a guard may be evaluated several times.
    const reads = readers.flatMap(({ term }) => holesIn(term)).filter((hole) => hole === step.value);
    if (reads.length > 1 || !first || uses.roleOf(first) !== 'input') return false;
  }
  if (!writeInto(readers, step, uses, limit, first)) return false;
  if (first && step.location)
    uses.change(first, { folded: [...(step.input.folded ?? []), step.location, ...(first.folded ?? [])] });
  return true;
}

/** Writes a Compose's term into these slots, if it fits into all of them. Only the slot `checking` gets its checks. */
export function writeInto(
  readers: readonly Slot[],
  { input: { term }, value }: Step,
  uses: Uses,
  limit: number,
  checking?: Slot,
): boolean {
  if (readers.some((slot) => uses.roleOf(slot) === 'each') && isSlow(term)) return false;
  const checked = withoutChecks(term);
  const results = new Map<Slot, Term>();
  let growth = 0;
  for (const slot of readers) {
    const result = withValue(slot.term, value, slot === checking ? term : checked);
    // A test may be written into every step under its guard, so it is kept small unless that saves an action.
    const fits =
      uses.roleOf(slot) === 'test'
        ? result.size <= Math.max(slot.term.size, limit > READABLE ? LONGEST_TEST : SMALL)
        : growsWithin(slot.term, result, limit);
    if (!fits) return false;
    growth += growthOf(slot.term, result);
    results.set(slot, result);
  }
  if (growth > totalSize(term) + MOST_REPEATED) return false;
  for (const [slot, result] of results) uses.change(slot, { term: result });
  return true;
}

export function withValue(term: Term, hole: Term, value: Term): Term {
  return shorten(fillHoles(term, (each) => (each === hole ? value : undefined)));
}

function growthOf(before: Term, after: Term): number {
  const growth = totalSize(after) - totalSize(before);
  return Number.isNaN(growth) ? 0 : growth;
}

/** Whether every expression that has become longer is still within the limit. */
function growsWithin(before: Term, after: Term, limit: number): boolean {
  if (before === after) return true;
  const isJson = before.kind === after.kind && (after.kind === 'record' || after.kind === 'list');
  if (!isJson) return inputSize(after) <= Math.max(limit, inputSize(before));
  const earlier = before.children;
  return after.children.every((part, position) => growsWithin(earlier[position] ?? NULL, part, limit));
}

/** These functions take time in proportion to a whole list or reply, so they must not run again for each item. */
const SLOW_FUNCTIONS = new Set(
  'chunk intersection join json max min range reverse skip sort split take union xml xpath'.split(' '),
);

function isSlow(term: Term): boolean {
  if (term.kind === 'call') {
    const [first] = term.args;
    const writesJson = term.name === 'string' && first?.kind === 'call' && first.name === 'createArray';
    if (writesJson || SLOW_FUNCTIONS.has(term.name)) return true;
  }
  return term.children.some(isSlow);
}

/** The step that does the work of `step` first. It is undefined when a failure there would be caught. */
export function leadingStep(step: Step | undefined): Step | undefined {
  if (step?.type === 'Parallel') return undefined;
  if (step?.type !== 'Try') return step;
  return step.isTransparent ? step.blocks[0]?.[0] : undefined;
}

function evaluatesTest(next: Step | undefined, test: Slot): boolean {
  return guardsBelow(undefined, leadingStep(next)?.guard).some((guard) => guard.test === test);
}

/** Finds the slot in which `following` is sure to fail, before it has any effect, wherever `step` would have failed. */
function firstSlotToEvaluate(following: Step, step: Step): Slot | undefined {
  const next = leadingStep(following);
  if (!next) return undefined;
  const inInput = (known?: ReadonlyMap<Term, boolean>): Slot | undefined =>
    alwaysEvaluates(next.input.term, step.value, known) ? next.input : undefined;
  if (next.guard === step.guard) return inInput();
  const passed = guardsBelow(next.guard, step.guard);
  if (passed[0] && passed[0].parent === next.guard)
    return inInput(new Map(passed.map(({ test, holds }) => [test.term, holds])));
  const [guard] = guardsBelow(step.guard, next.guard);
  return guard && guard.parent === step.guard && alwaysEvaluates(guard.test.term, step.value)
    ? guard.test
    : undefined;
}
