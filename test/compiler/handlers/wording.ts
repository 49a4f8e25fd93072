// Queries, letter case, and the words that `Intl` chooses.
import { http } from 'power-flowgen';
import type { Handlers } from '../support/arguments.js';

const AGO = new Intl.RelativeTimeFormat('en', { numeric: 'auto' });
const LABELS = new Map([
  ['a', 'First'],
  ['b', 'Second'],
]);
const SPECIAL = ['Straße', 'ﬁn ﬂoor oﬃce', 'İstanbul ılık', 'ΟΔΟΣ ΑΘΗΝΑΣ, Σ Σοφία', 'ΣΑΣ'];
const DATES = [
  '2026-01-31',
  '2026-13-01',
  '2026-01-32T10:00:00Z',
  '31/12/2026',
  'soon',
  '',
  '2026-03-01T08:00:00+02:00',
];

export default {
  query({ s, t, i, n, b }) {
    const params = new URLSearchParams({ s, top: String(i) });
    if (b) params.set('$filter', t);
    params.append('n', String(n));
    return [`?${params}`, params.get('s'), params.get('$filter'), params.has('top'), params.size];
  },
  queryChanged({ s, t, words }) {
    const params = new URLSearchParams('?a=1&b=%20+&a=3');
    for (const word of words) params.append(word, s);
    params.set('a', t);
    params.set(s, 'x');
    params.delete(t);
    return [params.toString(), params.getAll(s), [...params], [...params.keys()]];
  },
  queryOfEntries: ({ rows }) => String(new URLSearchParams(rows.map(({ id, name }) => [name, String(id)]))),
  url({ s, b }) {
    const url = new URL('../b c?x=1 2#top', 'https://User@Shop.example:443/a/z/');
    if (b) url.searchParams.set('s', s);
    return [url.href, url.search, url.origin, url.pathname, url.host, url.hash];
  },
  async urlInRequest({ s, i }) {
    const url = new URL('https://shop.example/echo');
    url.searchParams.set('s', s);
    const params = new URLSearchParams({ i: String(i), s });
    return [(await http(url.toString())).status, (await http(`https://shop.example/echo?${params}`)).status];
  },
  wholeUri: ({ s }) => [encodeURI(`/a b/${s}?x=#`), decodeURI(`${encodeURIComponent(s)}%2f%20`)],
  halfOfPair: ({ s, i }) => encodeURIComponent(`😀${s}`.slice(0, Math.abs(i))),
  bytes: ({ s }) => [Buffer.byteLength(s), Buffer.from(s).length, new TextEncoder().encode(s).length],
  specialCase: ({ i }) => SPECIAL.slice(i % 2).map((text) => [text.toUpperCase(), text.toLowerCase()]),
  caseInComparison: ({ s, j }) => [
    s.toLocaleLowerCase() === 'ab',
    SPECIAL.at(j)?.toLowerCase().startsWith('i'),
  ],
  exponents: ({ n }) => [`${n / 1e12}`, String(n * 1e25), (n * 1e-100).toString(), 'x' + (0.1 + n - n - 0.1)],
  writtenNull: ({ b, s }) => `${b ? s : null}`,
  substr: ({ s, i, j }) => [s.substr(i), s.substr(i, j), String.raw`\n${s}`],
  loose: ({ either, s, i, b, maybeNumber }) => [either == i, s == i, b == i, either != s, maybeNumber == s],
  safe: ({ n, either }) => [Number.isSafeInteger(n), Number.isSafeInteger(either)],
  relative: ({ i, j, n, b }) => [
    AGO.format(i || 1, 'day'),
    AGO.format(j * 1000 + 1, b ? 'hours' : 'month'),
    new Intl.RelativeTimeFormat('de').format(n || 1, 'week'),
  ],
  list: ({ words }) => [
    new Intl.ListFormat('en').format(words),
    new Intl.ListFormat('de', { type: 'disjunction' }).format(words),
  ],
  plural: ({ i, j }) => [
    new Intl.PluralRules('en', { type: 'ordinal' }).select(i + j * 100),
    new Intl.PluralRules('pl').select(i * j),
    new Intl.PluralRules().select(i),
  ],
  dateParts: ({ i, j }) =>
    new Intl.DateTimeFormat('en-GB', {
      timeZone: 'Europe/Berlin',
      dateStyle: 'full',
      timeStyle: 'short',
    }).formatToParts(new Date(Date.UTC(2026, i + 7, j + 8, j))),
  timeText: ({ i }) => new Date(Date.UTC(2026, 0, 1, i)).toTimeString(),
  invalidDates: ({ i }) => DATES.slice(i % 2).map((text) => isNaN(new Date(text).getTime())),
  moduleMap: ({ s }) => [...LABELS.keys(), ...LABELS.values(), s],
  rejected: async ({ s, b }) => (b ? Promise.reject(new Error(`No ${s}`)) : s),
} satisfies Handlers;
