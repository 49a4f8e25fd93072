// Reads the JSON-RPC request. A lookup fails on anything but an object or null, so these terms need a checked request.
import type { Request } from '../../../mcp/compile/wrappers/reply.js';
import { HEADERS, META_PREFIX, MODERN_VERSION } from '../../../mcp/protocol.js';
import type { Dispatch } from '../../../mcp/server.js';
import { call, concat, equals, lookup, type Term } from '../terms/index.js';

export const BODY = call('triggerBody');

/** Never converted: a client matches the reply by the id's type as well as its value. */
export const ID = lookup(BODY, 'id');
export const METHOD = lookup(BODY, 'method');
export const PARAMS = lookup(BODY, 'params');

export const VERSION = requestHeader(HEADERS.version);

/** True of a request that has been admitted, since its header then agrees with its body. */
export const IS_MODERN = equals(sentHeader(HEADERS.version), MODERN_VERSION);

export function requestHeader(name: string): Term {
  return call('coalesce', sentHeader(name), '');
}

function sentHeader(name: string): Term {
  return lookup(call('triggerOutputs'), 'headers', name);
}

/** Always text, since a Switch fails on null. */
export function textAt(params: Term, ...path: readonly string[]): Term {
  return call('string', call('coalesce', lookup(params, ...path), ''));
}

/**
 * One of the protocol's own members of `_meta`. A lookup would take the `/` in its key for a step into a member, so the
 * start of such a key becomes a `~`. A key or a text that starts with `~` already gets a `0` after it, and stays apart.
 */
export function requestMetadata(params: Term, name: string): Term {
  const text = call('string', call('coalesce', lookup(params, '_meta'), '{}'));
  const renamed = call('replace', call('replace', text, '"~', '"~0'), `"${META_PREFIX}`, '"~');
  return lookup(call('json', renamed), `~${name}`);
}

export function keyOf({ keyPaths }: Dispatch, params: Term): Term {
  return concat(...keyPaths.flatMap((path) => ['#', textAt(params, ...path)]).slice(1));
}

export function requestOf(params: Term, version: Term): Request<Term> {
  return {
    params,
    isModern: equals(version, MODERN_VERSION),
    version,
    clientCapabilities: requestMetadata(params, 'clientCapabilities'),
    logLevel: requestMetadata(params, 'logLevel'),
  };
}
