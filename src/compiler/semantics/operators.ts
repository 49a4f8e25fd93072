// Lowers the binary operators. Their operands have already been lowered.
import {
  and,
  apply,
  assumeKind,
  assumePresent,
  assumeType,
  choose,
  constant,
  expectKind,
  failUnless,
  FALSE,
  is,
  isConstant,
  not,
  NOTHING,
  or,
  TRUE,
  ZERO,
} from '../../program/expressions.js';
import type { Operator } from '../../program/operators.js';
import { BIT_OPERATIONS } from '../../program/script-operators.js';
import type { Expression } from '../../program/tree.js';
import {
  isNever,
  isOnly,
  mayBe,
  narrowToKinds,
  withoutKinds,
  type Kind,
  type Type,
} from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { fromBuildTime, isData, staticValues, type Value } from '../lowering/values.js';
import { chooseData } from './branches.js';
import { forEachChoice } from './choices.js';
import {
  afterEvaluating,
  forComparisonWith,
  refuseDateOrText,
  toNumber,
  toReadableText,
  toText,
} from './conversions.js';
import { toData } from './data.js';
import { isErrorOfClass } from './error-classes.js';
import { asError, isError, mayBeError } from './errors.js';
import { classOfInstance, userClassOf } from './instances.js';
import { bySigns, infiniteSum } from './infinity.js';
import { hasMember } from './membership.js';
import { orIfNaN } from './nan.js';
import { requireScript } from './scripts.js';

type Binary = (lowering: Lowering, left: Value, right: Value) => Expression;

const CONTAINERS: readonly Kind[] = ['array', 'object', 'date'];
const SCALARS: readonly Kind[] = ['string', 'number', 'boolean'];
const TEXTUAL: readonly Kind[] = ['string', ...CONTAINERS];

const BINARY: Readonly<Record<string, Binary>> = {
  '+': plus,
  '-': lowerSubtraction,
  '*': arithmetic('multiply'),
  '/': arithmetic('divide'),
  '%': arithmetic('remainder'),
  '**': power,
  '<': comparison((a, b) => apply('less', a, b)),
  '<=': comparison((a, b) => apply('lessOrEqual', a, b)),
  '>': comparison((a, b) => apply('less', b, a)),
  '>=': comparison((a, b) => apply('lessOrEqual', b, a)),
  '===': strictlyEqual,
  '!==': (lowering, left, right) => not(strictlyEqual(lowering, left, right)),
  '==': looselyEqual,
  '!=': (lowering, left, right) => not(looselyEqual(lowering, left, right)),
  in: (lowering, key, object) => hasMember(lowering, object, key),
  instanceof: instanceOf,
  ...Object.fromEntries(
    ['&', '|', '^', '<<', '>>', '>>>'].map((symbol): [string, Binary] => [
      symbol,
      (lowering, left, right) => lowerBitOperation(lowering, symbol, left, right),
    ]),
  ),
};

/** These fold operands that are known at build time, so operators that a flow lacks still work on constants. */
const FOLDS: Readonly<Record<string, (a: never, b: never) => unknown>> = {
  '**': (a: number, b: number) => a ** b,
  ...BIT_OPERATIONS,
  '<': (a: string, b: string) => a < b,
  '<=': (a: string, b: string) => a <= b,
  '>': (a: string, b: string) => a > b,
  '>=': (a: string, b: string) => a >= b,
};

export function lowerBinaryOperator(lowering: Lowering, operator: string, left: Value, right: Value): Value {
  const operands = staticValues([left, right]);
  const fold = FOLDS[operator];
  if (operands && fold) return fromBuildTime(fold(...(operands as [never, never])));
  if (operator === '**' && isData(right) && isConstant(right, 2)) {
    const base = lowering.hold(toNumber(lowering, left));
    return apply('multiply', base, base);
  }
  const lower = BINARY[operator];
  if (lower) return lower(lowering, left, right);
  return lowering.refuse('unsupported-syntax', `A flow has no \`${operator}\`. Use arithmetic instead.`);
}

/** `written` is how the author wrote the operation, if that is not its name. */
export function lowerBitOperation(
  lowering: Lowering,
  name: string,
  left: Value,
  right: Value,
  written = name,
): Expression {
  requireScript(
    lowering,
    'unsupported-syntax',
    `A flow has no \`${written}\`. Use arithmetic instead, such as \`Math.trunc(n / 4) % 2\`.`,
  );
  // NaN and undefined have no bits set.
  const bits = (value: Value): Expression =>
    lowering.hold(orIfNaN(lowering, toNumber(lowering, value), ZERO));
  return apply('bitwise', constant(name), bits(left), bits(right));
}

function power(lowering: Lowering, left: Value, right: Value): Expression {
  requireScript(
    lowering,
    'unsupported-syntax',
    'A flow has no `**`. Multiply instead, in a loop if need be.',
  );
  return apply('math', constant('pow'), toNumber(lowering, left), toNumber(lowering, right));
}

function arithmetic(operator: Operator): Binary {
  return (lowering, left, right) => apply(operator, toNumber(lowering, left), toNumber(lowering, right));
}

function add(lowering: Lowering, left: Value, right: Value): Expression {
  const finite = (a: Expression, b: Expression): Expression => apply('add', a, b);
  return bySigns(lowering, [left, right], finite, (a, b) => infiniteSum(a.sign, b.sign));
}

export function lowerSubtraction(lowering: Lowering, left: Value, right: Value): Expression {
  const finite = (a: Expression, b: Expression): Expression => apply('subtract', a, b);
  return bySigns(lowering, [left, right], finite, (a, b) => infiniteSum(a.sign, -b.sign));
}

function plus(lowering: Lowering, left: Value, right: Value): Expression {
  const joined = (a: Value, b: Value): Expression =>
    apply('concatText', toText(lowering, a), toText(lowering, b));
  const isText = (value: Value): boolean =>
    value.kind === 'error' || isOnly(toData(lowering, value).type, ...TEXTUAL);
  if (isText(left) || isText(right))
    return apply('concatText', toReadableText(lowering, left), toReadableText(lowering, right));

  const operands = [toData(lowering, left), toData(lowering, right)];
  if (!operands.some(({ type }) => mayBe(type, ...TEXTUAL))) return add(lowering, left, right);
  const [a, b] = operands.map((operand) => lowering.hold(operand)) as [Expression, Expression];
  const numeric = (operand: Expression): Expression =>
    assumeType(operand, withoutKinds(operand.type, ...TEXTUAL));
  return chooseData(
    lowering,
    or(is(a, ...TEXTUAL), is(b, ...TEXTUAL)),
    () => joined(a, b),
    () => add(lowering, numeric(a), numeric(b)),
  );
}

function comparison(compare: (a: Expression, b: Expression) => Expression): Binary {
  return (lowering, left, right) => {
    const operands = [toData(lowering, left), toData(lowering, right)] as const;
    if (operands.every(({ type }) => mayBe(type, 'string') && isOnly(type, 'string', 'null'))) {
      requireScript(
        lowering,
        'string-ordering',
        'Text cannot be ordered in a flow. Compare numbers: `Number(text)`, or `new Date(text).getTime()` for dates.',
      );
    }
    const isPlain = operands.every(({ type }) => !mayBe(type, 'null', 'string'));
    const [a, b] = isPlain ? operands : [lowering.hold(operands[0]), lowering.hold(operands[1])];
    const compared = (): Expression =>
      bySigns(lowering, [assumePresent(a), assumePresent(b)], compare, (x, y) =>
        compare(constant(x.sign), constant(y.sign)),
      );
    const areTexts = isPlain ? FALSE : and(is(a, 'string'), is(b, 'string'));
    const comparedAsTexts = (): Expression =>
      compare(apply('compareText', assumeKind(a, 'string'), assumeKind(b, 'string')), ZERO);
    const comparedIfPresent = (): Expression => {
      const mayBeTexts = operands.every(({ type }) => mayBe(type, 'string'));
      if (!lowering.canUseScript || !mayBeTexts) return failUnless(not(areTexts), compared());
      const mustBeTexts = operands.every(({ type }) => isOnly(type, 'string', 'null'));
      return chooseData(lowering, mustBeTexts ? TRUE : areTexts, comparedAsTexts, compared);
    };
    // In JavaScript, every ordering comparison with undefined is false.
    return chooseData(
      lowering,
      isPlain ? TRUE : and(not(is(a, 'null')), not(is(b, 'null'))),
      comparedIfPresent,
      () => FALSE,
    );
  };
}

export function strictlyEqual(lowering: Lowering, left: Value, right: Value): Expression {
  if (left.kind === 'known' && right.kind === 'known') return constant(left.value === right.value);
  for (const [value, other] of [
    [left, right],
    [right, left],
  ] as const) {
    if (!isData(other) || !isConstant(other, null)) continue;
    if (value.kind === 'choice')
      return toData(
        lowering,
        forEachChoice(lowering, value, (each) => strictlyEqual(lowering, each, other)),
      );
    return isData(value) || value.kind === 'pending' ? is(toData(lowering, value), 'null') : FALSE;
  }
  const [a, b] = [toData(lowering, left), toData(lowering, right)];
  const common = narrowToKinds(a.type, ...b.type.kinds);
  if (isNever(common)) return afterEvaluating(lowering, a, afterEvaluating(lowering, b, FALSE));
  if (mayBe(common, 'date') || (mayBe(common, ...CONTAINERS) && isOnly(common, 'null', ...CONTAINERS))) {
    lowering.refuse(
      'ambiguous-comparison',
      'Arrays, objects and dates cannot be compared by identity. Compare a member, such as an id, or `getTime()`.',
    );
  }
  if (!mayBe(common, ...CONTAINERS)) return apply('equals', forComparisonWith(b, a), forComparisonWith(a, b));
  // Arrays or objects with equal contents may or may not be identical. Values have no identity at run time, so that
  // case fails.
  const [heldA, heldB] = [lowering.hold(a), lowering.hold(b)];
  return failUnless(
    not(and(apply('alike', heldA, heldB), is(heldA, 'array', 'object'))),
    apply('equals', heldA, heldB),
  );
}

function looselyEqual(lowering: Lowering, left: Value, right: Value): Expression {
  const kindsOf = (value: Value): Type['kinds'] =>
    isData(value) ? withoutKinds(value.type, 'null').kinds : ['object'];
  const [a, b] = [kindsOf(left), kindsOf(right)];
  if (a.length === 0 || b.length === 0 || new Set([...a, ...b]).size === 1)
    return strictlyEqual(lowering, left, right);
  const mayBeScalars = [a, b].every((kinds) => kinds.some((kind) => SCALARS.includes(kind)));
  if (!mayBeScalars || [...a, ...b].some((kind) => kind === 'date' || kind.endsWith('Infinity')))
    lowering.refuse(
      'ambiguous-comparison',
      '`==` and `!=` would convert an array, an object or a date here. Use `===` or `!==`.',
    );
  const [x, y] = [left, right].map((each) =>
    lowering.hold(expectKind(toData(lowering, each), 'null', ...SCALARS)),
  ) as [Expression, Expression];
  // Anything but null and a pair of texts is compared as numbers, and NaN equals nothing.
  const asNumbers = (): Expression => {
    const [first, second] = [x, y].map((each) =>
      lowering.hold(orIfNaN(lowering, toNumber(lowering, assumePresent(each)), NOTHING)),
    ) as [Expression, Expression];
    return and(not(is(first, 'null')), apply('equals', first, second));
  };
  const isStrict = or(or(is(x, 'null'), is(y, 'null')), and(is(x, 'string'), is(y, 'string')));
  return chooseData(lowering, isStrict, () => apply('equals', x, y), asNumbers);
}

function instanceOf(lowering: Lowering, left: Value, right: Value): Expression {
  const type = right.kind === 'known' ? right.value : undefined;
  if (type === Error) {
    const value = toData(lowering, left);
    if (isError(value.type)) return not(is(value, 'null'));
    if (!mayBeError(value.type)) return afterEvaluating(lowering, value, FALSE);
  }
  if (type === Array) return is(toData(lowering, left), 'array');
  if (type === Date) {
    const value = toData(lowering, left);
    return mayBe(value.type, 'date') && mayBe(value.type, 'string')
      ? refuseDateOrText(lowering)
      : choose(
          constant(mayBe(value.type, 'date')),
          is(value, 'date'),
          afterEvaluating(lowering, value, FALSE),
        );
  }
  if (userClassOf(lowering, type)) return isOfUserClass(lowering, left, type as object);
  return lowering.refuse(
    'unsupported-syntax',
    '`instanceof` works with `Error`, `Array`, `Date` and your own classes only. Test a member, such as `status`, or use `typeof`.',
  );
}

function isOfUserClass(lowering: Lowering, left: Value, type: object): Expression {
  const descends = (own: unknown): boolean =>
    own === type || Object.prototype.isPrototypeOf.call(type, own as object);
  if (left.kind === 'known') return constant(descends(classOfInstance(lowering, left)));
  if (left.kind === 'error') return isErrorOfClass(lowering, left, type);
  const value = lowering.hold(toData(lowering, left));
  if (!mayBe(value.type, 'object')) return FALSE;
  const own = isOnly(value.type, 'object', 'null') && classOfInstance(lowering, value);
  if (own) return descends(own) ? not(is(value, 'null')) : FALSE;
  return chooseData(
    lowering,
    is(value, 'null'),
    () => FALSE,
    () => {
      const message = 'The build cannot tell the class of this value. Test a member instead.';
      return isErrorOfClass(
        lowering,
        asError(lowering, value) ?? lowering.refuse('unsupported-value', message),
        type,
      );
    },
  );
}
