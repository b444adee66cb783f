import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** A folder of `src` imports only from itself and from the rows below its own. */
const LAYERS = [
  ['cli', 'web', 'properties'],
  ['runs', 'files', 'plots'],
  ['operators'],
  ['statistics', 'theory'],
  ['solvers'],
  ['quantum'],
  ['maps'],
  ['numerics'],
  ['base'],
];
const MAY_USE_NODE = ['cli', 'runs', 'files', 'plots'];

const fpTsPaths = {
  regex: '^(fp-ts($|/(?!lib/.*\\.js$))|io-ts/(?!lib/.*\\.js$))',
  message: "Node cannot resolve this path. Import 'fp-ts/lib/Either.js' or 'io-ts/lib/PathReporter.js'.",
};
const nodeBuiltins = { regex: '^node:', message: 'This layer also runs in a browser.' };

const layerRules = LAYERS.flatMap((row, depth) =>
  row.map((folder) => {
    const above = [...LAYERS.slice(0, depth).flat(), 'index', 'index-node', 'node'];
    const upward = {
      regex: `^(\\.\\./)+(${above.join('|')})(/|\\.js$)`,
      message: `src/${folder} may not import from a layer above it.`,
    };
    const patterns = [fpTsPaths, upward, ...(MAY_USE_NODE.includes(folder) ? [] : [nodeBuiltins])];
    return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
  }),
);

export default ts.config(
  { ignores: ['dist', 'src/numerics/generated'] },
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
    ignores: ['src/numerics/kernels/**'],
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
