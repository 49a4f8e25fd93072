import type { Handlers } from '../support/arguments.js';

const NUMERIC = [
  '12px',
  ' -3.5e2x',
  '1.2.3',
  '.5',
  '+7',
  '1e',
  '1e-',
  '5.e1',
  '-',
  '1,5e3',
  ',5',
  '+-5',
  '.0',
  '..5',
  '-.5e-1',
  '\uFEFF 8',
  '1.2e3.4',
  '3 e1',
  '- 1',
  '007',
  '2E+1,',
  '\u008512',
  '10x2',
];
const ESCAPED = [
  '%',
  '%2',
  '%41',
  '%25',
  '%2541',
  '%%2541',
  '%c3%a9',
  '%C3',
  '%EF%BF%BD',
  '%ED%A0%80',
  'a+b',
  '%zz',
];

const pick = (texts: string[], n: number, i: number) => texts[Math.abs(Math.round(n * 7) + i) % texts.length];
const base64 = (text: string) => Buffer.from(text, 'utf-8').toString('base64');

export default {
  parseInt: ({ s, n, i }) => [
    parseInt(s, 10) || 'none',
    parseInt(pick(NUMERIC, n, i) + s) || 'none',
    Number.parseInt(`${n}`),
  ],
  parseFloat: ({ s, n, i }) => [
    parseFloat(s) || 'none',
    parseFloat(pick(NUMERIC, n, i)) || 'none',
    parseFloat(`${n} kg`),
  ],
  'text that is no number is an error': ({ s }) => parseInt(s),
  'U+0085 is no white space to Number': ({ b }) => Number.isNaN(Number(b ? '\u0085' : '\u008512')),
  'isNaN of text in another base': ({ n, i }) =>
    Number.isNaN(Number(pick(['0x1F', '0X', '0b12', '0O17', '0b01', '0xg', 'abab', ' 0xa ', '-0x1'], n, i))),
  'isNaN of a conversion': ({ s, n, m, i, maybeText, maybeNumber, either }) => [
    isNaN(Number(s)),
    Number.isNaN(+s * 2),
    Number.isNaN(parseInt(pick(NUMERIC, n, i))),
    Number.isNaN(parseFloat(s)),
    Number.isNaN(Number(maybeText)),
    isNaN(either as number),
    isNaN(maybeNumber as number),
    Number.isNaN(maybeNumber),
    Number.isNaN(n % m),
    Number.isFinite(Number(s)),
    Number.isFinite(either),
    isFinite(either as number),
  ],
  'isNaN of a constant that holds a conversion': ({ s, t }) => {
    const amount = Number(s);
    const count = parseInt(t, 10);
    if (Number.isNaN(amount)) throw new Error('Not an amount');
    return Number.isInteger(count) ? amount * count : amount;
  },
  'a variable that is replaced if it is NaN': ({ s }) => {
    let limit = parseFloat(s);
    if (isNaN(limit)) limit = 10;
    return limit * 2;
  },
  'isNaN of a date': ({ b, i }) => {
    const date = new Date(b ? 'soon' : '2025-03-04');
    if (isNaN(date.getTime())) return Number.isNaN(Date.parse(i > 0 ? '2025-01-01' : ''));
    date.setDate(i);
    return date;
  },
  'NaN that is filtered out of a map': ({ words, n }) => [
    [...words, `${n}`].map(Number).filter((each) => !Number.isNaN(each) && each > 0),
    words.map((word) => parseInt(word, 10)).filter(Number.isFinite),
    words.map(parseFloat).filter(Boolean),
  ],
  'UTF-8 and Base64': ({ s, t }) => [
    base64(s),
    Buffer.from(base64(s), 'base64').toString(),
    Buffer.from(t).toString('base64url'),
    Buffer.from(Buffer.from(t).toString('base64url'), 'base64url').toString('utf8'),
    Buffer.from(`${base64(t)}\r\n`, 'base64').toString(),
  ],
  btoa: ({ s }) => btoa(s),
  'atob gives one character for each byte': ({ s, t }) => [
    atob(base64(s)),
    atob(` ${base64(t).replaceAll('=', '')}\n`),
  ],
  'atob of what is not Base64': ({ b, i }) => atob(b ? 'YQ=' : i > 0 ? 'Y' : 'Y*=='),
  decodeURIComponent: ({ s }) => [decodeURIComponent(encodeURIComponent(s)), decodeURIComponent(s)],
  'malformed escapes': ({ n, i }) => decodeURIComponent(pick(ESCAPED, n, i)),
  randomUUID: ({ words }) => {
    const id = crypto.randomUUID();
    const ids = words.map(() => [id, crypto.randomUUID()]);
    return [id.length, id[14], ids.map(([first, second]) => [first === id, second === ids[0][1]])];
  },
  'trimStart and trimEnd': ({ s }) => [s.trimStart(), s.trimEnd()],
  lastIndexOf: ({ s, t, i, words }) => [
    s.lastIndexOf(t),
    s.lastIndexOf(t, i),
    s.lastIndexOf('a'),
    s.lastIndexOf('aa'),
    words.lastIndexOf(t),
  ],
  findLast: ({ rows, numbers, i }) => [
    rows.findLast(({ id }) => id > i)?.name,
    numbers.findLastIndex((each, at) => each > at),
    rows.findLast(({ tags }) => tags[0].length > 1)?.id,
  ],
  'Array.from': ({ s, i, words }) => [
    Array.from({ length: i }, (_, at) => at * 2),
    Array.from({ length: 3 }, (_, at) => s + at),
    Array.from({ length: i }).length,
    Array.from(words, (word, at) => word + at),
    Array.from(s),
  ],
} satisfies Handlers;
