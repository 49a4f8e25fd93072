// How the operators of sums, groups, Maps and Sets are printed in C#. A server in a connector keeps its loops, but a
// piece of custom code may be cut from a flow whose loops were folded.
import type { CollectionOperator } from '../../../program/collection-operators.js';
import type { Code } from '../code.js';
import { asNumber, asString, callRuntime } from './conversions.js';

export const COLLECTION_PRINTERS: Readonly<Record<CollectionOperator, (...operands: Code[]) => Code>> = {
  entries: (object) => callRuntime('EntriesOf', 'JArray', object),
  ownMember: (object, name) => callRuntime('Get', 'JToken', object, asString(name)),
  encodeKey: (key) => callRuntime('EncodeKey', 'string', key),
  decodeKey: (name) => callRuntime('DecodeKey', 'JToken', asString(name)),
  arrayIndex: (name) => callRuntime('ArrayIndex', 'JToken', asString(name)),
  decimalText: (number) => callRuntime('DecimalText', 'string', asNumber(number)),
  sumDecimals: (text) => callRuntime('SumDecimals', 'double', asString(text)),
  parseOwnJson: (text) => callRuntime('ParseJson', 'JToken', asString(text)),
  chunk: (list, size) => callRuntime('Chunks', 'JArray', list, asNumber(size)),
  distinct: (list) => callRuntime('DistinctTexts', 'JArray', list),
  sortNumbers: (list) => callRuntime('SortNumbers', 'JArray', list),
  sortableText: (number) => callRuntime('SortableText', 'string', asNumber(number)),
  sortDigits: (list) => callRuntime('SortDigits', 'JArray', list),
  rank: (...operands) => callRuntime('Rank', 'double', ...operands.map(asNumber)),
  positionInRank: (...operands) => callRuntime('PositionInRank', 'double', ...operands.map(asNumber)),
  stored: (value) => value,
};
