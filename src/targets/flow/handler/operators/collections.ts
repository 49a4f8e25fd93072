// Implements the operators that sums, groups, joins, Maps and Sets are made of. None but `stored` needs an action, so
// each can be used inside a Select.
import type { CollectionOperator } from '../../../../program/collection-operators.js';
import { isOnly, mayBe } from '../../../../program/types.js';
import {
  bracketedJson,
  call,
  concat,
  equals,
  literal,
  lookup,
  NULL,
  hasKind,
  when,
  withRisk,
  type Term,
} from '../../terms/index.js';
import { sortableText } from './lists.js';
import { ownMember } from './objects.js';
import { asInteger, nativeOperator, withSharedOperands, type FlowOperator } from './operator.js';
import { replaceEach } from './text.js';

/** No double has a digit further than 324 places from its point. */
const ZEROS = call('replace', '0'.repeat(18), '0', '0'.repeat(18));

export const COLLECTIONS = {
  entries: {
    emit() {
      throw new Error('The entries of an object must be rewritten by foldLoops before a flow is emitted');
    },
  },
  ownMember: {
    emit: (writer, object, key) =>
      object.type.collection ? lookup(object.term, key.term) : ownMember(writer, object, key),
  },
  encodeKey: {
    emit(writer, { term, type }) {
      if (!mayBe(type, 'string')) return encodedJson(term);
      const key = writer.share(term);
      return isOnly(type, 'string')
        ? encodedText(key)
        : when(hasKind(key, '"'), encodedText(key), encodedJson(key));
    },
  },
  decodeKey: withSharedOperands((name) => {
    const text = call('decodeUriComponent', call('first', call('split', call('slice', name, 1), ':')));
    return when(call('startsWith', name, '$'), text, call('first', call('json', text)));
  }),
  arrayIndex: withSharedOperands((name) => {
    const digits = call('union', call('chunk', '0123456789', 1), call('chunk', concat('0', name), 1));
    const isShort = call('contains', call('range', 1, 10), call('length', name));
    const index = call('int', name);
    const isIndex = when(equals(call('string', index), name), call('less', index, 2 ** 32 - 1), false);
    return when(when(isShort, when(equals(call('length', digits), 10), isIndex, false), false), index, NULL);
  }),

  decimalText: withSharedOperands((number) => {
    // XPath reads no exponent. Its digits are moved instead, which cannot change the number as formatting could.
    const text = call('string', number);
    const parts = call('split', text, 'E');
    const digits = replaceEach(call('first', parts), ['.', ''], ['-', '']);
    const exponent = call('int', call('last', parts));
    const small = concat('0.', call('take', ZEROS, call('sub', -1, exponent)), digits);
    const large = call('take', concat(digits, ZEROS), call('add', exponent, 1));
    const sign = when(call('less', number, 0), '-', '');
    return when(
      call('contains', text, 'E'),
      concat(sign, when(call('contains', text, 'E-'), small, large)),
      text,
    );
  }),
  sumDecimals: {
    emit(_, { term }) {
      const document = call('xml', concat('<r><n>0', call('replace', term, ' ', '</n><n>'), '</n></r>'));
      // `json` turns a whole sum into an integer, and refuses "nan" and "infinity".
      return withRisk(call('json', call('toLower', call('string', call('xpath', document, 'sum(/r/n)')))));
    },
  },
  parseOwnJson: nativeOperator('json'),
  chunk: withSharedOperands((list, size) =>
    when(call('empty', list), literal([]), call('chunk', list, size)),
  ),
  distinct: { emit: (_, { term }) => call('union', term, literal([])) },
  sortNumbers: nativeOperator('sort'),
  sortableText: withSharedOperands(sortableText),
  sortDigits: nativeOperator('sort'),
  rank: {
    emit: (_, order, position, count) =>
      call('add', call('mul', asInteger(order.term), count.term), position.term),
  },
  positionInRank: nativeOperator('mod'),
  stored: { emit: (writer, { term }) => writer.add({ type: 'Compose', input: term, pinned: true }).value },
} satisfies Record<CollectionOperator, FlowOperator>;

/**
 * Lookups ignore case. Two texts that differ only in case have Base64 forms that differ in more than case, because
 * changing a letter's case moves one Base64 digit by 2, 8 or 32 places and never by 26.
 */
function encodedText(text: Term): Term {
  return concat('$', call('uriComponent', text), ':', call('replace', call('base64', text), '/', '_'));
}

function encodedJson(value: Term): Term {
  return concat('#', call('uriComponent', replaceEach(bracketedJson(value), ['.0]', ']'], ['[-0]', '[0]'])));
}
