/** Bundles the command into `dist/bin`. Loaded file by file, its packages take longer than a small ensemble. */
import { chmodSync, readdirSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { licences } from './licences.js';

/** Our own files, and the packages that every run needs. The others load from node_modules on demand. */
const BUNDLED = /^(\.|\/|[A-Za-z]:|rxjs|tslib|fp-ts|io-ts|commander|crc-32|pure-rand|@stdlib\/)/;

/** Node takes over a millisecond for each file, so what most commands share goes into one. */
const CORE = {
  name: 'core',
  test: /dist.(base|maps|numerics|quantum|solvers|operators|theory)|node_modules/,
  minShareCount: 3,
};

/** Node gets the CommonJS builds of these packages. Their ES builds can be cut down to what is used. */
const esBuilds = {
  name: 'es-builds',
  /** @this {import('rolldown').PluginContext} @param {string} id @param {string | undefined} importer */
  async resolveId(id, importer) {
    if (!/^(rxjs$|io-ts|fp-ts)/.test(id)) return null;
    const found = await this.resolve(id, importer, { skipSelf: true });
    const path = found.id
      .replaceAll('\\', '/')
      .replace('/dist/cjs/', '/dist/esm/')
      .replace(/(-ts)\/lib\//, '$1/es6/');
    return { id: path, moduleSideEffects: false };
  },
};

/** The command, and each `src/runs/NAME-thread.ts`, which a worker thread loads from `dist/bin`. */
const entries = () => ({
  floodspec: 'dist/cli/main.js',
  ...Object.fromEntries(
    readdirSync('src/runs')
      .filter((name) => name.endsWith('-thread.ts'))
      .map((name) => [name.slice(0, -3), `dist/runs/${name.slice(0, -3)}.js`]),
  ),
});

/** @returns {Promise<void>} */
export async function buildCommand() {
  const { output } = await build({
    input: entries(),
    platform: 'node',
    external: (id) => !BUNDLED.test(id),
    plugins: [esBuilds],
    output: {
      dir: 'dist/bin',
      codeSplitting: { groups: [CORE] },
      format: 'esm',
      minify: { mangle: false },
      comments: false,
    },
  });
  writeFileSync('dist/bin/LICENSES.txt', licences(output.flatMap((chunk) => chunk.moduleIds ?? [])));
  chmodSync('dist/bin/floodspec.js', 0o755);
}
