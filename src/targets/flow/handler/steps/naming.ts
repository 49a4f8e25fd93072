// Gives the steps of a handler their action names, and notes which statements each action comes from.
import type { Location } from '../../../../diagnostics/diagnostic.js';
import type { ActionNames } from '../../action-names.js';
import { fillHoles, literal, type Term } from '../../terms/index.js';
import { valueOf } from './actions.js';
import { soleCatchStep, type Naming } from './layout.js';
import { allSteps, guardsBelow, type Slot, type Step } from './step.js';
import { stepTraitsOf } from './traits.js';

interface NamedSteps {
  readonly naming: Naming;
  /** Replaces the holes for the names and the values of steps. */
  readonly fill: (term: Term) => Term;
  readonly locations: Map<string, Location[]>;
}

export function nameSteps(steps: readonly Step[], prefix: string, names: ActionNames): NamedSteps {
  const given = new Map<Step, string>();
  const fillings = new Map<Term, Term>();
  const ownNames = new Set<string>();
  const locations = new Map<string, Location[]>();

  /**
   * Expressions repeat the names of values, so a value has its own name alone, unless another handler has that name.
   * Where a name is used again within a handler, the line of the statement tells the two apart better than a counter.
   */
  function take(
    name: string,
    { location }: Step,
    slots: readonly (Slot | undefined)[],
    isValue = false,
  ): string {
    if (isValue && names.isFree(name)) ownNames.add(name);
    const start = isValue && ownNames.has(name) ? '' : prefix;
    const needsLine = location?.line !== undefined && !names.isFree(start, name);
    const taken = names.take(start, needsLine ? `${name}_line${location.line}` : name);
    const behind = [...slots.flatMap((slot) => slot?.folded ?? []), ...(location ? [location] : [])];
    locations.set(taken, [...new Map(behind.map((each) => [`${each.file}:${each.line}`, each])).values()]);
    return taken;
  }

  function nameOf(step: Step): string {
    const only = soleCatchStep(step);
    const name =
      given.get(step) ??
      (only
        ? nameOf(only)
        : take(step.name, step, [step.input, step.each], stepTraitsOf(step).isPure || step.type === 'Http'));
    given.set(step, name);
    return name;
  }

  for (const step of allSteps(steps).filter(({ type }) => type !== 'Parallel')) {
    const name = nameOf(step);
    fillings.set(step.label, literal(name)).set(step.value, valueOf(step, name));
  }
  return {
    naming: {
      ofStep: nameOf,
      noteTests(guards, name) {
        for (const { test } of guards)
          if (test.evaluator && !fillings.has(test.evaluator)) fillings.set(test.evaluator, literal(name));
      },
      ofAddition(step, purpose) {
        const tests = purpose === 'if' ? guardsBelow(undefined, step.guard).map(({ test }) => test) : [];
        const subject = (purpose === 'if' && step.type === 'Try' && step.blocks[0]?.[0]) || step;
        return take(purpose === 'if' ? `if_${subject.name}` : 'join', step, tests);
      },
    },
    fill: (term) => fillHoles(term, (hole) => fillings.get(hole)),
    locations,
  };
}
