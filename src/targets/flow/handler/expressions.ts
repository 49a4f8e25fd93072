import { OPERATORS } from '../../../program/operators.js';
import type { Expression } from '../../../program/tree.js';
import { isOnly, narrowToKinds, withoutKinds, type Kind } from '../../../program/types.js';
import { failsItself } from '../../../program/walk.js';
import {
  call,
  equals,
  isLiteral,
  list,
  literal,
  not,
  record,
  Risk,
  withRisk,
  expressionSource,
  when,
  type Term,
} from '../terms/index.js';
import type { Emitter } from './emitter.js';
import { FAILURE, failUnless, isOfKind } from './operators/checks.js';
import { FLOW_OPERATORS } from './operators/index.js';

interface Use {
  /** Whatever receives the value fails on null, so no check for that has to be written. */
  readonly failsOnNull?: boolean;
}

/** Returns the term for an expression. Work that cannot be done inside a term is written as steps first. */
export function emitExpression(emitter: Emitter, expression: Expression, use: Use = {}): Term {
  return emitter.writer.bounded(termOf(emitter, expression, use));
}

function termOf(emitter: Emitter, expression: Expression, use: Use): Term {
  const { writer } = emitter;
  const emit = (part: Expression): Term => emitExpression(emitter, part);
  switch (expression.kind) {
    case 'constant':
      return literal(expression.value);
    case 'variable':
      return emitter.read(expression.variable);
    case 'array':
      return list(expression.items.map(emit));
    case 'object':
      return record(Object.fromEntries(expression.members.map(([key, value]) => [key, emit(value)])));
    case 'choose': {
      const test = writer.decide(emit(expression.test));
      if (test.kind === 'literal') return emit(test.value ? expression.yes : expression.no);
      const yes = writer.underGuard(test, () => emit(expression.yes));
      const no = writer.underGuard(not(test), () => emit(expression.no));
      return writer.choose(test, yes, no);
    }
    case 'is':
      return emitKindTest(emitter, emit(expression.operand), expression.operand, expression.kinds);
    case 'expect':
      return emitExpectation(emitter, expression, use);
    case 'failUnless': {
      const test = writer.share(emit(expression.test));
      return failUnless(test, emit(expression.value));
    }
    case 'environmentVariable': {
      const { definition } = expression;
      const value = call('parameters', emitter.surroundings.variable(definition).parameterName);
      // Right whether the platform hands over the JSON or its text.
      return definition.type === 'json' ? call('json', call('string', value)) : value;
    }
    case 'workflow': {
      const operands = expression.operands.map((operand) => writer.share(emit(operand)));
      return withRisk(
        expressionSource(expression.parts, operands),
        expression.isVolatile ? Risk.volatile : Risk.fallible,
      );
    }
    case 'apply':
      return expression.operator === 'coalesce'
        ? emitCoalesce(emitter, expression)
        : emitOperator(emitter, expression);
  }
}

function emitExpectation(
  emitter: Emitter,
  { operand, type }: Expression & { kind: 'expect' },
  use: Use,
): Term {
  const { writer } = emitter;
  const term = emitExpression(emitter, operand);
  const rulesOutNullAlone =
    isOnly(withoutKinds(operand.type, ...type.kinds), 'null') && type.kinds.length > 0;
  if (rulesOutNullAlone && use.failsOnNull && term.kind !== 'literal') return withRisk(term);
  const value = writer.share(term);
  const test = emitKindTest(emitter, value, operand, type.kinds);
  if (isLiteral(test, true)) return value;
  emitter.kinds.noteChecked(value, type.kinds, writer.guard);
  return failUnless(test, value);
}

function emitKindTest(emitter: Emitter, value: Term, operand: Expression, kinds: readonly Kind[]): Term {
  const checked = emitter.kinds.checkedKindsOf(value, emitter.writer.guard);
  const type = checked ? narrowToKinds(operand.type, ...checked) : operand.type;
  return isOfKind(emitter.writer, value, type, kinds, emitter.kinds.firstCharacterOf(operand));
}

function emitCoalesce(emitter: Emitter, { operands }: Expression & { kind: 'apply' }): Term {
  const { writer } = emitter;
  const [first, second] = operands as [Expression, Expression];
  const value = writer.share(emitExpression(emitter, first));
  const isNull = equals(value, null);
  if (value.kind === 'literal') return value.value === null ? emitExpression(emitter, second) : value;
  // `coalesce` may evaluate both sides, which only a plain read can bear.
  if (isPlainRead(second)) return call('coalesce', value, emitExpression(emitter, second));
  return when(
    isNull,
    writer.underGuard(isNull, () => emitExpression(emitter, second)),
    value,
  );
}

/** Whether the expression only reads variables and their members, with whatever tests that needs. */
function isPlainRead(expression: Expression): boolean {
  switch (expression.kind) {
    case 'constant':
    case 'variable':
      return true;
    case 'is':
      return isPlainRead(expression.operand);
    case 'choose':
      return [expression.test, expression.yes, expression.no].every(isPlainRead);
    case 'array':
      return expression.items.every(isPlainRead);
    case 'apply':
      return ['member', 'coalesce'].includes(expression.operator) && expression.operands.every(isPlainRead);
    default:
      return false;
  }
}

function emitOperator(emitter: Emitter, expression: Expression & { kind: 'apply' }): Term {
  const { operator, operands } = expression;
  // What is still here could not be folded because it fails, and a constant error may keep a flow from being saved.
  if (OPERATORS[operator].run && operands.every(({ kind }) => kind === 'constant')) return FAILURE;
  const { failsOnNull, emit } = FLOW_OPERATORS[operator as Exclude<typeof operator, 'coalesce'>];
  const values = operands.map((operand, position) => ({
    term: emitExpression(emitter, operand, { failsOnNull: failsOnNull?.includes(position) }),
    ...operand,
  }));
  const term = emit(emitter.writer, ...values);
  return failsItself(expression) ? withRisk(term) : term;
}
