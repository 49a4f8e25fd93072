import type { Location } from '../../diagnostics/diagnostic.js';
import { errorAt, type DiagnosticError } from '../../diagnostics/errors.js';
import { positionAt } from '../../files/text.js';

/**
 * Every stage of a build recurses over the syntax tree, so these limits keep them all from overflowing the stack.
 */
const MAX_BRACKET_DEPTH = 256;
export const MAX_SYNTAX_DEPTH = 1000;

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/;
const QUOTED = /'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|`[^`\\]*(?:\\[^][^`\\]*)*`?/;
/**
 * Matches a regular expression literal. A slash starts one only where a value is expected, and is a division
 * elsewhere.
 */
const PATTERN = /[=(,:[!&|?]\s*\/(?![/*])(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//;
const PUNCTUATION = /=>|[()[\]{},;\n]|[-+*/!~?.=&|]/;
const TOKEN = new RegExp([COMMENT, QUOTED, PATTERN, PUNCTUATION].map(({ source }) => source).join('|'), 'g');

/**
 * The scan only estimates depth, so this bound is generous. `parseBundle` enforces the exact limit on the syntax
 * tree.
 */
const MAX_OPERATORS_IN_A_ROW = 10 * MAX_SYNTAX_DEPTH;

export const SYNTAX_DEPTH_LIMIT = `${MAX_SYNTAX_DEPTH} levels, where each link of a chain such as \`a + b + c\` or \`else if\` is a level`;

/**
 * Refuses deeply nested source text before a parser sees it, since a parser's time and stack use grow with the
 * nesting.
 */
export function refuseDeepNesting(text: string, file: string): void {
  let [brackets, arrows, operators] = [0, 0, 0];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const first = token.charAt(0);
    if ('([{'.includes(first)) brackets++;
    else if (')]}'.includes(first)) {
      brackets = Math.max(0, brackets - 1);
      arrows = 0;
    } else if (',;\n'.includes(first)) arrows = operators = 0;
    else if (token === '=>') arrows++;
    else if (token.length === 1) operators++;

    const limit =
      (brackets > MAX_BRACKET_DEPTH && `${MAX_BRACKET_DEPTH} brackets`) ||
      (arrows > MAX_BRACKET_DEPTH && `${MAX_BRACKET_DEPTH} arrow functions`) ||
      (operators > MAX_OPERATORS_IN_A_ROW && SYNTAX_DEPTH_LIMIT);
    if (limit) throw nestingError(limit, { file, ...positionAt(text, index) });
  }
}

export function nestingError(limit: string, location: Location): DiagnosticError {
  const message = `The code nests deeper than the limit of ${limit}. Give some of its parts names of their own.`;
  return errorAt('source-too-deep', message, location);
}
