/** The paper's appendix: Re W and Im W as two real symmetric band problems. O(N² b). */
import { asPart, type Task } from '../../base/task.js';
import { bandEigenvalues, type EigenvaluePair } from '../../numerics/linalg/symmetric-pair.js';
import { estimateBand, measureBand, visitBand } from '../../quantum/band-entries.js';
import { withWorkspace, WORKSPACE_BYTES, type Workspace } from '../../wasm/workspace.js';
import { gibibytes, type Problem, type Solver } from '../solver.js';
import { pairedUntil } from './pairing.js';

/** Above this, no map of the paper's kind fits, and measuring its band would itself take seconds. */
const MAX_BAND_N = 200_000;
/** The share of the progress for measuring W, and for writing it. */
const ENTRIES_SHARE = 0.02;

/** The bulge doubles the band. */
const bytesFor = (N: number, b: number): number => 32 * N * b;

function* project(workspace: Workspace, problem: Problem, b: number, alpha: number): Task<EigenvaluePair> {
  const N = problem.kick.length;
  const band = workspace.allocate(bytesFor(N, b) / 8);
  const { heap } = workspace;
  const [cos, sin] = [Math.cos(alpha), Math.sin(alpha)];
  const entries = visitBand(problem, (k, l, re, im) => {
    if (k - l > b) return;
    const at = band / 8 + 2 * (2 * b * l + k - l);
    heap[at] = re * cos + im * sin;
    heap[at + 1] = im * cos - re * sin;
  });
  yield* asPart(entries, 0, ENTRIES_SHARE);
  return yield* asPart(bandEigenvalues(workspace, band, N, b), ENTRIES_SHARE, 1);
}

export const band: Solver = {
  refusal: (phases, mirrored) => {
    const N = phases.kick.length;
    if (!mirrored) return 'needs a mirror-symmetric kick, V(−q) = V(q) with thetaP = 0';
    if (N > MAX_BAND_N) return `takes N up to ${MAX_BAND_N} for lack of memory, not ${N}`;
    if (bytesFor(N, N) <= WORKSPACE_BYTES) return undefined;
    const bytes = bytesFor(N, estimateBand(phases));
    return bytes > WORKSPACE_BYTES
      ? `needs ${gibibytes(bytes)} at N = ${N}, and may use ${gibibytes(WORKSPACE_BYTES)}`
      : undefined;
  },
  *solve(problem, accept) {
    const b = Math.max(1, yield* asPart(measureBand(problem), 0, ENTRIES_SHARE));
    // The refusal rests on an estimate; the workspace's reserve covers the difference, but no more.
    if (bytesFor(problem.kick.length, b) > 1.25 * WORKSPACE_BYTES) return undefined;
    const solving = pairedUntil(
      (alpha) => withWorkspace((workspace) => project(workspace, problem, b, alpha)),
      accept,
    );
    return yield* asPart(solving, ENTRIES_SHARE, 1);
  },
};
