import { describe, expect, it } from 'vitest';
import { buildBody } from './support/source.js';

const MODULE = `
import { createHash } from 'node:crypto';
const SEEN = []; const TABLE = { a: [1] }; const CACHE = new Map(); let calls = 0; const START = new Date(0);
const CLOCK = { get now() { return Date.now(); } };
const countDown = (left) => (left <= 0 ? 0 : countDown(left - 1));
const addTo = (list, item) => { list.push(item); };
function* each() { yield 1; }`;

// The handler's body, where the diagnostic must point, and what it must say.
const REFUSALS: Record<string, [body: string, at: string, says: string][]> = {
  'regular-expression': [
    ['return /a.b/.test(s);', 'test(', 'includes'],
    ["return s.replaceAll(/a./g, '');", 'replaceAll(', 'plain text'],
    ['return s.match(/a/);', 'match(', 'customCode: true'],
    ['return new RegExp(s);', 'new RegExp', 'startsWith'],
  ],
  recursion: [['return countDown(i);', 'countDown(left - 1)', 'loop']],
  'string-ordering': [
    ['return s < t;', 's < t', 'Number(text)'],
    ['return words.toSorted();', 'toSorted', 'key(a) - key(b)'],
    ['return rows.toSorted((x, y) => (x.name < y.name ? -1 : 1));', 'toSorted', 'one number'],
    ['return s.localeCompare(t);', 'localeCompare', 'cannot be ordered'],
  ],
  'ambiguous-comparison': [
    ['return rows[0] === rows[1];', 'rows[0] ===', 'Compare a member'],
    ['return rows.includes(rows[0]);', 'includes', 'findIndex'],
    ['return rows == n;', 'rows == n', '==='],
    ['return new Date(n) === new Date(i);', 'new Date(n)', 'getTime'],
  ],
  'aliased-change': [
    ['const a = []; const other = a; other.push(1); return a;', 'a;', 'another name'],
    ['const a = []; const box = { a }; a.push(1); return box;', 'box;', 'another name'],
    ['const a = new Date(n); const other = a; other.setDate(1); return a;', 'a;', 'another name'],
    ['let a = []; if (b) a = [2]; addTo(a, 1); return a;', 'a;', 'another name'],
    ['const all = JSON.parse(s); for (const row of all) all.push(row);', 'for (', 'new array'],
    ['for (const row of rows.slice(1)) row.id = 1; return rows;', 'rows;', 'another name'],
    ['const all = [rows[0], rows[0]]; for (const row of all) row.id++; return all;', 'all;', 'another name'],
    [
      'const row = rows.find(({ id }) => id > 0); rows.reverse(); row.id++; return rows;',
      'rows;',
      'another name',
    ],
    ['const copy = [...rows]; copy[0].id = 1; return rows;', 'rows;', 'another name'],
    ['let a = [1]; const other = a; other.push(2); if (b) a = []; return a;', 'a;', 'another name'],
    [
      'const all = []; const a = []; for (const w of words) { a.push(w); all.push(a); }',
      'push(a)',
      'another name',
    ],
    ['const a = []; const box = { x: a, y: a }; box.x.push(1); return box;', 'push(1)', 'several places'],
    [
      'const a = []; const all = words.map(() => a); all[0].push(1); return all;',
      'push(1)',
      'several places',
    ],
    [
      'const a = []; const all = {}; for (const w of words) all[w] = a; all[s].push(1); return all;',
      'push(1)',
      'several places',
    ],
    ['const box = { x: [], y: [] }; box.y = box.x; box.x.push(1); return box;', 'push(1)', 'several places'],
    [
      'const a = []; let sum = 0; for (const one of [a, a]) sum += one.push(1); return sum;',
      'one of',
      'another name',
    ],
    [
      'const all = [{ load: 0 }]; return rows.map(() => all.filter(Boolean)[0].load + all.toReversed().map((one) => one.load++)[0]);',
      'map(() =>',
      'another name',
    ],
    ['const a = [1]; return [a, a.push(2)];', '[a, a.push', 'statement of its own'],
    ['for (const w of words) words.push(w);', 'for (', 'new array'],
    [
      'const sorted = numbers.sort((x, y) => x - y); numbers.push(1); return sorted;',
      'sorted;',
      'another name',
    ],
  ],
  'shared-state': [
    ['calls++;', 'calls++', 'cannot share state'],
    ['SEEN.push(s);', 'push(s)', 'Change a copy'],
    ['TABLE.a = [];', 'TABLE', 'cannot share state'],
    ['const row = TABLE[s]; row.push(1);', 'push(1)', 'Change a copy'],
    ['START.setDate(i);', 'setDate', 'Change a copy'],
    ['const day = b ? START : new Date(); day.setDate(i);', 'setDate', 'Change a copy'],
    ['let last; await shop.search({}).then((reply) => (last = reply)).catch(() => 0);', 'catch(', '`last`'],
    ['CACHE.set(s, 1);', 'set(', 'can only `get`'],
    ['let sum = 0; await Promise.all(rows.map(async ({ id }) => { sum += id; }));', 'map(', '`sum`'],
    [
      'const all = []; const add = async (id) => all.push(await shop.getProduct({ id })); await Promise.all([add(1), add(2)]);',
      'add(1)',
      '`all`',
    ],
  ],
  'missing-await': [
    ['const reply = shop.getProduct({ id: i }); return reply.name;', 'shop.getProduct', 'Put `await`'],
    ['shop.order({ body: s }); return 1;', 'shop.order', 'Put `await`'],
    ['const unused = shop.order({ body: s });', 'shop.order', 'Put `await`'],
    ["const { status } = http('https://a.example/'); return status;", 'http(', 'Put `await`'],
    ['if (shop.search({})) return 1;', 'shop.search', 'Put `await`'],
    ['try { return shop.search({}); } catch { return 1; }', 'shop.search', 'Put `await`'],
    ['return rows.map(({ id }) => shop.getProduct({ id }));', 'map(', 'Promise.all'],
    ['rows.forEach(async ({ id }) => { await shop.getProduct({ id }); });', 'forEach', 'Put `await`'],
    [
      'const x = shop.search({}); const y = shop.order({ body: 1 }); await x; await y;',
      'shop.order',
      'Promise.all',
    ],
    ['return shop.search({}).trim();', 'trim(', 'Await it first'],
  ],
  'unknown-operation': [
    ['return await shop.getProdcut({ id: i });', 'getProdcut', 'Did you mean `getProduct`?'],
  ],
  'invalid-argument': [
    ['return await shop.search({ txet: s });', 'txet', 'Did you mean `text`?'],
    ['return await shop.getProduct({});', 'shop.getProduct', '`id`'],
    ['return await shop.search({}, { retries: 9 });', 'retries', '120 seconds'],
    ["return await http('https://a.example/', { querry: {} });", 'querry', 'Did you mean `query`?'],
    ["return await http('https://a.example/{id}');", 'http(', 'path: { id }'],
    ["return await http('a.example/x');", 'http(', 'https://'],
    ['const url = `https://a.example/${s}`; return await http(url);', 'http(', 'encodeURIComponent'],
    ['return rows.toSorted((x, y) => x.id - y.score);', 'toSorted', 'key(a) - key(b)'],
    ['return rows.toSorted((x, y) => (x.id > y.id ? 1 : -1));', 'toSorted', 'for a tie'],
    ['return rows.toSorted((x, y) => (x.id > y.id ? 1 : 0));', 'toSorted', 'key(a) - key(b)'],
    [
      'return rows.toSorted((x, y) => { const unused = x.tags[0].length; return x.id - y.id; });',
      'toSorted',
      'key(a)',
    ],
    ['return rows.toSorted((x, y) => x.id - y.id || x.score - y.score);', 'toSorted', 'Sort twice'],
    ['return [[words]].flat(i);', 'flat(', 'constant'],
    ['return n.toLocaleString(s);', 'toLocaleString', 'known at build time'],
    ["return n.toLocaleString('en', { notation: 'scientific' });", 'toLocaleString', 'notation'],
    [
      "return n.toLocaleString('pl', { style: 'unit', unit: 'day', unitDisplay: 'long' });",
      'toLocaleString',
      'plural',
    ],
    ["return new Date(n).toLocaleDateString('th-TH');", 'toLocaleDateString', 'calendar'],
    [
      "return new Date(n).toLocaleString('en', { timeZone: 'Antarctica/Troll' });",
      'toLocaleString',
      'no time zone',
    ],
    ["return new Intl.RelativeTimeFormat('pl').format(i, 'hour');", 'new Intl', 'plural'],
    ["return new Intl.ListFormat('es').format(words);", 'new Intl', 'this language'],
    ["return s.toLocaleUpperCase('tr');", 'toLocaleUpperCase', 'rules of its own'],
    ["return Buffer.from(s).toString('hex');", 'toString', 'UTF-8 and Base64'],
    ['return words.lastIndexOf(s, i);', 'lastIndexOf', 'from the end'],
    ['return parseInt(s, 16);', 'parseInt', 'base 10'],
    ["return n.toLocaleString('en-US', { style: 'currency' });", 'toLocaleString', 'Currency code'],
    ["return new Date(n).toLocaleString('en-US', { timeZone: 'Mars' });", 'toLocaleString', 'Mars'],
  ],
  'open-host': [
    ['return await http(s);', 'http(', 'allowHosts'],
    ['return await http(`https://${s}/x`);', 'http(', 'allowHosts'],
    ['return await http(`https://a.example${s}`);', 'http(', 'allowHosts'],
    ['return await http(`https://${encodeURIComponent(s)}.a.example/`);', 'http(', 'allowHosts'],
    ['return await http(`https://a.example:${i}/`);', 'http(', 'allowHosts'],
    ["return await http('https://{s}.a.example/', { path: { s } });", 'http(', 'allowHosts'],
    ["return await http(b ? 'https://a.example/' : s);", 'http(', 'allowHosts'],
    ['return await http(`https:/${s}`);', 'http(', 'allowHosts'],
    ['return await http(`https:///${s}`);', 'http(', 'allowHosts'],
  ],
  'invalid-expression': [
    ['return expression`toUper(${s})`;', 'expression', 'Did you mean `toUpper`?'],
    ['return expression`toUpper(${s}, 1)`;', 'expression', 'toUpper'],
    ['return expression`concat(${s}`;', 'expression', 'at the end'],
    ["return expression`concat('a ${s}')`;", 'expression', 'inside quotes'],
    ["return expression`body('X')`;", 'expression', 'names a part of the flow'],
  ],
  'unsupported-call': [
    ["return createHash('md5');", 'createHash', 'module level'],
    ['return await fetch(s);', 'fetch', 'http from'],
    ['return new URL(s).host;', 'new URL', 'query'],
    ['return s.charCodeAt(0);', 'charCodeAt', 'customCode: true'],
    ['return new Array(i).map(() => 0);', 'map(', 'Array.from'],
    ['for (const key in nested) return key;', 'for (', 'cannot list'],
    ['return Math.random();', 'Math.random', 'rand('],
    ['return [String, Number].filter((make) => make(s)).map((_, at) => at);', 'map(', 'the item alone'],
    ["return (await http('https://a.example/')).json();", 'json(', '.body'],
    ["return (await http('https://a.example/')).headers.get('etag');", 'get(', "headers['"],
    ['return s.toUppercase();', 'toUppercase', 'Did you mean `toUpperCase`?'],
    ['return Object.keys(s);', 'Object.keys', 'cannot list'],
    ['return `${new Date(n)}`;', 'new Date', 'toISOString'],
  ],
  'unsupported-value': [
    ['return [n, NaN];', 'return [n', 'no NaN'],
    ['let tree = [Infinity]; for (const w of words) tree = [tree];', 'for (', 'nests deeper'],
    ['return b ? String : Number;', 'return b', 'function'],
    [
      "await http('https://a.example/', { method: 'PATCH', body: { note: s === '' ? null : maybeText } });",
      'http(',
      '?? null',
    ],
    ['await shop.order({ body: { note: b ? null : maybeText } });', 'shop.order', '?? null'],
    ['try { JSON.parse(s); } catch (error) { return error.name; }', 'name;', '`message`'],
    ['throw s;', 's;', 'new Error'],
    [
      'class Late extends Error {} return shop.search({}).catch((error) => error instanceof Late);',
      'error instanceof',
      '`catch` block',
    ],
    ['class Box {} return anything instanceof Box;', 'anything', 'Test a member'],
    ['const once = each(); return [[...once], [...once]];', '[...once]]', 'used already'],
    ["return new URL('https://a.example/');", 'return new', 'toString'],
    ['try { await shop.search({}); } catch (error) { return { error }; }', 'return { error }', 'message'],
    ['return process.env.KEY;', 'KEY', 'environmentVariable'],
  ],
  'unsupported-syntax': [
    ['class Box { static count = 0; } return new Box();', 'class', 'plain objects'],
    ['const Box = class {}; return new Box();', 'class', 'statement'],

    ['return n | 0;', 'n | 0', 'arithmetic'],
    ['return new WeakSet();', 'new WeakSet', 'ids'],
    ['return CLOCK.now;', 'now;', 'getter'],
    ['delete words[0];', 'delete', 'splice'],
    ['var old = 1;', 'var', 'const'],
    ['return this.name;', 'this', 'no value here'],
  ],
  'ignored-log': [['console.log(s);', 'console', 'run history']],
  'unknown-name': [['return missing + 1;', 'missing', 'import']],
};

describe.each(Object.entries(REFUSALS))('%s', (code, cases) => {
  it.each(cases)('%s', async (body, at, says) => {
    const { findings } = await buildBody(body, MODULE);
    const place = ({ at: rest }) => rest?.slice(0, at.length);
    expect(findings.map((finding) => [finding.code, place(finding)])).toEqual([[code, at]]);
    expect(findings[0].message).toContain(says);
  });
});

describe('one build', () => {
  it('reports every mistake, once, and nothing that follows from one', async () => {
    const { findings } = await buildBody(
      `const first = /a.b/.test(s);
       if (first) return first;
       for (const word of words) if (word < s) calls++;
       shout(s); shout(t);
       return await shop.search({ limt: 1 });`,
      `let calls = 0; const shout = (text) => text.anchor('top');`,
    );
    expect(findings.map(({ code }) => code)).toEqual([
      'regular-expression',
      'string-ordering',
      'shared-state',
      'unsupported-call',
      'invalid-argument',
    ]);
  });

  it('warns of a member that looks misspelt, and still builds', async () => {
    const { findings, flow } = await buildBody(
      'return [rows[0]?.nmae, (await shop.search({})).prodcuts, anything?.whatever];',
    );
    expect(findings.map(({ code, message }) => [code, message.split('. ')[1]])).toEqual([
      ['unknown-member', 'Did you mean `name`?'],
      ['unknown-member', 'Did you mean `products`?'],
    ]);
    expect(flow).toBeDefined();
  });

  it('warns of a credential that is written into the flow', async () => {
    const { findings } = await buildBody(
      "await http('https://a.example/', { headers: { Authorization: 'Bearer made-up' } });",
    );
    expect(findings).toMatchObject([{ code: 'literal-secret', at: expect.stringMatching(/^Authorization/) }]);
  });
});
