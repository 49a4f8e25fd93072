// Implements the object operators, working around the platform's treatment of case and punctuation in keys.
import { isClosed, isOnly, mayBe } from '../../../../program/types.js';
import {
  any,
  bracketedJson,
  call,
  concat,
  equals,
  isAwkwardKey,
  jsonText,
  literal,
  lookup,
  membersOf,
  not,
  NULL,
  when,
  type Term,
} from '../../terms/index.js';
import type { StepWriter } from '../steps/writer.js';
import { nativeOperator, type EmittedOperand, type FlowOperator } from './operator.js';
import { replaceEach, unescaped } from './text.js';

export const OBJECTS = {
  member: { emit: member, failsOnNull: [0] },
  has: {
    emit(writer, object, key) {
      if (needsExactNames(object)) {
        const [table, name] = [writer.share(object.term), writer.share(key.term)];
        return hasExactly(
          writer,
          table,
          name,
          ownMember(writer, { ...object, term: table }, { ...key, term: name }),
        );
      }
      const known = exactKeys(writer, object);
      return call('contains', known ?? object.term, key.term);
    },
  },
  withMember: { emit: withMember },
  withoutMember: nativeOperator('removeProperty'),
  merge: { emit: (_, a, b) => merged(a.term, b.term) },
} satisfies Record<string, FlowOperator>;

/** The names that a handler computes come from its data, where `tools` and `Tools` may both occur. */
function needsExactNames({ type }: EmittedOperand): boolean {
  return type.hasComputedNames === true && !type.collection;
}

function member(writer: StepWriter, object: EmittedOperand, key: EmittedOperand): Term {
  if (!needsExactNames(object)) return ownMember(writer, object, key);
  const [table, name] = [writer.share(object.term), writer.share(key.term)];
  const found = writer.share(ownMember(writer, { ...object, term: table }, { ...key, term: name }));
  return when(equals(found, null), NULL, when(hasExactly(writer, table, name, found), found, NULL));
}

/** A lookup falls back to a name in another case, but `intersection` compares names exactly. */
function hasExactly(writer: StepWriter, object: Term, name: Term, found: Term): Term {
  return not(call('empty', call('intersection', objectWith(name, writer.share(found)), object)));
}

/** Reads a member. If the object lacks the name, this may find one that differs only in case. */
export function ownMember(writer: StepWriter, object: EmittedOperand, key: EmittedOperand): Term {
  // A lookup accepts null but fails on a number, so null becomes 0 where the access must fail.
  const from = object.kind === 'expect' ? call('coalesce', object.term, 0) : object.term;
  const isPlain =
    key.term.kind === 'literal' ? !JSON.stringify(key.term.value).includes('/') : isNumberText(key);
  if (isPlain || object.type.collection) return lookup(from, key.term);

  const [table, name] = [
    writer.share(object.kind === 'expect' ? mustExist(from) : from),
    writer.share(key.term),
  ];
  const keys = isClosed(object.type) ? [...(object.type.members?.keys() ?? [])] : undefined;
  const hasSlash = name.kind === 'literal' ? literal(true) : call('contains', name, '/');
  const found =
    keys?.some((each) => each.includes('/')) === false
      ? lookup(table, name)
      : when(hasSlash, lookupWithSlash(table, name), lookup(table, name));
  // Lookups ignore case and could find the wrong row of a table, so the exact key is checked first.
  return keys ? when(call('contains', writer.share(literal(keys)), name), found, NULL) : found;
}

/** Fails unless the value is an object, which catches the 0 that `coalesce` substituted for null. */
function mustExist(object: Term): Term {
  return call('union', object, literal({}));
}

function isNumberText(key: EmittedOperand): boolean {
  const isConverted = key.kind === 'apply' && key.operator === 'scalarText';
  return isConverted && key.operands.every(({ type }) => isOnly(type, 'number'));
}

/** The escapes of JSON Pointer (RFC 6901), which remove every `/` from a text and can be undone exactly. */
const SLASH_ESCAPES = [
  ['~', '~0'],
  ['/', '~1'],
] as const;

/** A lookup reads a `/` in a name as a path, so the name and the object's JSON are escaped, and the result unescaped. */
function lookupWithSlash(object: Term, name: Term): Term {
  const escaped = (text: Term): Term => replaceEach(text, ...SLASH_ESCAPES);
  // `string` alone would take an object that has `$content` and `$content-type` for a file, and give its bytes.
  const table = call('json', escaped(jsonText(call('coalesce', object, literal({})))));
  const key =
    name.kind === 'literal' && typeof name.value === 'string'
      ? literal(SLASH_ESCAPES.reduce((text, [plain, escape]) => text.replaceAll(plain, escape), name.value))
      : escaped(name);
  return call('first', call('json', unescaped(bracketedJson(lookup(table, key)), SLASH_ESCAPES)));
}

/**
 * Returns the list of keys of an object whose keys are fixed. `contains` ignores case for an object, but not for a
 * list.
 */
function exactKeys(writer: StepWriter, { type, term }: EmittedOperand): Term | undefined {
  const members = [...(type.members ?? [])];
  if (!isClosed(type) || members.some(([, { presence }]) => presence !== 'always')) return undefined;
  writer.share(term);
  return writer.share(literal(members.map(([name]) => name)));
}

function withMember(writer: StepWriter, ...operands: EmittedOperand[]): Term {
  const [object, key, value] = operands.map(({ term }) => writer.share(term)) as [Term, Term, Term];
  const [{ type }, name, given] = operands as [EmittedOperand, EmittedOperand, EmittedOperand];
  const isScalar = !mayBe(given.type, 'array', 'object');
  const isPlain = name.kind === 'constant' && !type.hasComputedNames && !isAwkwardKey(name.value as string);
  // `setProperty` ignores case and moves the member to the end, and `union` does neither.
  return isPlain ? call('setProperty', object, key, value) : merged(object, objectWith(key, value, isScalar));
}

function merged(first: Term, second: Term): Term {
  return first.kind === 'literal' && membersOf(first)?.length === 0 ? second : call('union', first, second);
}

/**
 * `setProperty` refuses an empty name and one with a dot or a bracket, so such a member is built from JSON text. A scalar
 * always takes that way, which needs no test. A list or an object may be too large to be written as text for nothing.
 */
function objectWith(key: Term, value: Term, isScalar = false): Term {
  const throughText = call('json', concat('{', jsonText(key), ':', jsonText(value), '}'));
  const direct = call('setProperty', literal({}), key, value);
  if (key.kind === 'literal' && typeof key.value === 'string')
    return isAwkwardKey(key.value) ? throughText : direct;
  const isAwkward = any(call('empty', key), ...[...'.[]'].map((mark) => call('contains', key, mark)));
  return isScalar ? throughText : when(isAwkward, throughText, direct);
}
