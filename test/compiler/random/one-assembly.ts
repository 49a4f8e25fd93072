// Starting the C# compiler costs as much as compiling some hundreds of handlers, and one script holds about fifty. So the
// scripts of many servers are compiled together, each unchanged in a namespace of its own, and run in one process.
import type { ScriptServer } from '../../../src/local/csharp/scripts.js';

const HEADER = 'x-script-number';

/** Returns servers that behave like the given ones, and that all have the same script. */
export function inOneAssembly(servers: readonly ScriptServer[]): ScriptServer[] {
  const script = `
    public class Script : ScriptBase
    {
        public override Task<HttpResponseMessage> ExecuteAsync()
        {
            var name = "Server" + Context.Request.Headers.GetValues("${HEADER}").Single() + ".Script";
            Context.Request.Headers.Remove("${HEADER}");
            var script = (ScriptBase)Activator.CreateInstance(Type.GetType(name));
            script.Context = Context;
            return script.ExecuteAsync();
        }
    }
    ${servers.map((server, number) => `namespace Server${number} {\n${server.script}\n}`).join('\n')}`;
  return servers.map((server, number) => {
    const parameters = {
      'x-ms-apimTemplateParameter.name': HEADER,
      'x-ms-apimTemplateParameter.value': String(number),
    };
    return { ...server, script, policies: [...server.policies, { templateId: 'setheader', parameters }] };
  });
}
