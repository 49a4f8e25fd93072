// From compiled servers and flows to what a solution holds.
import { CustomCode } from '../custom-code/connector.js';
import type { ConnectorDefinition } from '../define/connector.js';
import type { EnvironmentVariableDefinition } from '../define/environment-variable.js';
import type { SolutionDefinition } from '../define/solution.js';
import type { ActionLocations } from '../diagnostics/diagnostic.js';
import type { CompiledServer, Handler } from '../mcp/server.js';
import { withoutRequiredNullables } from '../openapi/platform/nullable.js';
import { foldLoops } from '../program/folds/fold-loops.js';
import { markInfinities } from '../program/infinity-marks.js';
import type { Program } from '../program/tree.js';
import { connectionReference, customConnector, environmentVariable } from '../solution/components.js';
import type { CustomConnector, Flow, Solution } from '../solution/model.js';
import { flowId } from '../solution/naming.js';
import { splitSolution } from '../solution/split.js';
import { emitConnector } from '../targets/connector/emit-connector.js';
import { emitFlow, type CompiledFlow } from '../targets/flow/automation/emit-flow.js';
import { emitServer } from '../targets/flow/server/emit-server.js';
import type { ToolBill } from '../workflow/billing.js';
import { ActionNotes } from './action-notes.js';
import { connectorVariables } from './connector-variables.js';
import { distinctConnectors } from './connectors.js';
import type { Findings } from '../compiler/definitions/findings.js';
import { findCostlyLoops, mapPrograms } from './loop-costs.js';
import { connectorToShip } from './shipped-connectors.js';
import { distinctVariables } from './variables.js';

export interface Components {
  readonly flows: Flow[];
  readonly locations: ReadonlyMap<string, ActionLocations>;
  readonly bills: readonly ToolBill[];
  /** The connectors that flows call. */
  readonly connected: readonly ConnectorDefinition[];
  /** Those, and the ones whose API a server in a connector calls. */
  readonly sources: readonly ConnectorDefinition[];
  /** The custom connectors that the solutions hold, those that host a server included. */
  readonly shipped: readonly CustomConnector[];
  readonly variables: readonly EnvironmentVariableDefinition[];
}

/** Emits each server and flow, and gathers what they use. What does not fit or clashes is reported. */
export function emitComponents(
  definition: SolutionDefinition,
  servers: readonly CompiledServer[],
  automations: readonly CompiledFlow[],
  findings: Findings,
): Components {
  const { name, publisher } = definition;
  const owner = { name, publisher };
  const hosted = servers
    .filter(({ host }) => host === 'connector')
    .map((server) =>
      emitConnector(
        mapPrograms(server, ({ program }) => markInfinities(program)),
        owner,
      ),
    );
  const code = definition.customCode ? new CustomCode(owner, definition.customCode) : undefined;
  const prepare = (handler: Pick<Handler, 'name' | 'program' | 'location'>): Program => {
    const folded = markInfinities(
      foldLoops(handler.program, { hasCustomCode: code !== undefined }),
      handler.program,
    );
    const program = code?.cutHandler({ ...handler, program: folded }) ?? folded;
    findings.add(findCostlyLoops(program));
    return program;
  };
  const emitted = servers
    .filter(({ host }) => host === 'flow')
    .map((server) => ({ name: server.name, ...emitServer(mapPrograms(server, prepare), owner) }));
  for (const flow of automations) {
    const handler = prepare({ ...flow, program: flow.handler });
    emitted.push({ name: flow.name, ...emitFlow({ ...flow, handler }, owner) });
  }
  const codeConnector = code?.emit(findings.locate(definition));
  findings.add([...emitted, ...hosted, ...(code ? [code] : [])].flatMap(({ diagnostics }) => diagnostics));
  const connected = distinctConnectors(
    emitted.flatMap((flow) => flow.connectors),
    definition,
    findings,
  );
  const apis = hosted.flatMap(({ api }) => api ?? []);
  for (const { connector } of hosted) {
    if (!connected.some((each) => each.name.toLowerCase() === connector.name.toLowerCase())) continue;
    const message = `A server in a connector, and a connector that a flow uses, are both named \`${connector.name}\`. Rename the server.`;
    findings.report('duplicate-name', message, definition);
  }
  const sources = distinctConnectors([...connected, ...apis], definition, findings).map(asThePlatformHasIt);
  const variables = distinctVariables(
    [
      ...[...emitted, ...hosted].flatMap((each) => each.variables),
      ...sources.flatMap((each) => connectorVariables(each, definition, findings)),
    ],
    findings,
  );
  const locations = new Map(emitted.flatMap((flow) => [...flow.locations]));
  const notes = new ActionNotes(findings.locate(definition).file);
  const flows = emitted
    .flatMap((flow) => [...(flow.children ?? []), flow])
    .map((flow) => ({
      id: flowId(owner, flow.name),
      name: flow.name,
      file: notes.addTo(flow.file, locations.get(flow.name)),
    }));
  const shipped = connected
    .filter(({ apiId }) => apiId === undefined)
    .map((each) => (each.name === codeConnector?.name ? codeConnector : customConnector(owner, each)))
    .concat(hosted.map(({ connector }) => connector))
    .map((each) => connectorToShip(each, { flows, servers }, definition, findings));
  return {
    flows,
    locations,
    bills: emitted.flatMap(({ bills = [] }) => bills),
    connected,
    sources,
    shipped,
    variables,
  };
}

/** Local runs check a call against the definition, so they must see the same required members as the platform. */
function asThePlatformHasIt(connector: ConnectorDefinition): ConnectorDefinition {
  if (connector.apiId !== undefined) return connector;
  // This throws for a definition with a cycle, which would otherwise overflow the stack of the walk below.
  JSON.stringify(connector.definition);
  return { ...connector, definition: withoutRequiredNullables(connector.definition) };
}

/** In import order. */
export function solutionsOf(
  { name, version, publisher }: SolutionDefinition,
  { flows, connected, shipped, variables }: Components,
  managed: boolean,
): Solution[] {
  const owner = { name, publisher };
  return splitSolution({
    ...owner,
    version,
    managed,
    flows,
    connectors: shipped,
    connectionReferences: connected.map((each) => connectionReference(owner, each)),
    environmentVariables: variables.map((each) => environmentVariable(owner, each)),
  });
}
