// A failed action makes the platform skip everything after it, up to a catch block. The catch block then works out what
// went wrong from the platform's records of the actions, so that a run without a failure pays nothing for that.
import { UNUSABLE_VALUE_MESSAGE } from '../../../../program/messages.js';
import type { Variable } from '../../../../program/tree.js';
import { FOLLOW_UP_NAMES } from '../../../../workflow/follow-up-actions.js';
import {
  call,
  equals,
  isLiteral,
  list,
  literal,
  lookup,
  NULL,
  record,
  when,
  type Term,
} from '../../terms/index.js';
import type { Buffered, Emitter, ErrorTerms, Failure, Values } from '../emitter.js';
import { failed, succeeded, type Step } from '../steps/step.js';
import { mergeValues } from './outcomes.js';
import { requestError } from './request-errors.js';

const GENERAL_MESSAGE = literal(UNUSABLE_VALUE_MESSAGE);
const UNEXPLAINED: ErrorTerms = { message: NULL, status: NULL };

/** Emits buffered steps with a catch block, which `recover` writes. The Try's step succeeds only if that block ran. */
export function emitRecovering<Result>(
  emitter: Emitter,
  body: Buffered<unknown>,
  recover: () => Result,
  options: Partial<Pick<Step, 'name' | 'readsVariables'>> = {},
): { step: Step; result: Result } {
  const { writer } = emitter;
  const handler = emitter.buffer(recover);
  emitter.adopt({ ...handler, steps: [] });
  const step = writer.add({ type: 'Try', name: 'catch', blocks: [body.steps, handler.steps], ...options });
  return { step, result: handler.result };
}

/** Emits the steps that work out the error of whichever step failed. They belong in a catch block, and cannot fail. */
export function errorOf(emitter: Emitter, failures: readonly Failure[]): ErrorTerms {
  const { writer } = emitter;
  const throws = failures.filter(({ step }) => step.type === 'Throw');
  const explained = failures.filter(({ step, explain }) => explain && step.type !== 'Throw');
  const requests = failures.filter(({ request }) => request);
  // Each of these has a message only if its step failed. A throw comes first, because its check may be what made a
  // request or a validation fail.
  const errors = [
    ...(throws.length > 0 ? [{ name: 'thrown', ...thrownError(emitter, throws) }] : []),
    ...explained.map((failure) => ({
      name: `about_${failure.step.name}`,
      ...explainIfFailed(emitter, failure),
    })),
    ...(requests.length > 0 ? [{ name: 'about_request', ...requestError(emitter, requests) }] : []),
  ];
  const firstPresent = (part: keyof ErrorTerms, ...otherwise: Term[]): Term => {
    const candidates = errors
      .filter((error) => !isLiteral(error[part], null))
      .map((error) => {
        writer.nameHint = part === 'message' ? error.name : `${error.name}_${part}`;
        return writer.share(error[part]);
      });
    writer.nameHint = `error_${part}`;
    const [first = NULL, ...rest] = [...candidates, ...otherwise];
    return rest.length > 0 ? writer.share(call('coalesce', first, ...rest)) : first;
  };
  // The platform's own message for a failed expression quotes the expression and its values, which a caller must not see.
  return { message: firstPresent('message', GENERAL_MESSAGE), status: firstPresent('status') };
}

function explainIfFailed(emitter: Emitter, failure: Failure): ErrorTerms {
  const test = failed(failure.step);
  const { message, status } = emitter.writer.underGuard(test, () => explain(emitter, failure));
  return { message: when(test, message, NULL), status: when(test, status, NULL) };
}

/** Gives the values that the variables held at whichever step failed. */
export function valuesAt(
  emitter: Emitter,
  failures: readonly Failure[],
  variables: Iterable<Variable>,
): Values {
  const ways = failures.map(({ step, values }) => ({ when: failed(step), values }));
  return mergeValues(emitter, variables, ways);
}

function explain(emitter: Emitter, failure: Failure): ErrorTerms {
  const { values } = emitter;
  const { location } = emitter.writer;
  emitter.values = failure.values;
  const error = failure.explain?.() ?? UNEXPLAINED;
  [emitter.values, emitter.writer.location] = [values, location];
  return error;
}

/**
 * Finds the number of the throw that failed, and looks its error up in a table. This evaluates conditions and messages
 * that can fail themselves. JavaScript would then have thrown a TypeError first, so the error is the general one.
 */
function thrownError(emitter: Emitter, throws: readonly Failure[]): ErrorTerms {
  const { writer } = emitter;
  const lookUp = emitter.buffer(() => {
    throws.forEach(({ step }, number) => (step.input.term = literal(number)));
    const numbers = list(throws.map(({ step }) => step.value));
    const number = call(
      'min',
      writer.add({ type: 'Compose', name: FOLLOW_UP_NAMES.thrown, input: numbers, pinned: true }).value,
    );
    const rows = throws.map((failure, row) => {
      const isThrown = equals(number, row);
      const { message, status } = writer.underGuard(isThrown, () => explain(emitter, failure));
      const ifThrown = (part: Term): Term => (part.kind === 'literal' ? part : when(isThrown, part, NULL));
      return { message: ifThrown(message), status: ifThrown(status) };
    });
    const hasStatus = rows.some(({ status }) => !isLiteral(status, null));
    const input = list(rows.map((row) => (hasStatus ? record(row) : row.message)));
    return {
      number,
      hasStatus,
      table: writer.add({ type: 'Compose', name: FOLLOW_UP_NAMES.messages, input, pinned: true }),
    };
  });
  emitRecovering(emitter, lookUp, () => undefined, { name: 'no_message' });

  const { number, hasStatus, table } = lookUp.result;
  const part = (name: keyof ErrorTerms): Term => lookup(table.value, number, ...(hasStatus ? [name] : []));
  return {
    message: when(succeeded(table), part('message'), GENERAL_MESSAGE),
    status: hasStatus ? when(succeeded(table), part('status'), NULL) : NULL,
  };
}
