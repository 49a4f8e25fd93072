// The run-time form of a URL and of URLSearchParams. The parameters are held as text, `&name=value` for each, already
// escaped, so that adding one is a concatenation. A URL holds its parts, and its parameters as `searchParams`.
import {
  apply,
  assumePresent,
  assumeType,
  choose,
  constant,
  EMPTY_TEXT,
  expectKind,
  expectPresent,
  FALSE,
  member,
  NOTHING,
  object,
  ZERO,
} from '../../program/expressions.js';
import { URL_PARTS } from '../../program/script-operators.js';
import type { Expression } from '../../program/tree.js';
import { isOnly, objectOf, STRING, type Type, type UrlTaint } from '../../program/types.js';
import { typeOfValue } from '../../program/union.js';
import { concatenatedUrlTaint, ENCODED, urlTaintOf } from '../../program/url-taint.js';
import { Lowering } from '../lowering/lowering.js';
import { asInstance } from './collections.js';
import { requireScript } from './scripts.js';

const ENCODED_TEXT: Type = { ...STRING, urlTaint: ENCODED };

/** The names that a query may have are the members of an object type, which is open if they are not all known. */
export const ANY_NAMES: Type = { kinds: ['object'] };

export function searchParamsOf(text: Expression, names: Type, isChanged = FALSE): Expression {
  const held = text.kind === 'constant' ? text : assumeType(text, ENCODED_TEXT);
  return asInstance('URLSearchParams', object({ text: held, isChanged }), names);
}

export function parseSearchParams(lowering: Lowering, query: Expression): Expression {
  const text = apply('normalizeQuery', query);
  if (text.kind !== 'constant')
    requireScript(
      lowering,
      'unsupported-call',
      'A flow can build a query but cannot read one from run-time text. Write `new URLSearchParams({ name: text })`.',
    );
  return searchParamsOf(text, text.type.literal === '' ? objectOf([]) : ANY_NAMES);
}

export function parseUrl(lowering: Lowering, text: Expression, base: Expression): Expression {
  const parts = apply('parseUrl', text, base);
  if (parts.kind !== 'constant')
    requireScript(
      lowering,
      'unsupported-call',
      "A flow cannot take a URL apart. Start from a constant and add to its `searchParams`, or let the request encode its values: `await http('https://api.example.com/items/{id}', { path: { id: text }, query: { top: n } })`.",
    );
  return parts;
}

export function urlOf(lowering: Lowering, text: Expression, base: Expression): Expression {
  const parts = lowering.hold(expectPresent(parseUrl(lowering, text, base)));
  const part = (name: string): Expression => member(parts, name);
  const password = prefixed(':', part('password'));
  const user = lowering.hold(apply('concatText', part('username'), password));
  const start = apply(
    'concatText',
    part('protocol'),
    part('slashes'),
    user,
    choose(apply('truthy', user), constant('@'), EMPTY_TEXT),
    hostOf(parts),
    part('pathname'),
  );
  const members = Object.fromEntries(URL_PARTS.map((name) => [name, part(name)]));
  return asInstance(
    'URL',
    object({
      ...members,
      start:
        start.kind === 'constant'
          ? start
          : assumeType(start, { ...STRING, urlTaint: taintOfUrl(text.type, base.type) }),
      searchParams: parseSearchParams(lowering, part('search')),
    }),
  );
}

/** A relative URL keeps the host of its base only if it starts with a path. */
function taintOfUrl(text: Type, base: Type): UrlTaint | undefined {
  const isPath = /^(\/[\w.~-]|[\w.~-]+\/)/.test(urlTaintOf(text)?.outline ?? '');
  if (!isOnly(base, 'null') && !isPath) return undefined;
  const slash = typeOfValue('/');
  return concatenatedUrlTaint(isOnly(base, 'null') ? [text, slash] : [base, slash, text]);
}

function prefixed(prefix: string, text: Expression): Expression {
  return choose(apply('truthy', text), apply('concatText', constant(prefix), text), EMPTY_TEXT);
}

function hostOf(url: Expression): Expression {
  return apply('concatText', member(url, 'hostname'), prefixed(':', member(url, 'port')));
}

function queryOf(params: Expression): Expression {
  return assumeType(apply('sliceText', member(params, 'text'), constant(1)), ENCODED_TEXT);
}

/** A URL keeps its query as it was written until its parameters are changed. */
function searchOf(url: Expression): Expression {
  const params = member(url, 'searchParams');
  return choose(member(params, 'isChanged'), prefixed('?', queryOf(params)), member(url, 'search'));
}

export function textOfUrlOrQuery(lowering: Lowering, value: Expression): Expression {
  if (value.type.collection?.kind !== 'URL') return lowering.hold(queryOf(value));
  const url = lowering.hold(value);
  const end = apply('concatText', searchOf(url), member(url, 'hash'));
  const text = apply(
    'concatText',
    member(url, 'start'),
    end.kind === 'constant' ? end : assumeType(end, ENCODED_TEXT),
  );
  return lowering.copy(text);
}

export function readUrlMember(lowering: Lowering, value: Expression, name: unknown): Expression | undefined {
  const held = lowering.hold(value);
  if (value.type.collection?.kind !== 'URL')
    return name === 'size' ? apply('length', pairsOf(held)) : undefined;
  const unlessAlone = (text: Expression): Expression =>
    choose(apply('less', constant(1), apply('length', text)), text, EMPTY_TEXT);
  if (name === 'href') return textOfUrlOrQuery(lowering, held);
  if (name === 'host') return hostOf(held);
  if (name === 'search') return unlessAlone(lowering.hold(searchOf(held)));
  if (name === 'hash') return unlessAlone(member(held, 'hash'));
  if (name === 'origin') {
    const hasOrigin = apply(
      'includes',
      constant(['http:', 'https:', 'ws:', 'wss:', 'ftp:']),
      member(held, 'protocol'),
    );
    return choose(
      hasOrigin,
      apply('concatText', member(held, 'protocol'), constant('//'), hostOf(held)),
      constant('null'),
    );
  }
  const isStored = name === 'searchParams' || URL_PARTS.some((each) => each === name && each !== 'slashes');
  return isStored ? member(held, String(name)) : undefined;
}

/** Returns a URL with one part replaced, or undefined if that part cannot be set. */
export function withUrlPart(
  lowering: Lowering,
  old: Expression,
  name: unknown,
  value: Expression,
): Expression | undefined {
  const url = lowering.hold(expectKind(old, 'object'));
  if (name === 'searchParams') return apply('withMember', url, constant(name), value);
  if (name !== 'pathname' && name !== 'search' && name !== 'hash') return undefined;
  const text = lowering.hold(
    value.type.collection ? textOfUrlOrQuery(lowering, value) : expectKind(value, 'string'),
  );
  const escaped = (characters: string): Expression =>
    [...characters].reduce(
      (result, each) => apply('replace', result, constant(each), constant(encodeURIComponent(each))),
      text,
    );
  const after = (mark: string, rest: Expression): Expression =>
    choose(apply('startsWith', text, constant(mark)), rest, apply('concatText', constant(mark), rest));
  const unlessEmpty = (part: Expression): Expression => choose(apply('truthy', text), part, EMPTY_TEXT);
  const [start, path] = [member(url, 'start'), member(url, 'pathname')];
  const beforePath = apply(
    'sliceText',
    start,
    ZERO,
    apply('subtract', apply('length', start), apply('length', path)),
  );
  const whole = apply(
    'concatText',
    name === 'pathname' ? apply('concatText', beforePath, after('/', escaped('?# '))) : start,
    name === 'search' ? unlessEmpty(after('?', escaped('# '))) : searchOf(url),
    name === 'hash' ? unlessEmpty(after('#', escaped(' '))) : member(url, 'hash'),
  );
  // None of these parts can change the host.
  const urlTaint = concatenatedUrlTaint([start.type, name === 'pathname' ? text.type : ENCODED_TEXT]);
  return urlOf(
    lowering,
    whole.kind === 'constant' ? whole : assumeType(whole, { ...STRING, urlTaint }),
    NOTHING,
  );
}

/** Lists the `name=value` texts of URLSearchParams. */
export function pairsOf(params: Expression): Expression {
  return apply('slice', apply('split', member(params, 'text'), constant('&')), constant(1));
}

export function partsOfPair(pair: Expression): readonly [name: Expression, value: Expression] {
  const partAt = (at: number): Expression =>
    decodeQueryText(assumePresent(apply('item', apply('split', pair, constant('=')), constant(at))));
  return [partAt(0), partAt(1)];
}

export function decodeQueryText(text: Expression): Expression {
  return apply('decodeUriComponent', apply('replace', text, constant('+'), constant(' ')));
}
