import type { Location } from '../../../../diagnostics/diagnostic.js';
import type { Json } from '../../../../json/json.js';
import {
  FALSE,
  hole,
  holeForRecord,
  isSame,
  isSameTerm,
  list,
  membersOf,
  negationOf,
  not,
  NULL,
  recordFrom,
  Risk,
  TRUE,
  when,
  type Term,
} from '../../terms/index.js';
import { LONGEST_CONSTANT, READABLE, SHORT_CONSTANT, SMALL } from './sizes.js';
import { conditionOf, guardsBelow, isWithin, type Guard, type Slot, type Step } from './step.js';

/** The inner part of a longer chain of guards is summed up in one step, which bounds the size of a condition. */
const LONGEST_CHAIN = 8;
/** This many outer guards are kept as they are, so that the steps under them can share an If. */
const KEPT_GUARDS = 4;

export interface Case {
  /** Evaluated only if no earlier case holds. */
  readonly when: Term;
  readonly value: Term;
}

type NewStep = Pick<
  Step,
  'type' | 'pinned' | 'isTransparent' | 'readsVariables' | 'takesTurns' | 'settings'
> &
  Partial<Pick<Step, 'name' | 'label' | 'value' | 'blocks'>> & {
    readonly input?: Term;
    readonly each?: Term;
  };

/** Writes a step for nearly every value. The optimiser later removes the steps that are not needed. */
export class StepWriter {
  /** What the next steps are named after, and the statement that they come from. */
  nameHint = 'result';
  location: Location | undefined;

  readonly #constants = new Map<Json, Step>();
  #decisions = new Map<Guard | undefined, (readonly [Guard, Guard])[]>();
  /** The steps that `share` has written and that have run by now, wherever their guards hold. */
  readonly #shared: Step[] = [];
  /** The tests that would have led to a `throw`. They are false from then on, wherever their guards hold. */
  readonly #passed: { readonly test: Term; readonly guard: Guard | undefined }[] = [];
  #steps: Step[] = [];
  #guard: Guard | undefined;
  /** The guard of the list being written. */
  #base: Guard | undefined;
  readonly #onStep: (step: Step) => void;

  constructor(onStep: (step: Step) => void) {
    this.#onStep = onStep;
  }

  get steps(): Step[] {
    return [...this.#constants.values(), ...this.#steps];
  }

  get guard(): Guard | undefined {
    return this.#guard;
  }

  add(step: NewStep): Step {
    const added = this.#create(step, this.#guard);
    this.#steps.push(added);
    this.#onStep(added);
    return added;
  }

  /** Adds steps that `buffer` returned. */
  adopt(steps: readonly Step[]): void {
    this.#steps.push(...steps);
  }

  /** Writes steps to a list of their own. */
  buffer<Result>(write: () => Result): { steps: Step[]; result: Result } {
    const outer = { steps: this.#steps, base: this.#base };
    const steps: Step[] = [];
    [this.#steps, this.#base] = [steps, this.#guard];
    const lengths = [this.#shared.length, this.#passed.length] as const;
    const decisions = new Map(this.#decisions);
    const result = write();
    [this.#steps, this.#base] = [outer.steps, outer.base];
    // The steps after the list cannot rely on it having run to its end.
    [this.#shared.length, this.#passed.length] = lengths;
    // Nor can they share its tests, which may come to carry the checks of its throws.
    this.#decisions = decisions;
    return { steps, result };
  }

  /** Writes steps that run only if the test holds. */
  underGuard<Result>(test: Term, write: () => Result): Result {
    return this.#under(test === TRUE ? this.#guard : this.#guardFor(test), write);
  }

  /** Evaluates a term here, and gives one that is safe and cheap to use any number of times. */
  share(term: Term): Term {
    if (term.size <= SMALL && term.risk === Risk.none) return term;
    if (term.kind === 'literal' && term.size <= SHORT_CONSTANT) return term;
    if (term.kind === 'literal' && term.size > LONGEST_CONSTANT) return this.#constant(term, term.value);
    const open = this.#shareParts(term);
    if (open && open.size <= READABLE) return open;
    const input = open ?? term;
    const earlier = this.#shared.findLast(
      (step) => isSameTerm(step.input.term, input) && isWithin(this.#guard, step.guard),
    );
    if (earlier) return earlier.value;
    const step = this.add({
      type: 'Compose',
      input,
      value: input.kind === 'record' ? holeForRecord(input) : undefined,
    });
    if (input.risk !== Risk.volatile) this.#shared.push(step);
    return step.value;
  }

  /** Shares a test, or gives its outcome if the guards and the throws so far have settled that. */
  decide(condition: Term): Term {
    const negated = negationOf(condition);
    if (negated) return not(this.decide(negated));
    const test = this.share(condition);
    const guard = guardsBelow(undefined, this.#guard).find((each) => isSameTerm(each.test.term, test));
    if (guard) return guard.holds ? TRUE : FALSE;
    for (const passed of this.#passed) {
      if (!isWithin(this.#guard, passed.guard)) continue;
      if (isSameTerm(passed.test, test)) return FALSE;
      if (isSameTerm(not(passed.test), test)) return TRUE;
    }
    return test;
  }

  /** Notes that the run has failed by now if this test holds. */
  notePassed(test: Term): void {
    this.#passed.push({ test, guard: this.#guard });
  }

  /** Returns the term, or the value of a step when the term is too large to combine with others. */
  bounded(term: Term): Term {
    return term.size > (term.kind === 'literal' ? SHORT_CONSTANT : READABLE) ? this.share(term) : term;
  }

  /** Chooses between two values by a shared test. Two records with the same keys become one record of choices. */
  choose(test: Term, yes: Term, no: Term): Term {
    const [first, second] = [membersOf(yes), membersOf(no)];
    const haveSameKeys =
      first?.length === second?.length && first?.every(([key], at) => key === second?.[at]?.[0]);
    const needsActions = yes.kind === 'hole' || no.kind === 'hole';
    if (!first || !haveSameKeys || !needsActions || test.risk || yes.risk || no.risk)
      return when(test, yes, no);
    const members = first.map(
      ([key, value], at) => [key, this.choose(test, value, second?.[at]?.[1] ?? NULL)] as const,
    );
    return this.share(recordFrom(members));
  }

  /** The value of the first case that holds. */
  pick(cases: readonly Case[], otherwise: Term): Term {
    const needed = cases.slice(0, cases.findLastIndex(({ value }) => !isSame(value, otherwise)) + 1);
    const whole = needed.reduceRight((rest, each) => when(each.when, each.value, rest), otherwise);
    const [only] = needed;
    if (only && needed.length === 1)
      return this.share(this.choose(this.share(only.when), only.value, otherwise));
    if (whole.size <= READABLE || !only) return this.share(whole);
    const [head, tail] = [needed.slice(0, needed.length / 2), needed.slice(needed.length / 2)];
    return this.pick(
      head,
      this.underGuard(not(this.anyOf(head)), () => this.pick(tail, otherwise)),
    );
  }

  anyOf(cases: readonly Pick<Case, 'when'>[]): Term {
    return this.pick(
      cases.map((each) => ({ when: each.when, value: TRUE })),
      FALSE,
    );
  }

  /** Shares the parts of a record or a list one by one, so that reading a part later does not need the whole. */
  #shareParts(term: Term): Term | undefined {
    if (term.kind === 'list') return list(term.items.map((item) => this.share(item)));
    if (term.kind !== 'record') return undefined;
    return recordFrom(term.members.map(([key, value]) => [key, this.share(value)]));
  }

  /** A large constant is written once, ahead of every loop. */
  #constant(term: Term, value: Json): Term {
    const step =
      this.#constants.get(value) ?? this.#create({ type: 'Compose', name: 'constant', input: term });
    this.#constants.set(value, step);
    return step.value;
  }

  #create(step: NewStep, guard?: Guard): Step {
    return {
      type: step.type,
      name: step.name ?? this.nameHint,
      location: this.location,
      guard,
      label: step.label ?? hole(),
      value: step.value ?? hole(),
      input: { term: step.input ?? NULL },
      each: step.each && { term: step.each },
      blocks: step.blocks ?? [],
      pinned: step.pinned,
      isTransparent: step.isTransparent,
      readsVariables: step.readsVariables,
      takesTurns: step.takesTurns,
      settings: step.settings,
    };
  }

  #under<Result>(guard: Guard | undefined, write: () => Result): Result {
    const outer = this.#guard;
    this.#guard = guard;
    const result = write();
    this.#guard = outer;
    return result;
  }

  #guardFor(test: Term): Guard {
    const chain = guardsBelow(this.#base, this.#guard);
    if (chain.length >= LONGEST_CHAIN) {
      const summary = when(conditionOf(chain.slice(KEPT_GUARDS)), this.share(test), FALSE);
      return this.#under(chain[KEPT_GUARDS - 1], () => this.#guardFor(summary));
    }
    const negated = negationOf(test);
    const [yes, no] = this.#decision(this.share(negated ?? test));
    return negated ? no : yes;
  }

  /** The same test under the same guard gives the same pair of guards, so that steps under either can be reused. */
  #decision(term: Term): readonly [Guard, Guard] {
    const parent = this.#guard;
    const known = this.#decisions.get(parent) ?? [];
    const earlier = known.find(([yes]) => isSameTerm(yes.test.term, term));
    if (earlier) return earlier;
    const test: Slot = { term };
    const sides = [
      { parent, test, holds: true },
      { parent, test, holds: false },
    ] as const;
    this.#decisions.set(parent, [...known, sides]);
    return sides;
  }
}
