/** Bundles the command into `dist/bin`. Loaded file by file, its packages take longer than a small ensemble. */
import { chmodSync, writeFileSync } from 'node:fs';
import { normalize } from 'node:path';
import { build } from 'rolldown';
import { licences } from './licences.js';

/** Our own files, and the packages that every run needs. The others load from node_modules on demand. */
const BUNDLED = /^(\.|\/|[A-Za-z]:|rxjs|tslib|fp-ts|io-ts|commander|crc-32|pure-rand)/;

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
    // With the system's own separators, or a file that is also imported by its path is bundled twice on Windows.
    return { id: normalize(path), moduleSideEffects: false };
  },
};

/**
 * @param {Record<string, string>} input @param {import('rolldown').OutputOptions} output
 * @returns {Promise<string[]>} the files bundled
 */
async function bundle(input, output) {
  const built = await build({
    input,
    platform: 'node',
    external: (id) => !BUNDLED.test(id),
    plugins: [esBuilds],
    output: { dir: 'dist/bin', minify: { mangle: false }, comments: false, ...output },
  });
  return built.output.flatMap((chunk) => chunk.moduleIds ?? []);
}

/** What stdlib's polyfills stand for, which every supported engine has. */
const NATIVE = {
  '@stdlib/utils-define-property': 'Object.defineProperty',
  ...Object.fromEntries(
    ['Uint8', 'Uint16', 'Uint32', 'Float64'].map((type) => [
      `@stdlib/array-${type.toLowerCase()}`,
      `${type}Array`,
    ]),
  ),
};
const withoutPolyfills = {
  name: 'without-polyfills',
  /** @param {string} id @returns {string | null} */
  resolveId: (id) => (id in NATIVE ? id : null),
  /** @param {string} id @returns {string | null} */
  load: (id) => (id in NATIVE ? `module.exports = ${NATIVE[id]};` : null),
};

/**
 * Puts into a file of the library all that it imports. @param {string} file @returns {Promise<string[]>} the files bundled
 */
async function inline(file) {
  const built = await build({
    input: file,
    platform: 'browser',
    plugins: [withoutPolyfills, esBuilds],
    output: { file, minify: true, comments: false, codeSplitting: false },
  });
  return built.output.flatMap((chunk) => chunk.moduleIds ?? []);
}

/** @returns {Promise<void>} */
export async function buildCommand() {
  const inlined = [
    ...(await inline('dist/numerics/functions/erfc.js')),
    // A user's bundler, or its server, can then take the worker as it is.
    ...(await inline('dist/browser/solver-worker.js')),
  ];
  writeFileSync('dist/LICENSES.txt', licences(inlined));
  const modules = [
    ...inlined,
    // A worker thread gets the solvers alone, and starts sooner without the loader of ES modules.
    ...(await bundle(
      { 'solver-thread': 'dist/execution/threads/solver-thread.js' },
      { format: 'cjs', entryFileNames: '[name].cjs', strict: true },
    )),
    ...(await bundle({ floodspec: 'dist/cli/main.js' }, { format: 'esm' })),
  ];
  writeFileSync('dist/bin/LICENSES.txt', licences(modules));
  chmodSync('dist/bin/floodspec.js', 0o755);
}
