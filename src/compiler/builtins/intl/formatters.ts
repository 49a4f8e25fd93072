// Lowers `Intl` and the `toLocale…String` methods. A formatter is a real one of Node's, which exists at build time only.

import memoize from 'lodash/memoize.js';
import { apply, constant, expectKind } from '../../../program/expressions.js';
import type { Expression } from '../../../program/tree.js';
import { mayBe } from '../../../program/types.js';
import { Lowering } from '../../lowering/lowering.js';
import { fromBuildTime, type Value } from '../../lowering/values.js';
import { byKind } from '../../semantics/branches.js';
import { BuiltinCall, type Builtin, type Method } from '../../semantics/builtin-call.js';
import { forEachChoice } from '../../semantics/choices.js';
import { refuseDateOrText, toWhole } from '../../semantics/conversions.js';
import { readMember } from '../../semantics/members.js';
import { newTextEncoder } from '../encodings.js';
import { injectBuiltin } from '../injected.js';
import { lowerCollatorCompare } from '../sorting/collation.js';
import { formatInAnyCurrency } from './currencies.js';
import { formatDateAs, formatDateToParts, zoneAtRunTime } from './date-format.js';
import { formatNumberAs } from './number-format.js';
import { createFormatter, type FormatterKind, type Options } from './options.js';
import { formatList, formatRelativeTime, lookUpDisplayName, selectPluralForm } from './wording.js';

const NUMBER_FORMAT: FormatterKind = {
  openOption: 'currency',
  create(locales, options, currency) {
    if (!currency) return fromBuildTime(new Intl.NumberFormat(locales, options));
    const formatOf = memoize(
      (code: string) => new Intl.NumberFormat(locales, { ...options, currency: code }),
    );
    // This throws now if Node refuses the other options.
    formatOf('USD');
    return offering({
      format: (call) => formatInAnyCurrency(call.lowering, formatOf, currency, call.number(0)),
    });
  },
};

export const INTL_CONSTRUCTORS = new Map<unknown, Builtin>([
  [Intl.NumberFormat, (call) => createFormatter(call, NUMBER_FORMAT)],
  [Intl.DateTimeFormat, (call) => createFormatter(call, dateFormatKind(call.lowering))],
  ...[Intl.RelativeTimeFormat, Intl.ListFormat, Intl.PluralRules, Intl.Collator, Intl.DisplayNames].map(
    (Formatter): [unknown, Builtin] => [
      Formatter,
      (call) =>
        createFormatter(call, {
          create: (locales, options) => fromBuildTime(Reflect.construct(Formatter, [locales, options])),
        }),
    ],
  ),
]);

export const numberToLocaleString: Method = (number, call) => formatWith(call, NUMBER_FORMAT, number);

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
  return (date, call) => formatWith(call, dateFormatKind(call.lowering, withDefaults), date);
}

function formatWith(call: BuiltinCall, kind: FormatterKind, given: Expression): Value {
  const { lowering } = call;
  const value = lowering.hold(given);
  return forEachChoice(lowering, createFormatter(call, kind), (formatter) =>
    lowering.call(readMember(lowering, withCompiledFormat(formatter), constant('format'), true), [value]),
  );
}

/** Returns an object with these methods. A few others are Node's own, so that a call of one is refused with advice. */
function offering(methods: Readonly<Record<string, Builtin>>): Value {
  const refused = ['formatToParts', 'formatRange', 'resolvedOptions'].map((name): [string, unknown] => [
    name,
    Reflect.get(Intl.NumberFormat.prototype, name),
  ]);
  const compiled = Object.entries(methods).map(([name, lower]): [string, unknown] => [
    name,
    injectBuiltin(name, lower),
  ]);
  return fromBuildTime(Object.fromEntries([...refused, ...compiled]));
}

/** Replaces one of Node's formatters with an object whose methods can be compiled. Any other value is returned as it is. */
export function withCompiledFormat(value: Value): Value {
  const format = value.kind === 'known' ? value.value : undefined;
  if (format instanceof Intl.NumberFormat)
    return offering({ format: (call) => formatNumberAs(call.lowering, format, call.number(0)) });
  if (format instanceof Intl.DateTimeFormat) return offeringDates(format);
  if (format instanceof Intl.RelativeTimeFormat)
    return offering({ format: (call) => formatRelativeTime(format, call) });
  if (format instanceof Intl.ListFormat) return offering({ format: (call) => formatList(format, call) });
  if (format instanceof Intl.PluralRules)
    return offering({ select: (call) => selectPluralForm(format, call) });
  if (format instanceof Intl.DisplayNames) return offering({ of: (call) => lookUpDisplayName(format, call) });
  if (format instanceof Intl.Collator)
    return offering({ compare: (call) => lowerCollatorCompare(format, call) });
  return format instanceof TextEncoder ? newTextEncoder() : value;
}

function offeringDates(format: Intl.DateTimeFormat, zone?: Expression): Value {
  return offering({
    format: (call) => formatDateAs(call.lowering, format, dateToFormat(call), zone),
    formatToParts: (call) => formatDateToParts(call.lowering, format, dateToFormat(call), zone),
  });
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

/** Equal arguments give the same formatter, so that its layout is learnt once. */
const dateFormats = new Map<string, Intl.DateTimeFormat>();

function dateFormatKind(
  lowering: Lowering,
  complete = (options: Options): Options => options,
): FormatterKind {
  return {
    openOption: 'timeZone',
    create(locales, given, zone) {
      const options = { timeZone: 'UTC', ...complete(given) };
      const key = JSON.stringify([locales, options]);
      const format = dateFormats.get(key) ?? new Intl.DateTimeFormat(locales, options);
      dateFormats.set(key, format);
      return zone ? offeringDates(format, zoneAtRunTime(lowering, format, zone)) : fromBuildTime(format);
    },
  };
}
