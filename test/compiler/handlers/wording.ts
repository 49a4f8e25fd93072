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
  bytes: ({ s }) => [
    Buffer.byteLength(s),
    Buffer.from(s).length,
    new TextEncoder().encode(s).length,
    new Blob([s, 'é']).size,
  ],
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
  anyCurrency({ n, i, j, s }) {
    const currency = ['usd', 'EUR', 'JPY', 'KWD', 'CHF', 'INR', 'ABC', s].join().split(',').at(i) ?? 'GBP';
    return [
      n.toLocaleString('en-US', { style: 'currency', currency }),
      new Intl.NumberFormat('de-DE', { style: 'currency', currency }).format(j * 1000.5 || 1),
    ];
  },
  anyZone({ i, j, s }) {
    const timeZone = [
      'UTC',
      'europe/paris',
      'Asia/Kolkata',
      'US/Eastern',
      'Australia/Sydney',
      'America/Sao_Paulo',
      s,
    ]
      .join()
      .split(',')
      .at(i);
    const date = new Date(Date.UTC(2026, j + 7, 5, 22));
    return [
      date.toLocaleString('en-US', { timeZone }),
      new Intl.DateTimeFormat('de', { timeZone, weekday: 'long', hour: 'numeric' }).format(date),
    ];
  },
  chosenOptions({ n, i, b, maybeFlag }) {
    const [locale, digits] = [b ? 'de-DE' : 'en-GB', Math.abs(i) % 4];
    const format = new Intl.NumberFormat(locale, {
      minimumFractionDigits: digits,
      maximumFractionDigits: digits,
    });
    return [format.format(n + 10), new Date(i * 1e7).toLocaleTimeString('en-US', { hour12: maybeFlag })];
  },
  compact: ({ n, i }) =>
    [0, 0.25, 9.95, 999.4, 999.5, 1250, 99_950, 999_499, 999_950, -1_550_000, n * 10 ** 7]
      .map((each) => each * (i || 1) || 0)
      .map((each) => [
        each.toLocaleString('en', { notation: 'compact' }),
        each.toLocaleString('en-GB', {
          notation: 'compact',
          style: 'currency',
          currency: 'GBP',
          maximumFractionDigits: 1,
        }),
        each.toLocaleString('ja', { notation: 'compact' }),
      ]),
  regionName: ({ i }) =>
    new Intl.DisplayNames('en', { type: 'region' }).of('DE,FR,QQ,US'.split(',').at(i) ?? 'JP'),
  replacedByFunction: ({ s, t, maybeText }) => [
    s.replaceAll(t, () => '$&'),
    s.replace('ab', (found) => found + maybeText.length),
  ],
  tableOfFunctions({ s, i }) {
    const checks = { isEmpty: (text) => text === '', isLong: (text) => text.length > i };
    const lines = Object.entries(checks).map(([name, check]) => `${name}: ${check(s)}`);
    LABELS.forEach((label, key) => lines.push(key + label));
    return lines;
  },
  timeText: ({ i }) => new Date(Date.UTC(2026, 0, 1, i)).toTimeString(),
  invalidDates: ({ i }) => DATES.slice(i % 2).map((text) => isNaN(new Date(text).getTime())),
  moduleMap: ({ s }) => [...LABELS.keys(), ...LABELS.values(), s],
  rejected: async ({ s, b }) => (b ? Promise.reject(new Error(`No ${s}`)) : s),
} satisfies Handlers;
