// Gives each action of a handler a note that leads from the designer, or from a failed run, to the author's statement.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import mapValues from 'lodash/mapValues.js';
import memoize from 'lodash/memoize.js';
import type { ActionLocations, Location } from '../diagnostics/diagnostic.js';
import { linesOf } from '../files/lines.js';
import type { Action, Actions, FlowFile } from '../workflow/definition.js';
import { LIMITS } from '../workflow/limits.js';

/** Matches a comment, or a string or template up to its end or the end of the line. */
const LITERAL_OR_COMMENT = /\/\/.*|\/\*.*?(?:\*\/|$)|(['"`])((?:\\.|(?!\1).)*)\1?/g;

/** Text before a statement that is plainly code, such as `const rows = `, and so is safe to show with it. */
const PLAIN_CODE = /^[\w\s=,.:{}[\]()!?&|<>+*-]*$/;

/** The list of other statements is left out of a note when it is longer than this. */
const LONGEST_ADDITION = 100;

export class ActionNotes {
  readonly #root: string;
  readonly #linesOf = memoize(linesOf);
  readonly #shownPathOf = memoize((file: string): string => shownPath(file, this.#root));

  /** Paths start at the folder of the nearest `package.json` above the solution file, so that every machine agrees. */
  constructor(solutionFile: string) {
    this.#root = packageFolderOf(solutionFile) ?? dirname(solutionFile);
  }

  /** Returns the flow with a note of the form `path:line: statement` on each action that has a location. */
  addTo(file: FlowFile, locations: ActionLocations | undefined): FlowFile {
    const { definition } = file.properties;
    const flowText = JSON.stringify(definition.actions);
    const isInFlow = memoize((text: string): boolean => flowText.includes(text));
    const noted = (actions: Actions): Actions =>
      mapValues(actions, ({ type, ...action }, name): Action => {
        const behind = locations?.get(name) ?? [];
        const location = behind.at(-1);
        return {
          type,
          ...(location && { description: this.#noteFor(location, behind.slice(0, -1), isInFlow) }),
          ...action,
          ...(action.actions && { actions: noted(action.actions) }),
          ...(action.else && { else: { actions: noted(action.else.actions) } }),
          ...(action.default && { default: { actions: noted(action.default.actions) } }),
          ...(action.cases && {
            cases: mapValues(action.cases, (each) => ({ ...each, actions: noted(each.actions) })),
          }),
        };
      });
    return {
      ...file,
      properties: { ...file.properties, definition: { ...definition, actions: noted(definition.actions) } },
    };
  }

  /** `others` are the earlier statements whose checks the action also makes, so that it may fail for one of them. */
  #noteFor(
    { file, line, column = 1 }: Location,
    others: readonly Location[],
    isInFlow: (text: string) => boolean,
  ): string {
    const shown = this.#shownPathOf(file);
    const statement =
      line === undefined ? '' : statementAt(this.#linesOf(file)[line - 1] ?? '', column, isInFlow);
    const place = line === undefined ? shown : `${shown}:${line}`;
    const places = others.map((other) =>
      other.file === file ? `line ${other.line ?? 1}` : `${this.#shownPathOf(other.file)}:${other.line ?? 1}`,
    );
    const also = places.length > 0 ? ` (also checks ${places.join(', ')})` : '';
    return fitted(place, statement, also.length <= LONGEST_ADDITION ? also : '');
  }
}

/** Joins the parts of a note, and cuts the statement, or else the start of the place, to fit the platform's limit. */
function fitted(place: string, statement: string, also: string): string {
  // The platform looks for expressions in every text of a definition.
  const inert = (text: string): string => text.replace(/^@/, './@').replaceAll('@{', '@ {');
  const [note, ending] = [inert(statement ? `${place}: ${statement}` : place), inert(also)];
  if (note.length + ending.length <= LIMITS.descriptionLength) return note + ending;
  const room = LIMITS.descriptionLength - 1 - ending.length;
  return place.length < room
    ? `${note.slice(0, room).replace(/[\uD800-\uDBFF]$/, '')}…${ending}`
    : `…${inert(place).slice(-room)}${ending}`;
}

function packageFolderOf(file: string): string | undefined {
  for (let folder = dirname(file); folder !== dirname(folder); folder = dirname(folder))
    if (existsSync(join(folder, 'package.json'))) return folder;
  return undefined;
}

/** The way to a file far outside the project would show the machine's folders, so its path starts at its own package. */
function shownPath(file: string, root: string): string {
  const path = relative(root, file);
  const parts = path.split(sep);
  // On Windows, a file on another drive has no relative path.
  if (!isAbsolute(path) && parts[1] !== '..') return parts.join('/');
  return ['...', ...relative(packageFolderOf(file) ?? dirname(file), file).split(sep)].join('/');
}

/** The source may hold a secret that the flow does not, so comments go, and so does any text that the flow lacks. */
function statementAt(line: string, column: number, isInFlow: (text: string) => boolean): string {
  const before = line.slice(0, column - 1);
  // After other text, the statement may stand inside a template, whose remaining text starts at the next brace.
  const code = PLAIN_CODE.test(before)
    ? line
    : line.slice(column - 1).replace(before.includes('${') ? /\}.*/ : /$/, '');
  return code
    .replace(LITERAL_OR_COMMENT, (whole, quote?: string, text?: string) => {
      if (quote === undefined) return '';
      return isInFlow(text ?? '') ? whole : `${quote}…${quote}`;
    })
    .trim();
}
