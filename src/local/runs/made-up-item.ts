// Makes up the row, file or message that starts a flow, for a run that is given none.
import type { ExternalServices } from '../../engine/index.js';
import { isRecord, ownValue, type Json, type JsonObject } from '../../json/json.js';
import { dereference } from '../../json/references.js';
import { operationsOf } from '../../openapi/operations.js';
import { triggerShapeOf } from '../../openapi/triggers.js';
import type { Flow } from '../../solution/model.js';
import { fieldsSchemaOf, isSelection, triggerOf } from '../../workflow/button.js';
import type { Trigger } from '../../workflow/definition.js';
import { valueAt } from '../../workflow/flow-file.js';
import { madeUpValue } from '../connectors/made-up-reply.js';
import { schemasExpectedOf, withColumnsExpectedOf } from '../connectors/sample-columns.js';
import type { LocalEnvironment } from '../environment.js';
import { itemMeetingCondition } from './meet-condition.js';

/** The content of the ParseJson action that checks an event's item against `row`. */
const TRIGGER_BODY = /^@coalesce\(triggerBody\(\),/;

/** Whether a connector's event starts the flow, so that a run gets an item and not a list of inputs. */
export function isEventTrigger({ type }: Trigger): boolean {
  return /apiconnection/i.test(type);
}

/**
 * Returns the body of one run, or undefined if the trigger is not about an item. If the trigger has a condition, the
 * item is changed to meet it where that is possible.
 */
export function madeUpItem(
  environment: LocalEnvironment,
  flow: Flow,
  services: ExternalServices = {},
): Json | undefined {
  const trigger = triggerOf(flow.file);
  if (!trigger || !(isEventTrigger(trigger) || isSelection(trigger))) return undefined;
  const sample = sampleItem(environment, flow, trigger);
  if (!isSelection(trigger)) {
    const item = withColumnsExpectedOf(sample, TRIGGER_BODY, [flow]);
    const [row] = schemasExpectedOf(TRIGGER_BODY, [flow]);
    return itemMeetingCondition(flow.file, item, row, services);
  }
  const entity = isRecord(sample) && isRecord(sample.entity) ? sample.entity : sample;
  return {
    ...(madeUpValue(fieldsSchemaOf(flow.file) ?? {}, {}) as JsonObject),
    entity: withColumnsExpectedOf(entity, /^@coalesce\(triggerBody\(\)\?\['entity'\],/, [flow]),
  };
}

/** The first item of the connector's sample, or else a value that fits its definition. */
function sampleItem({ connectors }: LocalEnvironment, { file }: Flow, { inputs }: Trigger): Json {
  const id = String(valueAt(inputs, ['host', 'operationId']) ?? valueAt(inputs, ['operationId']));
  const used = Object.values(file.properties.connectionReferences ?? {}).flatMap((reference) => [
    valueAt(reference, ['connection', 'connectionReferenceLogicalName']),
    valueAt(reference, ['api', 'name']),
  ]);
  for (const { aliases, definition, samples = {} } of connectors) {
    const operation =
      definition && aliases.some((alias) => used.includes(alias)) && operationsOf(definition).get(id);
    const shape = operation && triggerShapeOf(operation, definition);
    if (!shape) continue;
    const sample = valueAt(ownValue(samples, id), shape.listPath ? [...shape.listPath, 0] : []);
    return sample === undefined
      ? madeUpValue(dereference(shape.item, definition), definition)
      : (sample as Json);
  }
  return {};
}
