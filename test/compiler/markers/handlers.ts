import type { Handlers } from '../support/arguments.js';

const BOUNDS = [
  { name: 'Infinity', limit: -Infinity },
  { name: '~flowgen~Infinity', limit: '~flowgen~Infinity' },
  { name: 'a', limit: Infinity },
];
const NAMES = new Map<unknown, string>([
  [Infinity, 'endless'],
  ['~flowgen~Infinity', 'a word'],
]);

export default {
  trim: ({ s }) => encodeURIComponent(s.trim()),
  'a replacement': ({ s }) => [
    'a-b'.replaceAll('-', s),
    'a$$-b$'.replace('$$-', s),
    s.replaceAll('$', '[$&$$]'),
  ],
  'a name with a slash'({ s }) {
    const table = JSON.parse(JSON.stringify({ 'a/b': { 'a/b': s }, '~found': 1, 'a~1b': 2 }));
    return [table['a/b'], table['c/d'] ?? 'none'];
  },
  'text beside a number that may be infinite'({ s, n }) {
    const least = n > 1000 ? Infinity : n;
    return { s, least };
  },
  'text in rows that may hold an infinity': ({ s, numbers }) =>
    numbers.map((each) => ({ s, least: each > 1000 ? Infinity : each })),
  'text compared with an infinity'({ s, n }) {
    const [text, bound]: unknown[] = [n < 1000 ? s : n, n < 1000 ? Infinity : n];
    return [text === bound, bound !== text, text === Infinity, typeof text];
  },
  'a variable that holds text or an infinity'({ s, b }) {
    const value = b ? Infinity : s;
    return [
      typeof value,
      `${value}!`,
      value === Infinity,
      value === -Infinity,
      value === s,
      value + 1 === value,
    ];
  },
  'returning text that might have been an infinity': ({ s, b }) => ({ value: b ? -Infinity : s }),
  'a method of text on an infinity': ({ s, b }) => ((b ? Infinity : s) as string).slice(1),
  'a value of unknown type or an infinity'({ s, b }) {
    const value = JSON.parse(JSON.stringify(b ? null : s)) ?? Infinity;
    return [typeof value, value.length, Number.isFinite(value), value === Infinity];
  },
  'both infinities after a check for presence'({ b, n }) {
    const value = n > 5 ? undefined : n < 0 ? n : b ? Infinity : -Infinity;
    return `${Math.abs(value)} ${value - 1} ${value < n}`;
  },
  'a search of a list that holds an infinity'({ s, n }) {
    const list: unknown[] = [n, Infinity, -Infinity];
    return [list.includes(s), list.indexOf(s), list.lastIndexOf(s), list.includes(Infinity)];
  },
  'a search of texts for an infinity': ({ words, b, n }) => (words as unknown[]).includes(b ? Infinity : n),
  'texts joined to rows that hold an infinity': ({ words, b }) =>
    [...words, b ? Infinity : 0].map((word) => BOUNDS.find(({ limit }) => limit === word)?.name ?? 'none'),
  'literals in the source': ({ n }) => [
    '~flowgen~Infinity',
    typeof '-~flowgen~Infinity',
    '~flowgen~Infinity'.length,
    (n > 0 ? Infinity : n) === ('~flowgen~Infinity' as unknown),
    BOUNDS.map(({ name, limit }) => `${name} is a ${typeof limit}`),
  ],
  'a built-in on a constant list that holds an infinity'() {
    const bounds = [1, Infinity, -Infinity];
    return [
      bounds.join(' '),
      String(bounds),
      bounds.indexOf(Infinity),
      bounds.includes(-Infinity),
      `${Math.max(...bounds)}`,
    ];
  },
  'the same name at two depths': ({ s, b, numbers }) =>
    numbers.map((each) => ({ least: b ? Infinity : each, inner: { least: s, [s]: 1 } })),
  'texts and infinities in one list': ({ words, b }) =>
    words.map((word) => (b && word === 'a' ? Infinity : word)),
  'a loop that leaves text or an infinity'({ words, s, b }) {
    let found: unknown = Infinity;
    for (const word of words) if (b && word === s) found = word;
    return typeof found;
  },
  'a Map with an infinite key': ({ s, b, maybeText }) => [NAMES.get(b ? Infinity : s), NAMES.has(maybeText)],
  'values of unknown type that end like a number'({ s }) {
    const [first, second] = JSON.parse(JSON.stringify([s, 'a]']));
    return first === second;
  },
  'an object that looks like a file'({ s }) {
    const file = { '$content-type': 'text/plain', $content: Buffer.from(s).toString('base64') };
    const table = JSON.parse(JSON.stringify(file));
    return [table['a/b'] ?? 'none', Object.keys(table), `${table}`, JSON.stringify(table)];
  },
  'names that look like punctuation'({ s, words }) {
    const table = JSON.parse(JSON.stringify({ [s]: words }));
    return [Object.entries(table), JSON.stringify(table, null, 1).length > 0, [...new Set([s, 1, ...words])]];
  },
  'the units of a text as keys': ({ s }) => [...new Set(s.split(''))],
  'a sum of texts and numbers'({ s, numbers }) {
    let sum = 0;
    for (const value of JSON.parse(JSON.stringify([...numbers, s, true, s]))) sum += value;
    return sum;
  },
  'several replacements at once': ({ s }) => [s.replace(/[$&]+/g, '¡'), s.split(/[;,]/)],
} satisfies Handlers;
