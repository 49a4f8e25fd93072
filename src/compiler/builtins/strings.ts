import {
  and,
  apply,
  array,
  assumePresent,
  choose,
  constant,
  EMPTY_TEXT,
  failUnless,
  FALSE,
  isConstant,
  not,
  NOTHING,
  ZERO,
} from '../../program/expressions.js';
import { REPEAT_LIMIT, type Operator } from '../../program/operators.js';
import type { Expression } from '../../program/tree.js';
import { mayBe } from '../../program/types.js';
import { expressionsOf, hasExternalEffects, partsOf, statementsIn } from '../../program/walk.js';
import { Lowering } from '../lowering/lowering.js';
import { buildTimeValue, isData, type Value } from '../lowering/values.js';
import { chooseData } from '../semantics/branches.js';
import type { BuiltinCall, Method } from '../semantics/builtin-call.js';
import { forComparisonWith, toText } from '../semantics/conversions.js';
import { changedOutside } from '../semantics/promises.js';
import { parameterCount } from './callbacks.js';
import { END, lowerAt, lowerSlice, offsetBy } from './sequences.js';

export const STRING_METHODS: Readonly<Record<string, Method>> = {
  trim: (text) => apply('trim', text),
  // A letter at the other end keeps `trim` from removing anything there.
  trimStart: (text) =>
    apply('sliceText', apply('trim', apply('concatText', text, constant('x'))), ZERO, constant(-1)),
  trimEnd: (text) => apply('sliceText', apply('trim', apply('concatText', constant('x'), text)), constant(1)),
  toLowerCase: (text) => apply('fullLowerCase', text),
  toUpperCase: (text) => apply('fullUpperCase', text),
  toLocaleLowerCase: inLocale('fullLowerCase'),
  toLocaleUpperCase: inLocale('fullUpperCase'),
  toString: (text: Expression) => text,
  valueOf: (text: Expression) => text,
  includes: search('includesText'),
  startsWith: search('startsWith'),
  endsWith(text, call) {
    const searched = call.isGiven(1) ? apply('sliceText', text, ZERO, notNegative(call, 1)) : text;
    const part = call.text(0);
    return apply('endsWith', forComparisonWith(part, searched), part);
  },
  indexOf(text, call) {
    if (!call.isGiven(1)) return apply('indexOfText', text, call.text(0));
    const whole = call.lowering.hold(text);
    const start = call.lowering.hold(apply('min', notNegative(call, 1), apply('length', whole)));
    return offsetBy(call, apply('indexOfText', apply('sliceText', whole, start), call.text(0)), start);
  },
  lastIndexOf,
  slice: lowerSlice,
  at: lowerAt,
  substring(text, call) {
    const start = call.lowering.hold(notNegative(call, 0));
    if (!call.isGiven(1)) return apply('sliceText', text, start);
    const end = call.lowering.hold(apply('max', call.whole(1, END), ZERO));
    return apply('sliceText', text, apply('min', start, end), apply('max', start, end));
  },
  substr(text, call) {
    const rest = apply('sliceText', text, call.whole(0, ZERO));
    return call.isGiven(1) ? apply('sliceText', rest, ZERO, apply('max', call.whole(1, END), ZERO)) : rest;
  },
  charAt(text, call) {
    const position = call.lowering.hold(call.whole(0, ZERO));
    const character = apply(
      'sliceText',
      call.lowering.hold(text),
      position,
      apply('add', position, constant(1)),
    );
    return choose(apply('less', position, ZERO), EMPTY_TEXT, character);
  },
  concat: (text, call) =>
    apply('concatText', text, ...call.values.map((value) => toText(call.lowering, value))),
  split,
  replaceAll,
  replace: replaceFirst,
  repeat: (text, call) => repeat(call, text, call.whole(0, ZERO)),
  padStart: pad((text, padding) => apply('concatText', padding, text)),
  padEnd: pad((text, padding) => apply('concatText', text, padding)),
};

function notNegative(call: BuiltinCall, position: number): Expression {
  return apply('max', call.whole(position, ZERO), ZERO);
}

function search(operator: Operator): Method {
  return (text, call) => {
    const searched = call.isGiven(1) ? apply('sliceText', text, notNegative(call, 1)) : text;
    const part = call.text(0);
    return apply(operator, forComparisonWith(part, searched), part);
  };
}

function lastIndexOf(receiver: Expression, call: BuiltinCall): Expression {
  const { lowering } = call;
  const [whole, part] = [lowering.hold(receiver), lowering.hold(call.text(0))];
  const end = call.isGiven(1) && apply('add', apply('max', call.whole(1, END), ZERO), apply('length', part));
  const text = end ? lowering.hold(apply('sliceText', whole, ZERO, apply('min', end, END))) : whole;
  const lastStart = apply('subtract', apply('length', text), apply('length', part));
  // `split` finds every occurrence of a single character, but not those of a longer part that overlap.
  if (isConstant(apply('length', part), 1)) {
    const after = apply('item', apply('reverse', apply('split', text, part)), ZERO);
    return apply('subtract', lastStart, apply('length', assumePresent(after)));
  }
  const reversed = (each: Expression): Expression =>
    apply('join', apply('reverse', apply('split', each, EMPTY_TEXT)), EMPTY_TEXT);
  const fromEnd = apply('indexOfText', reversed(text), reversed(part));
  return choose(apply('includesText', text, part), apply('subtract', lastStart, fromEnd), constant(-1));
}

function split(text: Expression, call: BuiltinCall): Expression {
  const separator = call.data(0);
  const mayBeAbsent = mayBe(separator.type, 'null');
  const whole = mayBeAbsent ? call.lowering.hold(text) : text;
  const isAbsent = mayBeAbsent ? apply('equals', call.lowering.hold(separator), NOTHING) : FALSE;
  const parts = chooseData(
    call.lowering,
    isAbsent,
    () => array([whole]),
    () => apply('split', whole, call.text(0)),
  );
  if (!call.isGiven(1)) return parts;
  // JavaScript converts the limit to an unsigned integer, so a negative limit means no limit in practice.
  const limit = call.lowering.hold(call.whole(1, constant(-1)));
  return apply('slice', parts, ZERO, choose(apply('less', limit, ZERO), END, limit));
}

function replaceAll(text: Expression, call: BuiltinCall): Expression {
  const { lowering } = call;
  const [whole, part] = [lowering.hold(text), lowering.hold(call.text(0))];
  const by = lowering.hold(replacement(call, whole, part));
  // An empty pattern matches at both ends and between all characters.
  const between = (): Expression => {
    const inner = apply('concatText', apply('join', apply('split', whole, EMPTY_TEXT), by), by);
    return apply('concatText', by, choose(apply('truthy', whole), inner, EMPTY_TEXT));
  };
  return chooseData(lowering, apply('truthy', part), () => apply('replace', whole, part, by), between);
}

function replaceFirst(text: Expression, call: BuiltinCall): Expression {
  const { lowering } = call;
  const [whole, part] = [lowering.hold(text), lowering.hold(call.text(0))];
  const by = lowering.hold(replacement(call, whole, part));
  const start = lowering.hold(apply('indexOfText', whole, part));
  const rest = apply('sliceText', whole, apply('add', start, apply('length', part)));
  return choose(
    apply('less', start, ZERO),
    whole,
    apply('concatText', apply('sliceText', whole, ZERO, start), by, rest),
  );
}

/**
 * Stands for a literal dollar sign while `$&` is filled in. No input can collide with it, because every `$$` of the
 * replacement and every `$` of the match is escaped in this way first.
 */
const ESCAPED_DOLLAR = constant('$$-');

/**
 * Expands `$$` and `$&` in a replacement. The patterns for the text before and after the match are unsupported, and
 * fail at run time.
 */
function replacement(call: BuiltinCall, whole: Expression, part: Expression): Expression {
  const { lowering } = call;
  const given = call.value(1);
  if (!isData(given)) return replacementFromCallback(lowering, given, whole, part);
  const text = lowering.hold(call.text(1));
  if (text.kind === 'constant' && !(text.value as string).includes('$')) return text;
  const escaped = lowering.hold(apply('replace', text, constant('$$'), ESCAPED_DOLLAR));
  const isPlain = ['$`', "$'"]
    .map((pattern) => not(apply('includesText', escaped, constant(pattern))))
    .reduce(and);
  const match = apply('replace', part, constant('$'), ESCAPED_DOLLAR);
  const filled = apply('replace', escaped, constant('$&'), match);
  return failUnless(isPlain, apply('replace', filled, ESCAPED_DOLLAR, constant('$')));
}

/** Every match is the same text, so one call stands for all of them if nothing can tell the calls apart. */
function replacementFromCallback(
  lowering: Lowering,
  callback: Value,
  whole: Expression,
  part: Expression,
): Expression {
  const { statements, end } = lowering.capture(() =>
    chooseData(
      lowering,
      apply('includesText', whole, part),
      () => toText(lowering, lowering.call(callback, [part])),
      () => EMPTY_TEXT,
    ),
  );
  const parts = [...statementsIn(statements).flatMap(expressionsOf), end?.result ?? NOTHING].flatMap(partsOf);
  const isVolatile = parts.some(
    (each) => each.kind === 'workflow' || (each.kind === 'apply' && each.operator.startsWith('random')),
  );
  if (
    parameterCount(lowering, callback) > 1 ||
    isVolatile ||
    hasExternalEffects(statements) ||
    changedOutside(statements) !== undefined
  )
    lowering.refuse(
      'invalid-argument',
      'A function that gives each match a replacement of its own needs a regular expression, as in `text.replace(/a/g, (match, at) => match + at)`.',
    );
  return lowering.replay({ statements, end });
}

function repeat(call: BuiltinCall, text: Expression, times: Expression): Expression {
  const count = call.lowering.hold(times);
  const isValid = and(apply('lessOrEqual', ZERO, count), apply('lessOrEqual', count, constant(REPEAT_LIMIT)));
  return failUnless(isValid, apply('repeat', text, count));
}

function pad(attach: (text: Expression, padding: Expression) => Expression): Method {
  return (receiver, call) => {
    const { lowering } = call;
    const [text, width] = [lowering.hold(receiver), lowering.hold(call.whole(0, ZERO))];
    const filler = toText(lowering, call.value(1), ' ');
    const missing = lowering.hold(apply('max', apply('subtract', width, apply('length', text)), ZERO));
    const enough = repeat(call, filler, width.kind === 'constant' ? apply('max', width, ZERO) : missing);
    return attach(text, apply('sliceText', enough, ZERO, missing));
  };
}

/** Only these languages have rules of their own for letter case. */
const SPECIAL_LOCALES = /^(tr|az|lt|el|hy)\b/i;

function inLocale(operator: Operator): Method {
  return (text, call) => {
    const locale = buildTimeValue(call.value(0));
    if (!locale || SPECIAL_LOCALES.test(JSON.stringify(locale.value ?? '').replace(/^\W+/, '')))
      call.lowering.refuse(
        'invalid-argument',
        "The locale must be a constant without rules of its own for letter case. Replace those letters first, as in `text.replaceAll('i', 'İ').toUpperCase()`.",
      );
    return apply(operator, text);
  };
}

/** Tells whether a method of text can give half of a surrogate pair. */
export function cutsText(method: string, call: BuiltinCall): boolean {
  if (method === 'split') return !call.data(0).type.literal;
  return ['slice', 'substring', 'substr', 'at', 'charAt'].includes(method);
}
