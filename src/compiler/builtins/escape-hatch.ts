// Lowers the `expression` template tag, which embeds an expression of the workflow language in a handler.
import { didYouMean } from '../../diagnostics/suggest.js';
import type { Expression } from '../../program/tree.js';
import { BOOLEAN, freshUnknown, STRING, type Type } from '../../program/types.js';
import {
  argumentCountProblem,
  findFunction,
  FUNCTION_NAMES,
  type FunctionName,
} from '../../workflow/expression/functions.js';
import { ExpressionSyntaxError, parseExpression } from '../../workflow/expression/parse.js';
import {
  callsIn,
  type Call as CallNode,
  type Expression as ParsedExpression,
} from '../../workflow/expression/tree.js';
import type { Lowering } from '../lowering/lowering.js';
import type { BuiltinCall } from '../semantics/builtin-call.js';
import { toData } from '../semantics/data.js';
import { finiteThroughout } from '../semantics/infinity.js';

/** A call of this made-up function replaces each `${…}` while the template is parsed and checked. */
const PLACEHOLDER = 'flowgen_value';

/**
 * These functions refer to actions, variables and parameters by name. The compiler chooses those names, so authors
 * cannot use them.
 */
const INTERNAL =
  /^(action|actions|actionBody|actionOutputs|body|item|items|iterationIndexes|outputs|parameters|result|variables)$/;

const VOLATILE = new Set<FunctionName>(['utcNow', 'getFutureTime', 'getPastTime', 'guid', 'rand']);

/** These give text or a boolean whenever they do not fail, so their results need no type test at run time. */
const GIVES_TEXT =
  /^(replace|toLower|toUpper|trim|substring|join|string|guid|utcNow|format(Number|DateTime)|convert(TimeZone|FromUtc|ToUtc)|add(Days|Hours|Minutes|Seconds|ToTime)|startOf\w+)$/;
const GIVES_BOOLEAN =
  /^(and|or|not|equals|(less|greater)(OrEquals)?|contains|empty|(starts|ends)With|is(Int|Float))$/;

export function workflowExpression(call: BuiltinCall): Expression {
  const { lowering } = call;
  const [strings, ...values] = call.values;
  const given = strings?.kind === 'known' && Array.isArray(strings.value) ? (strings.value as unknown[]) : [];
  if (given.length !== values.length + 1 || !given.every((part) => typeof part === 'string')) {
    return lowering.refuse(
      'invalid-expression',
      'Use `expression` as the tag of a template, as in expression`guid()`.',
    );
  }
  const parts = given.map((part, position) => (position === 0 ? part.trimStart().replace(/^@/, '') : part));
  const parsed = parse(lowering, parts.join(` ${PLACEHOLDER}() `));
  const calls = callsIn(parsed);
  if (calls.filter(({ name }) => name === PLACEHOLDER).length !== values.length) {
    lowering.refuse(
      'invalid-expression',
      "A `${…}` is a value, so it cannot stand inside quotes. Write concat('text ', ${value}).",
    );
  }
  const names = calls.filter(({ name }) => name !== PLACEHOLDER).map((each) => checkedName(lowering, each));
  return lowering.copy({
    kind: 'workflow',
    parts,
    operands: values.map((value) => lowering.hold(finiteThroughout(lowering, toData(lowering, value)))),
    isVolatile: names.some((name) => VOLATILE.has(name)),
    type: resultTypeOf(parsed),
  });
}

function resultTypeOf(parsed: ParsedExpression): Type {
  const name = (parsed.kind === 'call' && findFunction(parsed.name)) || '';
  if (GIVES_TEXT.test(name)) return STRING;
  return GIVES_BOOLEAN.test(name) ? BOOLEAN : freshUnknown();
}

function parse(lowering: Lowering, text: string): ParsedExpression {
  try {
    return parseExpression(text);
  } catch (error) {
    if (!(error instanceof ExpressionSyntaxError)) throw error;
    const rest = text.slice(error.at).replaceAll(` ${PLACEHOLDER}() `, '${…}').slice(0, 30);
    const problem = error.message.replace(/ at character \d+\.$/, '');
    return lowering.refuse('invalid-expression', `${problem} ${rest ? `at "${rest}"` : 'at the end'}.`);
  }
}

function checkedName(lowering: Lowering, { name, args }: CallNode): FunctionName {
  const known = findFunction(name);
  if (!known)
    return lowering.refuse(
      'invalid-expression',
      `The workflow language has no function \`${name}\`.${didYouMean(name, FUNCTION_NAMES)}`,
    );
  if (INTERNAL.test(known)) {
    lowering.refuse(
      'invalid-expression',
      `\`${name}\` names a part of the flow, and those names are the compiler's. Pass the value with \`\${…}\`.`,
    );
  }
  const problem = argumentCountProblem(known, args.length);
  return problem ? lowering.refuse('invalid-expression', problem) : known;
}
