// The platform converts between text and bytes in UTF-8 only. Latin-1 is reached through percent-encoding, in which
// the bytes are text that `replace` can rewrite.
import { any, call, equals, not, Risk, withRisk } from '../../terms/index.js';
import { failUnless } from './checks.js';
import { nativeOperator, withSharedOperands, type FlowOperator } from './operator.js';
import { replaceEach } from './text.js';

/** Pairs the start of an escaped Latin-1 byte above 127 with the start of the same character in UTF-8. */
const LATIN1_AS_UTF8 = [
  ['%8', '%C2%8'],
  ['%9', '%C2%9'],
  ['%A', '%C2%A'],
  ['%B', '%C2%B'],
  ['%C', '%C3%8'],
  ['%D', '%C3%9'],
  ['%E', '%C3%A'],
  ['%F', '%C3%B'],
] as const;

export const ENCODINGS = {
  utf8ToBase64: nativeOperator('base64'),
  base64ToUtf8: nativeOperator('base64ToString'),
  base64ToBytes: nativeOperator('base64ToBinary'),
  latin1ToBase64: {
    emit(writer, operand) {
      const text = writer.share(operand.term);
      // Each replacement is in lower case, so that no later one matches it.
      const pairs = LATIN1_AS_UTF8.slice(4).map(([byte, utf8]) => [utf8, byte.toLowerCase()] as const);
      const escaped = writer.share(replaceEach(call('uriComponent', text), ['%C2', ''], ...pairs));
      // A character beyond Latin-1 is still several bytes. An escape is three characters for one byte.
      const escapes = call('sub', call('length', call('split', escaped, '%')), 1);
      const bytes = call('sub', call('length', escaped), call('mul', escapes, 2));
      return failUnless(
        equals(bytes, call('length', text)),
        call('base64', call('uriComponentToBinary', escaped)),
      );
    },
  },
  base64ToLatin1: withSharedOperands((base64) => {
    const text = call('base64ToString', base64);
    const isUtf8 = any(equals(call('base64', text), base64), not(call('contains', text, '\uFFFD')));
    const pairs = LATIN1_AS_UTF8.map(([byte, utf8]) => [byte, utf8.toLowerCase()] as const);
    return failUnless(isUtf8, call('decodeUriComponent', replaceEach(call('uriComponent', text), ...pairs)));
  }),
  randomUuid: { emit: () => withRisk(call('guid'), Risk.volatile) },
} satisfies Record<string, FlowOperator>;
