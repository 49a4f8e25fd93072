// Lowers the constructors and methods of URL and URLSearchParams. semantics/urls.ts says how they are held.
import {
  apply,
  array,
  assumePresent,
  choose,
  constant,
  EMPTY_TEXT,
  expectKind,
  is,
  member,
  not,
  NOTHING,
  TRUE,
  ZERO,
} from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { isClosed, isOnly, objectOf, STRING, WRITTEN_NULL } from '../../program/types.js';
import { union } from '../../program/union.js';
import { Lowering } from '../lowering/lowering.js';
import { fromBuildTime, isData, type Value } from '../lowering/values.js';
import { noteChange } from '../semantics/aliases.js';
import { byKind } from '../semantics/branches.js';
import { BuiltinCall, type Builtin, type Method } from '../semantics/builtin-call.js';
import { emitForEach } from '../semantics/control.js';
import { afterEvaluating, toReadableText, toText } from '../semantics/conversions.js';
import { toData } from '../semantics/data.js';
import { isEmpty, toList } from '../semantics/lists.js';
import { changeInPlace } from '../semantics/lvalues.js';
import { readMember } from '../semantics/members.js';
import { fixedMembers } from '../semantics/objects.js';
import { filterItems, mapItems } from '../semantics/transforms.js';
import {
  ANY_NAMES,
  decodeQueryText,
  pairsOf,
  parseSearchParams,
  parseUrl,
  partsOfPair,
  searchParamsOf,
  textOfUrlOrQuery,
  urlOf,
} from '../semantics/urls.js';

/** A form's encoding differs from that of `encodeURIComponent` in these characters. */
const FORM_ESCAPES = Object.entries({
  '%20': '+',
  '%2A': '*',
  '!': '%21',
  "'": '%27',
  '(': '%28',
  ')': '%29',
  '~': '%7E',
});

export const URL_CONSTRUCTORS: readonly [unknown, Builtin][] = [
  [URL, (call) => urlOf(call.lowering, call.lowering.hold(call.text(0)), baseOf(call))],
  [URLSearchParams, newSearchParams],
];

export function canParseUrl(call: BuiltinCall): Expression {
  return not(is(parseUrl(call.lowering, call.text(0), baseOf(call)), 'null'));
}

function baseOf(call: BuiltinCall): Expression {
  const { lowering } = call;
  if (!isData(call.value(1))) return call.text(1);
  return lowering.hold(
    byKind(lowering, call.data(1), [[['null'], (nothing) => nothing]], (base) => toText(lowering, base)),
  );
}

function newSearchParams(call: BuiltinCall): Expression {
  const { lowering } = call;
  const source = call.data(0);
  if (!call.isGiven(0) || isOnly(source.type, 'string', 'null'))
    return parseSearchParams(lowering, toText(lowering, source, ''));
  const pairText = (name: Value, value: Value): Expression =>
    apply('concatText', startOfPair(lowering, name), encoded(lowering, value));
  const members = source.type.collection ? undefined : fixedMembers(lowering, source);
  if (members) {
    const pairs = Object.entries(members).map(([name, value]) => pairText(constant(name), value));
    return searchParamsOf(
      apply('concatText', ...pairs),
      objectOf(Object.keys(members).map((name) => [name, STRING])),
    );
  }
  const isList = source.type.collection !== undefined || isOnly(source.type, 'array');
  const entries = toList(
    lowering,
    isList ? source : lowering.call(fromBuildTime(Object.entries), [expectKind(source, 'object')]),
  );
  const pairs = mapItems(lowering, entries, (entry) =>
    pairText(readMember(lowering, entry, ZERO), readMember(lowering, entry, constant(1))),
  );
  return searchParamsOf(apply('join', pairs, EMPTY_TEXT), ANY_NAMES);
}

function encoded(lowering: Lowering, value: Value): Expression {
  const text = toReadableText(lowering, value);
  const { type } = toData(lowering, value);
  if (isOnly(type, 'boolean') || (isOnly(type, 'number') && type.whole)) return text;
  return FORM_ESCAPES.reduce(
    (result, [part, by]) => apply('replace', result, constant(part), constant(by)),
    apply('percentEncode', text),
  );
}

/** Builds `&name=`. */
function startOfPair(lowering: Lowering, name: Value): Expression {
  return lowering.hold(apply('concatText', constant('&'), encoded(lowering, name), constant('=')));
}

function mayHaveName({ type }: Expression, name: Expression): boolean {
  const names = type.collection?.keys ?? ANY_NAMES;
  const { literal } = name.type;
  return (
    !isClosed(names) ||
    (literal === undefined ? Boolean(names.members?.size) : Boolean(names.members?.has(String(literal))))
  );
}

function withoutPairs(lowering: Lowering, text: Expression, start: Expression): Expression {
  const isOther = (pair: Expression): Expression =>
    not(apply('startsWith', pair, apply('sliceText', start, constant(1))));
  return apply('join', filterItems(lowering, apply('split', text, constant('&')), isOther), constant('&'));
}

/** Makes a method that changes the text. `change` also gets the `&name=` of the first argument. */
function changing(change: (params: Expression, start: Expression, call: BuiltinCall) => Expression): Method {
  return (params, call) => {
    const { lowering, place } = call;
    const { literal } = call.data(0).type;
    const names = union([
      params.type.collection?.keys ?? ANY_NAMES,
      literal === undefined ? ANY_NAMES : objectOf([[String(literal), STRING]]),
    ]);
    const changed = searchParamsOf(
      lowering.copy(change(params, startOfPair(lowering, call.value(0)), call)),
      names,
      TRUE,
    );
    if (place) changeInPlace(lowering, place, () => changed);
    else noteChange(lowering, params.type);
    return NOTHING;
  };
}

function appended(params: Expression, start: Expression, call: BuiltinCall): Expression {
  return apply('concatText', member(params, 'text'), start, encoded(call.lowering, call.value(1)));
}

/** Lists the text that follows each occurrence of the first argument's `&name=`. */
function afterName(params: Expression, call: BuiltinCall): Expression {
  call.refuseFrom(1, 'Give the name alone, as in `url.searchParams.getAll(text).includes(text)`.');
  return apply(
    'slice',
    apply('split', member(params, 'text'), startOfPair(call.lowering, call.value(0))),
    constant(1),
  );
}

function valueAtStart(text: Expression): Expression {
  return decodeQueryText(assumePresent(apply('item', apply('split', text, constant('&')), ZERO)));
}

function listing(item: (name: Expression, value: Expression) => Expression): Method {
  return (params, { lowering }) => mapItems(lowering, pairsOf(params), (pair) => item(...partsOfPair(pair)));
}

const asText: Method = (value, { lowering }) => textOfUrlOrQuery(lowering, value);

export const URL_METHODS: Readonly<Record<string, Method>> = { toString: asText, toJSON: asText };

export const SEARCH_PARAMS_METHODS: Readonly<Record<string, Method>> = {
  toString: asText,
  append: changing(appended),
  set: changing((params, start, call) => {
    const { lowering } = call;
    if (!mayHaveName(params, call.data(0))) return appended(params, start, call);
    const text = member(params, 'text');
    const before = lowering.hold(assumePresent(apply('item', apply('split', text, start), ZERO)));
    const rest = withoutPairs(lowering, apply('sliceText', text, apply('length', before)), start);
    return apply('concatText', before, start, encoded(lowering, call.value(1)), rest);
  }),
  delete: changing((params, start, call) => {
    call.refuseFrom(1, 'Give the name alone, as in `url.searchParams.delete(text)`.');
    return withoutPairs(call.lowering, member(params, 'text'), start);
  }),
  has: (params, call) => not(isEmpty(afterName(params, call))),
  get(params, call) {
    const first = call.lowering.hold(apply('item', afterName(params, call), ZERO));
    return choose(is(first, 'null'), constant(null, WRITTEN_NULL), valueAtStart(assumePresent(first)));
  },
  getAll: (params, call) => mapItems(call.lowering, afterName(params, call), valueAtStart),
  keys: listing((name) => name),
  values: listing((_, value) => value),
  entries: listing((name, value) => array([name, value])),
  forEach(params, call) {
    const { lowering } = call;
    emitForEach(lowering, pairsOf(params), 'pair', (pair) => {
      const [name, value] = partsOfPair(pair);
      afterEvaluating(lowering, toData(lowering, lowering.call(call.value(0), [value, name])), NOTHING);
    });
    return NOTHING;
  },
};
