import { resolve } from 'node:path';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import sortedLastIndex from 'lodash/sortedLastIndex.js';
import type MagicString from 'magic-string';
import type { Location } from '../../diagnostics/diagnostic.js';
import type { Bundle } from './bundle.js';
import { ScriptMap } from './script-map.js';

/** The file name that the instrumented script has in stack traces. */
export const SCRIPT_NAME = 'flowgen:project';

/** Maps positions in a bundle, and in the instrumented script made from it, back to the user's files. */
export class SourceMap {
  readonly #map: TraceMap;
  readonly #lineStarts: readonly number[];
  readonly #files = new Map<string, string>();
  #scriptMap: ScriptMap | undefined;
  readonly #script: MagicString | undefined;

  /** The script is optional because only `locate` needs it. */
  constructor(bundle: Bundle, script?: MagicString) {
    this.#script = script;
    this.#map = new TraceMap(bundle.sourceMap);
    this.#lineStarts = [0, ...[...bundle.code.matchAll(/\n/g)].map(({ index }) => index + 1)];
    this.#map.resolvedSources.forEach((source) =>
      this.#files.set(source, resolve(bundle.folder, decodePath(source))),
    );
  }

  /**
   * Maps an offset in the bundle to its source. `name` is the original name of an identifier that the bundler
   * renamed.
   */
  at(offset: number): { location?: Location; name?: string } {
    const line = sortedLastIndex(this.#lineStarts, offset);
    return this.#original(line, offset - (this.#lineStarts[line - 1] ?? 0));
  }

  /** Finds the first frame of a stack trace that is in the user's code. */
  locate(stack: string): Location | undefined {
    for (const frame of stack.split('\n')) {
      const [, line, column] = /:(\d+):(\d+)\)?$/.exec(frame) ?? [];
      if (!frame.includes(SCRIPT_NAME) || !line || !this.#script) continue;
      this.#scriptMap ??= new ScriptMap(this.#script);
      const inBundle = this.#scriptMap.positionInBundle({ line: Number(line), column: Number(column) - 1 });
      const location = inBundle && this.#original(inBundle.line, inBundle.column).location;
      if (location) return location;
    }
    return undefined;
  }

  #original(line: number, column: number): { location?: Location; name?: string } {
    const found = originalPositionFor(this.#map, { line, column });
    const file = found.source === null ? undefined : this.#files.get(found.source);
    if (file === undefined || found.line === null) return {};
    return { location: { file, line: found.line, column: found.column + 1 }, name: found.name ?? undefined };
  }
}

/**
 * Decodes a source map's URL to a path. esbuild leaves some characters unescaped, so only well-formed escapes are
 * decoded.
 */
function decodePath(source: string): string {
  return source.replace(/(%[0-9A-F]{2})+/gi, (encoded) =>
    Buffer.from(encoded.replaceAll('%', ''), 'hex').toString(),
  );
}
