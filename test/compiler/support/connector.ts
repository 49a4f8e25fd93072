// Compiles handlers as the tools of one server in a connector, and calls them through the emitted C#.
import { fileURLToPath } from 'node:url';
import { buildProject } from '../../../src/project/build-project.js';
import { callTool } from '../../../src/local/mcp-client/call-tool.js';
import { environmentOf } from '../../../src/local/environment.js';
import { scratchFolder } from '../../support/scratch.js';
import type { Arguments } from './arguments.js';
import { servicesHost } from './flow.js';

export async function buildScript(file: string, names: string[]) {
  const from = (path: string) => JSON.stringify(path);
  const solution = `
    import { mcpServer, solution, tool } from 'power-flowgen';
    import { input } from ${from(fileURLToPath(new URL('arguments.ts', import.meta.url)))};
    import handlers from ${from(file)};
    const tools = ${JSON.stringify(names)}.map((name, position) =>
      tool({ name: 'run' + position, description: name, input, run: handlers[name] }));
    const include = [mcpServer({ name: 'server', version: '1', host: 'connector', tools })];
    export default solution({ name: 'Language', version: '1.0.0.0', publisher: { name: 'Test', prefix: 'test' }, include });`;
  const { diagnostics, solutions, connectors } = await buildProject(
    scratchFolder({ 'solution/solution.ts': solution }),
  );
  const [server] = environmentOf(solutions, connectors).scripts;

  async function call(name: string, input: Arguments, through = server) {
    const requests: unknown[] = [];
    const { result } = await callTool(
      through,
      `run${names.indexOf(name)}`,
      input as never,
      servicesHost(requests),
    );
    return { text: result.content[0].text, isError: result.isError === true, requests };
  }
  return { diagnostics, call, server, source: server?.script };
}
