// What the platform does around a connector's script: it applies the connection and the policies, and sends for it.
import { UserError } from '../../diagnostics/errors.js';
import {
  CallFailure,
  type ExternalServices,
  type HttpReply,
  type HttpRequest,
} from '../../engine/services.js';
import { storedValue } from '../../solution/components.js';
import { replaceReferences } from '../../solution/connector-variables.js';
import type { EnvironmentVariable } from '../../solution/model.js';
import { policiesOf, policyParameter } from '../../solution/policies.js';
import { credentialsFor, securitySchemeOf } from '../connectors/credentials.js';
import { ScriptProcess } from './script-process.js';
import type { LocalConnector } from '../connectors/connector.js';
import { recognizeOperation } from '../connectors/recognize.js';
import { StubbedPages, withLinksToUpstream } from './script-pages.js';
import type { ScriptServer } from './scripts.js';
import { MissingValue } from '../variables.js';

export interface ScriptServices extends ExternalServices {
  /** Where a connector's requests go as they are. Without that, they become calls of `callConnector`. */
  connect?(connector: LocalConnector): Connection | undefined;
  /** Hides the run's secrets in what a script answers, since somebody else's script may not. */
  hideSecrets?(reply: HttpReply): HttpReply;
}

interface Connection {
  readonly origin: string;
  /** Throws a `CallFailure` when one is needed and missing. */
  readonly secret: () => string | undefined;
}

/** Stands for the API's origin when samples or stubs answer its operations. Nothing is sent to it. */
const API_ORIGIN = 'https://api.invalid';

const REFERENCE = /@\{?(environmentVariables|connectionParameters)\((['"])(.*?)\2[^)]*\)\}?/g;

const processes = new Map<string, Promise<ScriptProcess>>();

/** Compiles a server's script, unless that has been done. */
export function prepareScript({ script }: Pick<ScriptServer, 'script'>): Promise<ScriptProcess> {
  const known = processes.get(script);
  if (known) return known;
  const compiled = ScriptProcess.compile(script);
  processes.set(script, compiled);
  // What was in the way, such as a missing SDK, may be mended while `dev` runs.
  compiled.catch(() => processes.delete(script));
  return compiled;
}

/** Ends the process of a script that will not be asked again, instead of leaving it to end once it has been idle. */
export async function releaseScript({ script }: Pick<ScriptServer, 'script'>): Promise<void> {
  const known = processes.get(script);
  processes.delete(script);
  (await known)?.stop();
}

export async function askScript(
  server: ScriptServer,
  request: HttpRequest,
  services: ScriptServices,
): Promise<HttpReply> {
  const connection = server.api && services.connect?.(server.api);
  const basePath = typeof server.definition.basePath === 'string' ? server.definition.basePath : '';
  const path = replaceReferences(basePath, (name) => settingText(services, name, server.variables));
  const origin = connection?.origin ?? API_ORIGIN;
  const base = origin + `/${path}/`.replace(/\/+/g, '/').slice(0, -1);

  const needsSecret =
    securitySchemeOf(server.operation, server.definition) !== undefined ||
    JSON.stringify(server.policies).includes('connectionParameters(');

  const stubbedPages = new StubbedPages();

  async function send(sent: HttpRequest & { url: string }, signal: AbortSignal): Promise<HttpReply> {
    if (!services.sendHttp || !services.callConnector) throw new UserError('This run cannot send requests.');
    const page = await stubbedPages.answer(sent, signal);
    if (page) return page;
    if (!URL.canParse(sent.url) || new URL(sent.url).origin !== new URL(origin).origin)
      return services.sendHttp(sent, signal);
    if (!connection) {
      const call = await recognizeOperation(server, { ...sent, url: sent.url.slice(base.length) });
      return stubbedPages.remember(sent, await services.callConnector(call, signal));
    }
    if (needsSecret) connection.secret();
    const reply = await services.sendHttp(sent, signal);
    // The script holds the credential anyway, and must hide it by itself as it would on the platform.
    const original = { ...reply, body: reply.originalBody ?? reply.body };
    return withLinksToUpstream(original, server.api?.definition ?? {}, origin);
  }

  const secret = needsSecret ? secretIfSet(connection) : undefined;
  const script = await prepareScript(server);
  const answer = await script.run({
    operationId: server.operation.id,
    request: {
      ...request,
      ...addressed(server, new URL(base + server.operation.path), request, secret, services),
    },
    send,
    clock: services.clock,
  });
  return services.hideSecrets?.(answer) ?? answer;
}

/** The request as the script receives it. The caller's own token opens the connector, and goes no further. */
function addressed(
  { definition, operation, policies, variables }: ScriptServer,
  url: URL,
  request: HttpRequest,
  secret: string | undefined,
  services: ExternalServices,
): Pick<HttpRequest, 'url' | 'headers'> {
  const headers = new Map(
    Object.entries(request.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]),
  );
  for (const name of ['authorization', 'host', 'content-length', 'transfer-encoding']) headers.delete(name);

  const scheme = securitySchemeOf(operation, definition);
  const credentials = scheme && secret ? credentialsFor(scheme, secret) : {};
  for (const [name, value] of Object.entries(credentials.headers ?? {}))
    headers.set(name.toLowerCase(), value);
  for (const [name, value] of Object.entries(credentials.query ?? {})) url.searchParams.set(name, value);

  for (const policy of policiesOf(policies)) {
    const name = policyParameter(policy, 'name');
    const value = policyParameter(policy, 'value').replace(REFERENCE, (_, source, __, key: string) =>
      source === 'connectionParameters' ? (secret ?? '') : settingText(services, key, variables),
    );
    if (policy.templateId === 'setheader') headers.set(name.toLowerCase(), value);
    if (policy.templateId === 'setqueryparameter') url.searchParams.set(name, value);
  }
  return { url: url.href, headers: Object.fromEntries(headers) };
}

/** Empty for a variable that has no value, which the script reports if a tool reads it. */
function settingText(
  services: ExternalServices,
  schemaName: string,
  variables: readonly EnvironmentVariable[],
): string {
  const variable = variables.find((each) => each.schemaName === schemaName);
  try {
    const value = services.readParameter?.(`${variable?.displayName} (${schemaName})`, schemaName);
    return variable && value !== undefined
      ? storedValue(variable.type, value)
      : (variable?.defaultValue ?? '');
  } catch (error) {
    if (error instanceof MissingValue) return '';
    throw error;
  }
}

/** A request that calls no operation needs no secret. */
function secretIfSet(connection: Connection | undefined): string | undefined {
  try {
    return connection?.secret();
  } catch (error) {
    if (error instanceof CallFailure) return undefined;
    throw error;
  }
}
