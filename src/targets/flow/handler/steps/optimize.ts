import { collapseLevels } from './collapse.js';
import { groupComposes } from './group.js';
import { inlineSteps } from './inline.js';
import { SHORT } from './sizes.js';
import type { Step } from './step.js';
import { lowerThrows } from './throws.js';

/**
 * Reduces steps to the actions that are worth billing. It prefers short expressions that share an action, and makes an
 * expression long only when that saves a further action.
 */
export function optimizeSteps(steps: readonly Step[]): Step[] {
  return lowerThrows(groupComposes(collapseLevels(inlineSteps(steps, SHORT))));
}
