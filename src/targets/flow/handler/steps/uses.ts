// Knows which slots read each hole, while the optimiser walks backwards and rewrites them.
import { holesIn, shorten, type Term } from '../../terms/index.js';
import { guardsBelow, type Slot, type Step } from './step.js';

/** A slot is a step's input, is evaluated for each item of a list, or is the test of a guard. */
type Role = 'input' | 'each' | 'test';

export class Uses {
  readonly #readers = new Map<Term, Set<Slot>>();
  readonly #roles = new Map<Slot, Role>();
  /** What the slots held before the changes of the current attempt. */
  #earlier: Map<Slot, Slot> | undefined;

  /** Notes the slots of a step that stays, apart from those of the steps inside it. */
  add(step: Step): void {
    for (const { test } of guardsBelow(undefined, step.guard)) this.#addSlot(test, 'test');
    this.#addSlot(step.input, 'input');
    if (step.each) this.#addSlot(step.each, step.type === 'Until' ? 'input' : 'each');
  }

  readersOf(hole: Term): Slot[] {
    return [...(this.#readers.get(hole) ?? [])].filter(({ term }) => holesIn(term).includes(hole));
  }

  roleOf(slot: Slot): Role | undefined {
    return this.#roles.get(slot);
  }

  change(slot: Slot, changes: Partial<Slot>): void {
    if (this.#earlier && !this.#earlier.has(slot))
      this.#earlier.set(slot, { term: slot.term, folded: slot.folded });
    Object.assign(slot, changes);
    if (changes.term) this.#noteHoles(slot);
  }

  /** Keeps the changes that `attempt` makes only if it returns true. */
  tentatively(attempt: () => boolean): boolean {
    const earlier = (this.#earlier = new Map<Slot, Slot>());
    const isKept = attempt();
    if (!isKept) for (const [slot, before] of earlier) Object.assign(slot, before);
    this.#earlier = undefined;
    return isKept;
  }

  #addSlot(slot: Slot, role: Role): void {
    if (this.#roles.has(slot)) return;
    this.#roles.set(slot, role);
    slot.term = shorten(slot.term);
    this.#noteHoles(slot);
  }

  #noteHoles(slot: Slot): void {
    for (const hole of holesIn(slot.term))
      this.#readers.set(hole, (this.#readers.get(hole) ?? new Set()).add(slot));
  }
}
