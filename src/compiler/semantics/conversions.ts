// Implements JavaScript's ToBoolean, ToString and ToNumber as explicit operations for each kind that a value may have.
import {
  and,
  apply,
  choose,
  constant,
  expectKind,
  failUnless,
  FALSE,
  is,
  not,
  TRUE,
  ZERO,
} from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { INFINITIES, isOnly, itemType, mayBe, withoutKinds } from '../../program/types.js';
import { canFail } from '../../program/walk.js';
import type { Lowering } from '../lowering/lowering.js';
import { isData, type Value } from '../lowering/values.js';
import { byKind, type KindCase } from './branches.js';
import { forEachChoice } from './choices.js';
import { toData } from './data.js';
import { asError, mayBeError, refuseErrorsIn } from './errors.js';
import { findClassMember } from './instances.js';
import { mapItems } from './transforms.js';
import { textOfUrlOrQuery } from './urls.js';

export function toBoolean(lowering: Lowering, value: Value): Expression {
  if (value.kind === 'choice')
    return toData(
      lowering,
      forEachChoice(lowering, value, (each) => toBoolean(lowering, each)),
    );
  if (value.kind === 'known') return constant(Boolean(value.value));
  if (!isData(value)) return value.kind === 'pending' ? toData(lowering, value) : TRUE;
  if (isOnly(value.type, 'boolean')) return value;
  if (isOnly(value.type, 'null', 'array', 'object', 'date')) return not(is(value, 'null'));
  return apply('truthy', value);
}

export function toText(lowering: Lowering, value: Value, absent = 'undefined'): Expression {
  if (value.kind === 'error') return errorText(lowering, value);
  if (value.kind === 'known' && (value.value instanceof URL || value.value instanceof URLSearchParams))
    return constant(String(value.value));
  const own = findClassMember(lowering, value, 'toString');
  if (own) return toText(lowering, lowering.call(own.bound, []));
  const data = toData(lowering, value);
  if (mayBe(data.type, 'string') && isOnly(data.type, 'string')) return data;
  const kind = data.type.collection?.kind;
  if (kind === 'URL' || kind === 'URLSearchParams')
    return textOfUrlOrQuery(lowering, expectKind(data, 'object'));
  if (mayBe(data.type, 'date')) {
    lowering.refuse(
      'unsupported-call',
      "A date's own text depends on the machine. Write `date.toISOString()`.",
    );
  }
  if (mayBe(data.type, 'null') && isOnly(data.type, 'null', 'string'))
    return apply('coalesce', data, constant(absent));
  const arrayCase: KindCase = [['array'], (list) => joinItems(lowering, list, constant(','))];
  return byKind(
    lowering,
    data,
    [
      [
        ['string', 'number'],
        (scalar) => (isOnly(scalar.type, 'string') ? scalar : apply('scalarText', scalar)),
      ],
      [['null'], (nothing) => afterEvaluating(lowering, nothing, constant(absent))],
      [['object'], (object) => objectText(lowering, object)],
      arrayCase,
      ...INFINITIES.map((kind): KindCase => [
        [kind],
        (mark) => afterEvaluating(lowering, mark, constant(kind)),
      ]),
    ],
    (flag) => choose(flag, constant('true'), constant('false')),
  );
}

/**
 * Converts an array to text. An array of unknown depth cannot be traversed, so the conversion fails unless it is
 * flat.
 */
function joinItems(lowering: Lowering, list: Expression, separator: Expression): Expression {
  const isKnown = (['string', 'number', 'array', 'object'] as const).some(
    (kind) => !mayBe(itemType(list.type), kind),
  );
  if (isKnown) return joinToText(lowering, list, separator);
  const items = lowering.hold(list);
  const text = lowering.hold(apply('join', items, separator));
  const suspects = [apply('includes', items, TRUE), apply('includes', items, FALSE)];
  suspects.push(...['[', '{'].map((bracket) => apply('includesText', text, constant(bracket))));
  return failUnless(suspects.map(not).reduce(and), text);
}

/**
 * Lowers `Array.prototype.join`, converting the items first if a target would write them differently from JavaScript.
 */
export function joinToText(lowering: Lowering, list: Expression, separator: Expression): Expression {
  const isPlain = isOnly(itemType(list.type), 'string', 'number', 'null');
  return apply(
    'join',
    isPlain ? list : mapItems(lowering, list, (item) => toText(lowering, item, '')),
    separator,
  );
}

/** Converts a value to a number. The conversion fails at run time where JavaScript would give NaN. */
export function toNumber(lowering: Lowering, value: Value): Expression {
  const data = toData(lowering, value);
  if (isOnly(withoutKinds(data.type, 'null'), 'number')) return expectKind(data, 'number');
  return byKind(
    lowering,
    data,
    [
      [['number'], (number) => number],
      [['boolean'], (flag) => choose(flag, constant(1), ZERO)],
      [['date'], (date) => (mayBe(data.type, 'string') ? refuseDateOrText(lowering) : apply('timeOf', date))],
    ],
    (rest) =>
      mayBe(rest.type, 'string')
        ? apply('parseNumber', expectKind(rest, 'string'))
        : expectKind(rest, 'number'),
  );
}

/** This position lies beyond the end of any text or array, so it can stand in for Infinity. */
export const FARTHEST = 2 ** 31 - 1;

/**
 * Converts a value to a position or a count. As in JavaScript, the fraction is dropped and `undefined` becomes
 * `absent`.
 */
export function toWhole(lowering: Lowering, value: Value, absent: Expression): Expression {
  const data = toData(lowering, value);
  const given = mayBe(data.type, 'null') ? apply('coalesce', data, absent) : data;
  const clamped = (limit: number) => (infinite: Expression) =>
    afterEvaluating(lowering, infinite, constant(limit));
  const number = byKind(
    lowering,
    given,
    [
      [['Infinity'], clamped(FARTHEST)],
      [['-Infinity'], clamped(-FARTHEST)],
    ],
    (finite) => toNumber(lowering, finite),
  );
  return number.type.whole ? number : apply('trunc', number);
}

/** Returns `result`, after emitting the evaluation of `evaluated` if it can fail, so that the failure is not lost. */
export function afterEvaluating(lowering: Lowering, evaluated: Expression, result: Expression): Expression {
  if (canFail(evaluated)) lowering.copy(evaluated);
  return result;
}

export function refuseDateOrText(lowering: Lowering): never {
  return lowering.refuse(
    'unsupported-value',
    'This may be a date or text, which a flow cannot tell apart. Make it one or the other.',
  );
}

function objectText(lowering: Lowering, object: Expression): Expression {
  const error = asError(lowering, object);
  if (error) return errorText(lowering, error);
  if (mayBeError(object.type)) refuseErrorsIn(lowering, object);
  return afterEvaluating(lowering, object, constant('[object Object]'));
}

function errorText(lowering: Lowering, { name, message }: Value & { kind: 'error' }): Expression {
  if (name === undefined)
    lowering.refuse('unsupported-value', 'The class of this error is not known. Use its `message`.');
  const text = lowering.hold(message);
  return choose(apply('truthy', text), apply('concatText', constant(`${name}: `), text), constant(name));
}

/**
 * Converts a value to text that a person may read. A number's text is then corrected in a flow, unless the number is whole
 * or was rounded to a few places, and so has no negative exponent.
 */
export function toReadableText(lowering: Lowering, value: Value): Expression {
  const isWrittenNull = isData(value) && value.type.hasWrittenNull && !value.type.mixesNulls;
  const corrected = (text: Expression): Expression => {
    if (text.kind === 'choose') return { ...text, yes: corrected(text.yes), no: corrected(text.no) };
    const [number] = text.kind === 'apply' && text.operator === 'scalarText' ? text.operands : [];
    if (!number || number.type.whole || !isOnly(number.type, 'number')) return text;
    const [whole, divisor] = number.kind === 'apply' && number.operator === 'divide' ? number.operands : [];
    return whole?.type.whole && Math.abs(Number(divisor?.type.literal)) <= 10_000
      ? text
      : apply('numberText', number);
  };
  return corrected(toText(lowering, value, isWrittenNull ? 'null' : 'undefined'));
}

/**
 * Returns `text` without the corrections of `toLowerCase`, if `other` is a constant that they cannot affect. They concern
 * only sigma, and İ, which becomes an i and a dot.
 */
export function forComparisonWith(other: Expression, text: Expression): Expression {
  if (text.kind === 'choose' && other.kind === 'constant')
    return { ...text, yes: forComparisonWith(other, text.yes), no: forComparisonWith(other, text.no) };
  const isUnaffected =
    other.kind === 'constant' && typeof other.value === 'string' && !/[^\0-\x7f]|i$/.test(other.value);
  return isUnaffected && text.kind === 'apply' && text.operator === 'fullLowerCase'
    ? { ...text, operator: 'toLowerCase' }
    : text;
}
