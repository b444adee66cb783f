/**
 * Compiles each AssemblyScript file at the top of `src/wasm/kernels` to WebAssembly, with and
 * without fused multiply-add, into a module of the same name in `src/wasm/generated`.
 */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const SOURCES = 'src/wasm/kernels';
const OUTPUT = 'src/wasm/generated';
const FLAGS = [
  ...['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='],
  ...['--importMemory', '--noExportMemory', '--maximumMemory', '65536', '--debug'],
];

/** @param {string} folder @returns {string[]} */
const sourcesIn = (folder) => readdirSync(folder).filter((name) => name.endsWith('.ts'));

/**
 * A decorator on a function is not TypeScript, so the sources say `@inline` in a comment of its own,
 * which the linter and the formatter accept.
 * @param {string} path @returns {string | null}
 */
const readSource = (path) =>
  existsSync(path) ? readFileSync(path, 'utf8').replaceAll(/^\/\/ @inline$/gm, '@inline') : null;

/** @param {string} path @returns {string[]} the text of a source, and of all that it imports */
function withImports(path) {
  const text = readSource(path) ?? '';
  const imports = [...text.matchAll(/from '(\.[^']+)'/g)].map(([, to]) => join(dirname(path), `${to}.ts`));
  return [text, ...imports.flatMap(withImports)];
}

/** @param {string} name @param {string[]} extraFlags @returns {Promise<string>} the binary in base64 */
async function compile(name, extraFlags) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary = '';
  const { error, stderr } = await asc.main(
    [`${SOURCES}/${name}`, '-o', 'out.wasm', ...FLAGS, ...extraFlags],
    {
      readFile: readSource,
      writeFile: (_, contents) => void (binary = Buffer.from(contents).toString('base64')),
    },
  );
  if (error) throw new Error(`${name} does not compile:\n${stderr.toString()}`);
  return binary;
}

/** @returns {Promise<void>} */
export async function buildKernels() {
  mkdirSync(OUTPUT, { recursive: true });
  for (const name of sourcesIn(SOURCES)) {
    const inputs = JSON.stringify([FLAGS, withImports(`${SOURCES}/${name}`)]);
    const stamp = `// Generated from kernels/${name}, ${createHash('sha256').update(inputs).digest('hex')}`;
    const target = `${OUTPUT}/${name}`;
    if (existsSync(target) && readFileSync(target, 'utf8').startsWith(stamp)) continue;
    const [plain, fused] = [await compile(name, []), await compile(name, ['--enable', 'relaxed-simd'])];
    const binary = fused === plain ? { plain } : { plain, fused };
    writeFileSync(target, `${stamp}\nexport const binary = ${JSON.stringify(binary)};\n`);
  }
}
