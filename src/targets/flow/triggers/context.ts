// The second parameter of a flow's handler, and the terms from which the flow fills it.
import { injectBuiltin } from '../../../compiler/builtins/injected.js';
import type { Lowering } from '../../../compiler/lowering/lowering.js';
import { readTriggerValue, type TriggerValueName } from '../../../compiler/requests/trigger-item.js';
import type { BuiltinCall } from '../../../compiler/semantics/builtin-call.js';
import { createContext } from '../../../compiler/semantics/handler-context.js';
import { apply, constant, EMPTY_TEXT, member, NOTHING, object, read } from '../../../program/expressions.js';
import { HARMLESS } from '../../../program/query-taint.js';
import type { Expression, Variable } from '../../../program/tree.js';
import { INTEGER, objectOf, orNull, STRING, type Type } from '../../../program/types.js';
import { isResponseStatus } from '../../../workflow/limits.js';
import { call, literal, lookup, NULL, record, type Term } from '../terms/index.js';
import { QUERY_PARAMETERS } from './http.js';
import { triggerTraitsOf, type AuthoredTrigger } from './index.js';

/** The status and headers that a handler has set. The program of an HTTP flow declares them. */
export const REPLY_STATUS: Variable = { name: 'status' };
export const REPLY_HEADERS: Variable = { name: 'headers' };

export const TEXT_BY_NAME: Type = { kinds: ['object'], others: orNull(STRING), origins: [{ shared: true }] };

/** The id is a GUID, so it is safe in a query. A name or an address may hold an apostrophe. */
const USER = objectOf([
  ['id', { ...STRING, queryTaint: HARMLESS }],
  ['email', STRING],
  ['name', STRING],
]);

const WHERE_USER_EXISTS = 'A button, Power Apps or selected-row flow has `user`.';

const NO_USER: Partial<Record<AuthoredTrigger['type'], string>> = {
  agent:
    "The platform is not known to tell an agent flow who is asking. Set `connections: 'caller'`, so that its calls are made as that person, and ask `users.myProfileV2()` who they are.",
  http: `An HTTP flow cannot tell who is calling: the platform gives it no identity, and a caller can forge any header. ${WHERE_USER_EXISTS}`,
  powerPages: `The visitor of a site is not a user of the platform. ${WHERE_USER_EXISTS}`,
};

const NO_USER_IN_CHILD =
  'This flow is run by `callFlow`, and the platform is not known to tell a child who started its parent. Pass what it needs as input.';

export function flowContext(lowering: Lowering, { type }: AuthoredTrigger, isChild: boolean): object {
  const noUser = NO_USER[type] ?? `No person starts this flow, so it has no \`user\`. ${WHERE_USER_EXISTS}`;
  return createContext({
    values: {
      ...(triggerTraitsOf(type).suppliesUser && !isChild && { user: () => readUser(lowering) }),
      ...(type === 'http' && { query: () => readTriggerValue('query', TEXT_BY_NAME) }),
    },
    functions:
      type === 'http'
        ? {
            setStatus: injectBuiltin('setStatus', setStatus),
            setHeader: injectBuiltin('setHeader', setHeader),
          }
        : {},
    refusals: { user: isChild ? NO_USER_IN_CHILD : noUser },
  });
}

/** Returns the term for the program's `TRIGGER_VALUES`. It cannot fail, so a member that nothing reads costs nothing. */
export function triggerValuesTerm(trigger: AuthoredTrigger): Term {
  const header = (name: string): Term => lookup(call('triggerOutputs'), 'headers', `x-ms-user-${name}`);
  const decoded = (name: string): Term =>
    call('base64ToString', call('coalesce', header(`${name}-encoded`), literal('')));
  const values: Record<TriggerValueName, Term> = {
    item: triggerTraitsOf(trigger.type).item(trigger)?.term ?? NULL,
    // Microsoft's sources give the id both plainly and encoded, so both are read.
    user: record({
      id: call('coalesce', header('id'), decoded('id')),
      email: decoded('email'),
      name: decoded('name'),
    }),
    query: QUERY_PARAMETERS,
  };
  return record(values);
}

/** A handler must never go on with an empty identity, which a filter could take for a real one. */
function readUser(lowering: Lowering): Expression {
  const user = readTriggerValue('user', USER);
  const error = object({
    message: constant('The platform did not say who started this run.'),
    status: NOTHING,
  });
  const test = apply('equals', member(user, 'id'), EMPTY_TEXT);
  lowering.emit({ kind: 'if', test, yes: [{ kind: 'throw', error, location: lowering.location }], no: [] });
  lowering.mayThrow('Error');
  return user;
}

function setStatus(call: BuiltinCall): Expression {
  const value = call.whole(0, constant(0));
  if (value.kind === 'constant' && !isResponseStatus(Number(value.value)))
    call.lowering.refuse('invalid-argument', 'The platform replies only with a status of 2xx, 4xx or 5xx.');
  call.lowering.emit({ kind: 'assign', variable: REPLY_STATUS, value: { ...value, type: INTEGER } });
  return NOTHING;
}

function setHeader(call: BuiltinCall): Expression {
  const name = call.text(0);
  if (name.kind !== 'constant' || typeof name.value !== 'string' || !/^[\w!#$%&*+.^|~-]+$/.test(name.value))
    return call.lowering.refuse(
      'invalid-argument',
      "The name of a header must be a constant, such as 'Location'.",
    );
  // Names are given one spelling, so that a header which is set again replaces the earlier one.
  const spelt = name.value.toLowerCase().replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
  const value = apply('withMember', read(REPLY_HEADERS, TEXT_BY_NAME), constant(spelt), call.text(1));
  call.lowering.emit({ kind: 'assign', variable: REPLY_HEADERS, value });
  return NOTHING;
}
