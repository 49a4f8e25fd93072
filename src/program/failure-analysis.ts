// Failure analysis. Most run-time failures come from checks that the compiler inserted itself, so a program can often
// test whether an expression would fail without evaluating it.
import { and, apply, choose, FALSE, is, isConstant, not, or, read, TRUE, ZERO } from './expressions.js';
import { startsWithNumber } from './number-text.js';
import type { Operator } from './operators.js';
import { traitsOf } from './statement-traits.js';
import type { Block, Expression, Label, Statement, Variable } from './tree.js';
import { BOOLEAN, isNever } from './types.js';
import { canFail, expressionsOf, failsItself, operandsOf, partsOf, statementsIn } from './walk.js';

/** Statements, and the expression that is evaluated after them. */
export interface Computation {
  readonly body: Block;
  readonly value: Expression;
}

/** Each check makes the test longer. Beyond this many, the test would cost more actions than most loops do. */
const MOST_CHECKS = 16;

const FAILS_WHEN: Partial<Record<Operator, (...operands: Expression[]) => Expression>> = {
  parseNumber: (text) => not(apply('isDecimal', text)),
  parseInteger: (text) => not(startsWithNumber('parseInteger', text)),
  parseFloat: (text) => not(startsWithNumber('parseFloat', text)),
  divide: (_, divisor) => apply('equals', divisor, ZERO),
  remainder: (_, divisor) => apply('equals', divisor, ZERO),
};

/**
 * Builds a test that never fails, and is true wherever the given test is true or fails. Returns undefined if a
 * failure cannot be predicted.
 */
export function holdsOrFails({ body, value }: Computation): Computation | undefined {
  const outcome: Variable = { name: 'stops' };
  const whole: Block = [...body, { kind: 'assign', variable: outcome, value }];
  const statements = [...statementsIn(whole)];
  const checks = statements.flatMap(expressionsOf).flatMap((each) => [...partsOf(each)].filter(failsItself));
  const isPlain = statements
    .map(traitsOf)
    .every(({ effect, control, isConcurrent }) => effect === 'none' && control === 'once' && !isConcurrent);
  if (!isPlain || checks.length > MOST_CHECKS || !checks.every(isForeseeable)) return undefined;
  const label: Label = { name: 'test' };
  return {
    body: [
      { kind: 'declare', variable: outcome, value: TRUE },
      { kind: 'labelled', label, body: leavingOnFailure(whole, label) },
    ],
    value: read(outcome, BOOLEAN),
  };
}

/** Builds a test that never fails, and is true where the expression fails. Returns undefined if there is none. */
export function failureTestOf(expression: Expression): Expression | undefined {
  const checks = partsOf(expression).filter(failsItself);
  return checks.length <= 4 * MOST_CHECKS && checks.every(isForeseeable) ? fails(expression) : undefined;
}

function isForeseeable(part: Expression): boolean {
  const isKnown = part.kind === 'apply' ? part.operator in FAILS_WHEN : part.kind !== 'workflow';
  return isKnown && !isNever(part.type);
}

function leavingOnFailure(block: Block, label: Label): Statement[] {
  const inside = (inner: Block): Block => leavingOnFailure(inner, label);
  return block.flatMap((statement): Statement[] => {
    const test = anyFails(expressionsOf(statement));
    const guard: Block = isConstant(test, false)
      ? []
      : [{ kind: 'if', test, yes: [{ kind: 'exit', label }], no: [] }];
    if (statement.kind === 'if') {
      const { yes, no } = statement;
      return [...guard, { ...statement, test: unchecked(statement.test), yes: inside(yes), no: inside(no) }];
    }
    if (statement.kind === 'labelled') return [{ ...statement, body: inside(statement.body) }];
    const hasValue = statement.kind === 'declare' || statement.kind === 'assign';
    return [...guard, hasValue ? { ...statement, value: unchecked(statement.value) } : statement];
  });
}

function anyFails(expressions: readonly Expression[]): Expression {
  return expressions.map(fails).reduceRight((rest, test) => or(test, rest), FALSE);
}

function fails(expression: Expression): Expression {
  if (!canFail(expression)) return FALSE;
  if (expression.kind === 'expect') {
    const { operand, type } = expression;
    return or(fails(operand), not(is(unchecked(operand), ...type.kinds)));
  }
  if (expression.kind === 'failUnless') {
    const { test, value } = expression;
    return or(fails(test), or(not(unchecked(test)), fails(value)));
  }
  if (expression.kind === 'choose') {
    const { test, yes, no } = expression;
    return or(fails(test), choose(unchecked(test), fails(yes), fails(no)));
  }
  if (expression.kind === 'apply' && expression.operator === 'coalesce') {
    const [first, second] = expression.operands as [Expression, Expression];
    return or(fails(first), and(is(unchecked(first), 'null'), fails(second)));
  }
  const operands = operandsOf(expression);
  const own =
    expression.kind === 'apply' && failsItself(expression) ? FAILS_WHEN[expression.operator] : undefined;
  return or(anyFails(operands), own?.(...operands.map(unchecked)) ?? FALSE);
}

/** Strips the checks from an expression, for use where they are known to pass. */
function unchecked(expression: Expression): Expression {
  if (!canFail(expression)) return expression;
  switch (expression.kind) {
    case 'expect':
      return { ...unchecked(expression.operand), type: expression.type };
    case 'failUnless':
      return unchecked(expression.value);
    case 'choose': {
      const { test, yes, no } = expression;
      return { ...expression, test: unchecked(test), yes: unchecked(yes), no: unchecked(no) };
    }
    case 'is':
      return { ...expression, operand: unchecked(expression.operand) };
    case 'apply':
      return { ...expression, operands: expression.operands.map(unchecked) };
    case 'array':
      return { ...expression, items: expression.items.map(unchecked) };
    case 'object':
      return { ...expression, members: expression.members.map(([key, value]) => [key, unchecked(value)]) };
    default:
      return expression;
  }
}
