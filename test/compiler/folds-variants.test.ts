// Other ways to write the everyday handlers, in the setting that costs most: an untyped reply, and an output schema.
import { expect, it } from 'vitest';
import { jsonReply } from '../../src/engine/index.js';
import { callFlow } from './support/flow.js';
import { sampleArguments } from './support/samples.js';
import { buildBody } from './support/source.js';

const [ARGUMENTS] = sampleArguments(1);

/** Each handler's body and its output schema. */
const HANDLERS = {
  'a counted sum, rounded': [
    'let total = 0; for (let i = 0; i < rows.length; i++) { total += rows[i].amount * rows[i].qty; } return { total: Math.round(total * 100) / 100, count: rows.length };',
    'z.object({total: z.number(), count: z.number()})',
  ],
  'several sums in forEach': [
    "let net = 0, tax = 0, n = 0; rows.forEach(({ amount, status }) => { if (status === 'void') return; net += amount; tax += amount * 0.2; n++; }); return { net: net.toFixed(2), tax: Number(tax.toFixed(2)), n };",
    'z.object({net: z.string(), tax: z.number(), n: z.number()})',
  ],
  'an average with guards': [
    "let s = 0, n = 0; for (const r of rows) { if (r.status !== 'open' || r.amount <= 0) continue; s += r.amount; n += 1; } if (n === 0) throw new Error('None'); return { average: Math.round(s / n * 10) / 10, n };",
    'z.object({average: z.number(), n: z.number()})',
  ],
  'the largest row from null': [
    'let best = null; for (const r of rows) { if (best === null || r.amount > best.amount) best = r; } return { id: best?.id ?? 0 };',
    'z.object({id: z.number()})',
  ],
  'the largest and the smallest row': [
    'let hi = rows[0], lo = rows[0]; for (const r of rows) { if (r.amount > hi.amount) hi = r; if (r.amount < lo.amount) lo = r; } return { hi: hi.id, lo: lo.id };',
    'z.object({hi: z.number(), lo: z.number()})',
  ],
  'the three commonest keys': [
    'const c = new Map(); rows.forEach(r => c.set(r.key, (c.get(r.key) ?? 0) + 1)); return { list: [...c].sort((a, b) => b[1] - a[1]).slice(0, 3).map(([key, count]) => ({ key, count })) };',
    'z.object({list: z.array(z.object({key: z.string(), count: z.number()}))})',
  ],
  'counts read by Object.keys': [
    'const c = {}; for (const r of rows) { const k = r.key.toLowerCase(); if (c[k]) { c[k]++; } else { c[k] = 1; } } return { list: Object.keys(c).map(key => ({ key, count: c[key] })) };',
    'z.object({list: z.array(z.object({key: z.string(), count: z.number()}))})',
  ],
  'totals by key, rounded and sorted': [
    'const t = {}; for (const r of rows) t[r.owner] = (t[r.owner] ?? 0) + r.amount; return { list: Object.entries(t).map(([owner, total]) => ({ owner, total: Math.round(total * 100) / 100 })).sort((a, b) => b.total - a.total) };',
    'z.object({list: z.array(z.object({owner: z.string(), total: z.number()}))})',
  ],
  'several totals in reduce': [
    'const g = rows.reduce((acc, r) => { if (!acc[r.owner]) acc[r.owner] = { owner: r.owner, total: 0, qty: 0, most: 0 }; acc[r.owner].total += r.amount; acc[r.owner].qty += r.qty; acc[r.owner].most = Math.max(acc[r.owner].most, r.amount); return acc; }, {}); return { list: Object.values(g) };',
    'z.object({list: z.array(z.object({owner: z.string(), total: z.number(), qty: z.number(), most: z.number()}))})',
  ],
  'a filter for each distinct key': [
    'const owners = [...new Set(rows.map(r => r.owner))]; return { list: owners.map(owner => { const mine = rows.filter(r => r.owner === owner); return { owner, count: mine.length, total: mine.reduce((s, r) => s + r.amount, 0) }; }) };',
    'z.object({list: z.array(z.object({owner: z.string(), count: z.number(), total: z.number()}))})',
  ],
  'shares of a total': [
    'const t = {}; let all = 0; for (const r of rows) { t[r.owner] = (t[r.owner] ?? 0) + r.amount; all += r.amount; } return { list: Object.entries(t).map(([owner, total]) => ({ owner, share: Math.round(total / all * 1000) / 10 })) };',
    'z.object({list: z.array(z.object({owner: z.string(), share: z.number()}))})',
  ],
  'distinct by includes': [
    'return { list: rows.reduce((acc, r) => acc.includes(r.owner) ? acc : [...acc, r.owner], []) };',
    'z.object({list: z.array(z.string())})',
  ],
  'the latest five': [
    'return { list: [...rows].sort((a, b) => new Date(b.date).getTime() - new Date(a.date).getTime()).slice(0, 5).map(({ id, date }) => ({ id, date })) };',
    'z.object({list: z.array(z.object({id: z.number(), date: z.string()}))})',
  ],
  'a sort by two keys': [
    'const top = rows.slice().sort((a, b) => b.amount - a.amount || a.id - b.id).slice(0, 5); return { list: top.map((r, i) => ({ rank: i + 1, id: r.id })) };',
    'z.object({list: z.array(z.object({rank: z.number(), id: z.number()}))})',
  ],
  'find in a loop': [
    'const out = []; for (const r of rows) { const p = people.find(p => p.id === r.parent); if (!p) continue; out.push({ id: r.id, name: p.name }); } return { list: out };',
    'z.object({list: z.array(z.object({id: z.number(), name: z.string()}))})',
  ],
  'a join with totals': [
    'return { list: people.map(p => { const mine = rows.filter(r => r.parent === p.id); return { name: p.name, count: mine.length, total: mine.reduce((s, r) => s + r.amount, 0) }; }) };',
    'z.object({list: z.array(z.object({name: z.string(), count: z.number(), total: z.number()}))})',
  ],
  'a join by two loops': [
    'const out = []; for (const r of rows) for (const p of people) if (p.id === r.parent) out.push({ id: r.id, name: p.name }); return { list: out };',
    'z.object({list: z.array(z.object({id: z.number(), name: z.string()}))})',
  ],
  'a lookup in an object': [
    "const by = {}; for (const p of people) by[p.id] = p.name; return { list: rows.map(r => ({ id: r.id, name: by[r.parent] || 'none' })) };",
    'z.object({list: z.array(z.object({id: z.number(), name: z.string()}))})',
  ],
  'totals of children by key': [
    'const t = {}; for (const r of rows) for (const l of r.lines) t[l.sku] = (t[l.sku] ?? 0) + l.qty; return { totals: t };',
    'z.object({totals: z.record(z.string(), z.number())})',
  ],
  'sums inside map': [
    "return { list: rows.map(r => ({ id: r.id, total: r.lines.reduce((s, l) => s + l.price * l.qty, 0), text: r.lines.map(l => l.sku).join(', ') })) };",
    'z.object({list: z.array(z.object({id: z.number(), total: z.number(), text: z.string()}))})',
  ],
  'a table of lines': [
    "const lines = ['| Id | Note |', '|--|--|']; let total = 0; rows.forEach(r => { lines.push(`| ${r.id} | ${(r.note ?? '').replaceAll('|', '/')} |`); total += r.amount; }); lines.push(`| Total | ${total.toFixed(2)} |`); return { md: lines.join('\\n') };",
    'z.object({md: z.string()})',
  ],
  'money by day in a zone': [
    "const t = {}; for (const r of rows) { const d = new Date(r.date).toLocaleDateString('en-CA', { timeZone: 'Asia/Tokyo' }); t[d] = (t[d] ?? 0) + r.amount; } return { list: Object.entries(t).map(([day, total]) => ({ day, total: total.toLocaleString('en-US', { style: 'currency', currency: 'USD' }) })) };",
    'z.object({list: z.array(z.object({day: z.string(), total: z.string()}))})',
  ],
  'parseInt and parseFloat': [
    'return { total: rows.reduce((s, r) => s + (parseInt(r.size) || 0), 0), kg: rows.reduce((s, r) => s + parseFloat(r.size), 0) };',
    'z.object({total: z.number(), kg: z.number()})',
  ],
  'a join whose match is read many times': [
    "return { list: rows.map((r) => { const p = people.find((p) => p.id === r.parent); return p ? r.id + ' ' + p.name : r.id + ' ?'; }) };",
    'z.object({list: z.array(z.string())})',
  ],
  'the same with an early return': [
    "return { list: rows.map((r) => { const p = people.find((p) => p.id === r.parent); if (!p) return r.id + ' ?'; return r.id + ' ' + p.name; }) };",
    'z.object({list: z.array(z.string())})',
  ],
  'the same with continue and push': [
    "const list = []; for (const r of rows) { const p = people.find((p) => p.id === r.parent); if (!p) continue; list.push(r.id + ' ' + p.name + ' ' + p.id + (p.id + r.qty)); } return { list };",
    'z.object({list: z.array(z.string())})',
  ],
  'CSV by counted loops': [
    "const lines = csv.split('\\n').filter(l => l.trim() !== ''); const cols = lines[0].split(','); const out = []; for (let i = 1; i < lines.length; i++) { const cells = lines[i].split(','); const o = {}; for (let j = 0; j < cols.length; j++) o[cols[j].trim()] = (cells[j] ?? '').trim(); out.push(o); } return { list: out };",
    'z.object({list: z.array(z.record(z.string(), z.string()))})',
  ],
};

const KEYS = ['tools', 'Tools', '10', '9', 'a/b', `it's "so"`, '', '<é&>'];

function madeUpReply(count: number) {
  const rows = Array.from({ length: count }, (_, id) => ({
    id,
    parent: (id * 7) % 9,
    key: KEYS[(id * 5) % KEYS.length],
    owner: KEYS[(id * 3) % 4],
    status: ['open', 'won', 'void'][id % 3],
    amount: ((id * 7919 + 13) % 1000) / 7,
    qty: (id % 4) + 1,
    note: id % 3 ? `note ${id}` : null,
    date: new Date(1.7e12 + ((id * 37) % 23) * 4e7).toISOString(),
    size: `${id}.5 kg`,
    lines: Array.from({ length: id % 4 }, (_, at) => ({
      sku: KEYS[(id + at) % 5],
      price: at + 1.5,
      qty: at + 1,
    })),
  }));
  const people = KEYS.map((name, id) => ({ id, name }));
  return { rows, people, csv: ['id,owner', ...rows.map(({ id, owner }) => `${id},${owner}`)].join('\n') };
}

it.each(Object.entries(HANDLERS))('%s bills at most 16', async (_, [body, output]) => {
  const names = ['rows', 'people', 'csv'].filter((name) => body.includes(name));
  const request = `const { ${names} } = (await http('https://example.com/rows')).body;`;
  const { flow } = await buildBody(`{ ${request} ${body} }`, '', `output: ${output},`);
  expect(JSON.stringify(flow)).not.toMatch(/"type":"(Foreach|Until)"/);

  const reply = madeUpReply(30);
  const { text, record } = await callFlow(flow, ARGUMENTS, { sendHttp: () => jsonReply(reply) });
  expect(JSON.parse(text)).toEqual(new Function('{ rows, people, csv }', body)(reply));
  // The trigger is billed too, but the check of the arguments is not counted, since these handlers need none.
  const billed = record.trace.filter(({ status, name }) => status !== 'Skipped' && name !== 'run_arguments');
  expect(1 + billed.length).toBeLessThanOrEqual(16);
});
