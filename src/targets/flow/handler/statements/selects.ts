// Emits `map` and `filter` without a loop, so that the bill does not grow with the list.
import uniqWith from 'lodash/uniqWith.js';
import type { Transform } from '../../../../program/tree.js';
import { expressionsOf, partsOf, statementsIn, variableDeclaredBy } from '../../../../program/walk.js';
import { LIMITS } from '../../../../workflow/limits.js';
import { plainName } from '../../action-names.js';
import {
  fillHoles,
  firstCharacterOf,
  hole,
  holesIn,
  inputSize,
  list,
  lookup,
  NULL,
  hasKind,
  recordFrom,
  when,
  type Term,
} from '../../terms/index.js';
import type { Emitter } from '../emitter.js';
import { isSamePath, pathOf, type Path } from '../known-kinds.js';
import { ITEM, itemsOf } from '../operators/lists.js';
import { inlineAll } from '../steps/inline.js';
import { LONGEST } from '../steps/sizes.js';
import type { Step } from '../steps/step.js';
import { planStages, type Stages } from './stages.js';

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

/** These leave room for what is written around an expression later, which for a Compose may be its guard. */
const LONGEST_FOLDED = LIMITS.expressionLength - 100;
const LONGEST_GUARDED = LIMITS.expressionLength - 1500;

/** A column is read in the place of a hole, so its name must fit the size of one. */
const LONGEST_KEY = 40;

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
  const inOneAction = whole && { columns: [], result: whole };
  const result = emitter.buffer(() => writer.add({ type: 'Compose', input: callback.result })).result;
  const plan = (longest: number): Stages | undefined =>
    planStages(callback.steps, result, writer.guard, longest);

  const [only, other] = itemsOf(items) ?? [];
  const isSingle = callback.isFolded && callback.kind === 'map' && only && !other;
  const single = isSingle && plan(LONGEST_GUARDED);
  if (single) return list([inComposes(emitter, writer.share(only), callback, single)]);

  const isShort = whole && inputSize(whole) <= LONGEST;
  const stages = isShort ? inOneAction : (plan(callback.isFolded ? LONGEST_FOLDED : LONGEST) ?? inOneAction);
  const isSaving = callback.isFolded && whole && stages?.columns.length;
  const chosen = isSaving ? inOneAction : stages;
  return chosen && inSelects(emitter, items, callback, chosen);
}

/** Each Select but the last adds columns to rows that also hold the item. */
function inSelects({ writer }: Emitter, items: Term, callback: Callback, { columns, result }: Stages): Term {
  const fillings = new Map<Term, Term>([[callback.item, ITEM]]);
  const filled = (term: Term): Term => fillHoles(term, (each) => fillings.get(each));
  const keys = new Map(
    columns
      .flat()
      .map(({ name, value }, at) => [value, `${plainName(name).slice(0, LONGEST_KEY)}_${at + 1}`]),
  );
  let rows = items;
  for (const [stage, added] of columns.entries()) {
    const later = [...columns.slice(stage + 1).flatMap((each) => each.map(({ term }) => term)), result];
    const read = new Set(later.flatMap((term) => holesIn(term)));
    const kept = columns
      .slice(0, stage)
      .flat()
      .filter(({ value }) => read.has(value));
    const members = [...kept.map((each) => ({ ...each, term: each.value })), ...added].map(
      ({ value, term }) => [keys.get(value) ?? '', filled(term)] as const,
    );
    const each = recordFrom([['item', filled(callback.item)], ...members]);
    rows = writer.add({ type: 'Select', name: `with_${added[0]?.name}`, input: rows, each }).value;
    fillings.set(callback.item, ITEM_OF_ROW);
    for (const { value } of added) fillings.set(value, lookup(ITEM, keys.get(value) ?? ''));
  }
  const type = callback.kind === 'map' ? 'Select' : 'Query';
  const made = writer.add({ type, input: rows, each: filled(result) }).value;
  const holdsRows = type === 'Query' && columns.length > 0;
  return holdsRows ? writer.add({ type: 'Select', input: made, each: ITEM_OF_ROW }).value : made;
}

/** A list of one item needs no Select. The optimiser gives the columns of each stage one Compose together. */
function inComposes({ writer }: Emitter, item: Term, callback: Callback, { columns, result }: Stages): Term {
  const fillings = new Map<Term, Term>([[callback.item, item]]);
  const filled = (term: Term): Term => fillHoles(term, (each) => fillings.get(each));
  for (const { name, value, term } of columns.flat())
    fillings.set(value, writer.add({ type: 'Compose', name, input: filled(term) }).value);
  return writer.add({ type: 'Compose', input: filled(result) }).value;
}
