import { skippingClock } from '../engine/clock.js';
import { madeUpItem } from '../local/runs/made-up-item.js';
import { findRunnable, runOnce, type RunReport } from '../local/runs/run-flow.js';
import { describeCall } from './describe-call.js';
import { explainFailure } from './explain-failure.js';
import { printable } from './format-diagnostic.js';
import { EXIT, type ExitCode, type Invocation } from './invocation.js';
import { readArguments } from './json-argument.js';
import { servicesFor, projectEnvironment, readRouting, type RoutingOptions } from './local-run.js';

export async function run({ project, args, options, output }: Invocation<RoutingOptions>): Promise<ExitCode> {
  const [name = '', json] = args;
  const given = json === undefined ? undefined : readArguments(json);
  const routing = readRouting(options);
  const environment = await projectEnvironment(project, output);
  const flow = findRunnable(environment.flows, name);
  const services = { ...servicesFor(environment, routing, output), clock: skippingClock() };
  const madeUp = given ? undefined : madeUpItem(environment, flow, services);
  if (madeUp !== undefined)
    output.note(`The trigger fires with a made-up item. Give your own as JSON after \`${name}\`.`);

  const { report, record } = await runOnce(flow, given ?? madeUp ?? {}, services);
  output.result(report, describe(report));
  if (madeUp !== undefined && report.status === 'Skipped')
    output.note(
      `No item could be made up that meets the condition. Change this one, and pass it in: ${printable(JSON.stringify(madeUp))}`,
    );
  if (record) explainFailure(environment, name, record, output);
  return report.status === 'Succeeded' || report.status === 'Skipped' ? EXIT.success : EXIT.failure;
}

function describe({ status, error, billedActions, calls, response }: RunReport): string {
  return [
    ...calls.filter(({ afterReply }) => !afterReply).flatMap(describeCall),
    ...(response ? [`Response ${response.status}: ${response.text}`] : []),
    ...calls.filter(({ afterReply }) => afterReply).flatMap(describeCall),
    `${status}, in ${billedActions} billed actions.${error ? ` ${error.message}` : ''}`,
  ].join('\n');
}
