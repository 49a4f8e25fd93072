// Lowers `replace` and `replaceAll` with a regular expression.
import { apply, array, constant, member } from '../../../program/expressions.js';
import type { Expression } from '../../../program/tree.js';
import type { ParsedRegex } from '../../../regex/parse.js';
import { plainPatternOf, type PlainPattern } from '../../../regex/plain-texts.js';
import type { Lowering } from '../../lowering/lowering.js';
import { fromBuildTime, isData, type Value } from '../../lowering/values.js';
import { BuiltinCall } from '../../semantics/builtin-call.js';
import { toText } from '../../semantics/conversions.js';
import { toData } from '../../semantics/data.js';
import { captureAt, namedGroups } from '../../semantics/matches.js';
import { lowerMap } from '../array-callbacks.js';
import { parameterCount } from '../callbacks.js';
import { injectBuiltin } from '../injected.js';
import { STRING_METHODS } from '../strings.js';
import { replaceAllPlainly, replaceOnePlainly, type Replacer } from './plain.js';
import { scriptOperand, type HandlerRegex } from './values.js';

export function replaceMatches(text: Expression, regex: HandlerRegex, call: BuiltinCall): Expression {
  const { lowering } = call;
  const given = call.value(1);
  const by = isData(given) ? lowering.copy(call.text(1)) : given;
  const plain = replacePlainly(lowering, text, regex, by);
  if (plain) return plain;

  const operand = scriptOperand(lowering, regex);
  if (isData(by)) return apply('regexReplace', text, operand, by);
  const matches = lowering.copy(apply('regexMatches', text, operand));
  const names = regex.groups.map(({ name }) => name);
  const replacer = injectBuiltin('replacer', (each) => {
    const captures = lowering.hold(member(each.data(0), 'captures'));
    if (regex.operand) {
      // The number of groups is not known, so each argument after the match may be a capture, the position or the text.
      const all = lowering.hold(apply('concat', captures, array([member(each.data(0), 'index'), text])));
      const later = Array.from({ length: parameterCount(lowering, by) - 1 }, (_, at) =>
        apply('item', all, constant(at + 1)),
      );
      return toText(lowering, lowering.call(by, [captureAt(captures, 0), ...later]));
    }
    const args = [
      ...[null, ...names].map((_, number) => captureAt(captures, number)),
      member(each.data(0), 'index'),
      text,
      ...(names.some(Boolean) ? [namedGroups(names, captures)] : []),
    ];
    return toText(lowering, lowering.call(by, args));
  });
  return apply(
    'replaceMatches',
    text,
    matches,
    toData(lowering, lowerMap(lowering, matches, fromBuildTime(replacer))),
  );
}

function replacePlainly(
  lowering: Lowering,
  text: Expression,
  regex: ParsedRegex,
  by: Value,
): Expression | undefined {
  const pattern = plainPatternOf(regex);
  const replacer = pattern && replacerOf(lowering, regex, pattern, by);
  if (!replacer) return undefined;
  const isEvery = regex.flags.includes('g') && !pattern.isAtStart && !pattern.isAtEnd;
  return (isEvery ? replaceAllPlainly : replaceOnePlainly)(text, pattern, replacer);
}

/** Works out the replacement of each of the pattern's texts ahead of the search, where that is possible. */
function replacerOf(
  lowering: Lowering,
  regex: ParsedRegex,
  pattern: PlainPattern,
  by: Value,
): Replacer | undefined {
  if (!isData(by)) return pattern.run ? undefined : foldedCallback(lowering, pattern.texts, by);
  if (by.kind !== 'constant') {
    const [only] = pattern.texts;
    // C# knows every `$` pattern. A flow knows those that the replacement of a plain text can have.
    const isLikeText = !lowering.canUseScript && regex.groups.length === 0 && !pattern.run;
    if (only === undefined || pattern.texts.length > 1 || !isLikeText) return undefined;
    const filled = lowering.hold(expandedReplacement(lowering, only, by));
    return () => filled;
  }
  const template = by.value as string;
  const references = template.replaceAll('$$', '');
  const needsMore = regex.groups.length > 0 ? /\$[`'\d<]/ : /\$[`']/;
  if (needsMore.test(references) || (pattern.run && references.includes('$&'))) return undefined;
  return (matched) => constant(matched.replace(matched, template));
}

/** Replacing a text within itself leaves only the replacement, with its `$` patterns expanded. */
function expandedReplacement(lowering: Lowering, matched: string, by: Expression): Expression {
  const args = [constant(matched), by].map((value) => ({ value, isSpread: false }));
  return toData(
    lowering,
    STRING_METHODS.replaceAll?.(constant(matched), new BuiltinCall(lowering, args)) ?? by,
  );
}

/** Calls the callback for each text at build time. Returns undefined unless each call only gives a constant. */
function foldedCallback(lowering: Lowering, texts: readonly string[], callback: Value): Replacer | undefined {
  if (parameterCount(lowering, callback) > 1) return undefined;
  const results = new Map<string, Expression>();
  for (const text of texts) {
    const { statements, end } = lowering.capture(() =>
      toText(lowering, lowering.call(callback, [constant(text)])),
    );
    const isFolded = statements.every((each) => each.kind === 'declare' && each.value.kind === 'constant');
    if (!isFolded || end?.result.kind !== 'constant') return undefined;
    results.set(text, end.result);
  }
  return (matched) => results.get(matched) ?? constant(matched);
}
