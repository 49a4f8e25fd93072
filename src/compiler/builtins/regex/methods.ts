// Lowers the methods of a regular expression, and the methods of text that take one.
import { ownValue } from '../../../json/json.js';
import {
  apply,
  assumePresent,
  assumeType,
  choose,
  constant,
  expectKind,
  is,
  member,
  not,
  ZERO,
} from '../../../program/expressions.js';
import type { Expression } from '../../../program/tree.js';
import { arrayOf, STRING, WRITTEN_NULL } from '../../../program/types.js';
import { union } from '../../../program/union.js';
import type { ParsedRegex } from '../../../regex/parse.js';
import { plainPatternOf } from '../../../regex/plain-texts.js';
import type { Lowering } from '../../lowering/lowering.js';
import { isData, type Value } from '../../lowering/values.js';
import { BuiltinCall } from '../../semantics/builtin-call.js';
import { FARTHEST } from '../../semantics/conversions.js';
import { toData } from '../../semantics/data.js';
import { noteMatchRecords } from '../../semantics/match-positions.js';
import { captureAt, matchArrayType } from '../../semantics/matches.js';
import { mapItems } from '../../semantics/transforms.js';
import { foldPureBuiltin } from '../folding.js';
import { splitPlainly, testPlainly } from './plain.js';
import { replaceMatches } from './replace.js';
import { isStateful, lastIndexOf, newRegex, parseOrRefuse, regexOf, scriptOperand } from './values.js';

/** `text` is a variable or a constant, and nothing assigns to it. */
type RegexMethod = (text: Expression, regex: ParsedRegex, call: BuiltinCall, original: RegExp) => Expression;

const REGEX_METHODS: Readonly<Record<string, RegexMethod>> = {
  test(text, regex, { lowering }, original) {
    const pattern = isStateful(original) ? undefined : plainPatternOf(regex);
    return (
      (pattern && testPlainly(text, pattern)) ?? not(is(nextMatch(lowering, text, regex, original), 'null'))
    );
  },
  exec: (text, regex, { lowering }, original) =>
    asMatchArray(lowering, nextMatch(lowering, text, regex, original), text, regex),
};

const TEXT_METHODS: Readonly<Record<string, RegexMethod>> = {
  match(text, regex, { lowering }, original) {
    if (!original.global)
      return asMatchArray(lowering, nextMatch(lowering, text, regex, original), text, regex);
    const matches = apply('regexMatches', text, scriptOperand(lowering, regex));
    const texts = mapItems(lowering, matches, (match) => captureAt(member(match, 'captures'), 0));
    rewind(lowering, original);
    return choose(apply('less', ZERO, apply('length', texts)), texts, constant(null, WRITTEN_NULL));
  },
  matchAll(text, regex, { lowering }, original) {
    requireGlobal(lowering, original, 'matchAll');
    const records = lowering.copy(apply('regexMatches', text, scriptOperand(lowering, regex)));
    const position = lastIndexOf(lowering, original);
    if (position && lowering.read(position).type.literal !== 0) {
      const message =
        '`matchAll` would start where `test` or `exec` left off. Give it a regular expression of its own.';
      lowering.refuse('regular-expression', message);
    }
    const type = matchArrayType({ names: namesOf(regex), input: lowering.declare('input', text) });
    const matches = mapItems(lowering, records, (match) => assumeType(member(match, 'captures'), type));
    noteMatchRecords(matches, records);
    return matches;
  },
  search: (text, regex, { lowering }) =>
    apply(
      'coalesce',
      member(apply('regexExec', text, scriptOperand(lowering, regex), ZERO), 'index'),
      constant(-1),
    ),
  replace,
  replaceAll(text, regex, call, original) {
    requireGlobal(call.lowering, original, 'replaceAll');
    return replace(text, regex, call, original);
  },
  split(text, regex, call) {
    const { lowering } = call;
    const hasGroups = regex.groups.length > 0;
    const pattern = hasGroups ? undefined : plainPatternOf(regex);
    const split = (): Expression => {
      const parts = apply('regexSplit', text, scriptOperand(lowering, regex, regex.flags.replace('y', '')));
      return hasGroups ? parts : assumeType(parts, arrayOf(STRING));
    };
    const parts = (pattern && splitPlainly(text, pattern)) ?? split();
    if (!call.isGiven(1)) return parts;
    // JavaScript converts the limit to an unsigned integer, so a negative limit means no limit in practice.
    const limit = lowering.hold(call.whole(1, constant(-1)));
    return apply('slice', parts, ZERO, choose(apply('less', limit, ZERO), constant(FARTHEST), limit));
  },
};

/** Lowers a method call that involves a regular expression. Returns undefined for any other call. */
export function callRegexMethod(receiver: Value, name: string, call: BuiltinCall): Value | undefined {
  const { lowering } = call;
  const own = regexOf(lowering, receiver);
  const method = ownValue(own ? REGEX_METHODS : TEXT_METHODS, name);
  const original = method && (own ?? regexOf(lowering, patternArgument(name, call)));
  if (!method || !original) return undefined;
  const folded = isStateful(original)
    ? undefined
    : foldPureBuiltin(Reflect.get(own ?? String.prototype, name), receiver, call.values);
  if (folded) return folded;
  const text = own ? call.text(0) : expectKind(toData(lowering, receiver), 'string');
  return method(lowering.copy(text), parseOrRefuse(lowering, original), call, original);
}

/** These methods turn a text into a regular expression, whereas `split` and `replace` search for the text itself. */
function patternArgument(name: string, call: BuiltinCall): Value {
  const given = call.value(0);
  if (!isData(given) || given.type.collection || !['match', 'matchAll', 'search'].includes(name))
    return given;
  const args = [given, constant(name === 'matchAll' ? 'g' : '')];
  return newRegex(
    new BuiltinCall(
      call.lowering,
      args.map((value) => ({ value, isSpread: false })),
    ),
  );
}

function replace(text: Expression, regex: ParsedRegex, call: BuiltinCall, original: RegExp): Expression {
  const { lowering } = call;
  if (original.sticky && !original.global)
    lowering.refuse(
      'regular-expression',
      '`replace` cannot start from `lastIndex`. Use `^` in place of the flag `y`.',
    );
  rewind(lowering, original);
  return replaceMatches(text, regex, call);
}

/** Finds the next match. A global or sticky regular expression searches from its `lastIndex`, and moves that on. */
function nextMatch(lowering: Lowering, text: Expression, regex: ParsedRegex, original: RegExp): Expression {
  const operand = scriptOperand(lowering, regex);
  if (!isStateful(original)) return apply('regexExec', text, operand, ZERO);
  const position =
    lastIndexOf(lowering, original) ??
    lowering.refuse(
      'shared-state',
      'With the flag `g` or `y`, a module-level regular expression remembers its position from one call to the next. Remove the flag, or create the regular expression in the handler.',
    );
  const match = lowering.copy(apply('regexExec', text, operand, lowering.read(position)));
  const found = assumePresent(match);
  const end = apply('add', member(found, 'index'), apply('length', captureAt(member(found, 'captures'), 0)));
  lowering.assign(position, choose(is(match, 'null'), ZERO, end));
  return match;
}

/** A search for every match leaves `lastIndex` at 0. */
function rewind(lowering: Lowering, regex: RegExp): void {
  const position = lastIndexOf(lowering, regex);
  if (position && lowering.read(position).type.literal !== 0) lowering.assign(position, ZERO);
}

function asMatchArray(
  lowering: Lowering,
  found: Expression,
  text: Expression,
  regex: ParsedRegex,
): Expression {
  const match = lowering.hold(found);
  const position = member(match, 'index');
  // The position is read only from a match that exists, so its type leaves out null.
  const index = lowering.declare('index', apply('coalesce', position, ZERO));
  const type = matchArrayType({ names: namesOf(regex), index, input: lowering.declare('input', text) });
  return assumeType(member(match, 'captures'), union([type, WRITTEN_NULL]));
}

function namesOf({ groups }: ParsedRegex): (string | null)[] {
  return groups.map(({ name }) => name);
}

function requireGlobal(lowering: Lowering, regex: RegExp, method: string): void {
  if (!regex.global)
    lowering.refuse(
      'regular-expression',
      `\`${method}\` throws unless its regular expression has the flag \`g\`. Add it.`,
    );
}
