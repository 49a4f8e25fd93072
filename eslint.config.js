import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';
import { importDirection } from './scripts/import-direction.js';
import { noImportCircles } from './scripts/no-import-circles.js';
import { oneReader } from './scripts/one-reader.js';

const SOURCE = [
  'src/**/*.ts',
  'flows/**/*.ts',
  'probes/*.ts',
  'connectors/**/*.ts',
  'solution/**/*.ts',
  'registry/{src,benchmark}/**/*.ts',
];

/** These read only what ships with flowgen or what it wrote itself, which is always UTF-8. */
const READERS_OF_OWN_FILES = [
  'src/deploy/sign-in/token-cache.ts',
  'src/init/own-tarball.ts',
  'src/inspector/routes.ts',
  'src/local/csharp/compile.ts',
  'src/targets/connector/runtime.ts',
];

const PRINTING = ['stdout', 'stderr', 'emitWarning', 'exit', 'exitCode', 'abort'];
const ONLY_THE_CLI = 'Only src/cli prints or exits.';

export default defineConfig(
  globalIgnores(['**/dist/', '**/solution/build/', '**/.cache/']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['bin/*.cjs'],
    languageOptions: { sourceType: 'commonjs', globals: { process: 'readonly', __dirname: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: SOURCE,
    ignores: ['**/*.test.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    // No rule reads the documentation of a declaration, and parsing it is slow.
    languageOptions: { parserOptions: { projectService: true, jsDocParsingMode: 'none' } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-console': 'error',
      'no-restricted-syntax': [
        'error',
        { selector: '[accessibility="private"]:not([kind="constructor"])', message: 'Use a # name.' },
      ],
    },
  },
  {
    plugins: {
      flowgen: {
        rules: {
          'import-direction': importDirection,
          'no-import-circles': noImportCircles,
          'one-reader': oneReader,
        },
      },
    },
  },
  { files: SOURCE, rules: { 'flowgen/no-import-circles': 'error' } },
  {
    files: ['src/**/*.ts', 'registry/**/*.{js,ts}'],
    rules: { 'flowgen/import-direction': 'error' },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/files/read.ts', ...READERS_OF_OWN_FILES],
    rules: { 'flowgen/one-reader': 'error' },
  },
  {
    files: ['src/**/*.ts'],
    // In a thread, `process` stands for the thread alone.
    ignores: ['src/cli/**', 'src/project/build-thread.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...PRINTING.map((property) => ({ object: 'process', property, message: ONLY_THE_CLI })),
      ],
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(node:)?(console|process)$', message: ONLY_THE_CLI }] },
      ],
    },
  },
);
