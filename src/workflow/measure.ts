import type { Action, Actions } from './definition.js';

export interface Size {
  /** Containers count too. */
  readonly count: number;
  /** The level of the deepest action. The top level is 0. */
  readonly depth: number;
}

/** The size of a flow, as the platform's limits count it. */
export function measureActions(actions: Actions): Size {
  const size = { count: 0, depth: 0 };
  function measure(block: Actions, depth: number): void {
    for (const action of Object.values(block)) {
      size.count++;
      size.depth = Math.max(size.depth, depth);
      for (const inner of blocksOf(action)) measure(inner, depth + 1);
    }
  }
  measure(actions, 0);
  return size;
}

/** Every action, however deep. What is not an object, in a file that nothing has checked yet, is passed over. */
export function allActions(actions: Actions): Action[] {
  const found: Action[] = [];
  function collect(block: Actions): void {
    for (const action of Object.values(block)) {
      if (!action) continue;
      found.push(action);
      blocksOf(action).forEach(collect);
    }
  }
  collect(actions);
  return found;
}

export function blocksOf(action: Action): Actions[] {
  // Most actions hold no others.
  if (!(action.actions || action.else || action.default || action.cases)) return [];
  const holders = [action, action.else, action.default, ...Object.values(action.cases ?? {})];
  return holders.map((holder) => holder?.actions).filter((actions): actions is Actions => Boolean(actions));
}
