/** `npm run bench -- [PART…]`. Run nothing else meanwhile. */
import { availableParallelism, cpus } from 'node:os';
import { agreement } from './agreement.js';
import { analyze, stacks } from './analyze.js';
import { relatedCoverage } from './coverage.js';
import { drifts } from './drifts.js';
import { matrix, nonNormal } from './matrix.js';
import { crossover, methods } from './methods.js';
import { page } from './page.js';
import { memory, reproduce, scaling } from './scaling.js';
import { bloch, ensembles, million, speed } from './speed.js';
import { streamCosts, streams } from './streams.js';
import { coverage, verdicts } from './verdicts.js';

const PARTS: Record<string, () => void | Promise<void>> = {
  speed,
  ensembles,
  bloch,
  million,
  agreement,
  methods,
  crossover,
  memory,
  scaling,
  reproduce,
  analyze,
  stacks,
  verdicts: () => verdicts(),
  coverage: () => (coverage(), relatedCoverage()),
  streams,
  streamCosts,
  matrix,
  nonNormal,
  drifts,
  page,
};
const BY_DEFAULT = ['speed', 'ensembles', 'methods', 'memory'];

const names = process.argv.length > 2 ? process.argv.slice(2) : BY_DEFAULT;
try {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown !== undefined)
    throw new Error(`There is no part ${unknown}: the parts are ${Object.keys(PARTS).join(', ')}`);
  console.log(`${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.version}`);
  for (const name of names) await PARTS[name]();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
