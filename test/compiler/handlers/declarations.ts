// Enums and classes that a handler declares itself, and `instanceof` with the user's classes.
import type { Handlers } from '../support/arguments.js';
import { shop } from '../support/shop.js';

class Invalid extends Error {
  constructor(
    readonly field: string,
    readonly hints: string[] = [],
  ) {
    super(`${field} is invalid`);
  }
}
class Missing extends Invalid {}
class Late extends Error {}

function check(text: string, number: number) {
  if (text === '') throw new Missing('text', ['Give some']);
  if (number < 0) throw new Invalid('number');
  if (number > 2) throw new Late('late');
  if (number === 1) throw new Error('plain');
  return text;
}

export default {
  'an enum of numbers'({ i, n }) {
    enum Level {
      Under = -1,
      None,
      Low,
      High = Low + 1,
    }
    return [Level[i] ?? 'other', Level[n > 1 ? Level.High : Level.Under], Object.keys(Level)];
  },
  'an enum of texts'({ s }) {
    enum Letter {
      A = 'a',
      B = 'b',
    }
    return [Object.values<string>(Letter).includes(s), Letter[s] ?? 'none'];
  },
  'a class that reads the variables around it'({ numbers, n }) {
    class Total {
      sum = n;
      add(value: number) {
        this.sum += value;
      }
      static start() {
        return new Total();
      }
    }
    class Labelled extends Total {
      get label() {
        return `${this.sum > n}`;
      }
    }
    const total = new Labelled();
    for (const number of numbers) total.add(number);
    return [
      total.label,
      total instanceof Total,
      Total.start() instanceof Labelled,
      (n as unknown) instanceof Total,
    ];
  },
  'a class of error in the handler'({ n }) {
    class Negative extends Error {
      constructor(public amount: number) {
        super('negative');
      }
    }
    try {
      if (n < 0) throw new Negative(n);
      if (n > 2) throw new Error('large');
      return 'fine';
    } catch (error) {
      if (error instanceof Negative) return { amount: error.amount };
      throw error;
    }
  },
  async 'classes of error beside a failed call'({ s, i }) {
    try {
      await shop.getProduct({ id: i });
      return check(s, i);
    } catch (error) {
      return [
        error instanceof Missing,
        error instanceof Late,
        error instanceof Invalid && [error.field, error.hints],
      ];
    }
  },
  'an inner catch ends an error, or throws it again'({ s, i, b }) {
    try {
      try {
        check(s, i);
      } catch (error) {
        if (b) throw error;
      }
      throw new Error('later');
    } catch (error) {
      return [error instanceof Invalid, error.message];
    }
  },
  async 'a catch method ends an error'({ s, i, j }) {
    try {
      await shop.getProduct({ id: i }).catch(() => 'ignored');
      await shop.getProduct({ id: j });
      return check(s, i);
    } catch (error) {
      return error instanceof Invalid;
    }
  },
  'an error passes through finally'({ s, i }) {
    let steps = 0;
    try {
      try {
        return check(s, i);
      } finally {
        steps++;
      }
    } catch (error) {
      return [steps, error instanceof Invalid ? error.field : 'other'];
    }
  },
  'an error for each item'({ numbers, s }) {
    const kinds: string[] = [];
    for (const number of numbers) {
      try {
        kinds.push(check(s, number));
      } catch (error) {
        kinds.push(error instanceof Invalid ? error.field : 'other');
      }
    }
    return kinds;
  },
  'an error out of a callback'({ numbers, s }) {
    try {
      return numbers.map((number) => check(s, number));
    } catch (error) {
      return error instanceof Late;
    }
  },
  'a stored error'({ b, i }) {
    const stored = b ? new Late('late') : i > 0 ? new Missing('i') : new Error('plain');
    try {
      throw stored;
    } catch (error) {
      return [stored instanceof Late, error instanceof Invalid && error.field];
    }
  },
} satisfies Handlers;
