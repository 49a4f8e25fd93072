// Prints the operators that only C# has. Their constant operands become static fields, which are built once.
import chunk from 'lodash/chunk.js';
import type { Json } from '../../../json/json.js';
import type { Collation, KeyOrder, MathFunction, ScriptOperator } from '../../../program/script-operators.js';
import type { Expression } from '../../../program/tree.js';
import { toDotnetPattern } from '../../../regex/dotnet.js';
import { parseRegex, type RegexSource } from '../../../regex/parse.js';
import { printInvocation, stringLiteral, typedCode, type Code, type CodeType } from '../code.js';
import { collationTable, compositionTable } from '../collation-table.js';
import { normalizationTables } from '../normal-forms.js';
import type { Script } from '../script.js';
import { asNumber, asString, callRuntime } from './conversions.js';

/** An operand is printed only on demand, because a constant one may be needed as a value instead. */
export interface Operand {
  readonly expression: Expression;
  readonly print: () => Code;
  /** Adds the routine that the operand names to the script, and returns the name of its method. */
  readonly addRoutine: () => string;
}

type Printer = (script: Script, ...operands: Operand[]) => Code;

const TABLE_LINE_LENGTH = 100;

/** The number of kinds of difference that each sensitivity tells apart: base letters, accents and case. */
const LEVELS: Readonly<Record<string, number>> = { base: 1, accent: 2, variant: 3 };

const text = (operand: Operand): Code => asString(operand.print());

function regexCall(name: string, type: CodeType, convertLast: (operand: Code) => Code = asString): Printer {
  return (script, subject, regex, ...rest) =>
    callRuntime(
      name,
      type,
      text(subject),
      patternField(script, regex),
      ...rest.map((each) => convertLast(each.print())),
    );
}

/** Returns a printer that calls a runtime method, with a conversion for each operand. */
function plainCall(name: string, type: CodeType, ...conversions: ((operand: Code) => Code)[]): Printer {
  return (_, ...operands) =>
    callRuntime(name, type, ...operands.map((each, at) => conversions[at]?.(each.print()) ?? each.print()));
}

function printRoutineCall(routine: Operand, items: readonly string[], args: readonly Operand[]): string {
  const call = printInvocation(routine.addRoutine(), [...items, ...args.map((each) => each.print().text)]);
  return `(${items.join(', ')}) => ${call}`;
}

export const SCRIPT_PRINTERS: Readonly<Record<ScriptOperator, Printer>> = {
  regexExec: regexCall('RegexExec', 'JToken', asNumber),
  regexMatches: regexCall('RegexMatches', 'JArray'),
  regexReplace: regexCall('RegexReplace', 'string'),
  regexSplit: regexCall('RegexSplit', 'JArray'),
  replaceMatches: (_, subject, matches, replacements) =>
    callRuntime('ReplaceMatches', 'string', text(subject), matches.print(), replacements.print()),

  compareText: (_, a, b) => callRuntime('CompareText', 'double', text(a), text(b)),
  localeCompare: (script, a, b, collation) =>
    callRuntime(
      `${collatorField(script, valueOf(collation) as Collation)}.Compare`,
      'double',
      text(a),
      text(b),
    ),
  sortByKeys(script, list, orders, ...keys) {
    const printed = (valueOf(orders) as KeyOrder[]).map(({ direction, collation }, at) =>
      printInvocation('new SortKey', [
        keys[at]?.print().text ?? 'null',
        String(direction),
        ...(collation ? [collatorField(script, collation)] : []),
      ]),
    );
    return typedCode(printInvocation('SortByKeys', [list.print().text, ...printed]), 'JArray');
  },

  math(_, name, ...args) {
    const own = valueOf(name) as MathFunction;
    const method = own === 'log2' ? 'Log2' : `Math.${own.charAt(0).toUpperCase()}${own.slice(1)}`;
    return callRuntime(
      'Finite',
      'double',
      callRuntime(method, 'double', ...args.map((each) => asNumber(each.print()))),
    );
  },
  keysOf: (_, value) => callRuntime('KeysOf', 'JArray', value.print()),
  headerName: (_, headers, name) => callRuntime('HeaderName', 'string', headers.print(), text(name)),
  checkedPattern: plainCall('CheckedPattern', 'string', asString, asString),
  callRoutine: (_, routine, ...args) =>
    typedCode(printInvocation('CallRoutine', [printRoutineCall(routine, [], args)]), 'JToken'),
  // No variable's name starts with an underscore, so these parameters hide none.
  sortWith: (_, routine, list, ...args) =>
    typedCode(
      printInvocation('SortWith', [list.print().text, printRoutineCall(routine, ['_a', '_b'], args)]),
      'JArray',
    ),
  bitwise: plainCall('Bitwise', 'double', asString, asNumber, asNumber),
  random: plainCall('RandomFraction', 'double'),
  radixText: plainCall('RadixText', 'string', asNumber, asNumber),
  radixToDecimal: plainCall('RadixToDecimal', 'string', asString, asNumber),
  toPrecision: plainCall('ToPrecision', 'string', asNumber, asNumber),
  toExponential: plainCall('ToExponential', 'string', asNumber, asNumber),
  timeAsDecimal: plainCall('TimeAsDecimal', 'string', asString),
  codeUnitAt: plainCall('CodeUnitAt', 'string', asString, asNumber),
  codePointAt: plainCall('CodePointAt', 'JToken', asString, asNumber),
  fromCodeUnits: plainCall('FromCodeUnits', 'string'),
  fromCodePoints: plainCall('FromCodePoints', 'string'),
  normalize(script, subject, operand) {
    const form = valueOf(operand) as string;
    const initializer = printInvocation('new Normalizer', normalizationTables(form).map(longLiteral));
    return callRuntime(
      `${script.addField('Normalizer', `form ${form}`, initializer)}.Apply`,
      'string',
      text(subject),
    );
  },
  digest: plainCall('Digest', 'string', asString, asString, asString),
  parseStrictJson: plainCall('ParseJson', 'JToken', asString),
  parseUrl: plainCall('ParseUrl', 'JToken', asString),
  normalizeQuery: plainCall('NormalizeQuery', 'string', asString),
};

function valueOf({ expression }: Operand): Json {
  if (expression.kind !== 'constant') throw new Error('This operand of a script operator must be a constant');
  return expression.value;
}

function patternField(script: Script, operand: Operand): Code {
  if (operand.expression.kind !== 'constant') return callRuntime('PatternFrom', 'JToken', operand.print());
  const regex = parseRegex(valueOf(operand) as unknown as RegexSource);
  const args = [
    `@"${toDotnetPattern(regex)}"`,
    stringLiteral(regex.flags),
    ...regex.groups.map(({ name }) => (name === null ? '(string)null' : stringLiteral(name))),
  ];
  const comment = `/${regex.source}/${regex.flags}`.replace(/[^ -~]/g, '?');
  return typedCode(
    script.addField('Pattern', 'pattern', printInvocation('new Pattern', args), comment),
    'JToken',
  );
}

function collatorField(script: Script, collation: Collation): string {
  const { sensitivity, numeric } = new Intl.Collator(collation.locale, collation.options).resolvedOptions();
  const compositions = script.addField('string', 'compositions', longLiteral(compositionTable()));
  const args = [
    String(LEVELS[sensitivity]),
    String(numeric),
    compositions,
    longLiteral(collationTable(collation)),
  ];
  return script.addField('Collator', `${collation.locale} order`, printInvocation('new Collator', args));
}

function longLiteral(table: string): string {
  return chunk(table, TABLE_LINE_LENGTH)
    .map((line) => stringLiteral(line.join('')))
    .join('\n+ ');
}
