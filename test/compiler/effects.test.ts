import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { environmentOf } from '../../src/local/environment.js';
import { localServices } from '../../src/local/services.js';
import { packSolution } from '../../src/solution/write.js';
import { callFlow } from './support/flow.js';
import { sampleArguments } from './support/samples.js';
import { buildBody } from './support/source.js';

const [EMPTY] = sampleArguments(1);

async function compile(body: string, module = '', toolOptions = '') {
  const built = await buildBody(body, module, toolOptions);
  expect(built.findings).toEqual([]);
  return { ...built, call: (input = {}, host = {}) => callFlow(built.flow, { ...EMPTY, ...input }, host) };
}

function actionsOfType(flow: unknown, type: string) {
  const found = [];
  JSON.stringify(flow, (_, value) => (value?.type === type && found.push(value), value));
  return found;
}

describe('a URL', () => {
  it('has run-time values encoded where they are written into it', async () => {
    const { call } = await compile('await http(`https://a.example/users/${s}/posts?q=${t}&n=${n}`);');
    const { requests } = await call({ s: '../x?y#z', t: 'a&b=c', n: 1.5 });
    expect(requests).toMatchObject([
      {
        path: ['', 'users', '../x?y#z', 'posts'],
        query: [
          ['q', 'a&b=c'],
          ['n', '1.5'],
        ],
      },
    ]);
  });

  it('may start with a setting or one of several constants', async () => {
    const { call } = await compile(
      "await http(`${b ? 'https://a.example' : HOSTS[t] ?? base.value}/items/{s}`, { path: { s } });",
      "const HOSTS = { eu: 'https://eu.example' }; const base = environmentVariable({ name: 'Base', type: 'text', default: 'https://base.example' });",
    );
    const origin = async (input) =>
      (await call({ s: 'x', ...input })).requests.map((request) => request['origin']);
    expect([await origin({ b: true }), await origin({ t: 'eu' }), await origin({})]).toEqual([
      ['https://a.example'],
      ['https://eu.example'],
      ['https://base.example'],
    ]);
  });

  it.each([
    ['https://good.example/a?b=c', true],
    ['HTTPS://GOOD.example?x', true],
    ['https://good.example', true],
    ['http://127.0.0.1:8080/x', true],
    ['http://good.example/', false],
    ['http://127.0.0.1:8081/', false],
    ['https://good.example:444/', false],
    ['https://good.example.evil.example/', false],
    ['https://good.example@evil.example/', false],
    ['https://evil.example\\@good.example/', false],
    ['https://evil.example/https://good.example/', false],
    ['https://evil.example#@good.example/', false],
    ['https:/evil.example/good.example', false],
    ['', false],
  ])('from input, %s, is sent: %s', async (s, isSent) => {
    const { call } = await compile(
      "return (await http(s, { allowHosts: ['Good.example', '127.0.0.1:8080'] })).ok;",
    );
    const { text, requests } = await call({ s });
    expect([text, requests.length]).toEqual(
      isSent ? ['true', 1] : [expect.stringContaining('allow-list'), 0],
    );
  });
});

describe('retries', () => {
  it('are off unless asked for, and then end well within two minutes', async () => {
    const { flow } = await compile(
      "await http('https://a.example/'); await http('https://a.example/', { retries: 4 }); await shop.search({}, { retries: 1 });",
    );
    const policies = [...actionsOfType(flow, 'Http'), ...actionsOfType(flow, 'OpenApiConnection')].map(
      ({ inputs, limit }) => [inputs.retryPolicy, limit],
    );
    expect(policies).toEqual([
      [{ type: 'none' }, undefined],
      [{ type: 'fixed', count: 4, interval: 'PT5S' }, { timeout: 'PT90S' }],
      [{ type: 'fixed', count: 1, interval: 'PT5S' }, { timeout: 'PT90S' }],
    ]);
  });

  it('give the last status', async () => {
    const { call } = await compile(
      "return (await http('https://a.example/status/503', { retries: 2 })).status;",
    );
    const { text, requests } = await call();
    expect([text, requests.length]).toEqual(['503', 3]);
  });
});

describe('environment variables', () => {
  const MODULE = `
    const place = environmentVariable({ name: 'Place', type: 'string', default: '@home <&>', description: 'Where.' });
    const limit = environmentVariable({ name: 'Limit', type: 'number', default: 3 });
    const loud = environmentVariable({ name: 'Loud', type: 'boolean', default: false });
    const hosts = environmentVariable({ name: 'Hosts', type: 'json', default: [] });
    const owner = environmentVariable({ name: 'Owner', type: 'string' });
    const token = environmentVariable({ name: 'Token', type: 'secret' });
    const unused = environmentVariable({ name: 'Unused', type: 'string' });`;
  const BODY = 'return [place.value, limit.value, loud.value, hosts.value, b && owner.value];';
  const hostWith = (solutions, variables) =>
    localServices(environmentOf(solutions), { variables, onNotice() {} });

  it('that a handler reads are packed, and declared as parameters', async () => {
    const { solutions, flow } = await compile(BODY, MODULE);
    const files = unzipSync(packSolution(solutions[0]));
    const xml = (name: string) =>
      strFromU8(
        files[`environmentvariabledefinitions/test_Language_${name}/environmentvariabledefinition.xml`],
      );
    expect(Object.keys(files).filter((name) => name.startsWith('environment'))).toHaveLength(5);
    expect(xml('Place')).toContain('<defaultvalue>@home &lt;&amp;&gt;</defaultvalue>');
    expect(xml('Loud')).toMatch(/<defaultvalue>no<.*<type>100000002</s);
    expect(xml('Hosts')).toMatch(/<defaultvalue>\[\]<.*<type>100000003</s);
    expect(flow.properties.definition.parameters['Limit (test_Language_Limit)']).toEqual({
      defaultValue: 3,
      type: 'Int',
      metadata: { schemaName: 'test_Language_Limit' },
    });
  });

  it('have their defaults in a local run, unless the process gives a value', async () => {
    const { solutions, call } = await compile(BODY, MODULE);
    expect((await call({}, hostWith(solutions, {}))).text).toBe('["@home <&>",3,false,[],false]');
    const given = {
      FLOWGEN_VARIABLE_LIMIT: '7 ',
      FLOWGEN_VARIABLE_LOUD: 'Yes',
      FLOWGEN_VARIABLE_HOSTS: '["a"]',
      FLOWGEN_VARIABLE_OWNER: 'me',
    };
    expect((await call({ b: true }, hostWith(solutions, given))).text).toBe(
      '["@home <&>",7,true,["a"],"me"]',
    );
    await expect(call({ b: true }, hostWith(solutions, {}))).rejects.toThrow('Set FLOWGEN_VARIABLE_OWNER');
    await expect(call({}, hostWith(solutions, { FLOWGEN_VARIABLE_LIMIT: 'many' }))).rejects.toThrow(
      'must be a whole number',
    );
  });

  it('that are secret are fetched, and show in no parameter and no trace', async () => {
    const { flow, solutions, call } = await compile(
      "return (await http('https://a.example/', { headers: { 'x-key': `Key ${token.value}` } })).ok;",
      MODULE,
    );
    expect(Object.keys(flow.properties.definition.parameters)).toEqual(['$connections', '$authentication']);
    expect(solutions[0].connectionReferences).toMatchObject([{ apiName: 'shared_commondataserviceforapps' }]);
    const { callConnector } = hostWith(solutions, { FLOWGEN_VARIABLE_TOKEN: 'made-up-secret' });
    const { requests, record } = await call({}, { callConnector });
    expect(requests).toMatchObject([{ headers: { 'x-key': 'Key made-up-secret' } }]);
    expect(JSON.stringify(record.trace)).not.toContain('made-up-secret');
  });

  it.each([
    ["{ name: 'A', type: 'string', default: '' }", 'keeps a flow from turning on'],
    ["{ name: 'A', type: 'secret', default: 'x' }", 'would put the secret into the solution'],
    ["{ name: 'A', type: 'number', default: '3' }", 'must be a number'],
    ["{ name: 'A', type: 'json', default: null }", 'an object or an array'],
    ["{ name: 'A b', type: 'string' }", '`name` must be'],
    ["{ name: 'A', type: 'int' }", 'string, secret, number, boolean, json'],
    ["{ name: 'A', type: 'string', defualt: 'x' }", 'Did you mean `default`?'],
  ])('are refused as %s', async (options, says) => {
    const { findings } = await buildBody(
      'return setting.value;',
      `const setting = environmentVariable(${options});`,
    );
    expect(findings).toEqual([
      {
        code: 'invalid-definition',
        message: expect.stringContaining(says),
        at: expect.stringMatching(/^environmentVariable/),
      },
    ]);
  });

  it('cannot be read at module level, or share a name', async () => {
    const declare = (type: string) => `environmentVariable({ name: 'A', type: '${type}' })`;
    const early = await buildBody('', `const value = ${declare('string')}.value;`);
    expect(early.findings).toMatchObject([
      { code: 'load-failed', message: expect.stringContaining('only inside a compiled handler') },
    ]);
    const twice = await buildBody(
      'return [x.value, y.value];',
      `const x = ${declare('string')}, y = ${declare('number')};`,
    );
    expect(twice.findings).toMatchObject([{ code: 'duplicate-name' }]);
  });
});

describe('the escape hatch', () => {
  it('takes values, never text of the expression', async () => {
    const { call } = await compile(
      "return [expression`convertTimeZone(${s}, 'UTC', ${t}, 'HH:mm')`, words.map((word) => expression`@concat('<', ${word}, '>')`.length)];",
    );
    const { text } = await call({
      s: '2025-01-10T12:00:00Z',
      t: 'Tokyo Standard Time',
      words: ["', guid(), '"],
    });
    expect(JSON.parse(text)).toEqual(['21:00', [14]]);
  });

  it('is evaluated once, however often its value is used', async () => {
    const { call } = await compile(
      'const id = expression`guid()`; return [id === id, ...numbers.map(() => id === `${id}`), ...numbers.map(() => { const own = expression`guid()`; return own === own; })];',
    );
    expect((await call({ numbers: [1, 2] })).text).toBe('[true,true,true,true,true]');
  });

  it('can fail, and be caught', async () => {
    const { call } = await compile("try { return expression`int(${s})`; } catch { return 'not a number'; }");
    expect([(await call({ s: '12' })).text, (await call({ s: 'x' })).text]).toEqual(['12', 'not a number']);
  });
});

describe('a secure tool', () => {
  it('hides the values that it works out, in the ways that each action allows', async () => {
    const { flow } = await compile(
      'return words.filter((word) => word !== s).map((word) => word + s);',
      '',
      'secure: true,',
    );
    const hidden = (type) =>
      actionsOfType(flow, type).map((action) => action.runtimeConfiguration?.secureData.properties);
    expect(hidden('Query')).toEqual([['inputs', 'outputs']]);
    expect(hidden('Select')).toContainEqual(['inputs', 'outputs']);
    expect(hidden('Compose')).toContainEqual(['inputs']);
  });

  it('hides what its requests send and get', async () => {
    const { flow } = await compile(
      "await http('https://a.example/'); await shop.search({});",
      '',
      'secure: true,',
    );
    const hidden = [...actionsOfType(flow, 'Http'), ...actionsOfType(flow, 'OpenApiConnection')].map(
      (action) => action.runtimeConfiguration.secureData.properties,
    );
    expect(hidden).toEqual([
      ['inputs', 'outputs'],
      ['inputs', 'outputs'],
    ]);
  });
});

it.each([1, 2, 3])(
  'words a throw with the values of its own pass of an unrolled loop: item %i',
  async (bad) => {
    const { call } = await compile(`for (const id of numbers.slice(0, 3)) {
    const label = 'Item ' + id;
    await shop.getProduct({ id });
    if (id === i) throw new Error(label + ' is bad.');
  }`);
    expect(await call({ numbers: [1, 2, 3], i: bad })).toMatchObject({
      isError: true,
      text: `Item ${bad} is bad.`,
    });
  },
);

it('reads an object whole when a check rides beside it and one of its members has its name', async () => {
  const { call } =
    await compile(`if (words.some((word) => word === s) || s.trim().toLowerCase() === t.trim().toLowerCase())
    throw new Error('Taken');
  const returned = { returned: s.trim().toLowerCase(), other: t.trim().toLowerCase() };
  return returned;`);
  expect(JSON.parse((await call({ s: 'A', t: 'B', words: [] })).text)).toEqual({ returned: 'a', other: 'b' });
  expect(await call({ s: 'A', t: 'a', words: [] })).toMatchObject({ isError: true, text: 'Taken' });
});
