import type { Handlers } from '../support/arguments.js';
import { shop } from '../support/shop.js';

async function nameOf(id: number) {
  if (id === 0) return 'nothing';
  const { name } = await shop.getProduct({ id });
  return name ?? 'unnamed';
}

async function priceOrNothing(id: number) {
  try {
    return (await shop.getProduct({ id })).price;
  } catch (error) {
    if (error.status === 404) return 'missing';
    throw error;
  }
}

export default {
  'a reply': ({ i }) => shop.getProduct({ id: i }),
  'a parameter that is undefined is not sent': ({ maybeText, maybeNumber }) =>
    shop.search({ text: maybeText, limit: maybeNumber }),
  'text in a body stays text': ({ s, rows }) => shop.order({ body: { '@note': s, rows } }),
  'a call on the side not taken is never made': async ({ b, i, maybeText, s }) => [
    b ? await nameOf(i) : 'skipped',
    maybeText ?? (await nameOf(1)),
    s && (await nameOf(2)),
    b || (await nameOf(4)),
  ],
  'a promise from either side': ({ b, i }) => (b ? shop.getProduct({ id: i }) : shop.search({})),
  'a failure before a call prevents it': async ({ nested }) => [nested.size, await nameOf(1)],
  'guards between calls': async ({ i, j }) => {
    if (i === 0) return 'none';
    const first = await shop.getProduct({ id: i });
    if (!first.name) throw new Error('unnamed');
    const second = await shop.getProduct({ id: j });
    if (second.price === undefined) return first.name;
    return (await shop.order({ body: [first.price + second.price] })).received;
  },
  'a try around one call of several': async ({ i, j }) => {
    const first = await nameOf(Math.abs(i));
    let second = 'unknown';
    try {
      second = await nameOf(j);
    } catch (error) {
      second = `${second}: ${error.status} ${error.message}`;
    }
    return [first, second, await priceOrNothing(i)];
  },
  'a loop stops at a failed call': async ({ rows }) => {
    for (const { id } of rows) await shop.getProduct({ id });
    return 'done';
  },
  'a catch sees what a loop had done': async ({ rows }) => {
    const names = [];
    try {
      for (const { id } of rows) names.push(await nameOf(id));
    } catch (error) {
      return [names, error.status];
    }
    return names;
  },
  'trying until one works': async ({ i }) => {
    let id = i;
    while (true) {
      try {
        return await shop.getProduct({ id });
      } catch {
        id += 3;
      }
    }
  },
  'calls in nested loops': async ({ rows }) => {
    let count = 0;
    for (const { id, tags } of rows) {
      for (const tag of tags) {
        if (tag === '') continue;
        count += (await nameOf(id + tag.length)).length;
      }
    }
    return count;
  },
  'branches in parallel': async ({ i, s }) => {
    const [name, { products = [] }, plain] = await Promise.all([nameOf(i), shop.search({ text: s }), s]);
    return [name, products.map(({ id }) => id), plain];
  },
  'promises kept in constants': async ({ i }) => {
    const name = nameOf(i);
    const price = priceOrNothing(2);
    return await Promise.all([name, price]);
  },
  'a list in parallel': async ({ rows }) => await Promise.all(rows.map(({ id }) => nameOf(Math.max(id, -1)))),
  'a list in parallel, each with a catch': async ({ rows }) => {
    const prices = rows.map(async ({ id }, position) => ({
      position,
      price: await priceOrNothing(Math.max(id, -1)),
    }));
    return Promise.all(prices);
  },
  'constants in parallel': ({ i }) => Promise.all([1, 2, i].map(nameOf)),
  'a catch around parallel calls': async ({ rows, i }) => {
    try {
      return await Promise.all([
        nameOf(Math.max(i, -1)),
        Promise.all(rows.map(({ id }) => nameOf(Math.max(id, -1)))),
      ]);
    } catch (error) {
      return error.status;
    }
  },
  'loops in parallel branches': ({ rows, numbers }) =>
    Promise.all(
      rows.map(async ({ id }) =>
        numbers.reduce((sum, value) => sum + value, (await nameOf(Math.abs(id))).length),
      ),
    ),
  'many calls that can each fail': async ({ i }) => {
    const ids = [];
    for (const step of [8, 7, 6, 5, 4, 3, 2, 1]) ids.push((await shop.getProduct({ id: i + step })).id);
    return ids;
  },
  async 'the same test inside a try that throws and after it'({ b, maybeText }) {
    try {
      if (maybeText == null) throw new Error('No text.');
      if (b) await shop.getProduct({ id: 1 });
    } catch {
      // The handler goes on without the first product.
    }
    if (b) await shop.getProduct({ id: 2 });
    return 'done';
  },
} satisfies Handlers;
