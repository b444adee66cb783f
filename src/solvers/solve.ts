/** Solves a job, falls back where a method fails, and lets nothing out without its certificate. */
import { lazy } from '../base/lazy.js';
import { asPart, type Task } from '../base/task.js';
import { cutOf, type TurnsWithCut } from '../quantum/band-cut.js';
import { circulantColumn } from '../quantum/circulant.js';
import { blockCount, isMirrorSymmetric, momentumBlock } from '../quantum/symmetry.js';
import { alone, type Team } from '../wasm/team.js';
import { certificateOf, certifier, type Certificate, type Check } from './certificate.js';
import { dependsOnCut, finerMethod, methodsFor, piecesOf, SOLVERS } from './choice.js';
import { dividedUntil } from './divide/divide.js';
import { findOverlaps } from './divide/overlaps.js';
import type { Job, Method, Outcome, Solution } from './job.js';
import { accuracyOf } from './resolution.js';
import type { Accept, Problem } from './solver.js';

function describeErrors(certificate: Certificate): string {
  const { levels, determinant, trace, traceOfSquare, tolerance, misplaced } = certificate;
  if (misplaced !== undefined) return `${levels} levels of which number ${misplaced + 1} is misplaced`;
  const error = Math.max(determinant, trace, traceOfSquare).toExponential(1);
  return `${levels} levels whose sums are off by ${error}, where ${tolerance.toExponential(1)} is allowed`;
}

function shortfall(last: Certificate | undefined): string {
  if (last === undefined) return 'does not fit in memory';
  return last.passed ? 'could not tell close levels apart' : `found ${describeErrors(last)}`;
}

/** An `accept` for one method, and the certificate of the last levels that it was shown. */
function judge(check: Check, method: Method): { readonly accept: Accept; certificate?: Certificate } {
  const verdict: ReturnType<typeof judge> = {
    *accept(levels, growth) {
      verdict.certificate = yield* asPart(check(levels, method, growth), 1, 1);
      return verdict.certificate.passed;
    },
  };
  return verdict;
}

/** The solution by one method, or why it has none, worded to follow its name. */
function* solveBy(method: Method, problem: Problem, check: Check, team: Team): Task<Solution | string> {
  const refusal = SOLVERS[method].refusal(problem, problem.mirrored);
  if (refusal !== undefined) return refusal;
  const verdict = judge(check, method);
  const phases = yield* SOLVERS[method].solve(problem, verdict.accept, team);
  const { certificate } = verdict;
  return phases !== undefined && certificate?.passed === true
    ? { phases, method, blocks: 1, certificate }
    : shortfall(certificate);
}

function* solveBlock(job: Job, turns: TurnsWithCut, team: Team): Task<Outcome> {
  const { kick, kinetic, cut, bloch } = turns;
  const column = lazy(() => circulantColumn(kinetic));
  const problem: Problem = {
    kick,
    kinetic,
    cut,
    bloch,
    column,
    mirrored: isMirrorSymmetric(turns),
    seed: job.seed,
  };
  const check = yield* certifier(problem, column);
  // The choice finds the cut ready, and so need not stop for it.
  if (dependsOnCut(job.method, turns, problem.mirrored)) yield* asPart(cutOf(turns), 0, 0);
  const reasons: string[] = [];
  for (const [attempt, method] of methodsFor(job.method, turns, problem.mirrored).entries()) {
    // A fallback is left to the first member of a team, unless it is `filter`, which needs no room set aside.
    const isShared = method === 'filter' || (method === 'divide' && attempt === 0);
    if (team.rank > 0 && !isShared) continue;
    const found = yield* solveBy(method, problem, check, isShared ? team : alone);
    if (typeof found === 'string') {
      reasons.push(`${method} ${found}`);
      continue;
    }
    const finer = job.method === 'auto' && team.rank === 0 ? finerMethod(found, problem) : undefined;
    const refined = finer === undefined ? found : yield* solveBy(finer, problem, check, alone);
    return typeof refined === 'string' ? found : refined;
  }
  return { failure: `no method passed the certificate (${reasons.join('; ')})` };
}

function* solveBlocks(job: Job, blocks: number): Task<Outcome> {
  const phases = new Float64Array(job.kick.length);
  const methods = new Set<Method>();
  for (let r = 0; r < blocks; r++) {
    const outcome = yield* asPart(
      solveBlock(job, momentumBlock(job, blocks, r), alone),
      r / blocks,
      (r + 1) / blocks,
    );
    if ('failure' in outcome) return { failure: `in block ${r + 1} of ${blocks}, ${outcome.failure}` };
    phases.set(outcome.phases, r * outcome.phases.length);
    methods.add(outcome.method);
    yield (r + 1) / blocks;
  }
  // Each block has had its samples, so only the sums are left, as for `dense`.
  const certificate = certificateOf(job, phases.sort(), 'dense');
  if (!certificate.passed)
    return { failure: `its ${blocks} blocks together gave ${describeErrors(certificate)}` };
  // The spectrum reports the least accurate of its blocks' methods, and a fallback before the one asked for.
  const ranked = [...methods].sort((a, b) => accuracyOf(b, phases.length) - accuracyOf(a, phases.length));
  const method = ranked.find((used) => used !== job.method) ?? ranked[0];
  return { phases, method, blocks, certificate };
}

function* solveWithOverlaps(job: Job, vectors: NonNullable<Job['vectors']>, team: Team): Task<Outcome> {
  const verdict = judge(yield* certifier(job), 'divide');
  const found = yield* findOverlaps(job, vectors, verdict.accept, team);
  const { certificate } = verdict;
  if (found !== undefined && certificate !== undefined)
    return { ...found, method: 'divide', blocks: 1, certificate };
  return {
    failure: `divide ${certificate?.passed === true ? 'lost the norm of a vector' : shortfall(certificate)}`,
  };
}

function* solveWithCurrents(job: Job, team: Team): Task<Outcome> {
  const cut = yield* asPart(cutOf(job), 0, 0);
  if (typeof cut === 'string') return { failure: `divide needs ${cut}` };
  const verdict = judge(yield* certifier(job), 'divide');
  const found = yield* dividedUntil(
    { ...job, mirrored: isMirrorSymmetric(job) },
    cut,
    [],
    verdict.accept,
    team,
  );
  const { certificate } = verdict;
  if (found?.currents !== undefined && certificate !== undefined)
    return { phases: found.phases, currents: found.currents, method: 'divide', blocks: 1, certificate };
  return { failure: `divide ${found ? 'lost the norm of a channel' : shortfall(certificate)}` };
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
  if (job.currents) return yield* solveWithCurrents(job, team);
  const { count } = piecesOf(job);
  if (count > 1) return yield* solveBlocks(job, count);
  const outcome = yield* job.vectors === undefined
    ? solveBlock(job, job, team)
    : solveWithOverlaps(job, job.vectors, team);
  // `divide` may have solved several blocks as one ring.
  return 'failure' in outcome || job.method !== 'divide' ? outcome : { ...outcome, blocks: blockCount(job) };
}
