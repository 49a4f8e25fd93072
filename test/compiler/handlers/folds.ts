// Loops and nested callbacks that a flow runs without a loop. folds.test.ts checks that none of them is left.
import type { Handlers } from '../support/arguments.js';

/** A copy whose type the compiler does not know, as it does not know that of a reply. */
const untyped = <T>(value: T): T => JSON.parse(JSON.stringify(value));

export default {
  sum: ({ numbers }) => numbers.reduce((total, each) => total + each, 0),
  sumWithoutStart: ({ numbers }) => numbers.reduce((total, each) => total + each),
  sumOfUnknown: ({ rows }) => untyped(rows).reduce((total, row) => total + row.id, 0),
  sumThatMeetsText: ({ numbers, either, b }) =>
    untyped([...numbers, b, either, ...numbers]).reduce((total: number, each) => total + (each as number), 0),
  average({ rows }) {
    let [total, count] = [0, 0];
    for (const row of rows) {
      if (row.score === undefined) continue;
      total += row.score;
      count++;
    }
    return count ? total / count : 'none';
  },
  shares({ numbers }) {
    const total = numbers.reduce((sum, each) => sum + Math.abs(each), 1);
    return numbers.map((each) => each / total);
  },
  unusedSumThatFails({ numbers, m }) {
    const unused = numbers.reduce((total, each) => total + each / m, 0);
    return m > 1 ? unused : 0;
  },
  counted({ numbers }) {
    let total = 0;
    for (let at = 0; at < numbers.length; at++) total -= numbers[at] * at;
    return total;
  },
  totalsInOneObject: ({ rows }) =>
    rows.reduce((all, row) => ({ ids: all.ids + row.id, count: all.count + 1 }), { ids: 0, count: 0 }),
  largestRow: ({ rows }) => rows.reduce((best, row) => (row.id > best.id ? row : best)),
  largestUnknownRow: ({ rows }) => untyped(rows).reduce((best, row) => (row.score > best.score ? row : best)),
  lastSmallestRow: ({ rows }) => rows.reduce((best, row) => (best.id < row.id ? best : row)),
  largestFromNothing({ rows }) {
    let best;
    for (const row of rows) if (!best || row.id > best.id) best = row;
    return best?.name;
  },
  largestUnknownFromNothing({ rows }) {
    let best = null;
    for (const row of untyped(rows)) if (best === null || row.id > best.id) best = row;
    return best?.name;
  },
  smallestWithItsName({ rows }) {
    let [least, name] = [Infinity, ''];
    for (const row of rows) {
      if (row.id < least) {
        least = row.id;
        name = row.name;
      }
    }
    return name;
  },
  range({ numbers }) {
    let [low, high] = [Infinity, 0];
    numbers.forEach((each) => {
      low = Math.min(low, each);
      high = Math.max(high, each);
    });
    return numbers.length > 0 ? high - low : 0;
  },
  partition({ rows }) {
    const [high, low] = [[], []];
    for (const row of rows) {
      if (row.id > 1) high.push(row.name);
      else low.push(row);
    }
    return { high, low };
  },
  table({ rows }) {
    let [text, line] = ['| n | name |\n', 1];
    for (const { name } of rows) text += `| ${line++} | ${name} |\n`;
    return text;
  },
  untilNegative({ numbers }) {
    let total = 0;
    for (const each of numbers) {
      if (each < 0) break;
      total += each;
    }
    return total;
  },
  guarded({ rows }) {
    const names = [];
    for (const row of rows) {
      if (row.id === 12) throw new Error(`No ${row.name}`);
      if (row.id === 5) return row.name;
      names.push(row.name);
    }
    return names;
  },
  countByKey({ words, s }) {
    const counts: Record<string, number> = {};
    for (const word of words) counts[word] = (counts[word] ?? 0) + 1;
    return [counts, counts[s], counts[s.toUpperCase()], s.toLowerCase() in counts];
  },
  countByKeyInOrder: ({ words }) =>
    Object.entries(words.reduce((counts, word) => ({ ...counts, [word]: (counts[word] || 0) + 1 }), {})),
  totalByUnknownKey({ rows }) {
    const totals = {};
    for (const row of untyped(rows)) totals[row.name] = (totals[row.name] ?? 0) + row.id;
    return Object.entries(totals).map(([name, total]) => ({ name, total }));
  },
  groupWithTotals({ rows }) {
    const groups = {};
    for (const row of rows) {
      if (!groups[row.id]) groups[row.id] = { count: 0, total: 0 };
      groups[row.id].count++;
      groups[row.id].total += row.score ?? 0;
    }
    return Object.entries(groups).map(([id, { count, total }]) => `${id}: ${total / count}`);
  },
  countFromKnownKeys({ numbers }) {
    const counts = { low: 0, high: 0 };
    for (const each of numbers) counts[each > 1 ? 'high' : 'low']++;
    return counts;
  },
  collectByKey({ rows }) {
    const groups = {};
    for (const row of rows) (groups[row.name] ??= []).push(row.id);
    return Object.values(groups);
  },
  bestByKey({ rows }) {
    const best = {};
    for (const row of rows)
      if (!best[row.tags.length] || row.id > best[row.tags.length].id) best[row.tags.length] = row;
    return best;
  },
  countChildren({ rows }) {
    const counts = new Map();
    for (const row of rows) for (const tag of row.tags) counts.set(tag, (counts.get(tag) ?? 0) + 1);
    return [...counts];
  },
  mapOfLists({ rows }) {
    const groups = new Map();
    for (const row of rows) {
      if (!groups.has(row.id)) groups.set(row.id, []);
      groups.get(row.id).push(row.name);
    }
    return Object.fromEntries(groups);
  },
  namedEntry({ rows }) {
    const groups = {};
    for (const row of rows) {
      const group = (groups[row.name] ??= { count: 0, total: 0 });
      group.count++;
      group.total += row.id;
    }
    return Object.entries(groups);
  },
  entryPutBack({ rows }) {
    const groups = new Map();
    for (const row of rows) {
      const group = groups.get(row.id) ?? { id: row.id, total: 0 };
      group.total += row.score ?? 0;
      groups.set(row.id, group);
    }
    return [...groups.values()];
  },
  entryMadeIfMissing({ rows }) {
    const groups = new Map();
    for (const row of rows) {
      let names = groups.get(row.id);
      if (!names) {
        names = [];
        groups.set(row.id, names);
      }
      names.push(row.name);
    }
    return [...groups];
  },
  entryChangedOrAdded({ rows }) {
    const groups = new Map();
    for (const row of untyped(rows)) {
      const group = groups.get(row.name);
      if (group) group.total += row.id;
      else groups.set(row.name, { total: row.id });
    }
    return Array.from(groups, ([name, { total }]) => ({ name, total }));
  },
  lastValueInFirstPlace: ({ rows }) => [...new Map(rows.map((row) => [row.tags.length, row.name]))],
  objectGroupBy: ({ rows }) =>
    Object.entries(Object.groupBy(rows, (row) => row.name)).map(([name, members]) => [
      name,
      members.length,
      members.reduce((sum, row) => sum + row.id, 0),
    ]),
  mapGroupBy: ({ numbers }) => [...Map.groupBy(numbers, (each) => each > 1)],
  distinct: ({ words, numbers }) => [[...new Set(words)], new Set(numbers).size],
  distinctByIndex: ({ words }) => words.filter((word, at) => words.indexOf(word) === at),
  distinctByIncludes({ words }) {
    const found = [];
    for (const word of words) if (!found.includes(word)) found.push(word);
    return found;
  },
  firstOfEachKey({ rows }) {
    const [seen, kept] = [new Set(), []];
    for (const row of rows) {
      if (seen.has(row.id)) continue;
      seen.add(row.id);
      kept.push(row.name);
    }
    return kept;
  },
  distinctInEachRow: ({ rows }) => rows.map((row) => [...new Set(row.tags)].join()),
  lookupByMap({ rows, numbers }) {
    const byId = new Map(rows.map((row) => [row.id, row]));
    return numbers.map((id) => byId.get(id)?.name ?? 'none');
  },
  lookupByObject({ rows, words }) {
    const ids = Object.fromEntries(rows.map((row) => [row.name, row.id]));
    return words.map((word) => ids[word] ?? 'none');
  },
  join: ({ rows, words }) => words.map((word) => rows.find((row) => row.name === word)?.id),
  joinOfUnknown({ rows }) {
    const others = untyped(rows);
    return untyped(rows).map((row) => others.find((other) => other.id === row.score)?.name);
  },
  semiJoin: ({ rows, numbers }) =>
    numbers.filter((id) => rows.some((row) => row.id === id && row.tags.length > 0)),
  joinWithTotals: ({ rows, numbers }) =>
    numbers.map((id) => rows.filter((row) => row.id === id).reduce((sum, row) => sum + (row.score ?? 0), 0)),
  everyPair: ({ numbers }) => numbers.map((each) => numbers.filter((other) => other < each).length),
  flatten: ({ rows }) => rows.flatMap((row) => row.tags),
  flattenWithParent: ({ rows }) => rows.flatMap((row) => row.tags.map((tag) => ({ id: row.id, tag }))),
  nested: ({ rows }) =>
    rows.map((row) => row.tags.filter((tag) => tag !== '').map((tag) => `${row.id}${tag}`)),
  nestedTwice: ({ rows, words }) =>
    rows.map((row) => row.tags.map((tag) => words.filter((word) => word.includes(tag)))),
  csv({ s, words }) {
    const columns = s.split('a');
    return words.map((line) => {
      const cells = line.split('a');
      return Object.fromEntries(columns.map((name, at) => [name, cells[at]]));
    });
  },
  csvByLoop({ s, words }) {
    const [columns, records] = [s.split('a'), []];
    for (const line of words) {
      const [cells, record] = [line.split('a'), {}];
      columns.forEach((name, at) => (record[name] = cells[at] ?? ''));
      records.push(record);
    }
    return records;
  },
  failureThatNoRowReaches({ rows, maybeText }) {
    let best;
    for (const row of rows.filter(({ id }) => id > 1)) {
      const next = { rank: row.id, label: maybeText.trim() };
      if (!best || next.rank < best.rank) best = next;
    }
    return [best?.label];
  },
  countedOverUnknown({ anything, numbers, s, b }) {
    const list = untyped(b ? numbers : s || anything) as number[];
    const kept = [];
    for (let at = 1; at < list.length; at++) kept.push(list[at - 1], list[at]);
    return kept;
  },
  valuesByTheirKeys({ rows }) {
    const totals = {};
    for (const row of rows) totals[row.name] = (totals[row.name] ?? 0) + row.id;
    return Object.keys(totals).map((name) => `${name}: ${totals[name]}`);
  },
  severalTotalsByKey({ rows }) {
    const groups = {};
    for (const { id, name, score } of rows) {
      if (id === 1) continue;
      const group = (groups[name] ??= { name, ids: [], total: 0, most: id });
      group.ids.push(id);
      group.total += score ?? 0;
      group.most = Math.max(group.most, id);
    }
    return Object.values(groups);
  },
  pivot({ rows }) {
    const table = {};
    for (const { id, name, tags } of rows) {
      table[tags.length] ??= {};
      table[tags.length][name] = (table[tags.length][name] ?? 0) + id;
    }
    return table;
  },
  groupsInGroups: ({ rows }) =>
    [...Map.groupBy(rows, (row) => row.id > 1)].map(([isLate, members]) => [
      isLate,
      Object.entries(Object.groupBy(members, (row) => row.tags[0] ?? 9 - row.tags.length)),
    ]),
  countInEachRow: ({ rows }) =>
    rows.map((row) => {
      const counts = new Map();
      for (const tag of row.tags) if (tag !== row.name) counts.set(tag, (counts.get(tag) ?? 0) + 1);
      return [...counts];
    }),
  sortOfAnySize: ({ numbers }) =>
    [...numbers, 1e-7, -1e300, 0, 0.30000000000000004, 0.3, -5e-324, -0.3, 1e21]
      .map((size, at) => ({ size, at }))
      .sort((a, b) => b.size - a.size)
      .map(({ at }) => at),
  sortInEachRow: ({ rows }) => rows.map((row) => row.tags.toSorted((a, b) => a.length - b.length)),
  sortOfUnknownWithTies: ({ rows }) =>
    untyped(rows)
      .toSorted((a, b) => a.tags.length - b.tags.length || b.id - a.id)
      .map((row) => row.name),
  joinOfUnknownWithTotals: ({ rows, numbers }) =>
    numbers.map((id) => {
      const matches = untyped(rows).filter((row) => row.id === id);
      return [matches.length, matches.reduce((sum, row) => sum + row.id, 0)];
    }),
  countedToABound({ numbers, words }) {
    const [count, kept] = [words.length, []];
    for (let at = 0; at < count; at++) kept.push(words[at]);
    for (let at = 0; at < Math.min(2, numbers.length); at++) kept.push(numbers[at]);
    for (let at = 1; at < numbers.length - 1; at++) kept.push(numbers[at + 1]);
    return kept;
  },
  separated({ words }) {
    let text = '';
    for (const word of words) text += (text ? ', ' : '') + word;
    return [text];
  },
  firstOfEachName({ rows }) {
    const seen = {};
    return rows.filter(({ name }) => {
      if (seen[name]) return false;
      seen[name] = true;
      return true;
    });
  },
  smallestByKey({ rows }) {
    const groups = {};
    for (const { id, tags } of rows) {
      groups[tags.length] ??= { least: Infinity };
      groups[tags.length].least = Math.min(groups[tags.length].least, id);
    }
    return Object.values(groups).map(({ least }) => String(least));
  },
  twoLoopsOneTable({ rows, numbers }) {
    const totals = {};
    for (const row of rows) totals[row.id] = (totals[row.id] ?? 0) + 1;
    for (const id of numbers) totals[id] = (totals[id] ?? 0) + 10;
    return Object.entries(totals);
  },
  loopOverGroups({ rows }) {
    const groups = Object.groupBy(rows, (row) => row.name);
    let text = '';
    for (const name of Object.keys(groups)) text += `${name}: ${groups[name].length};`;
    return [text];
  },
  joinByLoops({ rows, numbers }) {
    const names = [];
    for (const id of numbers) for (const row of rows) if (row.id === id) names.push(`${id} ${row.name}`);
    for (const row of rows) {
      for (const id of numbers) {
        if (id !== row.id) continue;
        names.push(row.name);
      }
    }
    return names;
  },
  datesAsText({ numbers }) {
    let count = 0;
    for (const each of numbers) {
      const day = new Date(Math.trunc(each) % 9 === 0 ? 0 : 1);
      if (day.toISOString() === `1970-01-01T00:00:00.00${numbers.length % 2}Z`) count++;
    }
    return count;
  },
  namesOfAnyObject: ({ s, t, i }) => Object.keys(untyped({ [`{${s}: ~1}`]: { a: t }, [t]: [], [i]: 1 })),
  'a join whose second test relies on a value being present': ({ numbers, maybeNumber }) =>
    numbers.map((x) => numbers.findIndex((y) => y === x && (maybeNumber as number) > x)),
  'a join whose later test would hide the failure of an earlier one': ({ numbers, maybeText, b }) =>
    numbers.flatMap((x) => numbers.filter((y) => y === x && (maybeText as string).length + x + y > 0 && b)),
  'a search inside a loop that ends before its first row': ({ rows, n, t }) => {
    let found: string | undefined;
    for (const row of rows) {
      if (n <= 2.25) break;
      found ??= 'a,b'.split(',').find((word) => {
        if (row.tags.every((tag) => tag !== word)) return rows.some(() => t);
        return n > 5;
      });
    }
    return [found];
  },
  'the other side of a test reads what one side made': ({ rows, b }) => {
    const all = b ? [{ id: 1, name: 'made up', tags: ['a'] }, ...rows] : rows;
    return [all, b ? 0 : all.find((row) => row.id > 2)?.id];
  },
} satisfies Handlers;
