// Builds random handlers for a host, calls each of them there and in Node, and collects every difference.
import { join } from 'node:path';
import { inspect } from 'node:util';
import chunk from 'lodash/chunk.js';
import { prepareScript, releaseScript } from '../../../src/local/csharp/ask-script.js';
import { scratchFolder } from '../../support/scratch.js';
import { agree, comparable } from '../support/judge.js';
import { loadInNode } from '../support/node.js';
import { sampleArguments } from '../support/samples.js';
import { randomHandler, randomModule } from './handlers.js';
import { inOneAssembly } from './one-assembly.js';

const CALLS = 6;

/** The handlers of one build. More would often pass the limit on the size of a connector's script. */
const GROUP_SIZE = 40;

/** A failure is described in full only this many times, so that a run in which everything fails stays small. */
const MOST_DESCRIBED = 100;

export class Comparison {
  readonly totals = { handlers: 0, refused: 0, calls: 0, errors: 0, excused: 0 };
  readonly failingSeeds: number[] = [];
  #descriptions: string[] = [];

  constructor(readonly target) {}

  /** Compares the handlers of these seeds, and describes those that fail. No failure stops it. */
  async run(seeds: number[]) {
    this.#descriptions = [];
    this.totals.handlers += seeds.length;
    const withScripts = [];
    for (const some of chunk(seeds, GROUP_SIZE)) {
      for (const group of await this.#build(some)) {
        if (group.server) withScripts.push(group);
        else await this.#compareGroup(group);
      }
    }
    if (withScripts.length > 0) await this.#compareScripts(withScripts);
    return this.#descriptions;
  }

  /** Builds the handlers, in smaller and smaller groups if that fails. One may be refused, but only for its size. */
  async #build(seeds: number[]) {
    const file = join(scratchFolder({ 'handlers.ts': randomModule(seeds) }), 'handlers.ts');
    const { call, server, diagnostics } = await this.target
      .build(file, seeds.map(nameOf))
      .catch((crash) => ({ diagnostics: [{ severity: 'error', code: 'crash', message: crash.stack }] }));
    const error = diagnostics.find(({ severity }) => severity === 'error');
    if (!error) return [{ seeds, file, call, server }];
    if (seeds.length > 1) {
      const groups = [];
      for (const some of chunk(seeds, Math.ceil(seeds.length / 4))) groups.push(...(await this.#build(some)));
      return groups;
    }
    if (error.code === 'flow-too-large') this.totals.refused++;
    else this.#fail(seeds, `${error.code} at column ${error.column}: ${error.message}`);
    return [];
  }

  /** Compiles the groups' C# together. If that fails, each half is tried by itself, to find the group at fault. */
  async #compareScripts(groups) {
    const servers = inOneAssembly(groups.map(({ server }) => server));
    try {
      await prepareScript(servers[0]);
    } catch (error) {
      if (groups.length === 1) return this.#fail(groups[0].seeds, error.message);
      for (const half of chunk(groups, Math.ceil(groups.length / 2))) await this.#compareScripts(half);
      return;
    }
    for (const [at, group] of groups.entries())
      await this.#compareGroup({ ...group, call: (name, input) => group.call(name, input, servers[at]) });
    await releaseScript(servers[0]);
  }

  async #compareGroup({ seeds, file, call }) {
    const node = loadInNode(file);
    for (const seed of seeds) {
      const difference = await this.#firstDifference(seed, node, call).catch((crash) => crash.stack);
      if (difference) this.#fail([seed], difference);
    }
  }

  async #firstDifference(seed: number, node, call) {
    const isParallel = String(node.handlers[nameOf(seed)]).includes('Promise.all');
    for (const input of sampleArguments(CALLS, seed)) {
      const verdict = await node.run(nameOf(seed), input);
      const sides = [verdict, await call(nameOf(seed), input), isParallel] as const;
      this.totals.calls++;
      if ('error' in verdict.outcome) this.totals.errors++;
      if (agree(...sides)) continue;
      if (!verdict.metExtremeNumber && !this.#differsOnlyInKeys(seed, sides))
        return `${JSON.stringify(input)}\n${inspect(comparable(...sides), { depth: null, breakLength: 200 })}`;
      this.totals.excused++;
    }
    return undefined;
  }

  /** A documented difference: in a flow, a Map or a Set turns half of a surrogate pair in a key into U+FFFD. */
  #differsOnlyInKeys(seed: number, sides: Parameters<typeof comparable>) {
    if (this.target.host === 'connector' || !/new (Map|Set)\b/.test(randomHandler(seed))) return false;
    const { node, compiled } = comparable(...sides);
    const wellFormed = (side: unknown) =>
      JSON.stringify(side, (_, part) => (typeof part === 'string' ? part.toWellFormed() : part));
    return wellFormed(node) === wellFormed(compiled);
  }

  #fail(seeds: number[], problem: string) {
    const source = seeds.length === 1 ? randomHandler(seeds[0]) : '';
    const isDescribed = this.failingSeeds.length < MOST_DESCRIBED;
    this.#descriptions.push(`seed ${seeds.join(', ')}${isDescribed ? `: ${source}\n${problem}` : ''}`);
    this.failingSeeds.push(...seeds);
  }
}

const nameOf = (seed: number) => `seed${seed}`;
