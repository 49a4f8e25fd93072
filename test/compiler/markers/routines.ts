import type { Handlers } from '../support/arguments.js';

const least = (numbers: number[]): number =>
  numbers.length === 0 ? Infinity : Math.min(numbers[0], least(numbers.slice(1)));

const textOrInfinity = (text: string, depth: number): unknown =>
  depth === 0 ? text : depth > 10 ? Infinity : textOrInfinity(text, depth + 1);

export default {
  'a recursion that ends in an infinity': ({ numbers }) => [
    `${least(numbers)}`,
    least([...numbers, 5].filter((each) => each > 9)) === Infinity,
  ],
  'a recursion that gives text or an infinity'({ s, i }) {
    const value = textOrInfinity(s, i);
    return [typeof value, value === s, value === Infinity];
  },
  'a comparator that reads text or an infinity'({ numbers, s, i }) {
    const bound = i > 5 ? Infinity : s;
    return numbers.toSorted((a, b) => (bound === Infinity ? a * 2 - b * 2 : (b % 7) - a + 0 * b));
  },
} satisfies Handlers;
