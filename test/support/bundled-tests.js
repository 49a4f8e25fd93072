// Vitest turns every use of an import into a call of a getter, which slows the compiler down by about half. A test that
// spends its time in the compiler is therefore given to Vitest as one bundle, in which such uses are plain variables.
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** Keeps `import.meta.url` pointing at each source file, so that the paths that are relative to it still hold. */
const originalUrls = {
  name: 'original-urls',
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      const url = JSON.stringify(pathToFileURL(path).href);
      return { loader: 'ts', contents: source.replaceAll('import.meta.url', url) };
    });
  },
};

/** A Vite plugin that bundles each test file whose path matches the pattern, with all the source that it imports. */
export function bundledTests(pattern, alias) {
  return {
    name: 'bundled-tests',
    enforce: 'pre',
    async load(path) {
      if (!pattern.test(path)) return undefined;
      const { outputFiles, metafile } = await build({
        entryPoints: [path],
        outfile: `${path}.js`,
        write: false,
        bundle: true,
        packages: 'external',
        platform: 'node',
        format: 'esm',
        sourcemap: 'external',
        metafile: true,
        alias,
        plugins: [originalUrls],
      });
      for (const file of Object.keys(metafile.inputs)) this.addWatchFile(resolve(file));
      const [map, code] = outputFiles.map(({ text }) => text);
      return { code, map };
    },
  };
}
