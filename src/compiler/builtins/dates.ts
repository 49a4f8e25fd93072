// Lowers `Date` and its methods. At run time a date is ISO 8601 text in UTC, so most getters read digits from that
// text.
import {
  and,
  apply,
  assumeType,
  choose,
  constant,
  expectKind,
  isConstant,
  failUnless,
  ZERO,
} from '../../program/expressions.js';
import { HARMLESS } from '../../program/query-taint.js';
import type { Expression } from '../../program/tree.js';
import { DATE, STRING } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import type { Value } from '../lowering/values.js';
import { byKind } from '../semantics/branches.js';
import type { Builtin, BuiltinCall, Method } from '../semantics/builtin-call.js';
import { afterEvaluating, toWhole } from '../semantics/conversions.js';
import { DATE_FIELDS, DATE_SETTERS, dateOfFields, readDateField, requiredWhole } from './date-fields.js';
import { foldPureBuiltin } from './folding.js';
import { LOCALE_DATE_METHODS } from './intl/formatters.js';

const toIsoText: Method = (date) => assumeType(date, { ...STRING, queryTaint: HARMLESS });
const toTime: Method = (date) => apply('timeOf', date);

export const DATE_METHODS: Readonly<Record<string, Method>> = {
  toISOString: toIsoText,
  toJSON: toIsoText,
  getTime: toTime,
  valueOf: toTime,
  // A flow has no time zone, so each local-time method is the same as its UTC one.
  ...Object.fromEntries(
    DATE_FIELDS.flatMap((field) =>
      ['get', 'getUTC'].map((prefix): [string, Method] => [
        prefix + field.name,
        (date) => readDateField(date, field),
      ]),
    ),
  ),
  getDay: (date) => apply('weekday', date),
  getUTCDay: (date) => apply('weekday', date),
  getTimezoneOffset: (date, call) => afterEvaluating(call.lowering, date, ZERO),
  toDateString: (date) => apply('formatDate', date, constant('ddd MMM dd yyyy')),
  toTimeString: (date) =>
    apply(
      'concatText',
      apply('formatDate', date, constant('HH:mm:ss')),
      constant(' GMT+0000 (Coordinated Universal Time)'),
    ),
  toUTCString: (date) => apply('formatDate', date, constant('ddd, dd MMM yyyy HH:mm:ss \\G\\M\\T')),
  ...DATE_SETTERS,
  ...LOCALE_DATE_METHODS,
};

export const DATE_FUNCTIONS = new Map<unknown, Builtin>([
  [Date.now, now],
  [Date.UTC, timeOfParts],
  [Date.parse, (call) => apply('timeOf', call.text(0))],
]);

/** A date can be changed by its setters, so it gets an origin for alias analysis, as an array does. */
export function newDate(call: BuiltinCall): Expression {
  return { ...dateOfArguments(call), type: { ...DATE, origins: [{}] } };
}

function dateOfArguments(call: BuiltinCall): Expression {
  const { lowering } = call;
  if (call.values.length === 0) return apply('dateOf', now(call));
  if (call.values.length > 1) return dateOfFields(call, lowering.hold(fullYear(requiredWhole(call, 0))));
  const time = byKind(
    lowering,
    call.data(0),
    [[['number'], (number) => toWhole(lowering, number, number)]],
    (text) => apply('timeOf', expectKind(text, 'string', 'date')),
  );
  return apply('dateOf', time);
}

/**
 * The milliseconds in a day, an hour, a minute, a second and a millisecond, which are the later arguments of
 * `Date.UTC`.
 */
const UNITS = [86_400_000, 3_600_000, 60_000, 1000, 1];

function timeOfParts(call: BuiltinCall): Value {
  const { lowering } = call;
  const known = foldPureBuiltin(Date.UTC, undefined, call.values);
  if (known) return known;
  const part = (position: number, absent: number): Expression =>
    position < call.values.length || position === 0
      ? lowering.hold(toWhole(lowering, call.number(position), ZERO))
      : constant(absent);
  const [year, month] = [fullYear(part(0, 0)), part(1, 0)];
  // A month outside 0 to 11 carries into the year, so both are combined into a count of months since the year 0.
  const months = lowering.hold(apply('add', apply('multiply', year, constant(12)), month));
  const first = apply(
    'concatText',
    zeroPadded(lowering, apply('floor', apply('divide', months, constant(12))), 4),
    constant('-'),
    zeroPadded(lowering, apply('add', apply('remainder', months, constant(12)), constant(1)), 2),
    constant('-01T00:00:00Z'),
  );
  const counts = [apply('subtract', part(2, 1), constant(1)), ...[3, 4, 5, 6].map((at) => part(at, 0))];
  const offsets = counts.map((count, at) => apply('multiply', count, constant(UNITS[at] ?? 0)));
  return offsets
    .filter((offset) => !isConstant(offset, 0))
    .reduce((time, offset) => apply('add', time, offset), apply('timeOf', first));
}

/** Formats a number with leading zeros. It fails at run time if the number is negative or has too many digits. */
function zeroPadded(lowering: Lowering, number: Expression, digits: number): Expression {
  const [held, bound] = [lowering.hold(number), constant(10 ** digits)];
  const fits = and(apply('lessOrEqual', ZERO, held), apply('less', held, bound));
  return failUnless(fits, apply('sliceText', apply('scalarText', apply('add', held, bound)), constant(1)));
}

/** JavaScript reads the years 0 to 99 as 1900 to 1999. */
function fullYear(year: Expression): Expression {
  const isShort = and(apply('lessOrEqual', ZERO, year), apply('less', year, constant(100)));
  return apply('add', year, choose(isShort, constant(1900), ZERO));
}

/** Reads the clock into a temporary, so that duplicating the expression never reads the clock twice. */
function now({ lowering }: BuiltinCall): Expression {
  return lowering.copy(apply('now'));
}
