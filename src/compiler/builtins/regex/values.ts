// Regular expressions as values of a handler. Only the `lastIndex` of one can change.
import { apply, constant, expectKind, object, ZERO } from '../../../program/expressions.js';
import type { Expression, Variable } from '../../../program/tree.js';
import { memberType } from '../../../program/types.js';
import { toDotnetPattern } from '../../../regex/dotnet.js';
import { parseRegex, UntranslatableRegex, type ParsedRegex } from '../../../regex/parse.js';
import type { Lowering } from '../../lowering/lowering.js';
import { fromBuildTime, isData, staticValues, type Value } from '../../lowering/values.js';
import type { BuiltinCall } from '../../semantics/builtin-call.js';
import { asInstance } from '../../semantics/collections.js';
import { toText } from '../../semantics/conversions.js';
import { RunTimeRegex } from '../../semantics/run-time-regex.js';
import { requireScript } from '../../semantics/scripts.js';

const NEEDS_SCRIPT =
  'A flow runs only the regular expressions that are a choice of plain texts, such as /[,;]/, or a run such as /\\s+/, with `test`, `split` and `replace`. Use `includes`, `startsWith`, `split` or `replaceAll` with plain text.';

const lastIndexes = new WeakMap<RegExp, Variable>();

export function regexOf(lowering: Lowering, value: Value): RegExp | undefined {
  if (isData(value) && value.type.collection?.kind === 'RegExp') {
    const flags = memberType(value.type, 'state').literal;
    if (typeof flags !== 'string')
      lowering.refuse(
        'regular-expression',
        'These regular expressions have different flags. Give them all the same.',
      );
    return new RunTimeRegex(lowering.copy(expectKind(value, 'object')), flags);
  }
  return value.kind === 'known' && value.value instanceof RegExp ? value.value : undefined;
}

/** Creates a regular expression inside a handler. One that keeps a position gets a variable for it. */
export function createRegex(lowering: Lowering, given: RegExp): Value {
  const regex = given instanceof RunTimeRegex ? given : new RegExp(given);
  if (lowering.canUseScript && isStateful(regex)) lastIndexes.set(regex, lowering.declare('lastIndex', ZERO));
  return fromBuildTime(regex);
}

export function newRegex(call: BuiltinCall): Value {
  const { lowering } = call;
  const known = staticValues(call.values);
  if (!known) return newRunTimeRegex(call);
  const [source = '', flags] = known;
  try {
    return createRegex(lowering, new RegExp(source as string, flags as string | undefined));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return lowering.refuse('regular-expression', `${error.message}.`);
  }
}

function newRunTimeRegex(call: BuiltinCall): Value {
  const { lowering } = call;
  requireScript(
    lowering,
    'regular-expression',
    'A flow cannot make a regular expression from run-time text. Use `includes`, `startsWith`, `split` or `replaceAll` with that text.',
  );
  const flags = toText(lowering, call.value(1), '');
  const choices = flagChoices(flags);
  // `g` and `y` decide what is emitted, whereas the other flags matter only at run time.
  const [state = '', ...others] = new Set(choices?.map((each) => each.replace(/[ims]/g, '')));
  if (!choices || others.length > 0 || !/^(g?y?|yg)$/.test(state)) {
    lowering.refuse(
      'regular-expression',
      "A regular expression that is made from run-time text takes the flags g, i, m, s and y, written out in the call, as in `new RegExp(text, flag ? 'g' : 'gi').test(text)`.",
    );
  }
  const [source, given] = [lowering.hold(call.text(0)), lowering.hold(flags)];
  const checked = lowering.copy(apply('checkedPattern', source, given));
  const operand = lowering.copy(
    asInstance('RegExp', object({ source: checked, flags: given, state: constant(state) })),
  );
  return createRegex(lowering, new RunTimeRegex(operand, state));
}

function flagChoices(flags: Expression): string[] | undefined {
  if (flags.kind !== 'choose')
    return typeof flags.type.literal === 'string' ? [flags.type.literal] : undefined;
  const [yes, no] = [flagChoices(flags.yes), flagChoices(flags.no)];
  return yes && no && [...yes, ...no];
}

export function isStateful({ global, sticky }: RegExp): boolean {
  return global || sticky;
}

/** Returns the variable for the `lastIndex` of a regular expression that was created in the handler. */
export function lastIndexOf(lowering: Lowering, regex: RegExp): Variable | undefined {
  const variable = lastIndexes.get(regex);
  return variable && lowering.flowTypes.has(variable) ? variable : undefined;
}

/** A regular expression that is made from run-time text is parsed as a stand-in, and has its real form as `operand`. */
export type HandlerRegex = ParsedRegex & { readonly operand?: Expression };

export function parseOrRefuse(lowering: Lowering, regex: RegExp): HandlerRegex {
  const parsed = refusingUntranslatable(lowering, () => parseRegex(regex));
  return regex instanceof RunTimeRegex ? { ...parsed, operand: regex.operand } : parsed;
}

/** Returns the operand by which a script operator names a regular expression, and refuses if C# cannot run it. */
export function scriptOperand(lowering: Lowering, regex: HandlerRegex, flags = regex.flags): Expression {
  if (regex.operand && flags !== regex.flags)
    lowering.refuse('regular-expression', 'Remove the flag `y`, which `split` ignores.');
  if (regex.operand) return regex.operand;
  requireScript(lowering, 'regular-expression', NEEDS_SCRIPT);
  refusingUntranslatable(lowering, () => {
    if (flags.includes('d'))
      throw new UntranslatableRegex('a match has no `indices` here. Remove the flag `d`');
    toDotnetPattern(regex);
  });
  return constant({ source: regex.source, flags });
}

function refusingUntranslatable<Result>(lowering: Lowering, translate: () => Result): Result {
  try {
    return translate();
  } catch (error) {
    if (!(error instanceof UntranslatableRegex)) throw error;
    return lowering.refuse(
      'regular-expression',
      `This regular expression cannot be translated, because ${error.message}.`,
    );
  }
}
