// Formats an amount whose currency is known only at run time. The currencies fall into a few layouts, which differ in their
// digits and spacing. The amount is written in one currency of its layout, whose symbol is then replaced.
import {
  and,
  apply,
  array,
  assumeType,
  choose,
  constant,
  expectKind,
  failUnless,
  ZERO,
} from '../../../program/expressions.js';
import type { Expression } from '../../../program/tree.js';
import { INTEGER, STRING } from '../../../program/types.js';
import { pairOf } from '../../../program/union.js';
import { Lowering } from '../../lowering/lowering.js';
import { formatNumberAs } from './number-format.js';

/** ISO 4217 leaves this code unassigned, so Node writes it as it writes every code that it does not know. */
const UNKNOWN_CURRENCY = 'QQQ';

const SAMPLES = [1234.5678, -1234.5678];

export function formatInAnyCurrency(
  lowering: Lowering,
  formatOf: (currency: string) => Intl.NumberFormat,
  currency: Expression,
  amount: Expression,
): Expression {
  const { style, currencyDisplay } = formatOf(UNKNOWN_CURRENCY).resolvedOptions();
  if (style !== 'currency') return formatNumberAs(lowering, formatOf(UNKNOWN_CURRENCY), amount);
  if (currencyDisplay === 'name')
    lowering.refuse(
      'invalid-argument',
      "A currency's name needs a constant currency. Use its code, as in `n.toLocaleString('en-US', { style: 'currency', currency: text, currencyDisplay: 'code' })`.",
    );
  const [layouts, exceptions] = layoutsOf(formatOf);
  const number = lowering.hold(amount);
  const given = lowering.hold(apply('toUpperCase', expectKind(currency, 'string')));
  const isCode = and(
    apply('equals', apply('length', given), constant(3)),
    apply('consistsOf', given, constant('ABCDEFGHIJKLMNOPQRSTUVWXYZ')),
  );
  const code = lowering.hold(failUnless(isCode, given));
  const entry = lowering.hold(
    assumeType(
      apply('coalesce', apply('member', constant(exceptions), code), array([ZERO, code])),
      pairOf(INTEGER, STRING),
    ),
  );
  const [position, symbol] = [apply('item', entry, ZERO), apply('item', entry, constant(1))];
  const written = layouts.map(({ format, symbol: own }) =>
    apply('replace', formatNumberAs(lowering, format, number), constant(own), symbol),
  );
  return written.reduceRight((others, text, at) =>
    choose(apply('equals', position, constant(at)), text, others),
  );
}

interface Layout {
  readonly format: Intl.NumberFormat;
  readonly symbol: string;
  /** The samples as they are written, without the symbol. */
  readonly outline: string;
}

/** Returns the layouts, and the layout and the symbol of each currency that is not written as an unknown one is. */
function layoutsOf(
  formatOf: (currency: string) => Intl.NumberFormat,
): [Layout[], Record<string, [number, string]>] {
  const layouts: Layout[] = [];
  const exceptions: Record<string, [number, string]> = {};
  for (const code of [UNKNOWN_CURRENCY, ...Intl.supportedValuesOf('currency')]) {
    const format = formatOf(code);
    const parts = SAMPLES.flatMap((sample) => format.formatToParts(sample));
    const symbol = parts.find(({ type }) => type === 'currency')?.value ?? code;
    const outline = parts.map(({ type, value }) => (type === 'currency' ? '¤' : value)).join('');
    if (!layouts.some((each) => each.outline === outline)) layouts.push({ format, symbol, outline });
    const position = layouts.findIndex((each) => each.outline === outline);
    if (position > 0 || symbol !== code) exceptions[code] = [position, symbol];
  }
  return [layouts, exceptions];
}
