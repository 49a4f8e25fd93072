// Tools that only compute. All their data is made up.
import { environmentVariable, expression, tool, z } from 'power-flowgen';

const limit = environmentVariable({ name: 'Limit', type: 'number', default: 2 });

const NUMBERS = z.array(z.number()).default([10, 0.1, 0.2, -2.5, 1e-7, 100]);
const ROWS = z.array(z.object({ team: z.string(), name: z.string(), points: z.number() })).default([
  { team: 'b', name: 'one', points: 2 },
  { team: 'a', name: 'two', points: 10 },
  { team: 'B', name: 'three', points: 2 },
  { team: 'a', name: 'four', points: 1.5 },
]);

const text = tool({
  name: 'text',
  description: 'Searches, cuts and changes text.',
  input: z.object({ text: z.string().default(" It's @{Café}, ok "), part: z.string().default('C') }),
  run: ({ text, part }) => ({
    changed: [
      text.trim().toUpperCase(),
      text.toLowerCase(),
      text.replaceAll(part, '-'),
      part.padStart(3, '0'),
      part.repeat(2),
    ],
    found: [
      text.includes(part),
      text.startsWith(part),
      text.endsWith(part),
      text.indexOf(part),
      text.lastIndexOf(part),
    ],
    parts: [text.split(','), text.slice(2, -2), text.at(-2), [...text].length],
  }),
});

const numbers = tool({
  name: 'numbers',
  description: 'Computes with whole numbers and fractions.',
  input: z.object({ a: z.number().default(7.5), b: z.int().default(2), digits: z.string().default('42.50') }),
  run: ({ a, b, digits }) => ({
    arithmetic: [
      a + b,
      a - b,
      a * b,
      a / b,
      a % b,
      Math.min(a, b),
      Math.max(a, b),
      Math.round(a),
      Math.ceil(a),
      Math.floor(-a),
    ],
    compared: [a < b, a <= b, a > b, a >= b, a === b || b === limit.value],
    parsed: [Number(digits) || 0, parseInt(digits), Number.isInteger(a)],
    formatted: [a.toFixed(2), (a * 1000).toLocaleString('en-US')],
  }),
});

const dates = tool({
  name: 'dates',
  description: 'Reads, moves and formats dates.',
  input: z.object({ time: z.string().default('2026-01-31T23:04:05.678Z'), days: z.int().default(3) }),
  run({ time, days }) {
    const date = new Date(time);
    const later = new Date(date.getTime() + days * 86_400_000);
    const nextMonth = new Date(time);
    nextMonth.setUTCMonth(nextMonth.getUTCMonth() + 1);
    return {
      moved: [later.toISOString(), nextMonth.toISOString()],
      weekday: date.getUTCDay(),
      local: date.toLocaleString('en-US', { timeZone: 'Europe/Oslo' }),
      hasClock: Date.now() > date.getTime() - 1e12,
    };
  },
});

const encodings = tool({
  name: 'encodings',
  description: 'Encodes and decodes text and JSON.',
  input: z.object({ text: z.string().default('é & "b"'), json: z.string().default('{"a":[1,null,"x"]}') }),
  run({ text, json }) {
    const base64 = Buffer.from(text).toString('base64');
    return {
      base64: [base64, Buffer.from(base64, 'base64').toString(), btoa(text)],
      // The compiler emits this function only for a connector's file parameter, which a probe cannot read back.
      bytes: expression<string>`base64(base64ToBinary(${base64}))`,
      uri: decodeURIComponent(encodeURIComponent(text)),
      json: JSON.stringify(JSON.parse(json)),
      uuidLength: crypto.randomUUID().length,
    };
  },
});

const lists = tool({
  name: 'lists',
  description: 'Maps, filters and sorts lists, with ties.',
  input: z.object({ rows: ROWS, numbers: NUMBERS }),
  run: ({ rows, numbers }) => ({
    names: rows
      .filter((row) => row.points > 1.5)
      .map((row) => row.name)
      .join(', '),
    sorted: rows.toSorted((a, b) => a.points - b.points).map((row) => row.name),
    found: [rows.find((row) => row.team === 'a')?.name, numbers.indexOf(100), numbers.includes(0.2)],
    ends: [numbers.at(-1), numbers.toReversed(), numbers.slice(1, 3), Math.max(...numbers)],
    joined: [...numbers, ...rows.map((row) => row.points)],
  }),
});

const objects = tool({
  name: 'objects',
  description: 'Builds and changes objects by names that are known only at run time.',
  input: z.object({
    base: z.record(z.string(), z.number()).default({ a: 1, b: 2 }),
    key: z.string().default('c'),
  }),
  run({ base, key }) {
    const { a, ...rest } = base;
    return {
      merged: { ...base, [key]: 3 },
      a,
      rest,
      has: key in base,
      nested: [1, 2].map((n) => ({ [key]: { n } })),
    };
  },
});

const folds = tool({
  name: 'folds',
  description: 'Sums, groups and removes duplicates, which flows do without a loop.',
  input: z.object({ rows: ROWS, numbers: NUMBERS }),
  run({ rows, numbers }) {
    const totals: Record<string, number> = {};
    for (const row of rows) totals[row.name] = (totals[row.name] ?? 0) + row.points;
    return {
      sum: numbers.reduce((sum, each) => sum + each, 0),
      teams: [...new Set(rows.map((row) => row.team))],
      totals: Object.entries(totals),
      byCase: [totals[rows[0]?.name ?? ''], totals[rows[0]?.name.toUpperCase() ?? '']],
    };
  },
});

export const VALUE_TOOLS = [text, numbers, dates, encodings, lists, objects, folds];
