// How each operator of a program is printed in C#.
import type { Operator } from '../../../program/operators.js';
import type { ScriptOperator } from '../../../program/script-operators.js';
import {
  typedCode,
  printInfix,
  printInvocation,
  parenthesizedFor,
  type Code,
  type CodeType,
  type Level,
} from '../code.js';
import { COLLECTION_PRINTERS } from './collection-operators.js';
import {
  asBool,
  asNumber,
  asString,
  asToken,
  callRuntime,
  printCast,
  isNumeric,
  isToken,
} from './conversions.js';

type Printer = (...operands: Code[]) => Code;
type Conversion = (operand: Code) => Code;

const asIs: Conversion = (operand) => operand;

/** An int is cast, because a call of `Math` with an int is ambiguous between the double and decimal overloads. */
const asDouble: Conversion = (operand) =>
  operand.type === 'int' ? printCast('double', operand) : asNumber(operand);

/**
 * Returns a printer that calls a runtime method. Each operand gets the conversion at its position, or the last one if
 * there are more operands than conversions.
 */
function runtimeCall(name: string, type: CodeType, ...conversions: Conversion[]): Printer {
  return (...operands) =>
    callRuntime(
      name,
      type,
      ...operands.map((each, at) => (conversions[at] ?? conversions.at(-1) ?? asIs)(each)),
    );
}

function stringMethod(name: string, type: CodeType): Printer {
  return (text, ...rest) => {
    const args = rest.map((each) => asString(each).text);
    return typedCode(`${parenthesizedFor('primary', asString(text))}.${printInvocation(name, args)}`, type);
  };
}

/** Maps each printed comparison to its negation, so that `!(a == b)` can be printed as `a != b`. */
const opposites = new WeakMap<Code, Code>();

export function printNegation(test: Code): Code {
  return opposites.get(test) ?? typedCode(`!${parenthesizedFor('unary', asBool(test))}`, 'bool', 'unary');
}

function comparison(symbols: readonly [string, string], level: Level, operands: readonly Code[]): Code {
  const [test, opposite] = [
    printInfix(symbols[0], level, 'bool', operands),
    printInfix(symbols[1], level, 'bool', operands),
  ];
  opposites.set(test, opposite).set(opposite, test);
  return test;
}

/**
 * Returns a printer for an ordering comparison. If the left operand is a constant, it swaps the operands so that the
 * constant is on the right.
 */
function ordering(forwards: readonly [string, string], backwards: readonly [string, string]): Printer {
  return (a, b) =>
    Number.isNaN(Number(a.text))
      ? comparison(forwards, '<', [asNumber(a), asNumber(b)])
      : comparison(backwards, '<', [asNumber(b), a]);
}

export function printEquality(a: Code, b: Code): Code {
  if (b.type === 'null') return comparison(['==', '!='], '==', [isToken(a) ? a : asToken(a), b]);
  const isNative = (isNumeric(a) && isNumeric(b)) || (a.type === b.type && !isToken(a));
  return isNative ? comparison(['==', '!='], '==', [a, b]) : callRuntime('Same', 'bool', a, b);
}

/**
 * Maps each call of `Finite` to the arithmetic inside it. An overflow survives further arithmetic, so nested operations
 * need only the outermost check.
 */
const unchecked = new WeakMap<Code, Code>();

/**
 * Returns a printer that checks the result for overflow, unless `isSafe` says that there can be none. `isSafe` gets the
 * absolute value of each constant operand, and NaN for any other.
 */
function arithmetic(symbol: string, level: Level, isSafe: (a: number, b: number) => boolean): Printer {
  return (left, right) => {
    const a = unchecked.get(left) ?? asNumber(left);
    const b = ('/%'.includes(symbol) ? undefined : unchecked.get(right)) ?? asNumber(right);
    const result = printInfix(symbol, level, 'double', [b.type === 'int' ? asDouble(a) : a, b]);
    const isChecked = !unchecked.has(left) && !unchecked.has(right);
    if (isChecked && isSafe(Math.abs(Number(a.text)), Math.abs(Number(b.text)))) return result;
    const checked = callRuntime('Finite', 'double', result);
    unchecked.set(checked, result);
    return checked;
  };
}

/** Adding a number smaller than this cannot overflow, because it is lost in rounding next to the largest double. */
const NEGLIGIBLE = 1e200;

const minus = arithmetic('-', '+', (a, b) => a < NEGLIGIBLE || b < NEGLIGIBLE);

/** Remembers the object and keys of each printed `Get`, so that a chain of member reads becomes one call. */
const paths = new WeakMap<Code, readonly Code[]>();

function printMemberRead(object: Code, key: Code): Code {
  const path = [...(paths.get(object) ?? [object]), asString(key)];
  const result = callRuntime('Get', 'JToken', ...path);
  paths.set(result, path);
  return result;
}

export const OPERATORS: Readonly<Record<Exclude<Operator, ScriptOperator>, Printer>> = {
  not: printNegation,
  truthy: (a) => (a.type === 'bool' ? a : callRuntime('Truthy', 'bool', a)),
  equals: printEquality,
  alike: runtimeCall('Alike', 'bool'),
  // C# groups `??` from the right, where a bare `null` could end up on the left of the next one.
  coalesce: (a, b) => (b.type === 'null' ? asToken(a) : printInfix('??', '??', 'JToken', [asToken(a), b])),

  less: ordering(['<', '>='], ['>', '<=']),
  lessOrEqual: ordering(['<=', '>'], ['>=', '<']),
  add: arithmetic('+', '+', (a, b) => a < NEGLIGIBLE || b < NEGLIGIBLE),
  subtract: (a, b) =>
    a.text === '0'
      ? typedCode(`-${parenthesizedFor('primary', asDouble(b))}`, 'double', 'unary')
      : minus(a, b),
  multiply: arithmetic('*', '*', (a, b) => a <= 1 || b <= 1),
  divide: arithmetic('/', '*', (_, divisor) => divisor >= 1),
  remainder: arithmetic('%', '*', (_, divisor) => divisor > 0),
  min: runtimeCall('Min', 'double', asNumber),
  max: runtimeCall('Max', 'double', asNumber),
  minOf: runtimeCall('MinOf', 'double'),
  maxOf: runtimeCall('MaxOf', 'double'),
  abs: runtimeCall('Math.Abs', 'double', asDouble),
  round: runtimeCall('Round', 'double', asNumber),
  floor: runtimeCall('Math.Floor', 'double', asDouble),
  ceil: runtimeCall('Math.Ceiling', 'double', asDouble),
  trunc: runtimeCall('Math.Truncate', 'double', asDouble),
  toFixed: runtimeCall('ToFixed', 'string', asNumber),
  scalarText: (a) => (a.type === 'string' ? a : callRuntime('Text', 'string', a)),
  parseNumber: runtimeCall('ParseNumber', 'double', asString),
  isDecimal: runtimeCall('IsDecimal', 'bool', asString),
  parseInteger: runtimeCall('ParseInteger', 'double', asString),
  parseFloat: runtimeCall('ParseFloat', 'double', asString),
  afterSign: runtimeCall('AfterSign', 'string', asString),
  parseDigits: runtimeCall('int.Parse', 'int', asString),
  formatNumber: runtimeCall('FormatNumber', 'string', asNumber, asString),

  length: (a) =>
    a.type === 'string'
      ? typedCode(`${parenthesizedFor('primary', a)}.Length`, 'int')
      : callRuntime('Length', 'double', a),
  concatText: (...parts) => printInfix('+', '+', 'string', parts.map(asString)),
  trim: runtimeCall('Trim', 'string', asString),
  toLowerCase: stringMethod('ToLowerInvariant', 'string'),
  toUpperCase: stringMethod('ToUpperInvariant', 'string'),
  fullLowerCase: runtimeCall('LowerCase', 'string', asString),
  fullUpperCase: runtimeCall('UpperCase', 'string', asString),
  numberText: runtimeCall('NumberText', 'string', asNumber),
  includesText: stringMethod('Contains', 'bool'),
  consistsOf: runtimeCall('ConsistsOf', 'bool', asString),
  startsWith: runtimeCall('HasPrefix', 'bool', asString),
  endsWith: runtimeCall('HasSuffix', 'bool', asString),
  indexOfText: runtimeCall('Find', 'double', asString),
  sliceText: runtimeCall('SliceText', 'string', asString, asNumber),
  split: runtimeCall('SplitText', 'JArray', asString),
  codePoints: runtimeCall('CodePoints', 'JArray', asString),
  replace: stringMethod('Replace', 'string'),
  repeat: runtimeCall('RepeatText', 'string', asString, asNumber),
  encodeUriComponent: runtimeCall('EncodeUriComponent', 'string', asString),
  percentEncode: runtimeCall('EncodeUriComponent', 'string', asString),
  decodeUriComponent: runtimeCall('DecodeUriComponent', 'string', asString),
  utf8ToBase64: runtimeCall('Utf8ToBase64', 'string', asString),
  base64ToBytes: runtimeCall('Base64ToBytes', 'JObject', asString),
  base64ToUtf8: runtimeCall('Base64ToUtf8', 'string', asString),
  latin1ToBase64: runtimeCall('Latin1ToBase64', 'string', asString),
  base64ToLatin1: runtimeCall('Base64ToLatin1', 'string', asString),
  randomUuid: runtimeCall('RandomUuid', 'string'),
  stringify: runtimeCall('Stringify', 'string'),
  parseJson: runtimeCall('ParseJson', 'JToken', asString),

  item: runtimeCall('At', 'JToken', asIs, asNumber),
  slice: runtimeCall('Slice', 'JArray', asIs, asNumber),
  includes: runtimeCall('Includes', 'bool'),
  concat: runtimeCall('ConcatLists', 'JArray'),
  withItem: runtimeCall('WithItem', 'JArray', asIs, asNumber, asIs),
  reverse: runtimeCall('Reversed', 'JArray'),
  join: runtimeCall('JoinItems', 'string', asIs, asString),
  positions: runtimeCall('Positions', 'JArray'),
  sortBy: runtimeCall('SortBy', 'JArray'),

  ...COLLECTION_PRINTERS,

  member: printMemberRead,
  has: runtimeCall('Has', 'bool', asIs, asString),
  withMember: runtimeCall('With', 'JObject', asIs, asString, asIs),
  withoutMember: runtimeCall('Without', 'JObject', asIs, asString),
  merge: runtimeCall('Merge', 'JObject'),

  now: runtimeCall('Now', 'double'),
  timeOf: runtimeCall('TimeOf', 'double', asString),
  dateOf: runtimeCall('DateOf', 'string', asNumber),
  addToDate: runtimeCall('AddToDate', 'string', asString, asNumber, asString),
  weekday: runtimeCall('Weekday', 'double', asString),
  formatDate: runtimeCall('FormatDate', 'string', asString),
};
