// Arrays and objects that are changed in place, through the names that people use for that.
import type { Handlers } from '../support/arguments.js';
import { shop } from '../support/shop.js';

function addTo(list, item) {
  if (item !== '') list.push(item);
}

function count(totals, key) {
  totals[`k${key}`] = (totals[`k${key}`] ?? 0) + 1;
}

async function collect(id, names) {
  names.push((await shop.getProduct({ id })).name);
}

function* chunksOf(list, size) {
  for (let at = 0; at < list.length; at += size) yield list.slice(at, at + size);
}

function* framed(words) {
  yield 'start';
  yield* words;
  if (words.length > 3) return;
  yield 'end';
}

export default {
  rowsInLoop({ rows, n }) {
    for (const row of rows) {
      if (row.id < 0) continue;
      row.score = (row.score ?? 0) + n;
      row.tags.push('seen');
    }
    return rows;
  },
  rowsInForEach({ rows }) {
    rows.forEach((row, at) => {
      if (at === 1) return;
      row.name = `${at}. ${row.name}`;
    });
    return rows.map(({ name }) => name);
  },
  rowsByHelper({ rows, s }) {
    const copies = rows.map(({ id }) => ({ id, notes: [] }));
    const note = (row) => row.notes.push(s);
    for (const row of copies) note(row);
    return copies;
  },
  groupsInLoop({ rows }) {
    const groups: Record<string, { sum: number; size: number; mean?: number }> = {};
    for (const { id, score } of rows) {
      const group = (groups[`k${id}`] ??= { sum: 0, size: 0 });
      group.sum += score ?? 0;
      group.size++;
    }
    for (const group of Object.values(groups)) group.mean = group.sum / group.size;
    return groups;
  },
  mapEntriesInLoop({ rows }) {
    const ids = new Map<boolean, number[]>();
    for (const { id } of rows) ids.set(id > 0, [...(ids.get(id > 0) ?? []), id]);
    for (const [, list] of ids) list.sort((a, b) => a - b);
    ids.forEach((list, isPositive) => list.push(isPositive ? 1 : 0));
    return [...ids];
  },
  countOfChanged({ rows }) {
    const shares = rows.map((row) => Object.assign(row, { share: 1 / rows.length }));
    return [shares, rows.length];
  },
  foundRow({ rows, i }) {
    const row = rows.find(({ id }) => id >= i);
    if (row) row.name = 'found';
    return [rows, row];
  },
  foundOrPushed({ numbers }) {
    const groups = [];
    for (const number of numbers) {
      let group = groups.find(({ sign }) => sign === Math.sign(number));
      if (!group) {
        group = { sign: Math.sign(number), sum: 0 };
        groups.push(group);
      }
      group.sum += number;
    }
    return groups;
  },
  mergedIntoLast({ numbers }) {
    const ranges = [];
    for (const number of numbers) {
      const last = ranges.at(-1);
      if (last && number > last.end) last.end = number;
      else ranges.push({ start: number, end: number });
    }
    ranges.length = Math.min(ranges.length, 3);
    return ranges;
  },
  untypedRows({ rows, s }) {
    const reply = JSON.parse(JSON.stringify({ value: rows }));
    for (const row of reply.value) row.name = s;
    reply.value.forEach((row) => {
      delete row.tags;
    });
    return reply;
  },
  rowsUntilBreak({ rows }) {
    for (const row of rows) {
      if (row.id < 0) break;
      row.name = 'seen';
    }
    return rows;
  },
  runningTotals({ numbers }) {
    const lines = numbers.map((number) => ({ number, total: 0 }));
    lines.forEach((line, at) => {
      line.total = line.number + (at > 0 ? lines[at - 1].total : 0);
    });
    return lines;
  },
  throughParameters({ s, t, rows }) {
    const [list, totals] = [[], {}];
    addTo(list, s);
    addTo(list, t);
    for (const { id } of rows) count(totals, id);
    return { list, totals };
  },
  async throughAsyncParameter({ i }) {
    const names = [];
    await collect(1, names);
    await collect(i, names);
    return names;
  },
  deleted({ rows, s, b, nested }) {
    const body = { s, size: rows.length, extra: { a: 1, b: 2 } };
    if (b) delete body.s;
    delete body.extra[b ? 'a' : 'c'];
    delete nested?.label;
    return [body, nested];
  },
  forIn({ nested, n, s }) {
    const [given, lines] = [{ n, s }, []];
    for (const key in given) lines.push(`${key}=${given[key]}`);
    // eslint-disable-next-line no-prototype-builtins -- People write this, so it is tested.
    return [lines, given.hasOwnProperty('n'), Object.prototype.hasOwnProperty.call(nested ?? {}, 'size')];
  },
  assigned({ s, n, b, rows }) {
    const body = { s };
    Object.assign(body, { n }, b ? { s: 'other' } : undefined);
    return [
      body,
      Object.assign({}, body, { b }),
      Object.assign({}, ...rows.map(({ id }) => ({ [`k${id}`]: id }))),
    ];
  },
  cloned({ rows }) {
    const copy = structuredClone(rows);
    for (const row of copy) row.tags.push('copy');
    return [rows, copy, Object.freeze({ size: rows.length })];
  },
  spliced({ words, numbers, i, j, s }) {
    const removed = [words.splice(i, j, s, 'x'), numbers.splice(j)];
    numbers.splice(i, 0, ...numbers.map((each) => -each));
    return [removed, words, numbers];
  },
  batches({ numbers }) {
    const [left, batches] = [[...numbers], []];
    while (left.length > 0) batches.push(left.splice(0, 2));
    return batches;
  },
  filled: ({ numbers, i, j }) => [[...numbers].fill(0), [...numbers].fill(9, i, j), [...numbers.keys()]],
  newArray: ({ i, s }) => [
    new Array(i).fill(s),
    [...Array(i).keys()],
    [...Array(i)].map((_, at) => at * 2),
    Array(i).join('-'),
    Array.of(i),
  ],
  backwards: ({ words }) => words.reduceRight((all, word, at) => all + word + at, ''),
  flattened: ({ rows }) => [
    rows.map(({ tags }) => [tags]).flat(2),
    rows.map(({ id }) => [[id]]).flat(Infinity),
  ],
  generated: ({ numbers, words }) => [[...chunksOf(numbers, 2)], Array.from(framed(words))],
  generatedInLoop({ numbers }) {
    for (const chunk of chunksOf(numbers, 2)) {
      if (chunk[0] < 0) continue;
      if (chunk.length < 2) break;
      if (chunk[1] > 1) return chunk;
    }
    return 'none';
  },
  async generatedByRequests({ i }) {
    async function* products() {
      for (const id of [1, 2, i]) yield await shop.getProduct({ id });
    }
    const names = [];
    for await (const { name } of products()) if (names.push(name) === i) break;
    return names;
  },
} satisfies Handlers;
