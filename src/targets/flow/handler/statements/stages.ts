// Turns the steps of a pure computation into as few expressions in a row as the limit on their length allows. Inside
// one computation it does not matter which check fails first, so a value can be written out wherever it is read, as
// long as one of its copies keeps its checks.
import { LAZY_FUNCTIONS } from '../../../../workflow/expression/functions.js';
import { LIMITS } from '../../../../workflow/limits.js';
import {
  alwaysEvaluates,
  call,
  changeShortestLeaf,
  fillHoles,
  holesIn,
  inputSize,
  Risk,
  shorten,
  withChildren,
  withoutChecks,
  withRisk,
  type Term,
} from '../../terms/index.js';
import { guardedInput } from '../steps/actions.js';
import { conditionOf, guardsBelow, isWithin, type Guard, type Step } from '../steps/step.js';

/** A value that one stage computes and later stages read. */
export interface Column {
  readonly name: string;
  /** The hole by which later stages read it. */
  readonly value: Term;
  readonly term: Term;
}

export interface Stages {
  /** The columns of each stage but the last. */
  readonly columns: readonly (readonly Column[])[];
  readonly result: Term;
}

/** A step, with the steps of its own stage written out inside it. */
interface Placed {
  readonly step: Step;
  readonly stage: number;
  readonly checked: Term;
  readonly unchecked: Term;
  /** What a column holds: the checked value where the step's guard holds, and null elsewhere. */
  readonly guarded: Term;
}

/**
 * Plans the stages in which `steps` and then `result` are computed under the guard `outer`. An expression exceeds
 * `longest` only where a further stage would not shorten it. Returns undefined if a step needs an action of its own,
 * or if an expression is too long for the platform.
 */
export function planStages(
  steps: readonly Step[],
  result: Step,
  outer: Guard | undefined,
  longest: number,
): Stages | undefined {
  if (steps.some(({ type, pinned }) => type !== 'Compose' || pinned)) return undefined;
  const conditionFor = (step: Step): Term => conditionOf(guardsBelow(outer, step.guard));
  const needed = neededSteps([...steps, result], conditionFor);
  const carriers = carriersOf(needed);
  const placed = new Map<Term, Placed>();

  function place(step: Step, stage: number): Placed {
    const inStage = (hole: Term): Placed | undefined =>
      placed.get(hole)?.stage === stage ? placed.get(hole) : undefined;
    const writtenOut = (term: Term): Term => fillHoles(term, (hole) => inStage(hole)?.unchecked);
    const withChecks = [...carriers].reduce((term, [carried, carrier]) => {
      const checked = carrier === step && inStage(carried.value)?.checked;
      return checked && checked.risk
        ? fillOnce(term, carried.value, checked, testsBetween(step, carried))
        : term;
    }, step.input.term);
    const checked = shorten(writtenOut(withChecks));
    const guarded = guardedInput({ ...step, input: { term: checked } }, writtenOut(conditionFor(step)));
    return { step, stage, checked, unchecked: shorten(writtenOut(withoutChecks(step.input.term))), guarded };
  }

  /** The checks that no other step carries are made in a column, or inside the result if they are in its stage. */
  const looseChecks = (): Placed[] =>
    [...placed.values()].filter(({ step, checked }) => checked.risk && !carriers.has(step));
  const withLooseChecks = ({ stage, guarded }: Placed): Term =>
    looseChecks()
      .filter((each) => each.stage === stage)
      .reduce((term, check) => afterEvaluating(check.guarded, term), guarded);

  let last: Placed | undefined;
  for (const step of needed) {
    const read = [step.input.term, conditionFor(step)]
      .flatMap((term) => holesIn(term))
      .flatMap((hole) => placed.get(hole) ?? []);
    const earlier = step === result ? [...read, ...looseChecks()] : read;
    // A volatile value must be evaluated once, so it is never written out.
    const stage = Math.max(
      0,
      ...earlier.map((each) => each.stage + Number(each.checked.risk === Risk.volatile)),
    );
    const sizeOf = (each: Placed): number =>
      inputSize(step === result ? withLooseChecks(each) : each.guarded);
    last = place(step, stage);
    if (sizeOf(last) > longest && earlier.some((each) => each.stage === stage)) {
      const later = place(step, stage + 1);
      if (sizeOf(later) < sizeOf(last)) last = later;
    }
    if (sizeOf(last) > LIMITS.expressionLength) return undefined;
    if (step !== result) placed.set(step.value, last);
  }
  return last && columnsFor(withLooseChecks(last), last.stage, placed, carriers);
}

function columnsFor(
  result: Term,
  stages: number,
  placed: ReadonlyMap<Term, Placed>,
  carriers: ReadonlyMap<Step, Step>,
): Stages {
  const read = new Set(holesIn(result));
  const columns = Array.from({ length: stages }, (): Column[] => []);
  for (const { step, stage, checked, guarded } of [...placed.values()].reverse()) {
    const carrier = carriers.get(step);
    const isCarried = carrier !== undefined && placed.get(carrier.value)?.stage === stage;
    if (!columns[stage] || !(read.has(step.value) || (checked.risk && !isCarried))) continue;
    columns[stage].unshift({ name: step.name, value: step.value, term: guarded });
    for (const hole of holesIn(guarded)) read.add(hole);
  }
  return { columns: columns.filter(({ length }) => length > 0), result };
}

/** Keeps the last step, those that can fail, and those that any of them reads. */
function neededSteps(steps: readonly Step[], conditionFor: (step: Step) => Term): Step[] {
  const read = new Set<Term>();
  const needed = steps.toReversed().filter((step, at) => {
    if (at > 0 && !step.input.term.risk && !read.has(step.value)) return false;
    for (const hole of [...holesIn(step.input.term), ...holesIn(conditionFor(step))]) read.add(hole);
    return true;
  });
  return needed.reverse();
}

/** Finds for each step a later one that is sure to evaluate it wherever it would have run. */
function carriersOf(steps: readonly Step[]): Map<Step, Step> {
  return new Map(
    steps.flatMap((step, at) => {
      const carrier = steps
        .slice(at + 1)
        .find(
          (later) =>
            isWithin(step.guard, later.guard) &&
            alwaysEvaluates(later.input.term, step.value, testsBetween(later, step)),
        );
      return carrier ? [[step, carrier] as const] : [];
    }),
  );
}

function testsBetween(outer: Step, inner: Step): Map<Term, boolean> {
  return new Map(guardsBelow(outer.guard, inner.guard).map(({ test, holds }) => [test.term, holds]));
}

/** Fills the hole in as few places as are needed for one of them to be evaluated. */
function fillOnce(term: Term, hole: Term, value: Term, known: ReadonlyMap<Term, boolean>): Term {
  if (term === hole) return value;
  const { children } = term;
  const isSure = children.map((child) => alwaysEvaluates(child, hole, known));
  const isInBranches = term.kind === 'call' && LAZY_FUNCTIONS.has(term.name) && !isSure[0];
  const changed = children.map((child, at) =>
    isSure[at] && (isInBranches || at === isSure.indexOf(true)) ? fillOnce(child, hole, value, known) : child,
  );
  return withRisk(withChildren(term, changed), term.risk);
}

/** All the arguments of a function are evaluated, so this gives the value, and fails wherever the check does. */
function afterEvaluating(check: Term, value: Term): Term {
  return changeShortestLeaf(value, (leaf) => call('last', call('createArray', check, leaf)));
}
