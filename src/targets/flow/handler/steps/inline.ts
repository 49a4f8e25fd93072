// Every action that runs is billed, so a Compose survives only where an expression cannot take its place.
import { LIMITS } from '../../../../workflow/limits.js';
import {
  alwaysEvaluates,
  call,
  changeShortestLeaf,
  holesIn,
  inputSize,
  isLiteral,
  NULL,
  Risk,
  shorten,
  when,
  withoutChecks,
  type Term,
} from '../../terms/index.js';
import { dissolve, withValue } from './dissolve.js';
import { limitInside } from './sizes.js';
import { conditionOf, guardsBelow, type Guard, type Step } from './step.js';
import { stepTraitsOf } from './traits.js';
import { Uses } from './uses.js';

/** Removes the steps that nothing needs, and inlines the others into their readers where the result is at most `longest`. */
export function inlineSteps(steps: readonly Step[], longest: number): Step[] {
  const uses = new Uses();
  const isRead = ({ value, label }: Step): boolean =>
    uses.readersOf(value).length + uses.readersOf(label).length > 0;

  // This goes backwards, so that all the readers of a step are settled before the step is.
  function visit(block: readonly Step[], limit: number): Step[] {
    const kept: Step[] = [];
    for (const step of block.toReversed()) {
      if ((neverRuns(step) && !isRead(step)) || dissolve(step, kept.at(-1), uses, limit)) continue;
      uses.add(step);
      for (const [position, inner] of [...step.blocks.entries()].reverse())
        step.blocks[position] = visit(inner, limitInside(step, position, limit));
      kept.push(step);
    }
    return kept.reverse();
  }

  return visit(steps, longest);
}

/** Builds one term that does the work of all these steps and then gives `value`. Returns undefined if there is none. */
export function inlineAll(steps: readonly Step[], value: Term, outer: Guard | undefined): Term | undefined {
  let term = shorten(value);
  for (const step of steps.toReversed()) {
    const { risk } = step.input.term;
    const holes = holesIn(term);
    const count = holes.filter((hole) => hole === step.value).length;
    const isNeeded = count > 0 || risk !== Risk.none || step.each?.term.risk || !stepTraitsOf(step).isPure;
    if (step.pinned || holes.includes(step.label)) return undefined;
    if (!isNeeded) continue;
    if (step.type !== 'Compose') return undefined;
    const isSure = risk === Risk.none || alwaysEvaluates(term, step.value);
    if (risk === Risk.volatile && count > (isSure ? 1 : 0)) return undefined;
    if (isSure) {
      term = withValue(term, step.value, step.input.term);
    } else {
      const check = when(conditionOf(guardsBelow(outer, step.guard)), step.input.term, NULL);
      term = afterEvaluating(check, withValue(term, step.value, withoutChecks(step.input.term)));
    }
    if (inputSize(term) > LIMITS.expressionLength) return undefined;
  }
  return term;
}

/** All the arguments of a function are evaluated, so this gives the value, and fails wherever the check does. */
function afterEvaluating(check: Term, value: Term): Term {
  return changeShortestLeaf(value, (leaf) => call('last', call('createArray', check, leaf)));
}

function neverRuns(step: Step): boolean {
  const guards = guardsBelow(undefined, step.guard);
  const isRemovable = stepTraitsOf(step).isPure || step.type === 'Throw';
  const position = guards.findIndex(({ test, holds }) => isLiteral(test.term, !holds));
  return isRemovable && position >= 0 && guards.slice(0, position).every(({ test }) => !test.term.risk);
}
