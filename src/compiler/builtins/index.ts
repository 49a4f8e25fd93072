// Dispatches calls of built-in functions, constructors and methods to the tables in this folder.
import { didYouMean } from '../../diagnostics/suggest.js';
import { ownValue } from '../../json/json.js';
import { choose, constant, expectKind } from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { isOnly, mayBe, type Kind } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { Refusal } from '../lowering/signals.js';
import { isData, staticValues, type Value } from '../lowering/values.js';
import { byKind, failHere, type KindCase } from '../semantics/branches.js';
import { BuiltinCall, type Method } from '../semantics/builtin-call.js';
import { collectionKindOf } from '../semantics/collections.js';
import { refuseDateOrText } from '../semantics/conversions.js';
import { isStorable, toData } from '../semantics/data.js';
import { facadeOf } from '../semantics/facades.js';
import { itemsToUnroll, type Element } from '../semantics/lists.js';
import type { LValue } from '../semantics/lvalues.js';
import { hasMember } from '../semantics/membership.js';
import { deferAsPromise } from '../semantics/promises.js';
import { adviceOn } from './advice.js';
import { ARRAY_METHODS, MUTATING_METHODS } from './arrays.js';
import { callOnCollection } from './collections.js';
import { DATE_SETTERS } from './date-fields.js';
import { DATE_FUNCTIONS, DATE_METHODS } from './dates.js';
import { callOnFacade } from './facade.js';
import { foldPureBuiltin } from './folding.js';
import { CONSTRUCTORS, GLOBAL_FUNCTIONS } from './globals.js';
import { injectedBuiltinOf } from './injected.js';
import { JSON_FUNCTIONS } from './json.js';
import { callOnMapOrSet, MUTATING_COLLECTION_METHODS } from './maps-and-sets.js';
import { NUMBER_FUNCTIONS, NUMBER_METHODS } from './numbers.js';
import { OBJECT_FUNCTIONS } from './objects.js';
import { PROMISE_METHODS } from './promise-methods.js';
import { callRegexMethod } from './regex/methods.js';
import { newRegex } from './regex/values.js';
import { SCRIPT_FUNCTIONS, SCRIPT_STRING_METHODS } from './script-functions.js';
import { callOnSelection } from './selections.js';
import { lowerLocaleCompare } from './sorting/collation.js';
import { cutsText, STRING_METHODS } from './strings.js';
import { callUnrolledMethod, canUnrollMethod } from './unrolled-methods.js';

const FUNCTIONS = new Map([
  ...GLOBAL_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...DATE_FUNCTIONS,
  ...JSON_FUNCTIONS,
  ...SCRIPT_FUNCTIONS,
  ...OBJECT_FUNCTIONS,
]);

const BOOLEAN_METHODS: Readonly<Record<string, Method>> = {
  toString: (flag: Expression) => choose(flag, constant('true'), constant('false')),
};

const METHODS: readonly (readonly [Kind, Readonly<Record<string, Method>>])[] = [
  ['string', { ...STRING_METHODS, ...SCRIPT_STRING_METHODS, localeCompare: lowerLocaleCompare }],
  ['array', ARRAY_METHODS],
  ['number', NUMBER_METHODS],
  ['date', DATE_METHODS],
  ['boolean', BOOLEAN_METHODS],
];

export function mutatesReceiver(method: string): boolean {
  return (
    Object.hasOwn(MUTATING_METHODS, method) ||
    Object.hasOwn(DATE_SETTERS, method) ||
    MUTATING_COLLECTION_METHODS.has(method)
  );
}

export function callBuiltin(
  lowering: Lowering,
  fn: { readonly name: string },
  elements: readonly Element[],
): Value {
  const call = new BuiltinCall(lowering, elements);
  return lowerOrFold(fn, undefined, call, () => {
    const builtin = FUNCTIONS.get(fn) ?? injectedBuiltinOf(fn);
    if (builtin) return builtin(call);
    const otherwise =
      'If its arguments are constant, call it at module level and use the result. Otherwise call a service that does the work, or write a function of your own.';
    return lowering.refuse(
      'unsupported-call',
      `\`${fn.name || 'This function'}\` cannot run in a flow. ${adviceOn(fn.name, otherwise)}`,
    );
  });
}

export function lowerConstructorCall(lowering: Lowering, type: Value, elements: readonly Element[]): Value {
  const constructor = type.kind === 'known' ? type.value : undefined;
  const builtin = CONSTRUCTORS.get(constructor);
  if (builtin) return builtin(new BuiltinCall(lowering, elements));
  if (constructor === RegExp) return newRegex(new BuiltinCall(lowering, elements));
  const name = typeof constructor === 'function' ? constructor.name : '';
  const advice = adviceOn(name, 'Use a plain object, or a class of your own.');
  return lowering.refuse('unsupported-syntax', `\`new ${name || '…'}\` cannot run in a flow. ${advice}`);
}

export function callMethod(
  lowering: Lowering,
  receiver: Value,
  name: string,
  elements: readonly Element[],
  lvalue?: LValue,
): Value {
  const call = new BuiltinCall(lowering, elements, lvalue);
  const facade = facadeOf(receiver);
  if (facade) return callOnFacade(facade, name, call);
  const [self] = staticValues([receiver]) ?? [];
  const native: unknown = self === undefined ? undefined : Reflect.get(Object(self) as object, name);
  return lowerOrFold(native, receiver, call, () => {
    const injected = typeof native === 'function' ? injectedBuiltinOf(native) : undefined;
    if (injected) return injected(call);
    if (self instanceof Map || self instanceof Set) return callOnCollection(lowering, self, name, call);
    const collection = isData(receiver) && collectionKindOf(lowering, receiver.type);
    if (collection && collection !== 'RegExp') return callOnMapOrSet(collection, receiver, name, call);
    if (name === 'hasOwnProperty') return hasMember(lowering, receiver, call.value(0), { own: true });
    if (receiver.kind === 'selection') return callOnSelection(receiver, name, call);
    // For an array of plain data, unrolling is cheaper than a transform only in the case of `map`.
    const shouldUnroll = canUnrollMethod(name) && (name === 'map' || !isStorable(receiver));
    const items = shouldUnroll ? itemsToUnroll(lowering, receiver) : undefined;
    const unrolled = items && callUnrolledMethod(receiver, items, name, call);
    if (unrolled) return unrolled;
    if (receiver.kind === 'pending' && !receiver.isList) {
      const method = ownValue(PROMISE_METHODS, name);
      if (method) return deferAsPromise(lowering, () => method(receiver, call));
      lowering.refuse('missing-await', `This is a promise, so it has no \`${name}\` here. Await it first.`);
    }
    return callRegexMethod(receiver, name, call) ?? callOnData(lowering, receiver, name, call, elements);
  });
}

function callOnData(
  lowering: Lowering,
  receiver: Value,
  name: string,
  call: BuiltinCall,
  elements: readonly Element[],
): Value {
  const data = toData(lowering, receiver);
  if (isOnly(data.type, 'null')) return failHere(lowering, `There was no value to call ${name} on.`);
  const owners = METHODS.filter(([kind]) => mayBe(data.type, kind));
  const choices = owners.flatMap(([kind, methods]) => {
    const method = ownValue(methods, name);
    return method ? { kind, method } : [];
  });
  const last = choices.at(-1);
  if (!last) {
    const methodNames = [...new Set(owners.flatMap(([, methods]) => Object.keys(methods)))].sort();
    const suggestion = didYouMean(name, methodNames).trim();
    const otherwise =
      owners.length === 1
        ? `Use one of ${methodNames.join(', ')}.`
        : 'Use one of the methods that docs/reference/language.md lists.';
    const advice = adviceOn(name, suggestion || otherwise);
    return lowering.refuse(
      'unsupported-call',
      `\`${name}\` cannot be called on this value in a flow. ${advice}`,
    );
  }
  if (mayBe(data.type, 'date') && (name === 'toString' || mayBe(data.type, 'string')))
    refuseDateOrText(lowering);
  lowering.hasCutText ||= mayBe(data.type, 'string') && cutsText(name, call);
  if (choices.length === 1) return last.method(expectKind(data, last.kind), call);

  // The method is chosen at run time by the receiver's kind, so the arguments are evaluated once, before the
  // branches.
  const held = elements.map((element) =>
    isData(element.value) ? { ...element, value: lowering.hold(element.value) } : element,
  );
  const shared = new BuiltinCall(lowering, held);
  const cases = choices
    .slice(0, -1)
    .map(({ kind, method }): KindCase => [[kind], (value) => method(value, shared)]);
  return byKind(lowering, lowering.hold(data), cases, (value) =>
    last.method(expectKind(value, last.kind), shared),
  );
}

/**
 * Returns the result of `lower`. If `lower` refuses the call, this tries to fold it at build time before passing
 * the refusal on.
 */
function lowerOrFold(fn: unknown, receiver: Value | undefined, call: BuiltinCall, lower: () => Value): Value {
  try {
    return lower();
  } catch (error) {
    const folded =
      error instanceof Refusal && !call.hasSpread ? foldPureBuiltin(fn, receiver, call.values) : undefined;
    if (!folded) throw error;
    return folded;
  }
}
