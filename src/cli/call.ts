import { skippingClock } from '../engine/clock.js';
import { callTool, findServer } from '../local/mcp-client/call-tool.js';
import { callsIn } from '../local/runs/run-flow.js';
import { describeCall } from './describe-call.js';
import { explainFailure } from './explain-failure.js';
import { printable } from './format-diagnostic.js';
import { EXIT, type ExitCode, type Invocation } from './invocation.js';
import { readArguments } from './json-argument.js';
import { servicesFor, projectEnvironment, readRouting, type RoutingOptions } from './local-run.js';

export async function run({ project, args, options, output }: Invocation<RoutingOptions>): Promise<ExitCode> {
  const [serverName = '', tool = '', json = '{}'] = args;
  const toolArguments = readArguments(json);
  const routing = readRouting(options);
  const environment = await projectEnvironment(project, output);
  const server = findServer(environment, serverName);

  const { result, record } = await callTool(server, tool, toolArguments, {
    ...servicesFor(environment, routing, output),
    clock: skippingClock(),
  });
  const calls = record && !output.json ? callsIn(record.trace) : [];
  for (const call of calls.filter(({ afterReply }) => !afterReply))
    output.note(describeCall(call).join('\n'));
  output.result(result, result.content.map((block) => block.text ?? JSON.stringify(block)).join('\n'));
  if (record) explainFailure(environment, server.name, record, output);
  for (const call of calls.filter(({ afterReply }) => afterReply))
    output.note(`After the reply, ${describeCall(call).join('\n')}`);
  // A tool's own error is part of its result. The run fails only when the work after the reply does.
  const lateError = record?.error;
  if (lateError) output.note(`The run failed after its reply: ${printable(lateError.message)}`);
  if (record && !output.json) {
    const outcome = result.isError ? 'The tool failed' : lateError ? 'Failed' : 'Done';
    output.note(`${outcome}, in ${record.billedActions} billed actions.`);
  }
  return result.isError || lateError ? EXIT.failure : EXIT.success;
}
