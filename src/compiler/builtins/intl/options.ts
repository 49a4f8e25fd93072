// Reads the locale and the options of a formatter. Node makes the formatter at build time, so a value that is one of a few
// gives a run-time choice between formatters.
import { messageOf } from '../../../diagnostics/errors.js';
import type { Json } from '../../../json/json.js';
import { apply, constant, NOTHING } from '../../../program/expressions.js';
import { isRead } from '../../../program/rewrite.js';
import type { Expression } from '../../../program/tree.js';
import { isOnly, mayBe } from '../../../program/types.js';
import { literalsOf } from '../../../program/union.js';
import { Refusal } from '../../lowering/signals.js';
import { buildTimeValue, fromBuildTime, isData, type Value } from '../../lowering/values.js';
import { BuiltinCall } from '../../semantics/builtin-call.js';
import { toData } from '../../semantics/data.js';
import { listedMembers } from '../../semantics/objects.js';

export type Options = Record<string, unknown>;

export interface FormatterKind {
  /** `open` is the value of the option `openOption`, if that can be any text. It is then left out of `options`. */
  readonly create: (locales: string[], options: Options, open?: Expression) => Value;
  readonly openOption?: string;
}

/** A flow has no locale of its own, and the build machine's must not decide what it writes. */
const DEFAULT_LOCALE = 'en-US';

/** Each formatter is code of its own. */
const MOST_FORMATTERS = 24;
const DIGIT_COUNTS = [0, 1, 2, 3, 4, 5, 6];

/** The locale is read along with the options, under a name that no option has. */
const LOCALES = 'locales';

const NOT_KNOWN =
  "A locale and its options must be known at build time, or be one of a few texts, as an enum is. Only `currency` and `timeZone` can be any text. Choose between constants, as in `date.toLocaleString(flag ? 'de-DE' : 'en-US')`.";

export function createFormatter(call: BuiltinCall, { create, openOption }: FormatterKind): Value {
  const { lowering } = call;
  const given = [...optionsOf(call), [LOCALES, call.value(0)] as const];
  const varying = given.flatMap(([name, value]) =>
    buildTimeValue(value) ? [] : { name, value: lowering.hold(toData(lowering, value)) },
  );
  const open = varying.find(({ name, value }) => name === openOption && !candidatesOf(name, value));
  const chosen = varying.filter((each) => each !== open);
  let count = 0;

  function createWith(known: Options, isOnlyOne: boolean): Value {
    if (++count > MOST_FORMATTERS) lowering.refuse('invalid-argument', NOT_KNOWN);
    const { [LOCALES]: named, ...options } = known;
    // `Intl` takes the first locale that it supports.
    const locales = [
      ...([named ?? []].flat() as string[]).filter((locale) => locale !== 'default'),
      DEFAULT_LOCALE,
    ];
    try {
      return create(
        locales,
        Object.fromEntries(Object.entries(options).filter(([, value]) => value != null)),
        open && lowering.copy(open.value),
      );
    } catch (error) {
      if (error instanceof Refusal) throw error;
      // Using no formatter fails at run time, where Node would have thrown.
      return isOnlyOne
        ? lowering.refuse(
            'invalid-argument',
            `Node refuses this locale or these options: ${messageOf(error)}`,
          )
        : NOTHING;
    }
  }

  function chooseAmong([next, ...rest]: typeof chosen, known: Options): Value {
    if (!next) return createWith(known, chosen.length === 0);
    const candidates = candidatesOf(next.name, next.value) ?? lowering.refuse('invalid-argument', NOT_KNOWN);
    const alike = [next, ...rest].filter(
      ({ value }) =>
        value === next.value || (next.value.kind === 'variable' && isRead(value, next.value.variable)),
    );
    return candidates.reduceRight<Value>((no, candidate) => {
      const test = lowering.fix(apply('equals', next.value, constant(candidate)));
      const yes = chooseAmong(
        rest.filter((each) => !alike.includes(each)),
        { ...known, ...Object.fromEntries(alike.map(({ name }) => [name, candidate])) },
      );
      return { kind: 'choice', test, yes, no };
    }, NOTHING);
  }

  return chooseAmong(
    chosen,
    Object.fromEntries(given.map(([name, value]) => [name, buildTimeValue(value)?.value])),
  );
}

function optionsOf(call: BuiltinCall): (readonly [string, Value])[] {
  const value = call.value(1);
  const known = buildTimeValue(value);
  if (known) return Object.entries(known.value ?? {}).map(([name, each]) => [name, fromBuildTime(each)]);
  const members = isData(value) ? listedMembers(call.lowering, value) : undefined;
  return Object.entries(members ?? call.lowering.refuse('invalid-argument', NOT_KNOWN));
}

function candidatesOf(name: string, { type }: Expression): Json[] | undefined {
  const isDigitCount = isOnly(type, 'number', 'null') && name.endsWith('Digits');
  const present = isOnly(type, 'boolean', 'null')
    ? [true, false]
    : isDigitCount
      ? DIGIT_COUNTS
      : isOnly(type, 'string', 'null')
        ? literalsOf(type)
        : undefined;
  return present && [...present, ...(mayBe(type, 'null') ? [null] : [])];
}
