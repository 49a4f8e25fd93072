// Lowers `Intl.DateTimeFormat` to the target's own formatting in the invariant culture, and tables of local names.
import {
  apply,
  array,
  assumePresent,
  choose,
  constant,
  expectPresent,
  object,
  ZERO,
} from '../../../program/expressions.js';
import type { Expression } from '../../../program/tree.js';
import { arrayOf, STRING } from '../../../program/types.js';
import type { Lowering } from '../../lowering/lowering.js';
import { toText } from '../../semantics/conversions.js';
import { filterItems } from '../../semantics/transforms.js';
import { dateLayoutOf, type DatePart } from './date-layout.js';
import { Digits } from './digits.js';
import { windowsZoneLike, windowsZoneTable } from './time-zones.js';

/** Writes the date in its time zone by a .NET custom format. */
type Write = (format: string) => Expression;

interface Layout {
  readonly parts: readonly DatePart[];
  /** The Windows and IANA names of the time zone, or nothing for UTC. */
  readonly zone: readonly string[];
}

/** Learning a layout takes milliseconds, and the body of a loop or a helper is lowered many times. */
const layouts = new WeakMap<Intl.DateTimeFormat, Layout>();

const ISO_FORMAT = 'yyyy-MM-ddTHH:mm:ss.fff';
const FIELD_FORMATS = { month: 'MM', day: 'dd', hour: 'HH' };

/** `zone` is the result of `zoneAtRunTime`, which then takes the place of the formatter's own zone. */
export function formatDateAs(
  lowering: Lowering,
  format: Intl.DateTimeFormat,
  given: Expression,
  zone?: Expression,
): Expression {
  if (!zone && given.kind === 'constant' && typeof given.value === 'string')
    return constant(format.format(new Date(given.value)));
  const date = lowering.hold(given);
  const { parts, write } = writerOf(lowering, format, date, zone);

  const pieces: Expression[] = [];
  let run: Exclude<DatePart, { kind: 'names' }>[] = [];
  const endRun = (): void => {
    if (run.length === 0) return;
    const texts = run.flatMap((part) => (part.kind === 'text' ? part.text : []));
    pieces.push(texts.length === run.length ? constant(texts.join('')) : write(customFormat(run)));
    run = [];
  };
  for (const part of parts) {
    if (part.kind === 'names') {
      endRun();
      pieces.push(nameOf(part, date, write));
    } else run.push(part);
  }
  endRun();
  return new Digits(format.resolvedOptions().numberingSystem).toLocal(apply('concatText', ...pieces));
}

export function formatDateToParts(
  lowering: Lowering,
  format: Intl.DateTimeFormat,
  given: Expression,
  zone?: Expression,
): Expression {
  const date = lowering.hold(given);
  const { parts, write } = writerOf(lowering, format, date, zone);
  const digits = new Digits(format.resolvedOptions().numberingSystem);
  // A layout has one part for each of Node's. Its fixed text is that of `format`, which has other spaces.
  const items = format.formatToParts(Date.UTC(2026, 0)).map(({ type, value }, at) => {
    const part = parts[at];
    const text =
      !part || part.kind === 'text'
        ? constant(value)
        : digits.toLocal(part.kind === 'names' ? nameOf(part, date, write) : write(customFormat([part])));
    return object({ type: constant(type), value: text });
  });
  return array(items);
}

/** Looks up a time zone by its IANA name, and gives a list that starts with its Windows name. An unknown one fails. */
export function zoneAtRunTime(lowering: Lowering, format: Intl.DateTimeFormat, name: Expression): Expression {
  if (format.formatToParts(0).some(({ type }) => type === 'timeZoneName'))
    lowering.refuse(
      'invalid-argument',
      "The name of a zone is written only for a constant `timeZone`. Add it yourself, as in `date.toLocaleString('en-GB', { timeZone: text }) + ' ' + text`.",
    );
  const given = apply(
    'replace',
    apply('toLowerCase', toText(lowering, name, 'UTC')),
    constant('|'),
    constant('?'),
  );
  const wanted = lowering.hold(apply('concatText', constant('|'), given, constant('|')));
  const rows = filterItems(lowering, constant(windowsZoneTable(), arrayOf(STRING)), (row) =>
    apply('includesText', row, wanted),
  );
  return lowering.copy(apply('split', expectPresent(apply('item', rows, ZERO)), constant('|')));
}

function writerOf(
  lowering: Lowering,
  format: Intl.DateTimeFormat,
  date: Expression,
  runTimeZone: Expression | undefined,
): { parts: readonly DatePart[]; write: Write } {
  const { parts, zone } = layouts.get(format) ?? learnLayout(lowering, format);
  layouts.set(format, { parts, zone });
  const names = runTimeZone
    ? [0, 1].map((at) => assumePresent(apply('item', runTimeZone, constant(at))))
    : zone.map((name) => constant(name));
  return { parts, write: (pattern) => apply('formatDate', date, constant(pattern), ...names) };
}

function learnLayout(lowering: Lowering, format: Intl.DateTimeFormat): Layout {
  const parts =
    dateLayoutOf(format) ??
    lowering.refuse(
      'invalid-argument',
      "A flow cannot write this date format, which has another calendar or wording that changes with several fields at once. Name the calendar and the fields, as in `date.toLocaleDateString('th-TH', { calendar: 'gregory', day: 'numeric', month: 'long', year: 'numeric' })`.",
    );
  const { timeZone } = format.resolvedOptions();
  if (timeZone === 'UTC') return { parts, zone: [] };
  const windowsName =
    windowsZoneLike(timeZone) ??
    lowering.refuse(
      'invalid-argument',
      `The platform has no time zone that keeps the time of ${timeZone}. Name a larger city's, as in \`date.toLocaleString('en-GB', { timeZone: 'Europe/London' })\`.`,
    );
  return { parts, zone: [windowsName, timeZone] };
}

function customFormat(parts: readonly Exclude<DatePart, { kind: 'names' }>[]): string {
  const format = parts
    .map((part) => (part.kind === 'text' ? part.text.replace(/[A-Za-z%\\'"]/g, '\\$&') : part.specifier))
    .join('');
  // .NET reads a single letter as a standard format.
  return format.length === 1 ? `%${format}` : format;
}

function nameOf({ field, names }: DatePart & { kind: 'names' }, date: Expression, write: Write): Expression {
  if (field === 'half') {
    const isMorning = apply('equals', write('tt'), constant('AM'));
    return choose(isMorning, constant(names.get(0) ?? ''), constant(names.get(1) ?? ''));
  }
  if (field === 'offset') {
    const offset = apply('subtract', apply('timeOf', write(ISO_FORMAT)), apply('timeOf', date));
    // A zone may once have had an offset that it no longer uses. Its name is not known, so that is an error.
    return expectPresent(apply('member', constant(Object.fromEntries(names)), apply('scalarText', offset)));
  }
  const position =
    field === 'weekday'
      ? apply('weekday', write(ISO_FORMAT))
      : apply('parseDigits', write(FIELD_FORMATS[field]));
  const table = Array.from({ length: Math.max(...names.keys()) + 1 }, (_, at) => names.get(at) ?? '');
  return assumePresent(apply('item', constant(table), position));
}
