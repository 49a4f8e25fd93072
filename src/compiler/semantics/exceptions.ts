// Lowers throwing, catching and `finally`, for the statements and for the methods of promises.
import { apply, assumeType, constant, member, NOTHING, object, ZERO } from '../../program/expressions.js';
import type { Expression, Variable } from '../../program/tree.js';
import { INTEGER, NEVER, objectOf, orNull, STRING, type Type } from '../../program/types.js';
import { union } from '../../program/union.js';
import type { Frame, JumpTarget, Lowering, OpenTry } from '../lowering/lowering.js';
import { UNREACHABLE } from '../lowering/signals.js';
import type { ErrorValue, Value } from '../lowering/values.js';
import { emitIf } from './branches.js';
import { emitJump, withTarget } from './control.js';
import { toData } from './data.js';
import { carryInstance, newCarrier, takeInstance } from './error-classes.js';

const CAUGHT_MEMBERS = [
  ['message', STRING],
  ['status', orNull(INTEGER)],
] as const;

export function emitThrow(lowering: Lowering, error: ErrorValue): never {
  const { message, status, name } = error;
  carryInstance(lowering, error);
  lowering.emit({ kind: 'throw', error: object({ message, status }) });
  lowering.mayThrow(name);
  throw UNREACHABLE;
}

export function emitTry(
  lowering: Lowering,
  lowerBody: () => void,
  lowerHandler: (error: ErrorValue) => void,
  { errorName = 'error', testsClass = false } = {},
): void {
  const carrier = lowering.openTries.at(-1)?.carrier ?? (testsClass ? newCarrier(lowering) : undefined);
  const openTry: OpenTry = { flowTypes: new Map(lowering.flowTypes), errorNames: new Set(), carrier };
  lowering.openTries.push(openTry);
  const body = lowering.capture(() => {
    try {
      lowerBody();
    } finally {
      lowering.openTries.pop();
    }
  });

  const error = { name: errorName };
  // An implicit run-time failure carries flowgen's own message, so its class is of no use and it is treated as a
  // plain `Error`.
  const names = openTry.errorNames.size > 0 ? [...openTry.errorNames] : ['Error'];
  const recovery = lowering.capture(() =>
    lowering.inScope(() => {
      lowering.flowTypes = openTry.flowTypes.set(error, { type: objectOf(CAUGHT_MEMBERS) });
      const instance = carrier && takeInstance(lowering, carrier);
      lowerHandler({ ...errorIn(lowering.read(error), names.length > 1 ? undefined : names[0]), instance });
    }),
  );
  lowering.emit({ kind: 'try', body: body.statements, error, handler: recovery.statements });
  lowering.rejoin([body.end?.flowTypes, recovery.end?.flowTypes]);
}

function errorIn(caught: Expression, name: string | undefined): ErrorValue {
  return { kind: 'error', message: member(caught, 'message'), status: member(caught, 'status'), name };
}

/** Gives the value of `lowerValue`, or that of `lowerFallback` if it throws. */
export function tryValue(
  lowering: Lowering,
  lowerValue: () => Value,
  lowerFallback: (error: ErrorValue) => Value,
): Expression {
  const result = lowering.declare(lowering.nameHint, NOTHING);
  const store = (value: Value): void => lowering.assign(result, toData(lowering, value));
  emitTry(
    lowering,
    () => store(lowerValue()),
    (error) => store(lowerFallback(error)),
  );
  return lowering.read(result);
}

/**
 * Lowers a body and then its finalizer, which is emitted once. Each way out of the body records its number and jumps
 * to the finalizer, after which the recorded way is taken.
 */
export function emitFinally(lowering: Lowering, lowerBody: () => void, lowerFinalizer: () => void): void {
  const { frame, frames } = lowering;
  const completion = lowering.declare('completion', ZERO);
  const [returned, thrown] = [new Saved(lowering, 'returned'), new Saved(lowering, 'thrown')];
  const ways = new Map<unknown, () => void>();

  withTarget(lowering, 'finally', (finalizer) => {
    const leave = (key: unknown, resume: () => void): never => {
      ways.set(key, resume);
      lowering.assign(completion, constant([...ways.keys()].indexOf(key)));
      return emitJump(lowering, finalizer);
    };
    const returns: Frame['returns'] = (value) => {
      returned.store(toData(lowering, value));
      return leave('return', () => frame.returns(returned.read()));
    };
    const guarded = (jumps: Frame['jumps']): void => {
      frames.splice(-1, 1, { ...frame, jumps, returns });
      try {
        emitTry(lowering, lowerBody, ({ message, status, name, instance }) => {
          thrown.store(object({ message, status, ...(instance && { instance }) }));
          leave('throw', () => {
            const saved = thrown.read();
            emitThrow(lowering, { ...errorIn(saved, name), instance: instance && member(saved, 'instance') });
          });
        });
      } finally {
        frames.splice(-1, 1, frame);
      }
      leave('end', () => {});
    };
    const redirect = (
      [next, ...rest]: readonly (readonly [string, JumpTarget])[],
      jumps: Frame['jumps'],
    ): void => {
      if (!next) return guarded(jumps);
      const [key, target] = next;
      withTarget(lowering, 'leave', (standIn) => redirect(rest, jumps.set(key, standIn)));
      leave(target, () => emitJump(lowering, target));
    };
    redirect([...frame.jumps], new Map());
  });

  lowerFinalizer();
  const resumeFrom = ([resume, ...rest]: readonly (() => void)[]): void => {
    if (!resume || rest.length === 0) return resume?.();
    const isTaken = apply('equals', lowering.read(completion), constant(ways.size - rest.length - 1));
    emitIf(lowering, isTaken, resume, () => resumeFrom(rest));
  };
  resumeFrom([...ways.values()]);
}

/** A value that waits for a finalizer. It is read only where it was stored, so its initial null is not part of its type. */
class Saved {
  readonly #variable: Variable;
  #type: Type = NEVER;

  constructor(
    readonly lowering: Lowering,
    name: string,
  ) {
    this.#variable = lowering.declare(name, NOTHING);
  }

  store(value: Expression): void {
    this.#type = union([this.#type, value.type]);
    this.lowering.assign(this.#variable, value);
  }

  read(): Expression {
    return assumeType(this.lowering.read(this.#variable), this.#type);
  }
}
