// A Compose can hold a record, so values that do not depend on each other can share one billed action, and each
// still has a short expression under the author's name.
import partition from 'lodash/partition.js';
import uniq from 'lodash/uniq.js';
import { fillHoles, hole, lookup, recordFrom, type Term } from '../../terms/index.js';
import { freeKey, plainName } from '../../action-names.js';
import { guardedInput } from './actions.js';
import { placeInside, runsOf, topPlaceOf, type Place } from './levels.js';
import { allSteps, canFail, conditionOf, guardsBelow, slotsOf, type Guard, type Step } from './step.js';

/** Merges neighbouring Compose steps into as few steps as their dependencies allow. */
export function groupComposes(steps: readonly Step[]): Step[] {
  const replacements = new Map<Term, Term>();
  const visit = (block: readonly Step[], place: Place): Step[] =>
    runsOf(block, place).flatMap((part) => {
      if ('levels' in part) return part.levels.flatMap((level) => mergeLevel(level, part.home, replacements));
      part.blocks.forEach(
        (inner, position) => (part.blocks[position] = visit(inner, placeInside(part, place))),
      );
      return part;
    });

  const grouped = visit(steps, topPlaceOf(steps));
  if (replacements.size === 0) return grouped;
  for (const slot of new Set(allSteps(grouped).flatMap(slotsOf)))
    slot.term = fillHoles(slot.term, (each) => replacements.get(each));
  return grouped;
}

/** Selects and Queries stay actions of their own, and only keep their place among the levels. */
function mergeLevel(steps: readonly Step[], guard: Guard | undefined, replacements: Map<Term, Term>): Step[] {
  const [composes, others] = partition(steps, ({ type }) => type === 'Compose');
  return composes.length > 1 ? [merge(composes, guard, replacements), ...others] : [...steps];
}

function merge(steps: readonly Step[], guard: Guard | undefined, replacements: Map<Term, Term>): Step {
  const value = hole();
  const keys: string[] = [];
  const members = steps.map((step): [string, Term] => {
    const key = freeKey(plainName(step.name) || 'value', keys);
    keys.push(key);
    replacements.set(step.value, lookup(value, key));
    return [key, guardedInput(step, conditionOf(guardsBelow(guard, step.guard)))];
  });
  const fallible = steps.filter(canFail);
  const folded = fallible.flatMap((step) => [
    ...slotsOf(step).flatMap((slot) => slot.folded ?? []),
    ...(step.location ? [step.location] : []),
  ]);
  return {
    type: 'Compose',
    name: uniq(steps.map(({ name }) => name))
      .slice(0, 2)
      .join('_and_'),
    location: (fallible.at(-1) ?? steps[0])?.location,
    guard,
    label: hole(),
    value,
    input: { term: recordFrom(members), folded },
    blocks: [],
    isGroup: true,
  };
}
