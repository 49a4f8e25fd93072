// Lowers `Intl.NumberFormat`. The number line is cut into ranges within which only the digits change, and Node formats
// one number of each range at build time to show its sign, currency, unit and grouping.
import type { Json } from '../../../json/json.js';
import {
  apply,
  choose,
  constant,
  failUnless,
  isConstant,
  not,
  or,
  ZERO,
} from '../../../program/expressions.js';
import type { Expression } from '../../../program/tree.js';
import type { Lowering } from '../../lowering/lowering.js';
import { Digits } from './digits.js';

/** What surrounds the digits of a number. */
interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

/** The numbers above the previous range, up to `end`. */
interface Range {
  readonly end: number;
  readonly includesEnd: boolean;
  readonly sample: number;
}

const DIGIT_PARTS = ['integer', 'group', 'decimal', 'fraction'];

/** Some language has another plural form for each of these than for 3. */
const PLURAL_SAMPLES = [2.5, 4, 5, 6, 7, 10, 11, 12, 20, 21, 22, 100, 101, 1e6];

/** A custom format has no groups of two, so the Indian grouping is written out, with spaces that can be trimmed. */
const INDIAN_GROUPS = `${'## '.repeat(9)}###`;

export function formatNumberAs(
  lowering: Lowering,
  format: Intl.NumberFormat,
  number: Expression,
): Expression {
  if (number.kind === 'constant' && typeof number.value === 'number')
    return constant(format.format(number.value));
  const compact =
    format.resolvedOptions().notation === 'compact' && formatCompactly(lowering, format, number);
  if (compact) return compact;
  refuseUnsupported(lowering, format);
  const value = lowering.hold(number);
  const ranges = rangesOf(format);
  const affix = (side: keyof Affixes): Expression =>
    byRange(value, ranges, (sample) => affixesOf(format, sample)[side]);
  const parts = [affix('prefix'), digitsOf(format, value, ranges), affix('suffix')];
  return apply('concatText', ...parts.filter((part) => !isConstant(part, '')));
}

const USUAL_OPTIONS = {
  notation: 'standard',
  maximumSignificantDigits: undefined,
  roundingMode: 'halfExpand',
  roundingIncrement: 1,
  trailingZeroDisplay: 'auto',
};

function refuseUnsupported(lowering: Lowering, format: Intl.NumberFormat): void {
  const options = format.resolvedOptions();
  for (const [name, usual] of Object.entries(USUAL_OPTIONS)) {
    if ((Reflect.get(options, name) ?? usual) === usual) continue;
    const option = name === 'maximumSignificantDigits' ? 'significant digits' : `this ${name}`;
    lowering.refuse(
      'invalid-argument',
      `A flow cannot format a number with ${option}. Scale or round it yourself, as in \`(n / 1000).toLocaleString('en-US', { maximumFractionDigits: 1 }) + 'K'\`.`,
    );
  }
  const wording = (count: number): string => JSON.stringify(affixesOf(format, count / scaleOf(format)));
  if (PLURAL_SAMPLES.some((count) => wording(count) !== wording(3))) {
    lowering.refuse(
      'invalid-argument',
      "In this language, the name of the unit or currency has more plural forms than a flow can choose from. Use its symbol, as in `n.toLocaleString('pl', { style: 'currency', currency: 'PLN' })`.",
    );
  }
}

/** Writes a number as `1.2K`. Returns undefined unless the format has the usual rounding, and one wording for each power of ten. */
function formatCompactly(
  lowering: Lowering,
  format: Intl.NumberFormat,
  number: Expression,
): Expression | undefined {
  const steps = compactStepsOf(format);
  if (!steps) return undefined;
  const {
    locale,
    minimumFractionDigits,
    maximumFractionDigits = 0,
    maximumSignificantDigits,
  } = format.resolvedOptions();
  const value = lowering.hold(number);
  const size = lowering.hold(apply('abs', value));
  // A number moves to the next step from where it would round up to that.
  const byStep = (of: (step: CompactStep) => Json): Expression =>
    steps.reduce(
      (below, step, at) => {
        const start = step.start - (0.5 * (steps[at - 1]?.divisor ?? 0)) / 10 ** maximumFractionDigits;
        return at === 0 ? below : choose(apply('less', size, constant(start)), below, constant(of(step)));
      },
      constant(of(steps[0])),
    );
  const scaled = lowering.hold(
    apply(
      'divide',
      size,
      byStep(({ divisor }) => divisor),
    ),
  );
  const digits = (options: Intl.NumberFormatOptions): Expression =>
    formatNumberAs(lowering, new Intl.NumberFormat(locale, { ...options, useGrouping: false }), scaled);
  const places = (most: number): Expression => digits({ maximumFractionDigits: most });
  const isBelow = (bound: number): Expression => apply('less', scaled, constant(bound));
  // By default a number keeps two significant digits, so one below 0.1 would need any number of places.
  const written = maximumSignificantDigits
    ? choose(
        isBelow(1),
        failUnless(or(not(isBelow(0.1)), not(apply('truthy', scaled))), places(2)),
        choose(isBelow(10), places(1), places(0)),
      )
    : digits({ minimumFractionDigits, maximumFractionDigits });
  const affix = (side: keyof Affixes): Expression => {
    const of = (sign: number): Expression => byStep(({ start }) => affixesOf(format, sign * start)[side]);
    return steps.every(({ start }) => affixesOf(format, start)[side] === affixesOf(format, -start)[side])
      ? of(1)
      : choose(apply('less', value, ZERO), of(-1), of(1));
  };
  return apply('concatText', affix('prefix'), failUnless(isBelow(10_000), written), affix('suffix'));
}

/** From `start` on, a compact number is divided by `divisor`. */
interface CompactStep {
  readonly start: number;
  readonly divisor: number;
}

function compactStepsOf(format: Intl.NumberFormat): [CompactStep, ...CompactStep[]] | undefined {
  const options = format.resolvedOptions();
  const hasOwnDigits =
    options.maximumSignificantDigits !== undefined &&
    (Reflect.get(options, 'roundingPriority') === 'auto' || options.maximumSignificantDigits !== 2);
  const isUsual = ['roundingMode', 'roundingIncrement', 'trailingZeroDisplay'].every(
    (name) => Reflect.get(options, name) === Reflect.get(USUAL_OPTIONS, name),
  );
  if (
    hasOwnDigits ||
    !isUsual ||
    options.signDisplay !== 'auto' ||
    !['decimal', 'currency'].includes(options.style)
  )
    return undefined;
  const steps: [CompactStep, ...CompactStep[]] = [{ start: 1, divisor: 1 }];
  for (let start = 1; start < 1e15; start *= 10) {
    const wording = (factor: number): string => JSON.stringify(affixesOf(format, factor * start));
    if ([1.5, 2, 5].some((factor) => wording(factor) !== wording(1))) return undefined;
    const shown = format.formatToParts(start).flatMap(({ type, value }) => (type === 'integer' ? value : []));
    const divisor = start / 10 ** ([...shown.join('')].length - 1);
    if (divisor !== steps.at(-1)?.divisor) steps.push({ start, divisor });
  }
  // A language that leaves five digits unshortened would have to group them.
  return (steps[1]?.start ?? Infinity) <= 10_000 ? steps : undefined;
}

function scaleOf(format: Intl.NumberFormat): number {
  return format.resolvedOptions().style === 'percent' ? 100 : 1;
}

/**
 * Lists the ranges in ascending order. They part where the rounded number stops being 0 or 1, and where it reaches 1,
 * 2 and 10,000, because signs, plurals and grouping depend on those.
 */
function rangesOf(format: Intl.NumberFormat): Range[] {
  const { maximumFractionDigits: places = 0 } = format.resolvedOptions();
  const [one, scale] = [10 ** places, 10 ** places * scaleOf(format)];
  // These count units of the last decimal place. A number rounds to a count from half a unit below it.
  const starts = [...new Set([1, one, one + 1, 2 * one, 10_000 * one])].sort((a, b) => a - b);
  const bounds = starts.map((units) => (units - 0.5) / scale);
  const samples = [0.1 / scale, ...starts.map((units) => units / scale)];
  const positive = samples.map((sample, at) => ({ end: bounds[at] ?? Infinity, includesEnd: false, sample }));
  const negative = samples.map((sample, at) => ({
    end: -(bounds[at - 1] ?? 0),
    includesEnd: at > 0,
    sample: -sample,
  }));
  return [...negative.reverse(), ...positive];
}

/** Chooses a text by the range of a number, with no test between neighbours that have the same text. */
function byRange(
  number: Expression,
  ranges: readonly Range[],
  textOf: (sample: number) => string,
): Expression {
  const texts = ranges.map(({ sample }) => textOf(sample));
  return ranges.reduceRight(
    (above, { end, includesEnd }, at) =>
      end === Infinity || texts[at] === texts[at + 1]
        ? above
        : choose(
            apply(includesEnd ? 'lessOrEqual' : 'less', number, constant(end + 0)),
            constant(texts[at] ?? ''),
            above,
          ),
    constant(texts.at(-1) ?? ''),
  );
}

function affixesOf(format: Intl.NumberFormat, sample: number): Affixes {
  const parts = format.formatToParts(sample);
  const isDigits = ({ type }: Intl.NumberFormatPart): boolean => DIGIT_PARTS.includes(type);
  const textOf = (some: Intl.NumberFormatPart[]): string => some.map(({ value }) => value).join('');
  return {
    prefix: textOf(parts.slice(0, parts.findIndex(isDigits))),
    suffix: textOf(parts.slice(parts.findLastIndex(isDigits) + 1)),
  };
}

/** Writes the digits and separators of a number, without its sign. */
function digitsOf(format: Intl.NumberFormat, number: Expression, ranges: readonly Range[]): Expression {
  const options = format.resolvedOptions();
  const { minimumFractionDigits: least = 0, maximumFractionDigits: most = 0 } = options;
  const partsOf = (type: string, sample = 123_456_789.5 / scaleOf(format)): string[] =>
    format.formatToParts(sample).flatMap((part) => (part.type === type ? part.value : []));
  const [[group = ','], [point = '.']] = [partsOf('group'), partsOf('decimal')];
  const isIndian = partsOf('integer').at(-2)?.length === 2;
  const isPercent = options.style === 'percent';

  const integer = '0'.repeat(options.minimumIntegerDigits);
  const fraction = (most > 0 ? '.' : '') + '0'.repeat(least).padEnd(most, '#') + (isPercent ? '%' : '');
  const groupedInteger = isIndian
    ? [...integer].reduce((groups) => groups.replace(/#(?=[ 0]*$)/, '0'), INDIAN_GROUPS)
    : `#,${integer.padStart(3, '#')}`;
  // Some locales write 1234 but 12,345.
  const isGroupedFrom = (size: number): boolean => partsOf('group', size / scaleOf(format)).length > 0;
  const pattern = byRange(number, ranges, (sample) => {
    const isGrouped = isGroupedFrom(Math.max(1000, Math.abs(sample) * scaleOf(format)));
    const section = (isGrouped ? groupedInteger : integer) + fraction;
    // A second section is used for negative numbers, and gets no sign.
    return `${section};${section}`;
  });

  const written = apply('formatNumber', number, pattern);
  // The group separator passes through a space if it would otherwise be taken for the decimal point.
  const passing = isIndian || group === '.' ? ' ' : group;
  const replacements = [
    ['%', isPercent ? '' : '%'],
    [',', isIndian ? ',' : passing],
    ['.', point],
    [passing, group],
  ] as const;
  const localized = replacements
    .filter(([from, to]) => from !== to)
    .reduce(
      (text, [from, to]) => apply('replace', text, constant(from), constant(to)),
      isIndian ? apply('trim', written) : written,
    );
  return new Digits(options.numberingSystem).toLocal(localized);
}
