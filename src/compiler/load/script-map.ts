import { TraceMap, traceSegment } from '@jridgewell/trace-mapping';
import type MagicString from 'magic-string';

/** Lines count from 1 and columns from 0, as in a source map. */
interface Position {
  readonly line: number;
  readonly column: number;
}

/** JavaScript ends a line at any of these. */
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/**
 * Maps positions in an instrumented script back to the bundle that it was made from. A map of every token is slow to
 * make, so this one holds only the start of each piece that was copied, and counts on from there.
 */
export class ScriptMap {
  readonly #pieces: TraceMap;
  readonly #scriptLines: readonly string[];
  readonly #bundleLines: readonly string[];

  constructor(script: MagicString) {
    const { mappings } = script.generateDecodedMap();
    this.#pieces = new TraceMap({ version: 3, sources: ['bundle'], names: [], mappings });
    this.#scriptLines = script.toString().split(LINE_BREAK);
    this.#bundleLines = script.original.split(LINE_BREAK);
  }

  /** A position inside inserted text maps to the last character that was copied before it. */
  positionInBundle({ line, column }: Position): Position | undefined {
    const piece = traceSegment(this.#pieces, line - 1, column);
    if (!piece || piece.length === 1) return undefined;
    const [scriptColumn, , bundleLine, bundleColumn] = piece;
    const inScript = this.#scriptLines[line - 1]?.slice(scriptColumn, column + 1) ?? '';
    const inBundle = this.#bundleLines[bundleLine]?.slice(bundleColumn) ?? '';
    let copied = 0;
    while (copied < inScript.length && inScript[copied] === inBundle[copied]) copied++;
    return { line: bundleLine + 1, column: bundleColumn + Math.max(0, copied - 1) };
  }
}
