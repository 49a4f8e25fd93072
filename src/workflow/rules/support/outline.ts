import { didYouMean } from '../../../diagnostics/suggest.js';
import { isRecord } from '../../../json/json.js';
import type { FlowFile, Status } from '../../definition.js';
import { valueAt, type JsonPath } from '../../flow-file.js';
import { LIMITS } from '../../limits.js';
import { findingAbout, type Finding, type Part } from './finding.js';

/** A flow as a tree that rules can walk without care. What does not fit the tree is among its `faults`. */
export interface Outline {
  readonly file: FlowFile;
  readonly triggers: readonly Part[];
  readonly root: readonly Node[];
  /** Every action. Each comes after its container and after those that it runs after. */
  readonly actions: readonly Node[];
  /** By name in lower case. */
  readonly byName: ReadonlyMap<string, Node>;
  readonly faults: readonly Finding[];
}

export interface Node extends Part {
  readonly parent: this | undefined;
  readonly after: readonly { readonly step: Node; readonly statuses: readonly Status[] }[];
  /** The body of a Scope or loop, the two arms of an If, or the cases of a Switch and then its default. */
  readonly blocks: readonly (readonly Node[])[];
}

const STATUSES: readonly Status[] = ['Succeeded', 'Failed', 'Skipped', 'TimedOut'];

/** Some rules compare every action with every other, so a flow this far past the limit is not read further. */
const MOST_ACTIONS_READ = 3 * LIMITS.actions;

export function outlineOf(file: FlowFile): Outline {
  const reader = new Reader(valueAt(file, ['properties', 'definition']));
  const triggers = reader.parts(['triggers']);
  if (triggers.length === 0) reader.fault('The flow has no trigger.', ['triggers']);
  const root = reader.block(['actions'], undefined);
  const { actions, byName, faults, count } = reader;
  if (count > LIMITS.actions) {
    const size = count > MOST_ACTIONS_READ ? `more than ${MOST_ACTIONS_READ}` : count;
    const message = `The flow has ${size} actions, past the limit of ${LIMITS.actions}. Move some to a child flow.`;
    const excess: Finding = { code: 'too-many-actions', message, path: ['actions'] };
    if (count > MOST_ACTIONS_READ)
      return { file, triggers, root: [], actions: [], byName: new Map(), faults: [excess] };
    faults.push(excess);
  }
  return { file, triggers, root, actions, byName, faults };
}

class Reader {
  readonly actions: Node[] = [];
  readonly byName = new Map<string, Node>();
  readonly faults: Finding[] = [];
  count = 0;
  readonly #definition: unknown;

  constructor(definition: unknown) {
    this.#definition = definition;
  }

  fault(message: string, path: JsonPath): void {
    this.faults.push({ code: 'invalid-flow', message, path });
  }

  parts(path: JsonPath): Part[] {
    return this.#entries(path).map(([name, given]) => {
      const json = isRecord(given) ? given : {};
      const type = typeof json.type === 'string' ? json.type.toLowerCase() : '';
      const part = { name, type, json, path: [...path, name] };
      if (!type) this.faults.push(findingAbout(part, 'invalid-flow', 'has no type'));
      return part;
    });
  }

  block(path: JsonPath, parent: Node | undefined): Node[] {
    const parts = this.parts(path);
    this.count += parts.length;
    if (this.count > MOST_ACTIONS_READ) return [];
    const siblings = new Map(parts.map((part) => [part.name.toLowerCase(), part]));
    const started = new Set<Part>();
    const placed = new Map<Part, Node>();

    const place = (part: Part): Node | undefined => {
      if (started.has(part)) return placed.get(part);
      started.add(part);
      const after = this.#entries([...part.path, 'runAfter'], part.json.runAfter).flatMap(([name, given]) => {
        const refuse = (problem: string): [] => {
          this.faults.push(findingAbout(part, 'invalid-run-after', problem, 'runAfter', name));
          return [];
        };
        const sibling = siblings.get(name.toLowerCase());
        if (!sibling) {
          const others = parts.filter((other) => other !== part).map((other) => other.name);
          return refuse(`runs after '${name}', which is not an action beside it.${didYouMean(name, others)}`);
        }
        const step = place(sibling);
        if (!step) return refuse('runs after itself, through a cycle in `runAfter`');
        if (!Array.isArray(given)) refuse(`needs a list of statuses for '${name}'`);
        const statuses = Array.isArray(given) ? statusesIn(given, refuse) : [];
        return [{ step, statuses }];
      });
      const blocks: Node[][] = [];
      const node: Node = {
        name: part.name,
        type: part.type,
        json: part.json,
        path: part.path,
        parent,
        after,
        blocks,
      };
      placed.set(part, node);
      this.#add(node);
      for (const holder of this.#holdersOf(node)) blocks.push(this.block([...holder, 'actions'], node));
      return node;
    };

    for (const part of parts) place(part);
    return [...placed.values()];
  }

  #add(node: Node): void {
    this.actions.push(node);
    const first = this.byName.get(node.name.toLowerCase());
    if (!first) this.byName.set(node.name.toLowerCase(), node);
    else {
      const problem = `has the name of another action, '${first.name}'. Names must differ over the whole flow, ignoring case`;
      this.faults.push(findingAbout(node, 'duplicate-action-name', problem));
    }
  }

  #holdersOf(node: Node): JsonPath[] {
    const { type, path } = node;
    if (type === 'if') return [path, [...path, 'else']];
    if (type !== 'switch') return ['scope', 'foreach', 'until', 'changeset'].includes(type) ? [path] : [];
    const cases = this.#entries([...path, 'cases']).map(([key, branch]) => {
      if (!isRecord(branch))
        this.faults.push(
          findingAbout(node, 'invalid-flow', 'has a case that is not an object', 'cases', key),
        );
      return [...path, 'cases', key];
    });
    return [...cases, [...path, 'default']];
  }

  /** A caller that already holds what stands at the path passes it as `found`. */
  #entries(path: JsonPath, found: unknown = valueAt(this.#definition, path)): [string, unknown][] {
    const value = found ?? {};
    if (isRecord(value)) return Object.entries(value).filter(([, member]) => member !== undefined);
    this.fault(`\`${path.slice(-2).join('.')}\` must be an object.`, path);
    return [];
  }
}

const textOf = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));

function statusesIn(given: readonly unknown[], refuse: (problem: string) => []): Status[] {
  if (given.every((status) => STATUSES.includes(status as Status))) return given as Status[];
  return given
    .map(textOf)
    .flatMap(
      (text) =>
        STATUSES.find((known) => known.toLowerCase() === text.toLowerCase()) ??
        refuse(`runs after the unknown status '${text}'. The statuses are ${STATUSES.join(', ')}`),
    );
}
