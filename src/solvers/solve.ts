/** Chooses a method, falls back where it fails, and lets nothing out without its certificate. */
import { asPart, type Task } from '../base/task.js';
import { circulantColumn } from '../quantum/circulant.js';
import type { Turns } from '../quantum/propagator.js';
import { blockCount, isMirrorSymmetric, momentumBlock } from '../quantum/symmetry.js';
import { alone, type Team } from '../wasm/team.js';
import { certificateOf, type Certificate } from './certificate.js';
import { band } from './direct/band.js';
import { dense } from './direct/dense.js';
import { filter } from './filter/filter.js';
import type { Job, Method, Outcome } from './job.js';
import type { Problem, Solver } from './solver.js';

const SOLVERS: Readonly<Record<Method, Solver>> = { dense, band, filter };

/** From this N on `filter` is the fastest method, with and without the mirror symmetry; see docs/speed.md. */
const FILTER_FROM = { mirrored: 430, general: 230 };
/** From this N on `band` is a faster fallback than `dense`. */
const BAND_FROM = 4000;

/** The methods to try, in order. */
function methodsFor({ method }: Job, N: number, mirrored: boolean): Method[] {
  const direct: Method[] = N < BAND_FROM ? ['dense', 'band'] : ['band', 'dense'];
  const isLarge = N >= (mirrored ? FILTER_FROM.mirrored : FILTER_FROM.general);
  const fastestFirst: Method[] = isLarge ? ['filter', ...direct] : [...direct, 'filter'];
  return method === 'auto' ? fastestFirst : [method, ...fastestFirst.filter((other) => other !== method)];
}

/** A thread needs about this many sites of the ring to gain more than the waiting at each step costs. */
const SITES_PER_THREAD = 5000;

/** How many of the threads on offer can share one job. Only `filter` shares its work. */
export function teamSize(job: Job, threads: number): number {
  const useful = Math.min(threads, Math.floor(job.kick.length / SITES_PER_THREAD));
  return useful > 1 && (job.method === 'auto' || job.method === 'filter') && blockCount(job) === 1
    ? useful
    : 1;
}

/** Why the method that the job names cannot take it, in a sentence that gives the cure. */
export function refusalOf(job: Job): string | undefined {
  if (job.method === 'auto') return undefined;
  const blocks = blockCount(job);
  const block = blocks === 1 ? job : momentumBlock(job, blocks, 0);
  const reason = SOLVERS[job.method].refusal(block, isMirrorSymmetric(block));
  return reason === undefined ? undefined : `${job.method} ${reason}: use auto or filter`;
}

function describeErrors({ levels, determinant, trace, traceOfSquare, tolerance }: Certificate): string {
  const error = Math.max(determinant, trace, traceOfSquare).toExponential(1);
  return `${levels} levels whose sums are off by ${error}, where ${tolerance.toExponential(1)} is allowed`;
}

function shortfall(last: Certificate | undefined): string {
  if (last === undefined) return 'does not fit in memory';
  return last.passed ? 'could not tell close levels apart' : `found ${describeErrors(last)}`;
}

function* solveBlock(job: Job, { kick, kinetic }: Turns, team: Team): Task<Outcome> {
  const column = circulantColumn(kinetic);
  const problem: Problem = {
    kick,
    kinetic,
    column,
    mirrored: isMirrorSymmetric({ kick, kinetic }),
    seed: job.seed,
  };
  const reasons: string[] = [];
  for (const method of methodsFor(job, kick.length, problem.mirrored)) {
    // A fallback is left to the first member of a team.
    if (team.rank > 0 && method !== 'filter') break;
    const refusal = SOLVERS[method].refusal(problem, problem.mirrored);
    let certificate: Certificate | undefined;
    const accept = (levels: Float64Array): boolean =>
      (certificate = certificateOf(problem, levels, column)).passed;
    const phases = refusal === undefined ? yield* SOLVERS[method].solve(problem, accept, team) : undefined;
    if (phases !== undefined && certificate?.passed === true)
      return { phases, method, blocks: 1, certificate };
    reasons.push(`${method} ${refusal ?? shortfall(certificate)}`);
  }
  return { failure: `no method passed the certificate (${reasons.join('; ')})` };
}

function* solveBlocks(job: Job, blocks: number, team: Team): Task<Outcome> {
  const phases = new Float64Array(job.kick.length);
  const methods = new Set<Method>();
  for (let r = 0; r < blocks; r++) {
    const outcome = yield* asPart(
      solveBlock(job, momentumBlock(job, blocks, r), team),
      r / blocks,
      (r + 1) / blocks,
    );
    if ('failure' in outcome) return { failure: `in block ${r + 1} of ${blocks}, ${outcome.failure}` };
    phases.set(outcome.phases, r * outcome.phases.length);
    methods.add(outcome.method);
    yield (r + 1) / blocks;
  }
  const certificate = certificateOf(job, phases.sort());
  if (!certificate.passed)
    return { failure: `its ${blocks} blocks together gave ${describeErrors(certificate)}` };
  // Where some blocks fell back, the fallback is what the spectrum reports.
  const method = [...methods].find((used) => used !== job.method) ?? (job.method as Method);
  return { phases, method, blocks, certificate };
}

function allFinite(values: Float64Array): boolean {
  for (let k = 0; k < values.length; k++) if (!Number.isFinite(values[k])) return false;
  return true;
}

/** The certified eigenphases of a job, or the reason why there are none. */
export function* solve(job: Job, team: Team = alone): Task<Outcome> {
  if (!allFinite(job.kick) || !allFinite(job.kinetic)) {
    return { failure: 'T or V is not finite on the grid' };
  }
  const blocks = blockCount(job);
  return yield* blocks === 1 ? solveBlock(job, job, team) : solveBlocks(job, blocks, team);
}
