// Lowers Base64, `Buffer`, percent-decoding and UUIDs.
import { randomUUID } from 'node:crypto';
import {
  apply,
  assumePresent,
  choose,
  constant,
  expectKind,
  failUnless,
  not,
  ZERO,
} from '../../program/expressions.js';
import type { Expression } from '../../program/tree.js';
import { mayBe } from '../../program/types.js';
import type { Lowering } from '../lowering/lowering.js';
import { fromBuildTime, staticValues, type Value } from '../lowering/values.js';
import type { Builtin, BuiltinCall } from '../semantics/builtin-call.js';
import { isFileContent, noteBuffer } from '../semantics/files.js';
import { injectBuiltin } from './injected.js';

const newUuid: Builtin = ({ lowering }) => lowering.copy(apply('randomUuid'));

export const ENCODING_FUNCTIONS = new Map<unknown, Builtin>([
  [btoa, (call) => apply('latin1ToBase64', call.text(0))],
  [atob, (call) => apply('base64ToLatin1', paddedBase64(call.lowering, call.value(0), call.text(0), 'atob'))],
  [Reflect.get(Buffer, 'from'), bufferFrom],
  [decodeURIComponent, decodeStrictly],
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
  const [source, encoding] = [call.data(0), encodingAt(call, 1)];
  if (!mayBe(source.type, 'string')) lowering.refuse('invalid-argument', BUFFER_ADVICE);
  const text = expectKind(source, 'string');
  const base64 = lowering.copy(
    encoding === 'utf8' ? apply('utf8ToBase64', text) : paddedBase64(lowering, source, text, 'Buffer'),
  );
  const toString = injectBuiltin('toString', (conversion) => {
    conversion.refuseFrom(1, BUFFER_ADVICE);
    const wanted = encodingAt(conversion, 0);
    if (wanted === 'utf8') return apply('base64ToUtf8', base64);
    if (encoding !== 'utf8') lowering.refuse('invalid-argument', BUFFER_ADVICE);
    return wanted === 'base64' ? base64 : replaceEach(base64, { '+': '-', '/': '_', '=': '' });
  });
  const get = (_: object, name: PropertyKey): unknown =>
    name === 'toString' ? toString : lowering.refuse('unsupported-call', BUFFER_ADVICE);
  const buffer = new Proxy(Buffer.alloc(0), { get });
  noteBuffer(buffer, base64);
  return fromBuildTime(buffer);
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
function decodeStrictly(call: BuiltinCall): Expression {
  const text = call.lowering.hold(call.text(0));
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
