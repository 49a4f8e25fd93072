import type { Handlers } from '../support/arguments.js';
import { shop } from '../support/shop.js';

class NotFound extends Error {
  constructor(
    what: string,
    readonly status = 404,
  ) {
    super(`${what} was not found`);
  }
}

class Filter {
  parts: string[] = [];

  where(part: string) {
    if (part) this.parts.push(part);
    return this;
  }

  toString() {
    return this.parts.join(' and ');
  }
}

class Tally {
  static readonly UNIT = 'points';
  total = 0;

  constructor(readonly name: string) {}

  static of(name: string) {
    return new Tally(name.trim());
  }

  get label() {
    return `${this.name}: ${this.total} ${Tally.UNIT}`;
  }

  add(amount: number) {
    this.total += amount;
  }
}

class DoubleTally extends Tally {
  count = 0;

  add(amount: number) {
    this.total += 2 * amount;
    this.count++;
  }
}

class Catalogue {
  constructor(private readonly prefix: string) {}

  async nameOf(id: number) {
    return this.prefix + (await shop.getProduct({ id })).name;
  }
}

const catalogue = new Catalogue('Product ');
const TICKETS = {
  prefix: 'T-',
  label(id: number) {
    return this.prefix + id;
  },
};

export default {
  ownError({ s, b }) {
    if (b) throw new NotFound(s);
    try {
      throw new NotFound(s, 410);
    } catch (error) {
      return [error.message, error.status, error instanceof Error];
    }
  },
  chained: ({ s, t }) => `${new Filter().where(s).where(t)}`,
  changedByMethods({ s, numbers }) {
    const [single, double] = [Tally.of(s), new DoubleTally('double')];
    for (const number of numbers) {
      single.add(number);
      double.add(number);
    }
    return [single.label, double.label, double];
  },
  listOfInstances: ({ words, i }) => {
    const tallies = words.map((word) => new Tally(word));
    return [tallies.map((tally) => tally.label), tallies[i]?.label];
  },
  moduleInstance: async ({ i }) => [await catalogue.nameOf(i), TICKETS.label(i)],
  ownObject({ s }) {
    const greeter = {
      s,
      greet(ending) {
        return this.s + ending;
      },
    };
    return greeter.greet('!');
  },
} satisfies Handlers;
