// Builds the URL of an HTTP request. Run-time values in it are percent-encoded, and they may determine the host
// only if the call has an allow-list.
import { ownValue } from '../../../json/json.js';
import {
  and,
  apply,
  array,
  constant,
  EMPTY_TEXT,
  expectKind,
  not,
  or,
  failUnless,
} from '../../../program/expressions.js';
import type { Expression } from '../../../program/tree.js';
import { isOnly, mayBe } from '../../../program/types.js';
import { urlTaintOf, concatenatedUrlTaint } from '../../../program/url-taint.js';
import type { Lowering } from '../../lowering/lowering.js';
import { emitIf, failHere, chooseData } from '../../semantics/branches.js';
import { toText } from '../../semantics/conversions.js';
import { fixedMembers } from '../../semantics/objects.js';

/**
 * Matches a URL prefix whose host is complete: a scheme and a host, or an environment variable that holds them,
 * followed by `/`, `?` or `#`.
 */
const COMPLETE_HOST = /^(https?:\/\/|(?!https?:))[^/?#]+[/?#]/i;

export function addressOf(
  lowering: Lowering,
  url: Expression,
  path: Expression,
  allowHosts: Expression,
): Expression {
  if (url.kind === 'choose') {
    const ofBranch = (branch: Expression) => (): Expression => addressOf(lowering, branch, path, allowHosts);
    return chooseData(lowering, url.test, ofBranch(url.yes), ofBranch(url.no));
  }
  const parts: Expression[] = [];
  const values = pathValues(lowering, path);
  let outline = '';
  let hostIsOpen = false;
  for (const { part, isValue } of partsOf(url).flatMap((each) =>
    substitutePathValues(lowering, each, values),
  )) {
    const urlTaint = urlTaintOf(part.type);
    if (isValue || COMPLETE_HOST.test(outline)) {
      hostIsOpen ||= !COMPLETE_HOST.test(outline) && urlTaint?.rest !== 'nothing';
      parts.push(
        isValue || !urlTaint
          ? percentEncoded(lowering, part, !/[?#]/.test(outline))
          : refuseIfRaw(lowering, part),
      );
      outline += !isValue && urlTaint ? urlTaint.outline : 'x';
      continue;
    }
    outline += urlTaint?.outline || (part.kind === 'constant' ? '' : 'x');
    const completesHost = urlTaint !== undefined && COMPLETE_HOST.test(outline);
    hostIsOpen ||= urlTaint?.rest !== 'nothing' && !completesHost;
    parts.push(completesHost && isOnly(allowHosts.type, 'null') ? refuseIfRaw(lowering, part) : part);
  }

  const address = lowering.hold(apply('concatText', ...parts));
  const start = concatenatedUrlTaint(parts.map(({ type }) => type)).outline;
  if (/^[\w/.]/.test(start) && !/^h(t(t(ps?(:(\/(\/.*)?)?)?)?)?)?\uFFFC?$/is.test(start)) {
    lowering.refuse('invalid-argument', 'The URL must start with https:// or http://.');
  }
  if (!isOnly(allowHosts.type, 'null')) {
    const message = 'The request was not sent: its URL must be https, and its host on the allow-list.';
    emitIf(lowering, not(isAllowed(lowering, address, allowHosts)), () =>
      failHere(lowering, message, 'Error'),
    );
  } else if (hostIsOpen) {
    lowering.refuse(
      'open-host',
      "The host of this URL depends on run-time input, so a caller could send the request anywhere. Fix the host, up to the `/` after it, or list the allowed ones: `allowHosts: ['api.example.com']`.",
    );
  }
  return address;
}

/**
 * Percent-encodes a value. For a path segment, `.` and `..` fail at run time, because they traverse the path
 * however they are encoded.
 */
export function percentEncoded(lowering: Lowering, value: Expression, isSegment = false): Expression {
  if (!isSegment || !mayBe(value.type, 'string') || isEncoded(value))
    return apply('percentEncode', toText(lowering, value));
  const text = lowering.hold(toText(lowering, value));
  return failUnless(not(apply('includes', constant(['.', '..']), text)), apply('percentEncode', text));
}

function isEncoded({ type }: Expression): boolean {
  return type.urlTaint?.rest === 'encoded';
}

function refuseIfRaw(lowering: Lowering, part: Expression): Expression {
  if (urlTaintOf(part.type)?.rest !== 'raw') return part;
  return lowering.refuse(
    'invalid-argument',
    'Run-time text was joined into this URL, or into one side of its `?:`, without encoding. Pass it in `path` or `query`, or wrap it in `encodeURIComponent`.',
  );
}

function partsOf(url: Expression): readonly Expression[] {
  return url.kind === 'apply' && url.operator === 'concatText' ? url.operands.flatMap(partsOf) : [url];
}

function pathValues(lowering: Lowering, path: Expression): Readonly<Record<string, Expression>> {
  if (isOnly(path.type, 'null')) return {};
  return (
    fixedMembers(lowering, path) ??
    lowering.refuse('invalid-argument', '`path` must name its members, as in `path: { id }`.')
  );
}

/** Substitutes the values of the `path` option for the `{name}` placeholders in one part of the URL. */
function substitutePathValues(
  lowering: Lowering,
  part: Expression,
  values: Readonly<Record<string, Expression>>,
): { part: Expression; isValue?: boolean }[] {
  const valueOf = (value: Expression): Expression => expectKind(value, 'string', 'number', 'boolean');
  if (part.kind === 'constant') {
    return (part.value as string).split(/\{([\w.-]+)\}/).map((piece, position) => {
      if (position % 2 === 0) return { part: constant(piece) };
      const value = ownValue(values, piece);
      if (!value)
        return lowering.refuse(
          'invalid-argument',
          `The URL has \`{${piece}}\`, so give \`path: { ${piece} }\`.`,
        );
      return { part: valueOf(value), isValue: true };
    });
  }
  const urlTaint = urlTaintOf(part.type);
  if (!urlTaint || urlTaint.outline === '') return [{ part }];
  if (/^https?:\/\/[^/?#]*\{/i.test(urlTaint.outline)) {
    lowering.refuse(
      'open-host',
      'A `{name}` can stand for the host only in a URL that is written out in the call.',
    );
  }
  const text = Object.entries(values).reduce<Expression>(
    (whole, [name, value]) =>
      apply('replace', whole, constant(`{${name}}`), percentEncoded(lowering, valueOf(value), true)),
    part,
  );
  return [{ part: { ...text, type: { ...text.type, urlTaint } } }];
}

/**
 * Builds the run-time test of the allow-list. The whole authority is compared as text, so a user name, a backslash
 * or another port never matches.
 */
function isAllowed(lowering: Lowering, address: Expression, allowHosts: Expression): Expression {
  const piece = (text: Expression, separator: string, position = 0): Expression =>
    apply('item', apply('split', text, constant(separator)), constant(position));
  const lower = lowering.hold(apply('toLowerCase', address));
  const authority = apply('coalesce', piece(lower, '/', 2), EMPTY_TEXT);
  const host = lowering.hold(piece(piece(authority, '?'), '#'));
  const scheme = (text: string): Expression => apply('startsWith', lower, constant(text));
  const isLoopback = apply('includes', constant(['127.0.0.1', 'localhost']), piece(host, ':'));
  const isSafe = or(scheme('https://'), and(scheme('http://'), isLoopback));
  return and(isSafe, apply('includes', inLowerCase(allowHosts), host));
}

/** A list whose items are not written out goes through its JSON, which needs no action. */
function inLowerCase(hosts: Expression): Expression {
  if (hosts.kind === 'array' && hosts.items.every(({ type }) => isOnly(type, 'string')))
    return array(hosts.items.map((host) => apply('toLowerCase', host)));
  const listed = apply('parseJson', apply('toLowerCase', apply('stringify', expectKind(hosts, 'array'))));
  return { ...listed, type: { kinds: ['array'] } };
}
