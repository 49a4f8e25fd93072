import { ExpressionError, fromJson, objectOf, type Value, type ValueObject } from '../values/index.js';
import type { Result } from './frame.js';
import type { Run } from './run.js';
import { timestamp } from './timestamp.js';

const trackingId = (position: number): string =>
  `00000000-0000-4000-8000-${position.toString(16).padStart(12, '0')}`;

/** Every `outputs()` and `body()` reads a record, which a Select may do once for each of its rows. */
const records = new WeakMap<Result, ValueObject>();

/** What `actions()` gives. Outside its Foreach, an action's outputs are a list with an item for each pass. */
export function actionRecord(result: Result, run: Run): ValueObject {
  const known = records.get(result);
  if (known) return known;
  if (result.repetitions?.some((repetition) => repetition.repetitions)) {
    throw new ExpressionError(
      `The action '${result.step.name}' cannot be read from outside two Foreach loops.`,
    );
  }
  const outputs = result.repetitions?.map(({ outcome }) => outcome.outputs ?? null);
  const record = recordWith(outputs ?? result.outcome.outputs, result, run);
  records.set(result, record);
  return record;
}

/** An item of `result()`, which under a Foreach holds the whole record of each pass. */
export function resultRecord(result: Result, run: Run): ValueObject {
  const outputs = result.repetitions?.map((repetition) => resultRecord(repetition, run));
  return recordWith(outputs ?? result.outcome.outputs, result, run);
}

function recordWith(outputs: Value | undefined, result: Result, run: Run): ValueObject {
  const { status, code, error } = result.outcome;
  return objectOf({
    name: result.step.name,
    inputs: result.inputs,
    outputs,
    startTime: timestamp(result.start),
    endTime: timestamp(result.end),
    trackingId: trackingId(result.position + 1),
    clientTrackingId: run.id,
    code: code === 'NotSpecified' && !result.repetitions ? undefined : code,
    status,
    error: error && fromJson(error),
    repetitionCount: result.repetitionCount === undefined ? undefined : BigInt(result.repetitionCount),
  });
}

export function triggerRecord(run: Run): ValueObject {
  return objectOf({
    name: run.plan.triggerName,
    outputs: run.triggerOutputs,
    startTime: timestamp(run.start),
    endTime: timestamp(run.start),
    trackingId: trackingId(0),
    clientTrackingId: run.id,
    originHistoryName: run.id,
    status: 'Succeeded',
  });
}

/** What `workflow()` gives. The ids are made up, since a local run is in no environment. */
export function workflowRecord(run: Run): Value {
  const name = trackingId(0);
  const id = `/workflows/${name}`;
  return fromJson({
    id,
    name,
    type: 'Microsoft.Logic/workflows',
    location: 'local',
    tags: { flowDisplayName: 'Local flow', environmentName: name, logicAppName: name, xrmWorkflowId: name },
    run: { id: `${id}/runs/${run.id}`, name: run.id, type: 'Microsoft.Logic/workflows/runs' },
  });
}
