// Makes expressions long, but only where that saves an action: where every Compose of a level can go.
import partition from 'lodash/partition.js';
import sumBy from 'lodash/sumBy.js';
import { inputSize, Risk, type Term } from '../../terms/index.js';
import { guardedInput } from './actions.js';
import { dissolve, writeInto } from './dissolve.js';
import { canLift, placeInside, runsOf, topPlaceOf, type Place, type Run } from './levels.js';
import { limitInside, LONGEST, MOST_LENGTHENED, READABLE } from './sizes.js';
import { conditionOf, guardsBelow, slotsOf, type Guard, type Step } from './step.js';
import { Uses } from './uses.js';

/** Where a level stands. */
interface Attempt {
  readonly home: Guard | undefined;
  /** The step that follows the level. */
  readonly next: Step | undefined;
  /** The steps up to and including the next level that has a Compose. It is undefined if the run has no such level. */
  readonly upToCompose: readonly Step[] | undefined;
  /** How long an expression may become. */
  readonly limit: number;
}

export function collapseLevels(steps: readonly Step[]): Step[] {
  const uses = new Uses();
  /** The steps that stay, each with the guard from which its own expression has to test the rest. */
  const homes = new Map<Step, Guard | undefined>();
  const keep = (step: Step, home: Guard | undefined): void => {
    uses.add(step);
    homes.set(step, home);
  };

  // This goes backwards, so that all the readers of a step are settled before the step is.
  function visit(block: readonly Step[], place: Place, limit: number): Step[] {
    let kept: Step[] = [];
    for (const part of runsOf(block, place).toReversed()) {
      if ('levels' in part) {
        kept = [...collapseRun(part, kept, limit), ...kept];
        continue;
      }
      keep(part, part.guard);
      for (const [position, inner] of [...part.blocks.entries()].reverse())
        part.blocks[position] = visit(inner, placeInside(part, place), limitInside(part, position, limit));
      kept.unshift(part);
    }
    return kept;
  }

  function collapseRun({ levels, home }: Run, after: readonly Step[], limit: number): Step[] {
    const kept: Step[] = [];
    let upToCompose: Step[] | undefined;
    for (const level of levels.toReversed()) {
      const [composes, others] = partition(level, ({ type }) => type === 'Compose');
      for (const step of others) keep(step, home);
      kept.unshift(...others);
      upToCompose?.push(...others);
      if (composes.length === 0) continue;

      const moved = withoutLevel(composes, { home, next: kept[0] ?? after[0], upToCompose, limit });
      for (const step of moved ?? composes) keep(step, home);
      kept.unshift(...(moved ?? composes));
      if (moved) upToCompose?.push(...moved);
      else upToCompose = [...composes];
    }
    return kept;
  }

  /**
   * Tries to do without the action of these Compose steps. If a later level has a Compose, a step can join that one, and
   * only its readers on the way there need its term. Returns the steps that did so, or undefined if the action must stay.
   */
  function withoutLevel(
    composes: readonly Step[],
    { home, next, upToCompose, limit }: Attempt,
  ): Step[] | undefined {
    const near = new Set(upToCompose?.flatMap(slotsOf));
    const moved: Step[] = [];
    const remove = (step: Step): boolean => {
      const readers = uses.readersOf(step.value);
      const nearReaders = readers.filter((slot) => near.has(slot));
      if (!upToCompose || nearReaders.length === readers.length) {
        const firsts = [next, ...(upToCompose ?? [])];
        if (firsts.some((first) => dissolve(step, first, uses, limit))) return true;
      }
      const isRepeatable = step.input.term.risk !== Risk.volatile || nearReaders.length === 0;
      if (!upToCompose || !isRepeatable || !writeInto(nearReaders, step, uses, limit)) return false;
      moved.unshift(step);
      return true;
    };

    const changing = new Set(composes.flatMap(({ value }) => uses.readersOf(value)));
    const affected = [...homes].filter(([step]) => slotsOf(step).some((slot) => changing.has(slot)));
    // A large constant makes its reader long, but no harder to follow, so it is not worth an action.
    const constants = composes.filter(({ input }) => input.term.kind === 'literal').length;
    const before =
      longExpressionsOf([...affected, ...composes.map((step) => [step, home] as const)]) + constants;
    const isRemoved = uses.tentatively(
      () =>
        composes.toReversed().every(remove) &&
        longExpressionsOf([...affected, ...moved.map((step) => [step, home] as const)]) <=
          before + MOST_LENGTHENED,
    );
    return isRemoved ? moved : undefined;
  }

  return visit(steps, topPlaceOf(steps), LONGEST);
}

/** Counts the long expressions that these steps will be written with, each given with its home. */
function longExpressionsOf(steps: readonly (readonly [Step, Guard | undefined])[]): number {
  const tests = new Set(steps.flatMap(([, home]) => guardsBelow(undefined, home).map(({ test }) => test)));
  const terms = steps.flatMap(([step, home]) => [
    guardedInput(step, conditionOf(guardsBelow(home, step.guard))),
    ...(step.each ? [step.each.term] : []),
  ]);
  // A step whose guard becomes too long to be written into it needs an If, which costs the action that was to be saved.
  if (steps.some(([step, home]) => !canLift(step, home))) return Infinity;
  return sumBy([...terms, ...[...tests].map(({ term }) => term)], longLeaves);
}

function longLeaves(term: Term): number {
  if (term.kind !== 'record' && term.kind !== 'list') return inputSize(term) > READABLE ? 1 : 0;
  return sumBy(term.children, longLeaves);
}
