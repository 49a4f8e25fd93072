import { markdownPage, markdownTable } from './markdown.js';

const INTRODUCTION = `\`\`\`sh
export FLOWGEN_VARIABLE_REGION=west     # bash
$env:FLOWGEN_VARIABLE_REGION = 'west'   # PowerShell
\`\`\`

These are the variables that flowgen reads from your shell. They are not Power Platform's environment variables, which a
solution declares with [\`environmentVariable\`](api.md#environmentvariable). In a \`<NAME>\`, write letters in upper case,
and \`_\` for anything but a letter or a digit.`;

/** The meaning of each variable, by topic. A test compares the names with those in the source. */
const VARIABLES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Building: {
    FLOWGEN_LOAD_TIMEOUT: "How many seconds a project's module code may take. The default is 10",
    FLOWGEN_CACHE_DIR: 'Where sign-ins and compiled C# are kept. The default is `~/.flowgen`',
  },
  'Running locally': {
    'FLOWGEN_VARIABLE_<NAME>':
      "The value of one of the solution's environment variables, in `dev`, `call` and `run`",
    'FLOWGEN_CONNECTION_<NAME>': "The secret of a connector's connection, for `--live` and `--upstream`",
    FLOWGEN_ENTRA_TOKEN:
      'The token to send for an `http` request with the `entra` option. The default is a made-up one',
    FLOWGEN_LOCAL_CLIENT_SECRET:
      'The only client secret that `dev --auth` accepts. By default it accepts any',
  },
  'Signing in': {
    FLOWGEN_TENANT_ID: "The tenant's id or domain name. An application needs it",
    FLOWGEN_CLIENT_ID:
      "The id of your app registration. The default, for a person, is Microsoft's sample application",
    FLOWGEN_CLIENT_SECRET: 'Signs in as that application, with this secret',
    FLOWGEN_CLIENT_CERTIFICATE:
      'Signs in with a certificate and its RSA key, as PEM text or the path of a PEM file',
    FLOWGEN_CLIENT_CERTIFICATE_PASSWORD: 'Opens an encrypted key in that PEM',
    FLOWGEN_FEDERATED_TOKEN_FILE:
      'Signs in with the federated token in this file. `AZURE_FEDERATED_TOKEN_FILE` works too',
    FLOWGEN_ACCESS_TOKEN: 'A Dataverse token to use in place of signing in. It cannot be renewed',
    FLOWGEN_FLOW_TOKEN:
      'A token for the Flow API and for triggers, to go with `FLOWGEN_ACCESS_TOKEN` or with `verify`',
    FLOWGEN_POWERAPPS_TOKEN: 'A token for the Power Apps API, which has the connections and the connectors',
    FLOWGEN_TRIGGER_SIGNATURE: "The `sig` of a trigger's URL, for `verify`",
    FLOWGEN_PAC: 'The path of `pac`, for `deploy --via pac`, when it is not on the `PATH`',
  },
  'Clouds and endpoints': {
    FLOWGEN_CLOUD:
      'The cloud of a host that flowgen does not recognise: `public`, `gcc`, `gcc-high`, `dod` or `china`',
    FLOWGEN_LOGIN_URL: 'The Microsoft Entra host',
    FLOWGEN_FLOW_URL: 'The Flow API',
    FLOWGEN_FLOW_AUDIENCE: 'The audience of tokens for the Flow API and for triggers',
    FLOWGEN_POWERAPPS_URL: 'The Power Apps API',
    FLOWGEN_POWERAPPS_AUDIENCE: 'The audience of tokens for the Power Apps API',
    FLOWGEN_FEDERATION_AUDIENCE: 'The audience of the federated token that GitHub is asked for',
  },
  "flowgen's own tests": {
    FLOWGEN_CORPUS: 'The folder of [the corpus](../../CONTRIBUTING.md#the-corpus)',
    FLOWGEN_CHROMIUM: 'The path of a browser, when none is on the `PATH`',
    FLOWGEN_HOST: "Runs the compiler's tests on one host: `flow`, `connector` or `custom-code`",
    FLOWGEN_RANDOM_HANDLERS: 'How many random handlers to compare with Node',
    FLOWGEN_FIRST_SEED: 'The seed of the first of them',
    FLOWGEN_RANDOM_PATTERNS: 'How many random regular expressions to compare with Node',
    FLOWGEN_RANDOM_FORMATS: 'How many random formats of numbers and dates to compare with Node',
  },
};

export function environmentReference(): Promise<string> {
  const blocks = Object.entries(VARIABLES).flatMap(([topic, variables]) => [
    `## ${topic}`,
    markdownTable(
      ['Variable', 'Meaning'],
      Object.entries(variables).map(([name, meaning]) => [`\`${name}\``, meaning]),
    ),
  ]);
  return markdownPage('Shell variables', 'scripts/docs/environment.ts', [INTRODUCTION, ...blocks]);
}
