// `npm run typecheck` and `npm run lint` in one process, for `npm run check`. Run apart, each parses the source and infers
// its types, which is much of the work of both. Here the linter is given the programs that were just checked.
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import ts from 'typescript';
import typescriptEslint from 'typescript-eslint';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** The same projects as in `npm run typecheck`. Each comes after any project whose folder holds it. */
const PROJECTS = ['tsconfig.json', 'src/inspector/page/tsconfig.json', 'registry/tsconfig.json'];

/** The declarations of packages and of the standard library, which the projects share. */
const packageFiles = new Map();

function reportTypeErrors(diagnostics) {
  if (diagnostics.length === 0) return;
  const host = {
    getCurrentDirectory: () => ROOT,
    getCanonicalFileName: (name) => name,
    getNewLine: () => '\n',
  };
  console.log(ts.formatDiagnostics(ts.sortAndDeduplicateDiagnostics(diagnostics), host));
  process.exitCode = 1;
}

function compilerHost(options) {
  const host = ts.createIncrementalCompilerHost(options);
  return {
    ...host,
    // Like `tsc`, this leaves out the comments that cannot cause a type error.
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    getSourceFile(path, ...rest) {
      if (!path.includes('/node_modules/')) return host.getSourceFile(path, ...rest);
      if (!packageFiles.has(path)) packageFiles.set(path, host.getSourceFile(path, ...rest));
      return packageFiles.get(path);
    },
  };
}

/** Does what `tsc -p` does, with the same cache, and returns the program. */
function checkTypes(configFile) {
  const config = ts.getParsedCommandLineOfConfigFile(configFile, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic(diagnostic) {
      reportTypeErrors([diagnostic]);
      process.exit();
    },
  });
  const builder = ts.createIncrementalProgram({
    rootNames: config.fileNames,
    options: config.options,
    configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(config),
    host: compilerHost(config.options),
  });
  reportTypeErrors([
    ...builder.getConfigFileParsingDiagnostics(),
    ...builder.getOptionsDiagnostics(),
    ...builder.getSyntacticDiagnostics(),
    ...builder.getGlobalDiagnostics(),
    ...builder.getSemanticDiagnostics(),
    // The projects set `noEmit`, so this writes only the cache.
    ...builder.emit().diagnostics,
  ]);
  return builder.getProgram();
}

/** ESLint's cache holds the configuration as JSON, so the programs go into a parser and not into its options. */
function parserWithPrograms(projects) {
  const { parser } = typescriptEslint;
  return {
    meta: parser.meta,
    parseForESLint(code, options) {
      if (!options.projectService) return parser.parseForESLint(code, options);
      const { program } = projects.findLast(({ folder }) => options.filePath.startsWith(folder + sep));
      return parser.parseForESLint(code, { ...options, projectService: false, programs: [program] });
    },
  };
}

async function lint(projects) {
  const eslint = new ESLint({
    cwd: ROOT,
    cache: true,
    cacheLocation: join(ROOT, '.cache', 'eslint'),
    overrideConfig: { files: ['**/*.ts'], languageOptions: { parser: parserWithPrograms(projects) } },
  });
  const results = await eslint.lintFiles('.');
  console.log(await (await eslint.loadFormatter()).format(results));
  if (results.some(({ errorCount }) => errorCount > 0)) process.exitCode = 1;
}

await lint(
  PROJECTS.map((path) => join(ROOT, path)).map((configFile) => ({
    folder: dirname(configFile),
    program: checkTypes(configFile),
  })),
);
