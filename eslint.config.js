import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** A folder of `src` imports only from itself and from the rows below its own. */
const LAYERS = [
  ['cli', 'web', 'properties'],
  ['paper'],
  ['store', 'files', 'plots', 'browser'],
  ['operators'],
  ['execution'],
  ['analysis'],
  ['statistics'],
  ['flooding', 'laws'],
  ['solvers'],
  ['quantum', 'maps'],
  ['numerics', 'wasm'],
  ['base'],
];
/** Folders that a folder may not import from, although they are not above it. */
const KEPT_APART = { statistics: ['flooding'], laws: ['flooding'], maps: ['quantum'], wasm: ['numerics'] };
/** All other folders also run in a browser. */
const MAY_USE_NODE = ['cli', 'store', 'files', 'plots', 'execution/threads', 'execution/queue', 'base/node'];

const fpTsPaths = {
  regex: '^(fp-ts($|/(?!lib/.*\\.js$))|io-ts/(?!lib/.*\\.js$))',
  message: "Node cannot resolve this path. Import 'fp-ts/lib/Either.js' or 'io-ts/lib/PathReporter.js'.",
};
const nodeBuiltins = { regex: '^node:', message: 'This layer also runs in a browser.' };

/** @param {string} folder @param {object[]} more @returns {object} the rule for the imports of a folder */
function importRule(folder, more) {
  const [layer] = folder.split('/');
  const depth = LAYERS.findIndex((row) => row.includes(layer));
  const barred = [...LAYERS.slice(0, depth).flat(), ...(KEPT_APART[layer] ?? [])];
  // src/base has a codecs.ts of its own.
  const entries = `index|index-node|node|browser${layer === 'base' ? '' : '|codecs'}`;
  const upward = {
    regex: `^(\\.\\./)+((${barred.join('|')})/|(${entries})\\.js$)`,
    message: `src/${layer} may not import from there: see docs/architecture.md.`,
  };
  return {
    files: [`src/${folder}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [fpTsPaths, upward, ...more] }] },
  };
}

const layerRules = [
  ...LAYERS.flat().map((folder) => importRule(folder, [nodeBuiltins])),
  ...MAY_USE_NODE.map((folder) => importRule(folder, [])),
];

export default ts.config(
  { ignores: ['dist', 'src/wasm/generated'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-restricted-imports': ['error', { patterns: [fpTsPaths] }], eqeqeq: 'error' },
  },
  {
    files: ['src/**/*.ts', 'bench/**/*.ts', 'examples/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/wasm/kernels/**'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
    },
  },
  { files: ['test/**', 'properties/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  ...layerRules,
);
