// Lowers `localeCompare`, and reads the locale and options that it shares with a comparator.
import { isRecord, type JsonObject } from '../../../json/json.js';
import { apply, constant } from '../../../program/expressions.js';
import type { Collation } from '../../../program/script-operators.js';
import type { Expression } from '../../../program/tree.js';
import type { Lowering } from '../../lowering/lowering.js';
import { buildTimeValue, fromBuildTime, type Value } from '../../lowering/values.js';
import { BuiltinCall } from '../../semantics/builtin-call.js';
import { requireScript } from '../../semantics/scripts.js';

/** JavaScript's default is the machine's locale, but a build must give the same result on every machine. */
const DEFAULT_LOCALE = 'en';

const ALPHABET = [...'abcdefghijklmnopqrstuvwxyz'];

export function lowerLocaleCompare(text: Expression, call: BuiltinCall): Expression {
  const collation = collationOf(call.lowering, call.values.slice(1));
  const order = apply('localeCompare', text, call.text(0), constant(collation));
  if (order.kind !== 'constant')
    requireScript(
      call.lowering,
      'string-ordering',
      'Text cannot be ordered in a flow. Let the service sort the rows, or test for equality: `text.toLowerCase() === name.toLowerCase()`.',
    );
  return order;
}

/** `args` are the locales and the options, as `localeCompare` takes them. */
export function collationOf(lowering: Lowering, args: readonly Value[]): Collation {
  const [locales, given] = args.map(
    (each) =>
      (
        buildTimeValue(each) ??
        lowering.refuse(
          'invalid-argument',
          "The locale and the options of `localeCompare` must be constants. Choose between calls, as in `flag ? text.localeCompare(name, 'de') : text.localeCompare(name)`.",
        )
      ).value,
  );
  const options = (isRecord(given) ? given : {}) as JsonObject;
  let collator: Intl.Collator;
  try {
    collator = new Intl.Collator([...Intl.getCanonicalLocales(locales as string), DEFAULT_LOCALE], options);
  } catch (error) {
    return lowering.refuse('invalid-argument', `\`localeCompare\` would throw: ${(error as Error).message}.`);
  }
  const obstacle = whyNotLetterByLetter(collator);
  if (obstacle)
    lowering.refuse('string-ordering', `This order of text cannot be reproduced, because ${obstacle}.`);
  return { locale: collator.resolvedOptions().locale, options };
}

/** A script orders text by a table with one entry for each letter, which cannot express these rules. */
function whyNotLetterByLetter(collator: Intl.Collator): string | undefined {
  const { locale, sensitivity, usage } = collator.resolvedOptions();
  if (sensitivity === 'case') return "of `sensitivity: 'case'`. Use 'variant', 'accent' or 'base'";
  if (usage === 'search') return "of `usage: 'search'`. Leave that option out";
  const full = new Intl.Collator(locale);
  const base = new Intl.Collator(locale, { sensitivity: 'base' });
  const letters = ALPHABET.toSorted(base.compare);
  const pairs = letters.flatMap((first) => letters.map((second) => first + second));
  const joinsLetters = pairs.some((pair, at) => base.compare(pairs[at - 1] ?? '', pair) > 0);
  const otherLocale = `Leave the locale out, to use the order of '${DEFAULT_LOCALE}'`;
  if (joinsLetters) return `the locale '${locale}' treats some pairs of letters as one. ${otherLocale}`;
  const isBackwards = full.compare('eé', 'ée') > 0;
  return isBackwards ? `the locale '${locale}' compares accents from the end. ${otherLocale}` : undefined;
}

export function lowerCollatorCompare(collator: Intl.Collator, call: BuiltinCall): Expression {
  const { locale, ...options } = collator.resolvedOptions();
  const args = [call.value(1), constant(locale), fromBuildTime(options)].map((value) => ({
    value,
    isSpread: false,
  }));
  return lowerLocaleCompare(call.text(0), new BuiltinCall(call.lowering, args));
}
