// Emits `map` and `filter` without a loop, so that the bill does not grow with the list.
import memoize from 'lodash/memoize.js';
import uniqWith from 'lodash/uniqWith.js';
import type { Transform } from '../../../../program/tree.js';
import { expressionsOf, partsOf, statementsIn, variableDeclaredBy } from '../../../../program/walk.js';
import { LIMITS } from '../../../../workflow/limits.js';
import { plainName } from '../../action-names.js';
import {
  fillHoles,
  firstCharacterOf,
  hole,
  inputSize,
  lookup,
  NULL,
  hasKind,
  record,
  when,
  type Term,
} from '../../terms/index.js';
import type { Emitter } from '../emitter.js';
import { isSamePath, pathOf, type Path } from '../known-kinds.js';
import { ITEM } from '../operators/lists.js';
import { guardedInput } from '../steps/actions.js';
import { groupComposes } from '../steps/group.js';
import { inlineAll, inlineSteps } from '../steps/inline.js';
import { LONGEST } from '../steps/sizes.js';
import { conditionOf, guardsBelow, type Guard, type Step } from '../steps/step.js';

const ITEM_OF_ROW = lookup(ITEM, 'item');

interface Callback {
  readonly kind: 'map' | 'filter';
  /** From `itemHole`. */
  readonly item: Term;
  readonly steps: readonly Step[];
  readonly result: Term;
  /** Whether an expression may be as long as the platform allows, to save an action. */
  readonly isFolded?: boolean;
}

/** This leaves room for the lookups that a stage adds to an expression. */
const LONGEST_FOLDED = LIMITS.expressionLength - 1500;

export function itemHole(): Term {
  return hole(ITEM_OF_ROW.size);
}

/**
 * A type test writes its whole operand as JSON. For the values that come from outside a callback, this prepares the
 * tests once, before the Select. The optimiser removes those that the callback turns out not to need.
 */
export function hoistKindTests(emitter: Emitter, { item, body, value }: Transform): [Path, Term][] {
  const statements = [...statementsIn(body)];
  const local = new Set([
    item,
    ...statements.flatMap((each) => [
      variableDeclaredBy(each),
      'item' in each && each.item,
      'error' in each && each.error,
    ]),
  ]);
  const tested = [...statements.flatMap(expressionsOf), value]
    .flatMap((expression) => [...partsOf(expression)])
    .flatMap((part) => (part.kind === 'is' || part.kind === 'expect' ? (pathOf(part.operand) ?? []) : []))
    .filter(({ variable }) => !local.has(variable));
  return uniqWith(tested, isSamePath).map((path) => {
    // The callback may read the path only under a condition, so this has to be safe for any value.
    const read = path.keys.reduce(
      (from, key) => emitter.writer.share(when(hasKind(from, '{'), lookup(from, key), NULL)),
      emitter.read(path.variable),
    );
    const name = `kind_of_${path.keys.at(-1) ?? path.variable.name}`;
    return [path, emitter.writer.add({ type: 'Compose', name, input: firstCharacterOf(read) }).value];
  });
}

/** Emits the transform and returns its result. If the callback does more than compute values, it emits nothing. */
export function withoutLoop(emitter: Emitter, items: Term, callback: Callback): Term | undefined {
  const { writer } = emitter;
  const whole = inlineAll(callback.steps, callback.result, writer.guard);
  const inOneAction = (term: Term): Term => {
    const each = fillHoles(term, (found) => (found === callback.item ? ITEM : undefined));
    return writer.add({ type: callback.kind === 'map' ? 'Select' : 'Query', input: items, each }).value;
  };
  if (whole && (callback.isFolded || inputSize(whole) <= LONGEST)) return inOneAction(whole);
  return inStages(emitter, items, callback) ?? (whole && inOneAction(whole));
}

/** For a callback that is too long for one expression: each Select adds values to rows that also hold the item. */
function inStages(emitter: Emitter, items: Term, callback: Callback): Term | undefined {
  const { writer } = emitter;
  const { nameHint } = writer;
  if (callback.steps.some(({ type, pinned }) => type !== 'Compose' || pinned)) return undefined;
  const last = emitter.buffer(() => writer.add({ type: 'Compose', input: callback.result, pinned: true }));
  const steps = groupComposes(
    inlineSteps(
      withOwnGuards([...callback.steps, ...last.steps], writer.guard),
      callback.isFolded ? LONGEST_FOLDED : LONGEST,
    ),
  );

  const carried: Record<string, Term> = {};
  const fillings = new Map<Term, Term>([[callback.item, ITEM]]);
  const values = steps.map((step) => guardedInput(step, conditionOf(guardsBelow(undefined, step.guard))));
  const stages = steps.map((step, position) => {
    const value = fillHoles(values[position] ?? NULL, (each) => fillings.get(each));
    if (step.pinned) return { name: nameHint, each: value };
    const key = `${plainName(step.name)}_${position + 1}`;
    const each = record({ item: position === 0 ? ITEM : ITEM_OF_ROW, ...carried, [key]: value });
    carried[key] = lookup(ITEM, key);
    fillings.set(callback.item, ITEM_OF_ROW).set(step.value, lookup(ITEM, key));
    return { name: `with_${step.name}`, each };
  });
  if (stages.some(({ each }) => inputSize(each) > LIMITS.expressionLength)) return undefined;

  const rows = stages.reduce((input, { name, each }, position) => {
    const type = callback.kind === 'filter' && position === stages.length - 1 ? 'Query' : 'Select';
    return writer.add({ type, name, input, each }).value;
  }, items);
  const holdsRows = callback.kind === 'filter' && stages.length > 1;
  return holdsRows
    ? writer.add({ type: 'Select', name: nameHint, input: rows, each: ITEM_OF_ROW }).value
    : rows;
}

/** Copies steps without the guards down to `outer`, which the Select has and whose tests must not be changed here. */
function withOwnGuards(steps: readonly Step[], outer: Guard | undefined): Step[] {
  const copy = memoize((guard: Guard | undefined): Guard | undefined =>
    guard && guard !== outer ? { ...guard, parent: copy(guard.parent) } : undefined,
  );
  return steps.map((step) => ({ ...step, guard: copy(step.guard) }));
}
