// A `throw` is a failed action: the platform skips whatever follows it, and skipped actions are free. So that the test
// costs nothing either, it is placed inside an expression of the next action wherever that is possible.
import {
  any,
  changeShortestLeaf,
  FAILURE,
  failUnless,
  fillHoles,
  hole,
  holesIn,
  literal,
  membersOf,
  not,
  NULL,
  recordFrom,
  rewrittenLookup,
  Risk,
  shortestLeafSize,
  when,
  type Term,
} from '../../terms/index.js';
import { freeKey, plainName } from '../../action-names.js';
import { leadingStep } from './dissolve.js';
import { LONGEST, LONGEST_TEST, READABLE } from './sizes.js';
import {
  allSteps,
  conditionOf,
  failed,
  guardsBelow,
  hasFailedToEvaluate,
  isWithin,
  slotsOf,
  type Guard,
  type Slot,
  type Step,
} from './step.js';
import { stepTraitsOf, type CheckPlaces } from './traits.js';

/** The action that makes a check, and the slot that holds it. */
type Carrier = Pick<Step, 'label' | 'guard' | 'input'> & Partial<Pick<Step, 'type'>>;

/** The value of a Throw step that was not the one to fail. It is higher than the number of any error. */
const NOT_THROWN = literal(9999);

/** The room that the text of a check takes around its condition. */
const CHECK_SIZE = 40;

/**
 * Replaces the Throw steps by checks. The action that makes a check is its carrier. The `input` of a Throw is the
 * number of its error, and a catch block reads the step's value to learn whether it was the one that failed.
 */
export function lowerThrows(steps: readonly Step[]): Step[] {
  const everyStep = allSteps(steps);
  if (!everyStep.some(({ type }) => type === 'Throw')) return [...steps];
  const slots = new Set(everyStep.flatMap(slotsOf));
  const referenced = new Set([...slots].flatMap(({ term }) => holesIn(term)));
  const evaluated = new Set<Slot>();
  const replacements = new Map<Term, Term>();
  const readAsMembers = new Map<Term, Term>();

  /** A test that can fail is safe once an earlier step has evaluated it. */
  const isUnproven = (slot: Slot): boolean => slot.term.risk !== Risk.none && !evaluated.has(slot);
  const canStillFail = (step: Step): boolean => slotsOf(step).some(isUnproven);

  /** Notes how a catch block tells these throws apart: it evaluates their conditions again, in order. */
  function noteCarrier(throws: readonly Step[], carrier: Carrier, canFailOtherwise: boolean): void {
    // When nothing else in the action's expressions can fail, the last throw needs no test.
    const isCertain = !canFailOtherwise && !throws.some(canStillFail);
    const tested = isCertain ? throws.slice(0, -1) : throws;
    const hasFailed = isCertain ? hasFailedToEvaluate(carrier) : failed(carrier);
    const thrown = tested.reduceRight(
      (rest, step) => {
        const guards = guardsBelow(undefined, step.guard);
        // The carrier ran, so its own guards held, unless it was the test of one that failed.
        const known = guards.findIndex((guard) => isUnproven(guard.test) || !isWithin(carrier.guard, guard));
        return when(conditionOf(known === -1 ? [] : guards.slice(known)), step.input.term, rest);
      },
      (isCertain && throws.at(-1)?.input.term) || NOT_THROWN,
    );
    for (const step of throws) {
      replacements.set(step.value, step === throws[0] ? when(hasFailed, thrown, NOT_THROWN) : NOT_THROWN);
      replacements.set(step.label, carrier.label);
    }
    const folded = throws.flatMap((step) => [
      ...slotsOf(step).flatMap((slot) => slot.folded ?? []),
      ...(step.location ? [step.location] : []),
    ]);
    carrier.input.folded = [...folded, ...(carrier.input.folded ?? [])];
  }

  /** A check that would make the expression of a Compose long becomes a member of a record, beside that expression. */
  function carryInCompose(throws: readonly Step[], compose: Step): Step[] {
    let isRecord = compose.isGroup ?? false;
    return carryChecks(throws, compose, (term, condition) => {
      const checked = withCheck(term, condition, 'input', READABLE);
      if (checked || condition.size + CHECK_SIZE > LONGEST) return checked;
      const name = plainName(compose.name) || 'value';
      const members = (isRecord && membersOf(term)) || [[name, term] as const];
      if (!isRecord) readAsMembers.set(compose.value, rewrittenLookup(compose.value, literal(name)));
      isRecord = true;
      const key = freeKey(
        'check',
        members.map(([each]) => each),
      );
      return recordFrom([[key, when(condition, FAILURE, NULL)], ...members]);
    });
  }

  /** Places as many of the last throws as fit into whatever `next` evaluates first, and returns those throws. */
  function carryInNext(throws: readonly Step[], next: Step): Step[] {
    const leading = leadingStep(next);
    // The If around a `try` is outside it, so a failure of its test is not caught there.
    const decided = leading ?? (next.type === 'Try' ? next : undefined);
    const decision = decided && firstDecisionOf(decided, throws, evaluated);
    if (decision) {
      const carried = carryChecks(throws, decision, (term, test) =>
        withCheck(term, test, 'input', LONGEST_TEST),
      );
      if (carried.length > 0) noteCarrier(carried, decision, true);
      return carried;
    }
    if (!leading) return [];
    const canFailOtherwise = canStillFail(leading) || leading.blocks.length > 0;
    const { carriesChecksIn } = stepTraitsOf(leading);
    const carried =
      leading.type === 'Compose' && !leading.pinned
        ? carryInCompose(throws, leading)
        : carryChecks(throws, leading, (term, test) => withCheck(term, test, carriesChecksIn, LONGEST));
    if (carried.length > 0) noteCarrier(carried, leading, canFailOtherwise);
    return carried;
  }

  /** Returns the steps that make the checks of these consecutive throws, apart from those that `next` can make. */
  function lowerRun(throws: readonly Step[], next: Step | undefined): Step[] {
    // A catch block that asks whether one particular throw failed needs it to have an action of its own.
    const shareable = throws.slice(throws.findLastIndex(({ label }) => referenced.has(label)) + 1);
    const carried = next ? carryInNext(shareable, next) : [];
    const groups: Step[][] = [];
    for (const step of throws.slice(0, throws.length - carried.length)) {
      const group = groups.at(-1);
      const canJoin =
        group?.every((each) => shareable.includes(each)) &&
        conditionSize([...group, step], commonGuard([...group, step])) <= LONGEST;
      if (group && canJoin) group.push(step);
      else groups.push([step]);
    }
    const checks = groups.map((group) => {
      const check = checkOf(group);
      noteCarrier(group, check, false);
      return check;
    });
    for (const step of throws) for (const slot of slotsOf(step)) evaluated.add(slot);
    return checks;
  }

  function visit(block: readonly Step[]): Step[] {
    const result: Step[] = [];
    let throws: Step[] = [];
    for (const step of block) {
      if (step.type === 'Throw') {
        throws.push(step);
        continue;
      }
      result.push(...lowerRun(throws, step), step);
      for (const slot of slotsOf(step)) evaluated.add(slot);
      step.blocks.forEach((inner, position) => (step.blocks[position] = visit(inner)));
      throws = [];
    }
    return [...result, ...lowerRun(throws, undefined)];
  }

  const lowered = visit(steps);
  for (const slot of new Set(allSteps(lowered).flatMap(slotsOf)))
    slot.term = fillHoles(fillReplacements(slot.term, replacements), (each) => readAsMembers.get(each));
  return lowered;
}

/** The conditions inside a replacement may themselves ask which throw of an earlier `try` failed. */
function fillReplacements(term: Term, replacements: ReadonlyMap<Term, Term>): Term {
  return fillHoles(term, (each) => {
    const replacement = replacements.get(each);
    return replacement && fillReplacements(replacement, replacements);
  });
}

/** When a step runs under a condition that the throws before it do not share, its test is what comes next. */
function firstDecisionOf(
  step: Step,
  throws: readonly Step[],
  evaluated: ReadonlySet<Slot>,
): Carrier | undefined {
  const last = throws.at(-1);
  const guard = guardsBelow(undefined, step.guard).find((each) => !isWithin(last?.guard, each));
  if (!last || !guard || evaluated.has(guard.test)) return undefined;
  if (throws.some((each) => slotsOf(each).includes(guard.test))) return undefined;
  return { label: (guard.test.evaluator = hole()), guard: guard.parent, input: guard.test };
}

/** Places the checks of as many of the last throws as fit into the carrier's input, and returns those throws. */
function carryChecks(
  throws: readonly Step[],
  carrier: Carrier,
  addCheck: (input: Term, condition: Term) => Term | undefined,
): Step[] {
  const carried: Step[] = [];
  for (const step of throws.toReversed()) {
    if (!isWithin(step.guard, carrier.guard) || conditionSize([step, ...carried], carrier.guard) > LONGEST)
      break;
    const condition = conditionOf(guardsBelow(carrier.guard, step.guard));
    const input = addCheck(carrier.input.term, condition);
    if (!input) break;
    carrier.input.term = input;
    carried.unshift(step);
  }
  return carried;
}

/** Changes an input so that it fails when the condition holds. Returns undefined if there is no room for that. */
function withCheck(term: Term, condition: Term, places: CheckPlaces, limit: number): Term | undefined {
  const change = (part: Term): Term | undefined =>
    shortestLeafSize(part) + condition.size + CHECK_SIZE <= limit
      ? changeShortestLeaf(part, (leaf) => failUnless(not(condition), leaf))
      : undefined;
  if (places === 'input') return change(term);
  const members = membersOf(term) ?? [];
  // A request without parameters has no leaf to change, since the designer needs its empty object as it is.
  const place = members.find(([key, value]) => places.includes(key) && membersOf(value)?.length !== 0);
  const changed = place && change(place[1]);
  return changed && recordFrom(members.map((member) => (member === place ? [member[0], changed] : member)));
}

function commonGuard(throws: readonly Step[]): Guard | undefined {
  let guard = throws[0]?.guard;
  while (!throws.every((step) => isWithin(step.guard, guard))) guard = guard?.parent;
  return guard;
}

function conditionSize(throws: readonly Step[], outer: Guard | undefined): number {
  return throws.reduce((sum, { guard }) => sum + conditionOf(guardsBelow(outer, guard)).size + CHECK_SIZE, 0);
}

/** Makes a Compose that does nothing but fail when one of these throws is reached. */
function checkOf(throws: readonly Step[]): Step {
  const last = throws.at(-1) as Step;
  const guard = commonGuard(throws);
  const conditions = throws.map((step) => conditionOf(guardsBelow(guard, step.guard)));
  const together = any(...conditions);
  const term =
    together.size <= READABLE
      ? when(together, FAILURE, NULL)
      : recordFrom(conditions.map((each, position) => [`check_${position + 1}`, when(each, FAILURE, NULL)]));
  return { ...last, type: 'Compose', guard, label: hole(), value: hole(), input: { term }, pinned: true };
}
