// Turns guarded steps into nested actions. A guard becomes an If where that is needed or saves actions, and where the
// limit on nesting allows it. Otherwise the guard moves into the step's own expression.
import type { Actions, RunAfter } from '../../../../workflow/definition.js';
import { LIMITS } from '../../../../workflow/limits.js';
import { holesIn, inputSize, TRUE } from '../../terms/index.js';
import { actionOf, guardedInput, type Printer } from './actions.js';
import { afterFailureOf, afterAll, afterEndOf, Chain } from './chain.js';
import { allSteps, conditionOf, guardsBelow, isWithin, slotsOf, type Guard, type Step } from './step.js';
import { stepTraitsOf } from './traits.js';

export interface Naming {
  readonly ofStep: (step: Step) => string;
  /** Names an action that the layout adds for a step: the If around it, or a Compose that joins its branches. */
  readonly ofAddition: (step: Step, purpose: 'if' | 'after') => string;
  /** Notes that the action of this name evaluates the tests of these guards. */
  readonly noteTests: (guards: readonly Guard[], name: string) => void;
}

interface Nesting {
  readonly depth: number;
  /** The guard that is known to hold here. */
  readonly guard: Guard | undefined;
}

/** The steps of one arm of an If. */
interface Arm {
  readonly guard: Guard | undefined;
  readonly steps: readonly Step[];
}

const JOIN = { type: 'Compose', inputs: true };

export function layOut(
  steps: readonly Step[],
  depth: number,
  naming: Naming,
  print: Printer,
): { actions: Actions; deepest: number } {
  let deepest = depth;

  function nested(block: readonly Step[], place: Nesting): Actions {
    const chain = new Chain();
    addAll(block, place, chain);
    return chain.actions;
  }

  function addAll(block: readonly Step[], place: Nesting, chain: Chain): void {
    for (let rest = block; rest[0];) rest = rest.slice(addSome(rest[0], rest, place, chain));
  }

  /** Adds the first step, and the following steps that share an If with it. Returns how many it added. */
  function addSome(first: Step, block: readonly Step[], place: Nesting, chain: Chain): number {
    deepest = Math.max(deepest, place.depth);
    const path = guardsBelow(place.guard, first.guard);
    const [outermost] = path;
    if (outermost) {
      const yes = leading(block, (step) => isWithin(step.guard, outermost));
      // The platform refuses a reference from one arm to the other, even in a part of an expression that is never reached.
      const no = leading(
        block.slice(yes.length),
        (step) => isUnderOpposite(step, outermost, place) && !readsAnyOf(step, yes),
      );
      const innermost = path.findLast((each) => yes.every((step) => isWithin(step.guard, each)));
      const guard = (no.length === 0 && innermost) || outermost;
      const other = guardsBelow(place.guard, no[0]?.guard)[0];
      const fits = place.depth + 1 + Math.max(depthOf(yes, guard), depthOf(no, other)) <= LIMITS.depth;
      if (fits && (yes.length + no.length > 1 || first.blocks.length > 0)) {
        return addIf(first, { guard, steps: yes }, { guard: other, steps: no }, place, chain);
      }
      if (needsIf(first, place.guard)) {
        const together = leading(block, (step) => step.guard === first.guard && step.blocks.length === 0);
        return addIf(
          first,
          { guard: first.guard, steps: together },
          { guard: undefined, steps: [] },
          place,
          chain,
        );
      }
    }
    if (first.blocks.length > 0 && path.some(({ test }) => test.evaluator)) addTest(first, path, chain);
    if (first.type === 'Try') addTry(first, place, chain);
    else if (first.type === 'Parallel') addParallel(first, place, chain);
    else addAction(first, place, chain);
    return 1;
  }

  function addIf(first: Step, yes: Arm, no: Arm, place: Nesting, chain: Chain): number {
    const name = naming.ofAddition(first, 'if');
    naming.noteTests(guardsBelow(place.guard, yes.guard), name);
    const arm = ({ steps: inner, guard }: Arm): Actions => nested(inner, { depth: place.depth + 1, guard });
    const test = print.expression(conditionOf(guardsBelow(place.guard, yes.guard)));
    const expression = { and: [{ equals: [test, true] }] };
    chain.append(name, { type: 'If', expression, actions: arm(yes), else: { actions: arm(no) } });
    return yes.steps.length + no.steps.length;
  }

  /** A test that carries the check of a `throw` has to fail before a container, even where there is no room for an If. */
  function addTest(step: Step, guards: readonly Guard[], chain: Chain): void {
    const name = naming.ofAddition(step, 'if');
    naming.noteTests(guards, name);
    chain.append(name, { type: 'Compose', inputs: print.input(conditionOf(guards)) });
  }

  function addAction(step: Step, place: Nesting, chain: Chain): void {
    const inside = { depth: place.depth + 1, guard: guardInside(step, place.guard) };
    const guards = guardsBelow(place.guard, step.guard);
    const condition = conditionOf(guards);
    naming.noteTests(guards, naming.ofStep(step));
    chain.append(naming.ofStep(step), actionOf(step, condition, nested(step.blocks[0] ?? [], inside), print));
  }

  /**
   * The body stands in line, with no Scope around it. A failure anywhere in it leaves its last action failed or
   * skipped, and the catch block runs after that. Otherwise the catch block is skipped, which is free.
   */
  function addTry(step: Step, place: Nesting, chain: Chain): void {
    const [body = [], handler = []] = step.blocks;
    const [entry, sizeBefore] = [chain.ready, chain.size];
    addAll(body, place, chain);
    // `runAfter` cannot say "after either of these has failed", so several ends have to be joined first.
    if (chain.endsSince(entry).length !== 1) chain.append(naming.ofAddition(step, 'after'), JOIN);
    const [end = ''] = chain.endsSince(entry);
    chain.ready = afterFailureOf(end, chain.ready, entry, chain.size === sizeBefore + 1);

    const only = soleCatchStep(step);
    if (only) addAction(only, { depth: place.depth, guard: step.guard }, chain);
    else {
      const actions = nested(handler, { depth: place.depth + 1, guard: step.guard });
      chain.append(naming.ofStep(step), handler.length > 0 ? { type: 'Scope', actions } : JOIN);
    }
    // The catch block is also skipped after an earlier failure, which the conditions of `entry` rule out.
    chain.ready = { ...entry, [naming.ofStep(step)]: ['Succeeded', 'Skipped'] };
  }

  function addParallel(step: Step, place: Nesting, chain: Chain): void {
    const entry = chain.ready;
    const ends: RunAfter[] = [];
    for (const block of step.blocks.filter(({ length }) => length > 0)) {
      // A branch that waits for its turn runs however the branch before it has ended.
      chain.ready = step.takesTurns ? { ...afterEndOf(chain.ready), ...entry } : entry;
      addAll(block, place, chain);
      ends.push(chain.ready);
    }
    if (ends.length > 0) chain.ready = afterAll(ends);
    // The status of a container comes from its last actions, and an earlier branch is no longer one of those.
    if (step.takesTurns) chain.append(naming.ofAddition(step, 'after'), JOIN);
  }

  return { actions: nested(steps, { depth, guard: undefined }), deepest };
}

/** A catch block of one plain action needs no Scope. That action then stands for the Try, and has its name. */
export function soleCatchStep({ type, guard, blocks }: Step): Step | undefined {
  const [only, other] = (type === 'Try' && blocks[1]) || [];
  return only && !other && only.guard === guard && only.blocks.length === 0 ? only : undefined;
}

function leading(steps: readonly Step[], belongs: (step: Step) => boolean): readonly Step[] {
  const end = steps.findIndex((step) => !belongs(step));
  return end === -1 ? steps : steps.slice(0, end);
}

function readsAnyOf(reader: Step, steps: readonly Step[]): boolean {
  const read = new Set(
    allSteps([reader])
      .flatMap(slotsOf)
      .flatMap(({ term }) => holesIn(term)),
  );
  return allSteps(steps).some(({ value, label }) => read.has(value) || read.has(label));
}

function isUnderOpposite(step: Step, guard: Guard, place: Nesting): boolean {
  const [outermost] = guardsBelow(place.guard, step.guard);
  return outermost?.test === guard.test && outermost !== guard;
}

/** A Foreach whose guard does not hold gets no items. In other containers, the steps inside have to test the guard. */
function guardInside(step: Step, known: Guard | undefined): Guard | undefined {
  return step.type === 'Foreach' ? step.guard : known;
}

function needsIf(step: Step, known: Guard | undefined): boolean {
  const condition = conditionOf(guardsBelow(known, step.guard));
  if (condition === TRUE || step.blocks.length > 0) return false;
  const canIdle = stepTraitsOf(step).idleInput !== undefined;
  return !canIdle || inputSize(guardedInput(step, condition)) > LIMITS.expressionLength;
}

/** The fewest levels of nesting that these steps need. */
function depthOf(steps: readonly Step[], known: Guard | undefined): number {
  const depths = steps.map((step) => {
    if (step.blocks.length === 0) return needsIf(step, known) ? 1 : 0;
    if (step.type === 'Try') {
      const [body = [], handler = []] = step.blocks;
      const needsScope = handler.length > 0 && !soleCatchStep(step);
      return Math.max(depthOf(body, known), needsScope ? 1 + depthOf(handler, step.guard) : 0);
    }
    const inner = step.blocks.map((block) => depthOf(block, guardInside(step, known)));
    return Math.max(...inner) + (step.type === 'Parallel' ? 0 : 1);
  });
  return Math.max(0, ...depths);
}
