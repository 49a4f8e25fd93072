import { beforeAll, describe, expect, it } from 'vitest';
import { callTool } from '../../../src/local/mcp-client/call-tool.js';
import { localServices } from '../../../src/local/services.js';
import { actionsOfType, buildTools, HOSTS } from './support.js';

const top = `const Contact = z.object({ id: z.int(), name: z.string(), email: z.string().optional(), phone: z.string().nullable() });
const options = { row: Contact, retries: 0 };
const list = async (row) => (await api.listRows({ $top: 9 }, { row })).value;`;

const TOOLS = {
  listed: `const { value } = await api.listRows({ $top: 9 }, { row: Contact });
    return value.map((c) => \`\${c.id + 1} \${c.name} \${c.email ?? '-'} \${c.phone ?? '-'} \${c.other ?? '-'}\`);`,
  single: `const row = await api.addRow({ body: { name: s } }, { row: Contact }); return row.name.toUpperCase();`,
  inline: `const { value } = await api.listRows({ $top: 9 }, {
      row: z.object({ state: z.enum(['a', 'b']), owner: z.object({ Value: z.string().default('nobody') }).optional(),
        day: z.iso.date().nullish(), size: z.union([z.number(), z.literal(null)]).default(1) }) });
    return value.map((row) => [row.state, row.owner?.Value ?? '-', row.size]);`,
  passed: `return (await list(Contact.pick({ name: true }).extend({ n: z.number() }))).map((row) => row.n * 2);`,
  spread: `return (await api.listRows({ $top: 9 }, { ...options, paginate: 10 })).value.length;`,
  caught: `try { return (await list(Contact)).length; } catch (error) { return \`caught \${error.message}\`; }`,
  conditional: `return b ? (await list(Contact)).length : 'not asked';`,
  forwarded: `const [c] = await list(Contact); await api.addRow({ body: { name: c.name, phone: c.phone } }); return 1;`,
};

for (const { host, isMissing } of HOSTS)
  describe.skipIf(isMissing)(`row, in a ${host}`, () => {
    let built;
    const call = (name, reply, input = {}) => built.call(Object.keys(TOOLS).indexOf(name), input, reply);
    const json = async (...args) => JSON.parse((await call(...args)).text);

    beforeAll(async () => {
      built = await buildTools(Object.values(TOOLS), { host, top });
      expect(built.findings).toEqual([]);
    });

    it('types each row, takes null for absent, and lets other columns through', async () => {
      const value = [
        { id: 1, name: 'A', email: null, other: 'x' },
        { id: 2, name: 'B', email: 'b@example.com', phone: '5' },
      ];
      expect(await json('listed', { value })).toEqual(['2 A - - x', '3 B b@example.com 5 -']);
    });

    it.each([[{}], [{ value: null }], [null]])('gives an empty list for the reply %j', async (reply) => {
      expect(await json('listed', reply)).toEqual([]);
    });

    it.each([
      [{ id: 1, name: 5 }, /value\[1\]\.name/],
      [{ id: 1, name: null }, /value\[1\]\.name/],
      [{ id: 1 }, /value\[1\].*name/],
      [{ id: 1.5, name: 'A' }, /value\[1\]\.id/],
    ])('names the row and the column of %j', async (row, place) => {
      const { text, isError } = await call('listed', { value: [{ id: 1, name: 'A' }, row] });
      expect(isError).toBe(true);
      expect(text).toMatch(/^api ListRows gave a row that does not fit `row`: /);
      expect(text).toMatch(place);
    });

    it('types a reply that is one row', async () => {
      expect((await call('single', { id: 1, name: 'a' })).text).toBe('A');
      expect((await call('single', { id: 1 })).text).toMatch(/does not fit.*name/);
    });

    it('takes a schema that is written in the call, and fills in its defaults', async () => {
      const value = [
        { state: 'a', owner: {} },
        { state: 'b', size: 4, owner: null },
      ];
      expect(await json('inline', { value })).toEqual([
        ['a', 'nobody', 1],
        ['b', '-', 4],
      ]);
      expect((await call('inline', { value: [{ state: 'c' }] })).text).toMatch(/value\[0\]\.state/);
    });

    it('takes a schema through a helper, and options that are spread', async () => {
      expect(await json('passed', { value: [{ name: 'A', n: 4 }] })).toEqual([8]);
      expect(await json('spread', { value: [{ id: 1, name: 'A' }] })).toBe(1);
    });

    it('throws an error that can be caught, and checks nothing where the call is not made', async () => {
      expect((await call('caught', { value: [{}] })).text).toMatch(/^caught api ListRows gave a row/);
      expect((await call('conditional', { value: [{}] })).text).toBe('not asked');
      expect((await call('conditional', { value: [] }, { b: true })).text).toBe('0');
    });

    it('leaves an empty column out of a request', async () => {
      const { sent } = await call('forwarded', { value: [{ id: 1, name: 'A', phone: null }] });
      expect(Object.values(sent[1])).toEqual([{ name: 'A' }]);
    });
  });

describe('row', () => {
  const use = `return value.filter((c) => c.name.startsWith('A')).map((c) => \`\${c.name}: \${c.id + 1}\`);`;

  it('costs one action, and gives shorter expressions than an untyped row', async () => {
    const typed = await buildTools(
      [`const { value } = await api.listRows({ $top: 9 }, { row: Contact }); ${use}`],
      { top },
    );
    const untyped = await buildTools([`const { value = [] } = await api.listRows({ $top: 9 }); ${use}`]);
    const selects = ({ flow }) => ['Query', 'Select'].flatMap((type) => actionsOfType(flow, type));
    const [shorter, longer] = [typed, untyped].map((built) => JSON.stringify(selects(built)).length);
    expect(shorter).toBeLessThan(longer * 0.75);
    expect(actionsOfType(typed.flow, 'ParseJson')).toHaveLength(
      actionsOfType(untyped.flow, 'ParseJson').length + 1,
    );
  });

  it.each([
    ['api.count({}, { row: Contact })', 'invalid-argument', /leaves no row/],
    ['api.listRows({ $top: 1 }, { row: s })', 'invalid-argument', /known at build time/],
    ['api.listRows({ $top: 1 }, { row: z.string() })', 'invalid-schema', /must describe one object/],
    [
      'api.listRows({ $top: 1 }, { row: z.object({ at: z.date() }) })',
      'unsupported-schema',
      /`at` is a `z.date/,
    ],
    [
      'api.listRows({ $top: 1 }, { row: z.object({ a: z.string().regex(/a/) }) })',
      'unenforced-rule',
      /cannot enforce\. If/,
    ],
  ])('reports %s', async (call, code, message) => {
    const { findings } = await buildTools([`return await ${call};`], { top });
    expect(findings).toEqual([
      { code, message: expect.stringMatching(message), at: expect.stringMatching(/^row: /) },
    ]);
  });

  it('says to use it in place of parsing a reply with Zod', async () => {
    const { findings } = await buildTools([`return Contact.parse(await api.count());`], { top });
    expect(findings).toMatchObject([{ code: 'unsupported-call', message: expect.stringContaining('`row`') }]);
  });
});

describe('a sample reply', () => {
  const callOnSamples = async (body, samples) => {
    const { environment } = await buildTools([body], { top });
    const connectors = environment.connectors.map((each) => ({ ...each, samples }));
    const host = localServices({ ...environment, connectors }, { variables: {}, onNotice() {} });
    return (await callTool(environment.flows[0], 't0', {}, host)).result.content[0].text;
  };

  it('gets the columns that row asks for', async () => {
    const text = await callOnSamples('return list(Contact);', { ListRows: { value: [{ name: 'Kept' }] } });
    expect(JSON.parse(text)).toEqual([{ name: 'Kept', id: 1, email: 'sample', phone: 'sample' }]);
  });

  it('fails the call if it differs from the definition', async () => {
    const text = await callOnSamples("return (await api.count()).count === 'many';", {
      Count: { count: 'many' },
    });
    expect(text).toMatch(/InvalidOpenApiResponse/);
  });
});
