// Lowers the parts of `Intl` that choose words: relative times, lists and plural forms. Each asks Node for samples at
// build time, and refuses a language whose wording the samples do not explain.
import {
  and,
  apply,
  assumePresent,
  choose,
  constant,
  expectKind,
  expectPresent,
  failUnless,
  FALSE,
  NOTHING,
  TRUE,
  ZERO,
} from '../../../program/expressions.js';
import type { Expression } from '../../../program/tree.js';
import { isOnly, itemType } from '../../../program/types.js';
import { fromBuildTime } from '../../lowering/values.js';
import { BuiltinCall } from '../../semantics/builtin-call.js';
import { toData } from '../../semantics/data.js';
import { toList } from '../../semantics/lists.js';
import { isWhole, itemAt } from '../../semantics/positions.js';
import { mapItems } from '../../semantics/transforms.js';
import { formatNumberAs } from './number-format.js';

const TIME_UNITS = ['second', 'minute', 'hour', 'day', 'week', 'month', 'quarter', 'year'] as const;

/** With `numeric: 'auto'`, a count in this range may have a word of its own, such as "yesterday". */
const NAMED_COUNTS = [-2, -1, 0, 1, 2];

/** Some language has another plural form for each of these than for 3. */
const OTHER_COUNTS = [0.5, 1.5, 2.5, 4, 5, 7, 11, 21, 22, 100, 101];

/** Stands for the number in a phrase. It is only ever part of Node's own wording, never of the user's text. */
const NUMBER_PLACE = '{0}';

export function formatRelativeTime(format: Intl.RelativeTimeFormat, call: BuiltinCall): Expression {
  const { lowering } = call;
  const [count, unit] = [lowering.hold(call.number(0)), lowering.hold(call.text(1))];
  const phraseOf = (sample: number, each: Intl.RelativeTimeFormatUnit): string =>
    format
      .formatToParts(sample, each)
      .map(({ type, value }) => (type === 'literal' ? value : NUMBER_PLACE))
      .join('')
      .replace(/(\{0\})+/, NUMBER_PLACE);
  const units = TIME_UNITS.flatMap((each) => [each, `${each}s` as const]).filter(
    (each) => (unit.type.literal ?? each) === each,
  );
  const differs = (sample: number, each: Intl.RelativeTimeFormatUnit): boolean =>
    phraseOf(sample, each) !== phraseOf(3 * Math.sign(sample), each);
  const hasOtherForms = (samples: readonly number[]): boolean =>
    units.some((each) => samples.some((sample) => differs(sample, each) || differs(-sample, each)));
  if (hasOtherForms(OTHER_COUNTS.filter(Number.isInteger)))
    lowering.refuse(
      'invalid-argument',
      "This language has more plural forms than a flow can choose from. Use the style 'narrow', or write the words yourself: `n + (n === 1 ? ' day ago' : ' days ago')`.",
    );
  const table = Object.fromEntries(
    units.map((each) => [each, [-3, ...NAMED_COUNTS, 3].map((sample) => phraseOf(sample, each))]),
  );
  // Node rounds a count that is near a named one, and some languages have other forms for fractions, so those fail.
  const rounded = apply('round', count);
  const isClear = hasOtherForms(OTHER_COUNTS)
    ? FALSE
    : apply('less', constant(0.01), apply('abs', apply('subtract', count, rounded)));
  const clamped = apply('max', apply('min', rounded, constant(3)), constant(-3));
  const position = choose(
    isWhole(count),
    apply('add', clamped, constant(3)),
    failUnless(isClear, choose(apply('less', count, ZERO), ZERO, constant(6))),
  );
  const phrases = expectPresent(apply('member', constant(table), unit));
  const digits = formatNumberAs(
    lowering,
    new Intl.NumberFormat(format.resolvedOptions().locale),
    apply('abs', count),
  );
  return apply('replace', assumePresent(apply('item', phrases, position)), constant(NUMBER_PLACE), digits);
}

export function formatList(format: Intl.ListFormat, call: BuiltinCall): Expression {
  const { lowering } = call;
  const joinersOf = (items: readonly string[]): string[] =>
    format.formatToParts(items).flatMap(({ type, value }) => (type === 'literal' ? value : []));
  const [pair, [first, middle = '', last = '', ...others]] = [
    joinersOf(['a', 'b']),
    joinersOf(['a', 'b', 'c', 'd']),
  ];
  // Spanish and Hebrew choose the word by the item that follows it.
  const dependsOnItems = ['i', 'o', '\u05d0'].some((item) => joinersOf(['a', item]).join() !== pair.join());
  if (pair.length !== 1 || first !== middle || others.length > 0 || dependsOnItems)
    lowering.refuse(
      'invalid-argument',
      "A flow cannot join a list in this language. Write `list.length > 1 ? list.slice(0, -1).join(', ') + ' y ' + list.at(-1) : list.join('')`.",
    );
  const given = toList(lowering, call.value(0));
  const list = lowering.hold(
    isOnly(itemType(given.type), 'string')
      ? given
      : mapItems(lowering, given, (item) => expectKind(item, 'string')),
  );
  const joined = (by: string, ...positions: number[]): Expression =>
    apply('join', apply('slice', list, ...positions.map((at) => constant(at))), constant(by));
  return choose(
    apply('less', apply('length', list), constant(3)),
    joined(pair.join(), 0),
    apply('concatText', joined(middle, 0, -1), constant(last), joined('', -1)),
  );
}

/** In most languages, the form of a whole number from 100 up depends only on its last two digits. */
export function selectPluralForm(rules: Intl.PluralRules, call: BuiltinCall): Expression {
  const { lowering } = call;
  const forms = Array.from({ length: 200 }, (_, count) => rules.select(count));
  const names = [...new Set(forms)];
  const count = lowering.hold(apply('abs', call.number(0)));
  const follows = (sample: number): boolean => rules.select(sample) === forms[100 + (sample % 100)];
  const limit = [200, 300, 400, 500, 600, 700, 800, 900, 1000, 100_000, 1_000_000].find(
    (sample) => !follows(sample),
  );
  const isKnown = and(isWhole(count), limit === undefined ? TRUE : apply('less', count, constant(limit)));
  const position = lowering.hold(
    failUnless(
      isKnown,
      apply(
        'trunc',
        apply('min', count, apply('add', apply('remainder', count, constant(100)), constant(100))),
      ),
    ),
  );
  const digit = itemAt(constant(forms.map((form) => names.indexOf(form)).join('')), position);
  return assumePresent(apply('item', constant(names), apply('parseDigits', assumePresent(digit))));
}

/** Looks a code up in a table of all that Node has a name for. A code of another form fails. */
export function lookUpDisplayName(names: Intl.DisplayNames, call: BuiltinCall): Expression {
  const { lowering } = call;
  const { type, fallback } = names.resolvedOptions();
  const code = lowering.hold(call.text(0));
  if (typeof code.type.literal === 'string')
    return toData(lowering, fromBuildTime(names.of(code.type.literal)));
  if (type !== 'region' && type !== 'currency')
    lowering.refuse(
      'invalid-argument',
      'Only a region or a currency can be named at run time. Make a table at module level, and look the code up: `object[text] ?? text`.',
    );
  const letters = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
  const codes =
    type === 'currency'
      ? Intl.supportedValuesOf('currency')
      : [...letters].flatMap((first) => [...letters].map((second) => first + second));
  const table = Object.fromEntries(
    codes.flatMap((each) => ((names.of(each) ?? each) === each ? [] : [[each, names.of(each) ?? each]])),
  );
  const isCode = and(
    apply('equals', apply('length', code), constant(codes[0]?.length ?? 0)),
    apply('consistsOf', code, constant(letters)),
  );
  return apply(
    'coalesce',
    apply('member', constant(table), failUnless(isCode, code)),
    fallback === 'code' ? code : NOTHING,
  );
}
