// The sizes of terms at which the flow target trades billed actions against expressions that a person can read. A
// term's size is an estimate that allows for the longest action names, so real expressions are a little shorter.
import type { Step } from './step.js';

/** A term up to this size is repeated wherever it is needed, and is not given a step. */
export const SMALL = 115;

/** Steps are inlined up to this size whether or not that saves an action. It leaves room for a guard or a check. */
export const SHORT = 300;

/** Larger terms are split into steps. They are joined again only where that saves an action on the success path. */
export const READABLE = 400;

/** A constant up to this size is repeated wherever it is needed. */
export const SHORT_CONSTANT = 250;

/** A constant above this size is written once, ahead of every loop, and is never part of an expression. */
export const LONGEST_CONSTANT = 1200;

/** No action is saved at the price of a longer expression than this. */
export const LONGEST = 1700;

/** Several tests may be joined into one condition, so each is kept shorter than other terms. */
export const LONGEST_TEST = 1200;

/** How much text may be repeated to save one action. */
export const MOST_REPEATED = 1000;

/** How many expressions may grow past `READABLE` to save one action. */
export const MOST_LENGTHENED = 1;

/**
 * How long inlining may make the expressions in a block of a step. A catch block costs nothing on the success path, so
 * its expressions stay readable.
 */
export function limitInside({ type }: Step, position: number, limit: number): number {
  return type === 'Try' && position === 1 ? Math.min(limit, READABLE) : limit;
}
