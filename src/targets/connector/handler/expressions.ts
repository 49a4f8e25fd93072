// Prints a program's expressions as C#.
import type { Json } from '../../../json/json.js';
import { isConstant } from '../../../program/expressions.js';
import { isScriptOperator } from '../../../program/script-operators.js';
import type { Expression } from '../../../program/tree.js';
import { mayBe, type Kind } from '../../../program/types.js';
import {
  typedCode,
  wrapOperands,
  printInfix,
  printInitializer,
  stringLiteral,
  parenthesizedFor,
  type Code,
} from '../code.js';
import { asBool, asToken, callRuntime, isNumeric } from './conversions.js';
import { printEquality, printNegation, OPERATORS } from './operators.js';
import type { MethodScope } from './scope.js';
import { SCRIPT_PRINTERS } from './script-operators.js';

/** An object or array whose JSON is longer than this becomes a static field, which is parsed once. */
const LONGEST_INLINE_CONSTANT = 160;

const NULL = typedCode('null', 'null');

/** Remembers the arms of each printed conditional, so that a chain of conditionals can be laid out as a flat list. */
const chains = new WeakMap<Code, readonly string[]>();

const KIND_TESTS: Readonly<Record<Exclude<Kind, 'null'>, string>> = {
  boolean: 'IsBoolean',
  number: 'IsNumber',
  string: 'IsString',
  date: 'IsString',
  Infinity: 'IsString',
  '-Infinity': 'IsString',
  array: 'IsArray',
  object: 'IsObject',
};

export function printExpression(scope: MethodScope, expression: Expression): Code {
  const print = (part: Expression): Code => printExpression(scope, part);
  switch (expression.kind) {
    case 'constant':
      return isLong(expression.value)
        ? typedCode(scope.script.addConstant('table', expression.value), 'JToken')
        : printConstant(expression.value);
    case 'variable':
      return scope.read(expression.variable);
    case 'array':
      return arrayOf(expression.items.map(print));
    case 'object':
      return objectOf(expression.members.map(([key, value]) => [key, print(value)]));
    case 'apply': {
      const { operator, operands } = expression;
      if (!isScriptOperator(operator)) return OPERATORS[operator](...operands.map(print));
      const lazy = operands.map((each) => ({
        expression: each,
        print: () => print(each),
        addRoutine: () => scope.addRoutine(each),
      }));
      return SCRIPT_PRINTERS[operator](scope.script, ...lazy);
    }
    case 'choose':
      return printChoice(scope, expression);
    case 'is': {
      // Strings, dates and infinities are all strings at run time, so only the static type can tell them apart.
      const { operand, kinds } = expression;
      const possible = kinds.filter(
        (kind) => kind === 'null' || KIND_TESTS[kind] !== KIND_TESTS.string || mayBe(operand.type, kind),
      );
      return isOfKind(scope, print(operand), possible);
    }
    case 'expect':
      return callRuntime(
        'Expect',
        'JToken',
        print(expression.operand),
        kindTest(scope, expression.type.kinds),
      );
    case 'failUnless': {
      const value = print(expression.value);
      const typed = value.type === 'null' ? asToken(value) : value;
      return callRuntime('Require', typed.type, asBool(print(expression.test)), typed);
    }
    case 'environmentVariable':
      return scope.script.readEnvironmentVariable(expression.definition);
    case 'workflow':
      return scope.refuse(
        '`expression` is the language of flows, which a connector cannot run. Write this in TypeScript',
      );
  }
}

export function isLong(value: Json): boolean {
  return typeof value === 'object' && JSON.stringify(value).length > LONGEST_INLINE_CONSTANT;
}

function printConstant(value: Json): Code {
  if (value === null) return NULL;
  if (typeof value === 'string') return typedCode(stringLiteral(value), 'string');
  if (typeof value === 'boolean') return typedCode(String(value), 'bool');
  if (typeof value === 'number') {
    const isInt = Number.isInteger(value) && Math.abs(value) < 2 ** 31;
    const text = isInt || /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
    return typedCode(text, isInt ? 'int' : 'double', value < 0 ? 'unary' : 'primary');
  }
  if (Array.isArray(value)) return arrayOf(value.map(printConstant));
  return objectOf(Object.entries(value).map(([key, part]) => [key, printConstant(part)]));
}

function arrayOf(items: readonly Code[]): Code {
  const entries = items.map(({ text }) => text);
  return typedCode(printInitializer('JArray', entries), 'JArray');
}

function objectOf(members: readonly (readonly [string, Code])[]): Code {
  const entries = members.map(([key, { text }]) => `[${stringLiteral(key)}] = ${text}`);
  return typedCode(printInitializer('JObject', entries), 'JObject');
}

function printChoice(scope: MethodScope, choice: Expression & { kind: 'choose' }): Code {
  const test = asBool(printExpression(scope, choice.test));
  const [yes, no] = [printExpression(scope, choice.yes), printExpression(scope, choice.no)];
  if (yes.type === 'bool' && no.type === 'bool') {
    if (isConstant(choice.no, false)) return printInfix('&&', '&&', 'bool', [test, yes]);
    if (isConstant(choice.yes, true)) return printInfix('||', '||', 'bool', [test, no]);
    if (isConstant(choice.yes, false)) return printInfix('&&', '&&', 'bool', [printNegation(test), no]);
    if (isConstant(choice.no, true)) return printInfix('||', '||', 'bool', [printNegation(test), yes]);
  }
  const isAlike = yes.type === no.type && yes.type !== 'null';
  const type = isAlike ? yes.type : isNumeric(yes) && isNumeric(no) ? 'double' : 'JToken';
  // C# requires one branch of `?:` to have the type of the whole expression.
  const first = type === 'JToken' && no.type !== 'JToken' ? asToken(yes) : yes;
  const [condition, chosen] = [parenthesizedFor('||', test), `? ${parenthesizedFor('??', first)}`];
  const others = chains.get(no);
  const arms = [wrapOperands([condition, chosen]), ...(others ?? [no.text])];
  const text = others
    ? wrapOperands(arms.map((arm, at) => (at === 0 ? arm : `: ${arm}`)))
    : wrapOperands([condition, chosen, `: ${no.text}`]);
  const result = typedCode(text, type, '?:');
  chains.set(result, arms);
  return result;
}

function isOfKind(scope: MethodScope, value: Code, kinds: readonly Kind[]): Code {
  const tests = testsOf(value, kinds);
  const [only] = tests;
  if (only && tests.length === 1) return only;
  if (only && /^\w+$/.test(value.text)) return printInfix('||', '||', 'bool', tests);
  return callRuntime('Is', 'bool', value, kindTest(scope, kinds));
}

/** Prints a C# predicate that tests whether a value is of one of these kinds. */
function kindTest(scope: MethodScope, kinds: readonly Kind[]): Code {
  const tests = testsOf(typedCode(scope.probe, 'JToken'), kinds);
  const body = tests.length === 0 ? 'false' : printInfix('||', '||', 'bool', tests).text;
  return typedCode(/^(\w+)\(\w+\)$/.exec(body)?.[1] ?? `${scope.probe} => ${body}`, 'JToken');
}

function testsOf(value: Code, kinds: readonly Kind[]): Code[] {
  const names = new Set(kinds.flatMap((kind) => (kind === 'null' ? [] : KIND_TESTS[kind])));
  const tests = [...names].map((name) => callRuntime(name, 'bool', value));
  if (kinds.includes('null')) return [printEquality(value, NULL), ...tests];
  return Object.values(KIND_TESTS).every((name) => names.has(name))
    ? [printNegation(printEquality(value, NULL))]
    : tests;
}
