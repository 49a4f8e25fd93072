// Lowers a call of `http()` to an `http` statement.
import {
  and,
  apply,
  assumeType,
  choose,
  constant,
  is,
  member,
  NOTHING,
  object,
} from '../../../program/expressions.js';
import type { Expression } from '../../../program/tree.js';
import { freshUnknown, INTEGER, isOnly, mayBe, objectOf, STRING } from '../../../program/types.js';
import type { Lowering } from '../../lowering/lowering.js';
import type { Value } from '../../lowering/values.js';
import { byKind } from '../../semantics/branches.js';
import type { BuiltinCall } from '../../semantics/builtin-call.js';
import { afterEvaluating, toText } from '../../semantics/conversions.js';
import { listedMembers } from '../../semantics/objects.js';
import { deferAsPromise } from '../../semantics/promises.js';
import { refuseMixedNulls, withoutUndefined } from '../../semantics/undefined-members.js';
import { keyNode, readOptionsWith, retriesFrom } from '../options.js';
import { warnIfUnescaped } from '../query-checks.js';
import { addressOf } from './address.js';
import { entraAuthentication } from './entra.js';
import { withQuery } from './query.js';

const OPTIONS = ['method', 'path', 'query', 'headers', 'body', 'allowHosts', 'retries', 'entra'];
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];
const CREDENTIAL = /authorization|api-?key|subscription-key|secret|password|token/i;

export function lowerHttpRequest(call: BuiltinCall): Value {
  const { lowering } = call;
  const names = { owner: '`http`', noun: 'option', names: OPTIONS };
  const { option, kept: entra } = readOptionsWith(lowering, call.value(1), 'entra', names);
  const retries = retriesFrom(lowering, option('retries'));
  const { nameHint } = lowering;
  return deferAsPromise(lowering, () => {
    const outerHint = lowering.nameHint;
    lowering.nameHint = 'url';
    const address = addressOf(lowering, call.text(0), option('path'), option('allowHosts'));
    const url = withQuery(lowering, address, option('query'));
    warnIfUnescaped(lowering, url.type, [isOnly(option('query').type, 'null') ? 'url' : 'query']);
    warnIfUnescaped(lowering, option('body').type, ['body']);
    lowering.nameHint = 'body';
    refuseMixedNulls(lowering, option('body').type);
    const body = lowering.hold(withoutUndefined(lowering, option('body')));
    lowering.nameHint = 'headers';
    const headers = headersOf(lowering, option('headers'), body);
    lowering.nameHint = outerHint;

    const reply = objectOf([
      ['status', INTEGER],
      ['headers', { kinds: ['object'], others: STRING, origins: [{}] }],
      ['body', freshUnknown()],
    ]);
    const method = methodOf(lowering, option('method'));
    const sent = toRequestBody(lowering, body);
    const authentication = entraAuthentication(lowering, entra);
    const result = lowering.introduce(nameHint === 'result' ? 'response' : nameHint, reply);
    lowering.emit({
      kind: 'http',
      result,
      method,
      url,
      headers,
      body: sent,
      authentication,
      retries,
    });
    lowering.mayThrow('Error');
    const part = (name: string): Expression => member(lowering.read(result), name);
    const ok = and(
      apply('lessOrEqual', constant(200), part('status')),
      apply('less', part('status'), constant(300)),
    );
    return object({ status: part('status'), ok, headers: part('headers'), body: part('body') });
  });
}

function methodOf(lowering: Lowering, given: Expression): Expression {
  const method = apply('toUpperCase', toText(lowering, given, 'GET'));
  if (method.kind !== 'constant' || METHODS.includes(method.value as string)) return method;
  return lowering.refuse(
    'invalid-argument',
    `\`method\` must be one of: ${METHODS.join(', ')}.`,
    keyNode(lowering.node, 'method'),
  );
}

/** Converts a scalar body to JSON text, so that the action's body is always text, an array, an object or null. */
function toRequestBody(lowering: Lowering, body: Expression): Expression {
  return byKind(
    lowering,
    body,
    [[['number', 'boolean', 'date'], (value) => apply('stringify', value)]],
    (value) => value,
  );
}

function headersOf(lowering: Lowering, given: Expression, body: Expression): Expression {
  if (given.kind === 'apply' && given.operator === 'withMember') {
    const [others, name, value] = given.operands as [Expression, Expression, Expression];
    return withComputedHeader(lowering, headersOf(lowering, others, body), name, value);
  }
  const members =
    listedMembers(lowering, given) ??
    lowering.refuse(
      'invalid-argument',
      'Write the names in `headers` out in the call, and give the optional ones `undefined`. A name may be computed, as in `[name]: value`.',
    );
  const headers = Object.entries(members).map(([name, value]): [string, Expression] => {
    if (CREDENTIAL.test(name) && value.kind === 'constant' && value.value) warnOfSecret(lowering, name);
    const text = byKind(
      lowering,
      value,
      [[['null'], (nothing) => assumeType(nothing, { kinds: ['null'] })]],
      (present) => toText(lowering, present),
    );
    return [name, text];
  });
  if (!isOnly(body.type, 'null') && !headers.some(([name]) => name.toLowerCase() === 'content-type')) {
    const type = choose(
      is(body, 'string'),
      constant('text/plain; charset=utf-8'),
      constant('application/json'),
    );
    headers.push(['Content-Type', mayBe(body.type, 'null') ? choose(is(body, 'null'), NOTHING, type) : type]);
  }
  return withoutUndefined(lowering, object(Object.fromEntries(headers)));
}

function withComputedHeader(
  lowering: Lowering,
  headers: Expression,
  name: Expression,
  value: Expression,
): Expression {
  const [others, key] = [lowering.hold(headers), lowering.hold(name)];
  const header = byKind(
    lowering,
    value,
    [[['null'], (nothing) => afterEvaluating(lowering, nothing, object({}))]],
    (present) => apply('withMember', object({}), key, toText(lowering, present)),
  );
  return apply('merge', others, header);
}

function warnOfSecret(lowering: Lowering, header: string): void {
  const message = `The value of \`${header}\` is written into the flow, where every owner and every export shows it. If it is a secret, use a connector's connection or an environment variable of type 'secret'.`;
  lowering.warn('literal-secret', message, keyNode(lowering.node, 'headers', header));
}
