// The tables of global functions and constructors, including those that flowgen exports for use in handlers.
import { callFlow } from '../../define/call-flow.js';
import { expression } from '../../define/expression.js';
import { html } from '../../define/html.js';
import { http } from '../../define/http.js';
import { afterReply, sleep } from '../../define/long-work.js';
import { odata } from '../../define/odata.js';
import { apply, array, constant, EMPTY_TEXT, is, NOTHING } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { isOnly, mayBe } from '../../program/types.js';
import { isData, type ErrorValue, type Value } from '../lowering/values.js';
import { lowerAfterReply } from '../requests/after-reply.js';
import { lowerCallFlow } from '../requests/child-flow.js';
import { lowerHttpRequest } from '../requests/http/request.js';
import { lowerSleep } from '../requests/sleep.js';
import type { Builtin, BuiltinCall } from '../semantics/builtin-call.js';
import { refuseCollectionsIn } from '../semantics/collections.js';
import { afterEvaluating, toBoolean, toReadableText, toText } from '../semantics/conversions.js';
import { toData } from '../semantics/data.js';
import { asError, mayBeError } from '../semantics/errors.js';
import { emitThrow } from '../semantics/exceptions.js';
import { arrayOrTuple } from '../semantics/lists.js';
import { hasMember } from '../semantics/membership.js';
import { fixedMembers } from '../semantics/objects.js';
import { allOf, awaitValue, deferAsPromise } from '../semantics/promises.js';
import { arrayFrom, newArray } from './array-from.js';
import { newDate } from './dates.js';
import { ENCODING_FUNCTIONS, newBlob, newTextEncoder } from './encodings.js';
import { workflowExpression } from './escape-hatch.js';
import { htmlTemplate } from './html.js';
import { INTL_CONSTRUCTORS } from './intl/formatters.js';
import { COLLECTION_CONSTRUCTORS, COLLECTION_FUNCTIONS, mapEntries } from './maps-and-sets.js';
import { odataTemplate } from './odata.js';
import { allSettled } from './promise-methods.js';
import { mapMembers } from './script-functions.js';
import { canParseUrl, URL_CONSTRUCTORS } from './urls.js';

const ERRORS = [Error, TypeError, RangeError, SyntaxError].map((type): [unknown, Builtin] => [
  type,
  (call) => newError(call, type.name),
]);

export const CONSTRUCTORS = new Map<unknown, Builtin>([
  [Date, newDate],
  [TextEncoder, newTextEncoder],
  [Blob, newBlob],
  ...URL_CONSTRUCTORS,
  [Array, newArray],
  ...ERRORS,
  ...INTL_CONSTRUCTORS,
  ...COLLECTION_CONSTRUCTORS,
]);

export const GLOBAL_FUNCTIONS = new Map<unknown, Builtin>([
  ...ERRORS,
  ...INTL_CONSTRUCTORS,
  ...ENCODING_FUNCTIONS,
  ...COLLECTION_FUNCTIONS,
  [html, htmlTemplate],
  [odata, odataTemplate],
  [http, lowerHttpRequest],
  [sleep, lowerSleep],
  [afterReply, lowerAfterReply],
  [callFlow, lowerCallFlow],
  [expression, workflowExpression],
  [String, (call) => (call.values.length > 0 ? toReadableText(call.lowering, call.value(0)) : EMPTY_TEXT)],
  [Boolean, (call) => toBoolean(call.lowering, call.value(0))],

  [Array.isArray, isArray],
  [Array.from, arrayFrom],
  [Reflect.get(URL, 'canParse'), canParseUrl],
  [Array, newArray],
  [Array.of, (call) => call.list],
  [String.raw, rawTemplate],
  [Reflect.get(Promise, 'reject'), reject],
  ...['log', 'info', 'warn', 'error', 'debug'].map((name): [unknown, Builtin] => [
    Reflect.get(console, name),
    ignoreLog,
  ]),
  [
    Object.keys,
    members(
      (key) => key,
      ([key]) => key,
    ),
  ],
  [
    Object.values,
    members(
      (_, value) => value,
      ([, value]) => value,
    ),
  ],
  [
    Object.entries,
    members(
      (key, value) => array([key, value]),
      (items) => ({ kind: 'tuple', items }),
    ),
  ],
  [Object.hasOwn, (call) => hasMember(call.lowering, call.value(0), call.value(1), { own: true })],
  [Reflect.get(Promise, 'all'), (call) => allOf(call.lowering, call.value(0))],
  [Reflect.get(Promise, 'allSettled'), allSettled],
  [
    Reflect.get(Promise, 'resolve'),
    (call) => deferAsPromise(call.lowering, () => awaitValue(call.lowering, call.value(0), { alone: false })),
  ],
]);

function newError(call: BuiltinCall, name: string): ErrorValue {
  return {
    kind: 'error',
    instance: NOTHING,
    name,
    message: call.lowering.copy(toText(call.lowering, call.value(0), '')),
    status: NOTHING,
  };
}

function isArray(call: BuiltinCall): Expression {
  const value = call.value(0);
  if (isData(value) || value.kind === 'pending' || value.kind === 'choice')
    return is(toData(call.lowering, value), 'array');
  return constant(
    value.kind === 'tuple' ||
      value.kind === 'selection' ||
      (value.kind === 'known' && Array.isArray(value.value)),
  );
}

/** `codeItem` makes an item for a table that holds functions or regular expressions. */
function members(
  item: (key: Expression, value: Expression) => Expression,
  codeItem: (entry: readonly [Value, Value]) => Value,
): Builtin {
  return (call) => {
    const table = call.value(0);
    if (table.kind === 'bundle')
      return arrayOrTuple(
        call.lowering,
        [...table.members].map(([key, value]) => codeItem([constant(key), call.lowering.current(value)])),
      );
    const source = call.data(0);
    if (source.type.collection) refuseCollectionsIn(call.lowering, source.type);
    const all = fixedMembers(call.lowering, source);
    if (all) return array(Object.entries(all).map(([key, value]) => item(constant(key), value)));
    // A value of unknown type is taken for an object in a plain flow, and fails if it is anything else.
    const hasOptionalArguments = [...(source.type.members?.values() ?? [])].some(
      ({ presence }) => presence === 'unlessNull',
    );
    const isObject =
      isOnly(source.type, 'object', 'null') || (mayBe(source.type, 'object') && !call.lowering.canUseScript);
    if (!isObject || hasOptionalArguments || mayBeError(source.type))
      return mapMembers(call.lowering, source, item);
    return mapEntries(call.lowering, source, item);
  };
}

function rawTemplate(call: BuiltinCall): Expression {
  const { raw } = call.templateParts(
    '`String.raw` is a tag. Write it before a template.',
  ) as TemplateStringsArray;
  return apply(
    'concatText',
    ...raw.flatMap((part, at) => (at === 0 ? [constant(part)] : [call.text(at), constant(part)])),
  );
}

function reject(call: BuiltinCall): Value {
  const { lowering } = call;
  const error =
    asError(lowering, call.value(0)) ??
    lowering.refuse('unsupported-value', 'Reject with an error: `throw new Error(text)`.');
  return deferAsPromise(lowering, () => emitThrow(lowering, error));
}

function ignoreLog(call: BuiltinCall): Value {
  call.lowering.warn(
    'ignored-log',
    'A flow has no console, so this writes nothing. Its run history shows every value. Remove the call.',
  );
  for (const value of call.hasSpread ? [call.list] : call.values)
    if (isData(value)) afterEvaluating(call.lowering, value, NOTHING);
  return NOTHING;
}
