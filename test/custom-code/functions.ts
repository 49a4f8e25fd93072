// Handlers whose functions cannot be inlined, and the built-ins that only C# has.
import type { Handlers } from '../compiler/support/arguments.js';

const escapeRegExp = (text: string) => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
const COLLATOR = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });

/** Each row's parent is the row at half its position. */
const withParents = (rows) =>
  rows.map((row, at) => ({ ...row, at, parent: at === 0 ? -1 : Math.floor((at - 1) / 2) }));

function treeOf(rows, parent = -1) {
  return rows
    .filter((row) => row.parent === parent)
    .map(({ name, score, at }) => ({ name, score, children: treeOf(rows, at) }));
}

function flatten(nodes, depth = 0, lines = []) {
  for (const node of nodes) {
    lines.push('  '.repeat(depth) + node.name);
    flatten(node.children, depth + 1, lines);
  }
  return lines;
}

const sizeOf = (node) => 1 + node.children.reduce((sum, child) => sum + sizeOf(child), 0);
const isEven = (number) => number === 0 || isOdd(number - 1);
const isOdd = (number) => number !== 0 && isEven(number - 1);

function redacted(value) {
  if (Array.isArray(value)) return value.map(redacted);
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? '***' : value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, redacted(part)]));
}

export default {
  tree: ({ rows }) => treeOf(withParents(rows)),
  treeAsJson: ({ rows }) =>
    JSON.stringify(treeOf(withParents(rows.map(({ id, score }) => ({ name: id, score }))))),
  treeAsLines: ({ rows }) => flatten(treeOf(withParents(rows))),
  treeSize: ({ rows }) => treeOf(withParents(rows)).map(sizeOf),
  mutual: ({ i }) => isEven(Math.abs(i)),
  anyJson: ({ anything, rows }) => redacted({ anything: anything ?? 0, rows }),
  sharedState({ rows, i }) {
    const [all, seen, order] = [withParents(rows), new Set<number>(), []];
    let visits = 0;
    const visit = (at) => {
      visits++;
      if (seen.has(at)) return;
      seen.add(at);
      if (at === i) throw new Error(`Stopped at ${at}`);
      all.filter((row) => row.parent === at || row.at === at).forEach((row) => visit(row.at));
      order.push(at);
    };
    visit(0);
    return { visits, order, seen: [...seen] };
  },
  pathToRoot({ rows }) {
    const byPosition = new Map(withParents(rows).map((row) => [row.at, row]));
    const pathOf = (at) => {
      const row = byPosition.get(at);
      return row ? [...pathOf(row.parent), row.name] : [];
    };
    return rows.map((_, at) => pathOf(at).join(' > '));
  },
  tiesReversed: ({ rows }) => rows.toSorted((a, b) => (a.tags.length > b.tags.length ? 1 : -1)),
  longSort: ({ i }) =>
    Array.from({ length: 150 }, (_, at) => ({ at, key: (at * (i + 20)) % 7 }))
      .sort((a, b) => (a.key > b.key ? 1 : -1))
      .map(({ at }) => at),
  missingLast({ rows, b }) {
    return [...rows].sort((x, y) => {
      if (x.score === undefined && y.score === undefined) return 0;
      if (x.score === undefined) return 1;
      if (y.score === undefined) return -1;
      let order = x.score - y.score;
      if (b) order = -order;
      return order;
    });
  },
  inconsistent: ({ numbers }) => numbers.toSorted((a, b) => (a + 1 > b * 2 ? -1 : a)),
  collator: ({ numbers }) => numbers.map((each) => `Item ${Math.abs(each)}`).sort(COLLATOR.compare),
  hash({ s }) {
    let [hash, fnv] = [0, 0x811c9dc5];
    for (let at = 0; at < s.length; at++) {
      hash = ((hash << 5) - hash + s.charCodeAt(at)) | 0;
      fnv = Math.imul(fnv ^ s.charCodeAt(at), 0x01000193);
    }
    return [hash, (fnv >>> 0).toString(16).padStart(8, '0')];
  },
  bits: ({ i, j, n, maybeNumber }) => [
    i & j,
    i | j,
    i ^ j,
    ~n,
    i << j,
    i >> j,
    i >>> j,
    (n * 1e10) | 0,
    maybeNumber | 0,
  ],
  codes: ({ s, i }) => [
    s.codePointAt(i),
    isNaN(s.charCodeAt(i)),
    String.fromCharCode(65 + i, 70000),
    String.fromCodePoint(0x1f600 + i),
  ],
  radix: ({ s, n, i }) => [
    n.toString(Math.abs(i) + 2),
    parseInt(s, 16) || 0,
    parseInt(s, i) || 0,
    Number.isNaN(parseInt(s, 36)),
  ],
  precision: ({ n, m, i }) => [
    n.toPrecision(Math.abs(i) + 1),
    (n / 1e7).toPrecision(2),
    (n * m).toExponential(Math.abs(i)),
  ],
  slug: ({ s }) => `Crème ${s}`.normalize('NFD').replace(/[\u0300-\u036f]/g, ''),
  highlight: ({ s, t }) => s.replace(new RegExp(`(${escapeRegExp(t)})`, 'gi'), (_, found) => `<${found}>`),
  wholeWords: ({ s, words, b }) =>
    words.filter((word) => new RegExp(`\\b${escapeRegExp(word)}\\b`, b ? 'i' : '').test(s)),
  patternsAsData({ s, words }) {
    const patterns = words.map((word) => new RegExp(escapeRegExp(word), 'g'));
    return patterns.map((pattern) => [s.match(pattern)?.length, s.split(pattern)]);
  },
  parsedUrl({ s, t }) {
    const url = new URL(`https://shop.example/a/${encodeURIComponent(s)}?q=${encodeURIComponent(t)}&z=1`);
    url.searchParams.delete('z');
    url.pathname += '/x y';
    url.hash = 'end';
    return [url.toString(), url.searchParams.get('q'), url.pathname];
  },
  parsedQuery: ({ s }) => [...new URLSearchParams(s)],
  strictJson({ s }) {
    try {
      return [JSON.parse(s), JSON.parse(`[${s},]`)];
    } catch {
      return 'not JSON';
    }
  },
  ownHeaders: ({ words }) =>
    words.map((word) => JSON.parse(`{"headers":{"ab":${word.search(/a./)}}}`).headers.AB ?? 'none'),
  random: ({ i }) => Math.floor(Math.random() + i),
} satisfies Handlers;
