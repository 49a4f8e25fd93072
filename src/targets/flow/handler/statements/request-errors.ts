// Words the error of a failed request from its status and the service's own message. The rest of an action's record
// holds its inputs and headers, which must never reach a caller.
import {
  all,
  call,
  concat,
  equals,
  list,
  lookup,
  not,
  hasKind,
  record,
  TRUE,
  when,
  type Term,
} from '../../terms/index.js';
import type { Emitter, ErrorTerms, Failure } from '../emitter.js';
import { ITEM } from '../operators/lists.js';
import { EXPRESSION_ERROR, failed, isFailure, recordOf } from '../steps/step.js';

const LONGEST_MESSAGE = 500;

const field = (key: string): Term => lookup(ITEM, key);

/** Tests a request's record. An expression in the request's inputs that fails is no failure of the request. */
const HAS_FAILED = all(isFailure(field('status')), not(equals(field('error'), EXPRESSION_ERROR)));

const SUMMARY = when(
  equals(field('statusCode'), null),
  concat(field('name'), ' was not sent, or got no usable reply: ', field('code')),
  concat(field('name'), ' failed with status ', call('string', field('statusCode')), ': '),
);

/** Services put their message in one of these members, or send it as the whole body. */
function serviceMessageIn(body: Term): Term {
  const error = lookup(body, 'error');
  const explanation = call(
    'coalesce',
    lookup(body, 'message'),
    lookup(body, 'error_description'),
    when(hasKind(error, '{'), lookup(error, 'message'), error),
    lookup(body, 'detail'),
    lookup(body, 'title'),
  );
  return when(hasKind(body, '{'), explanation, body);
}

function wordingWhen(hasFailed: Term): Term {
  return record({
    status: when(hasFailed, field('statusCode'), null),
    summary: when(hasFailed, SUMMARY, null),
    said: serviceMessageIn(field('body')),
  });
}

const WORDING = { ofFailed: wordingWhen(TRUE), ofAny: wordingWhen(HAS_FAILED) };

/** Gives the error of the first of these requests that failed. Its message is null if none did. */
export function requestError({ writer }: Emitter, failures: readonly Failure[]): ErrorTerms {
  const rows = failures.flatMap(({ step, request }) =>
    request
      ? record({
          name: request.name,
          status: recordOf(step, 'status'),
          code: recordOf(request.step, 'code'),
          error: recordOf(request.step, 'error', 'code'),
          statusCode: recordOf(request.step, 'outputs', 'statusCode'),
          // A reply that succeeded may be large, and is not needed here.
          body: when(failed(step), recordOf(request.step, 'outputs', 'body'), null),
        })
      : [],
  );
  // A single request needs no action to pick it out, since the Select can make the test.
  const [input, each] =
    rows.length > 1
      ? [
          writer.add({ type: 'Query', name: 'failed_request', input: list(rows), each: HAS_FAILED }).value,
          WORDING.ofFailed,
        ]
      : [list(rows), WORDING.ofAny];
  const worded = lookup(writer.add({ type: 'Select', name: 'request_error', input, each }).value, 0);
  const said = call('take', call('string', lookup(worded, 'said')), LONGEST_MESSAGE);
  return {
    message: when(equals(lookup(worded, 'summary'), null), null, concat(lookup(worded, 'summary'), said)),
    status: lookup(worded, 'status'),
  };
}
