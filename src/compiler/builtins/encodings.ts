// Lowers Base64, `Buffer`, percent-decoding and UUIDs.
import { randomUUID } from 'node:crypto';
import {
  apply,
  assumePresent,
  choose,
  constant,
  EMPTY_TEXT,
  expectKind,
  failUnless,
  not,
  ZERO,
} from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { mayBe } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { staticValues, type Value } from '../lowering/values.js';
import type { Builtin, BuiltinCall } from '../semantics/builtin-call.js';
import { toText } from '../semantics/conversions.js';
import { facadeOf } from '../semantics/facades.js';
import { isFileContent, noteBuffer } from '../semantics/files.js';
import { toList } from '../semantics/lists.js';
import { mapItems } from '../semantics/transforms.js';
import { createFacade } from './facade.js';

/** `encodeURI` leaves these characters alone, and `decodeURI` their escapes. */
const RESERVED = [...';/?:@&=+$,#'].map((character) => [encodeURIComponent(character), character] as const);
const KEPT_ESCAPES = Object.fromEntries(
  RESERVED.flatMap(([escape]) => [escape, escape.toLowerCase()]).map((escape) => [
    escape,
    `%25${escape.slice(1)}`,
  ]),
);

const TEXT_ENCODER_ADVICE =
  "A TextEncoder can only count bytes, as in `new TextEncoder().encode(text).length`. For Base64, write `Buffer.from(text).toString('base64')`.";

const newUuid: Builtin = ({ lowering }) => lowering.copy(apply('randomUuid'));

export const ENCODING_FUNCTIONS = new Map<unknown, Builtin>([
  [btoa, (call) => apply('latin1ToBase64', call.text(0))],
  [atob, (call) => apply('base64ToLatin1', paddedBase64(call.lowering, call.value(0), call.text(0), 'atob'))],
  [Reflect.get(Buffer, 'from'), bufferFrom],
  [encodeURIComponent, encodeStrictly],
  [encodeURI, encodeWholeUri],
  [decodeURIComponent, (call) => decodeStrictly(call.lowering, call.text(0))],
  [decodeURI, (call) => decodeStrictly(call.lowering, replaceEach(call.text(0), KEPT_ESCAPES))],
  [Reflect.get(Buffer, 'byteLength'), (call) => byteCount(call.lowering, bytesInBase64(call))],
  [randomUUID, newUuid],
  [Reflect.get(crypto, 'randomUUID'), newUuid],
]);

type Encoding = 'utf8' | 'base64' | 'base64url';

const BUFFER_ADVICE =
  "A Buffer can only be given to a connector's parameter that takes a file, or convert text between UTF-8 and Base64, as in `Buffer.from(text).toString('base64')` or `Buffer.from(text, 'base64').toString()`.";

function encodingAt(call: BuiltinCall, position: number): Encoding {
  const [given = 'utf8'] = staticValues([call.value(position)]) ?? [null];
  const name = typeof given === 'string' ? given.toLowerCase().replace('utf-8', 'utf8') : undefined;
  const isSupported = name === 'utf8' || name === 'base64' || name === 'base64url';
  return isSupported ? name : call.lowering.refuse('invalid-argument', BUFFER_ADVICE);
}

/** A buffer exists at build time only. Its `toString`, or a connector call, converts the text that it was made from. */
function bufferFrom(call: BuiltinCall): Value {
  const { lowering } = call;
  const [encoding, base64] = [encodingAt(call, 1), bytesInBase64(call)];
  const toString: Builtin = (conversion) => {
    conversion.refuseFrom(1, BUFFER_ADVICE);
    const wanted = encodingAt(conversion, 0);
    if (wanted === 'utf8') return apply('base64ToUtf8', base64);
    if (encoding !== 'utf8') lowering.refuse('invalid-argument', BUFFER_ADVICE);
    return wanted === 'base64' ? base64 : replaceEach(base64, { '+': '-', '/': '_', '=': '' });
  };
  const length = (): Expression => byteCount(lowering, base64);
  const buffer = createFacade(BUFFER_ADVICE, {
    methods: { toString },
    members: { length, byteLength: length },
  });
  noteBuffer(facadeOf(buffer) ?? buffer, base64);
  return buffer;
}

/** Returns the bytes of a call's text, which is in the encoding that its second argument names. */
function bytesInBase64(call: BuiltinCall): Expression {
  const { lowering } = call;
  const source = call.data(0);
  if (!mayBe(source.type, 'string')) lowering.refuse('invalid-argument', BUFFER_ADVICE);
  const text = expectKind(source, 'string');
  return lowering.copy(
    encodingAt(call, 1) === 'utf8'
      ? apply('utf8ToBase64', text)
      : paddedBase64(lowering, source, text, 'Buffer'),
  );
}

function byteCount(lowering: Lowering, base64: Expression): Expression {
  const digits = apply('length', replaceEach(base64, { '=': '' }));
  return lowering.hold(apply('trunc', apply('multiply', digits, constant(3 / 4))));
}

export function newTextEncoder(): Value {
  const encode: Builtin = (call) => {
    const base64 = call.lowering.copy(apply('utf8ToBase64', toText(call.lowering, call.value(0), '')));
    const length = (): Expression => byteCount(call.lowering, base64);
    return createFacade(TEXT_ENCODER_ADVICE, { members: { length, byteLength: length } });
  };
  return createFacade(TEXT_ENCODER_ADVICE, { methods: { encode } });
}

/**
 * JavaScript throws on half of a surrogate pair, where a flow writes U+FFFD. Text that arrives whole has none, so the
 * check is left out unless the handler has cut some text.
 */
function encodeStrictly(call: BuiltinCall): Expression {
  const given = call.text(0);
  if (!call.lowering.hasCutText || given.kind === 'constant' || !mayBe(call.data(0).type, 'string'))
    return apply('encodeUriComponent', given);
  const text = call.lowering.hold(given);
  const withoutReplacements = apply('percentEncode', replaceEach(text, { '\uFFFD': '' }));
  return failUnless(
    not(apply('includesText', withoutReplacements, constant('%EF%BF%BD'))),
    apply('encodeUriComponent', text),
  );
}

/** The result can still hold `/`, `?` and `&`, so it does not count as encoded for a URL. */
function encodeWholeUri(call: BuiltinCall): Expression {
  return replaceEach(encodeStrictly(call), Object.fromEntries(RESERVED));
}

/** JavaScript reads Base64 with white space or without padding, and `Buffer` also reads the alphabet for URLs. .NET is stricter. */
function paddedBase64(
  lowering: Lowering,
  source: Value,
  text: Expression,
  reader: 'atob' | 'Buffer',
): Expression {
  if (isFileContent(source)) return text;
  const unspaced = replaceEach(text, { ' ': '', '\t': '', '\r': '', '\n': '' });
  const digits = lowering.hold(
    reader === 'atob'
      ? unspaced
      : assumePresent(
          apply('item', apply('split', replaceEach(unspaced, { '-': '+', _: '/' }), constant('=')), ZERO),
        ),
  );
  // `atob` refuses padding that is incomplete, so only text that has none is padded.
  const padding = apply(
    'item',
    constant(['', '', '==', '=']),
    apply('remainder', apply('length', digits), constant(4)),
  );
  const padded = apply('concatText', digits, assumePresent(padding));
  return reader === 'atob' ? choose(apply('includesText', digits, constant('=')), digits, padded) : padded;
}

/**
 * JavaScript throws on a malformed escape, whereas the targets keep it or write U+FFFD. So the text is also decoded
 * without the escapes that rightly give those two characters, and then neither may appear.
 */
function decodeStrictly(lowering: Lowering, encoded: Expression): Expression {
  const text = lowering.hold(encoded);
  const masked = replaceEach(apply('toUpperCase', text), { '%25': 'x', '%EF%BF%BD': 'x', '\uFFFD': 'x' });
  const check = replaceEach(apply('decodeUriComponent', masked), { '\uFFFD': '%' });
  return failUnless(not(apply('includesText', check, constant('%'))), apply('decodeUriComponent', text));
}

function replaceEach(text: Expression, replacements: Readonly<Record<string, string>>): Expression {
  return Object.entries(replacements).reduce(
    (result, [part, by]) => apply('replace', result, constant(part), constant(by)),
    text,
  );
}

export function newBlob(call: BuiltinCall): Value {
  const { lowering } = call;
  const text = apply(
    'join',
    mapItems(lowering, toList(lowering, call.value(0)), (part) => toText(lowering, part)),
    EMPTY_TEXT,
  );
  const base64 = lowering.copy(apply('utf8ToBase64', text));
  return createFacade('A Blob can only count bytes, as in `new Blob([text]).size`.', {
    members: { size: () => byteCount(lowering, base64) },
  });
}
