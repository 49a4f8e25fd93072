// Lowers `Intl` and the `toLocale…String` methods. A formatter is a real one of Node's, which exists at build time only.
import { apply, expectKind } from '../../../program/expressions.js';
import type { Expression } from '../../../program/tree.js';
import { mayBe } from '../../../program/types.js';
import { buildTimeValue, fromBuildTime, isData, type Value } from '../../lowering/values.js';
import { byKind } from '../../semantics/branches.js';
import type { Builtin, BuiltinCall, Method } from '../../semantics/builtin-call.js';
import { refuseDateOrText, toWhole } from '../../semantics/conversions.js';
import { fixedMembers } from '../../semantics/objects.js';
import { newTextEncoder } from '../encodings.js';
import { injectBuiltin } from '../injected.js';
import { lowerCollatorCompare } from '../sorting/collation.js';
import { formatDateAs, formatDateToParts } from './date-format.js';
import { formatNumberAs } from './number-format.js';
import { formatList, formatRelativeTime, selectPluralForm } from './wording.js';

type Options = Record<string, unknown>;

/** A flow has no locale of its own, and the build machine's must not decide what it writes. */
const DEFAULT_LOCALE = 'en-US';

export const INTL_CONSTRUCTORS = new Map<unknown, Builtin>([
  [Intl.NumberFormat, (call) => fromBuildTime(numberFormatOf(call))],
  [Intl.DateTimeFormat, (call) => fromBuildTime(dateFormatOf(call))],
  ...[Intl.RelativeTimeFormat, Intl.ListFormat, Intl.PluralRules].map((Type): [unknown, Builtin] => [
    Type,
    (call) => fromBuildTime(createFormatter(call, (locales, options) => new Type(locales, options))),
  ]),
  [
    Intl.Collator,
    (call) => fromBuildTime(createFormatter(call, (locales, options) => new Intl.Collator(locales, options))),
  ],
]);

export const numberToLocaleString: Method = (number, call) =>
  formatNumberAs(call.lowering, numberFormatOf(call), number);

const DATE = { fields: ['weekday', 'year', 'month', 'day', 'dateStyle'], defaults: ['year', 'month', 'day'] };
const TIME = {
  fields: ['dayPeriod', 'hour', 'minute', 'second', 'fractionalSecondDigits', 'timeStyle'],
  defaults: ['hour', 'minute', 'second'],
};

export const LOCALE_DATE_METHODS: Readonly<Record<string, Method>> = {
  toLocaleString: localeDateMethod(DATE, TIME),
  toLocaleDateString: localeDateMethod(DATE),
  toLocaleTimeString: localeDateMethod(TIME),
};

/** Each method writes its default fields, unless the options name one of its kind. */
function localeDateMethod(...kinds: readonly (typeof DATE)[]): Method {
  const withDefaults = (options: Options): Options => {
    const isChosen = kinds.some(({ fields }) => fields.some((field) => options[field] !== undefined));
    const defaults = isChosen ? [] : kinds.flatMap((kind) => kind.defaults);
    return { ...options, ...Object.fromEntries(defaults.map((field) => [field, 'numeric'])) };
  };
  return (date, call) => formatDateAs(call.lowering, dateFormatOf(call, withDefaults), date);
}

/** Replaces one of Node's formatters with an object whose `format` can be compiled. Any other value is returned as it is. */
export function withCompiledFormat(value: Value): Value {
  const format = value.kind === 'known' ? value.value : undefined;
  const offering = (methods: Readonly<Record<string, Builtin>>): Value => {
    // The other methods stay Node's own, so that a call of one is refused with advice.
    const { formatToParts, formatRange, resolvedOptions } = format as Record<string, unknown>;
    const compiled = Object.entries(methods).map(
      ([name, lower]) => [name, injectBuiltin(name, lower)] as const,
    );
    return fromBuildTime({ formatToParts, formatRange, resolvedOptions, ...Object.fromEntries(compiled) });
  };
  if (format instanceof Intl.NumberFormat)
    return offering({ format: (call) => formatNumberAs(call.lowering, format, call.number(0)) });
  if (format instanceof Intl.DateTimeFormat) {
    return offering({
      format: (call) => formatDateAs(call.lowering, format, dateToFormat(call)),
      formatToParts: (call) => formatDateToParts(call.lowering, format, dateToFormat(call)),
    });
  }
  if (format instanceof Intl.RelativeTimeFormat)
    return offering({ format: (call) => formatRelativeTime(format, call) });
  if (format instanceof Intl.ListFormat) return offering({ format: (call) => formatList(format, call) });
  if (format instanceof Intl.PluralRules)
    return offering({ select: (call) => selectPluralForm(format, call) });
  if (format instanceof Intl.Collator)
    return offering({ compare: (call) => lowerCollatorCompare(format, call) });
  if (format instanceof TextEncoder) return newTextEncoder();
  return value;
}

function dateToFormat(call: BuiltinCall): Expression {
  const { lowering } = call;
  const given = call.data(0);
  if (mayBe(given.type, 'date') && mayBe(given.type, 'string')) refuseDateOrText(lowering);
  return byKind(
    lowering,
    given,
    [
      [['date'], (date) => date],
      [['null'], () => apply('dateOf', lowering.copy(apply('now')))],
    ],
    (time) => apply('dateOf', toWhole(lowering, expectKind(time, 'number'), time)),
  );
}

function numberFormatOf(call: BuiltinCall): Intl.NumberFormat {
  return createFormatter(call, (locales, options) => new Intl.NumberFormat(locales, options));
}

/** Equal arguments give the same formatter, so that its layout is learnt once. */
const dateFormats = new Map<string, Intl.DateTimeFormat>();

function dateFormatOf(
  call: BuiltinCall,
  complete = (options: Options): Options => options,
): Intl.DateTimeFormat {
  return createFormatter(call, (locales, given) => {
    const options = { timeZone: 'UTC', ...complete(given) };
    const key = JSON.stringify([locales, options]);
    const format = dateFormats.get(key) ?? new Intl.DateTimeFormat(locales, options);
    dateFormats.set(key, format);
    return format;
  });
}

function createFormatter<Format>(
  call: BuiltinCall,
  create: (locales: string[], options: Options) => Format,
): Format {
  const locales = [constantOf(call, call.value(0)) ?? []].flat() as string[];
  const options = Object.entries(constantOf(call, call.value(1)) ?? {}).filter(([, value]) => value != null);
  try {
    // `Intl` takes the first locale that it supports.
    return create(
      [...locales.filter((locale) => locale !== 'default'), DEFAULT_LOCALE],
      Object.fromEntries(options),
    );
  } catch (error) {
    return call.lowering.refuse(
      'invalid-argument',
      `Node refuses this locale or these options: ${(error as Error).message}`,
    );
  }
}

function constantOf(call: BuiltinCall, value: Value): unknown {
  const known = buildTimeValue(value);
  if (known) return known.value;
  const members = isData(value) && mayBe(value.type, 'object') && fixedMembers(call.lowering, value);
  if (members)
    return Object.fromEntries(Object.entries(members).map(([name, each]) => [name, constantOf(call, each)]));
  return call.lowering.refuse(
    'invalid-argument',
    "A locale and its options must be known at build time. Choose between constant ones, as in `n.toLocaleString('en-US', { minimumFractionDigits: 2 }) + ' ' + text` or `flag ? date.toLocaleString('de-DE') : date.toLocaleString('en-US')`.",
  );
}
