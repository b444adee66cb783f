/**
 * The eigenphases φ of a unitary matrix U, at the cost of one Hermitian matrix.
 *
 * H = (e^{−iα} U + e^{iα} U†)/2 has the eigenvalues cos(φ − α), which leave the sign of φ − α open. H shares its
 * eigenvectors with U. So in their basis each coordinate of U x is e^{iφ} times that of x, whatever the vector x,
 * and that tells the sign. Carrying x and U x into that basis takes O(N²), and no eigenvector is formed.
 */
import { asPart, type Task } from '../../base/task.js';
import { wrapAngle, type ComplexVector } from '../../numerics/complex.js';
import { columnAt, diagonalize, writeVector } from '../../numerics/linalg/hermitian.js';
import { withWorkspace, type Workspace } from '../../wasm/workspace.js';
import { unitaryCertificate, unitaryTraces } from './certificate.js';
import { NO_DEFECT } from './defects.js';
import { hermitianPart } from './hermitian-part.js';
import type { MatrixJob, MatrixSolution } from './job.js';
import { nearestUnitary, type NearlyUnitary } from './nearest-unitary.js';
import { probeVector, times } from './passes.js';

type Solved = Pick<MatrixSolution, 'values' | 'certificate'>;

/**
 * The first α lies this far from the argument of tr U. A spectrum that is one narrow cluster then lies where the
 * cosine is steep, and as this is no simple fraction of a turn, no symmetry gives two phases one cosine.
 */
const FIRST_OFFSET = 1.2345;
/** A phase has the error of its cosine over |sin(φ − α)|. With a smaller sine than this, another α is tried. */
const LEAST_SINE = 1e-5;
/** Where in a gap a later α lies. In the middle, the phases on its two sides would have the same cosine. */
const PLACE_IN_GAP = 0.382;
const MAX_ATTEMPTS = 4;

/** The first attempt's share of the progress. A second is rarely needed. */
const FIRST_SHARE = 0.99;
const REPAIR_SHARE = 0.7;

/** The angles φ − α, in [−π, π] and in no order. */
function* anglesFrom(
  workspace: Workspace,
  alpha: number,
  matrix: MatrixJob,
  x: ComplexVector,
): Task<Float64Array> {
  const { N } = matrix;
  const z = { re: Math.cos(alpha), im: -Math.sin(alpha) };
  const strip = workspace.allocate(8 * N);
  [x, yield* times(matrix, x)].forEach((vector, j) =>
    writeVector(workspace.heap, columnAt(strip, N, j), vector),
  );
  const cosines = yield* diagonalize(workspace, yield* hermitianPart(workspace, matrix, z), strip, 1);
  return cosines.map((cosine, k) => {
    // With y = U x, x* y = |x|² e^{iφ}.
    const [xRe, xIm, yRe, yIm] = workspace.doubles(strip + 64 * k, 4);
    const [re, im] = [xRe * yRe + xIm * yIm, xRe * yIm - xIm * yRe];
    return (z.re * im + z.im * re < 0 ? -1 : 1) * Math.acos(Math.max(-1, Math.min(1, cosine)));
  });
}

/** An angle that is far from all of these, and so is its opposite. */
function inWidestGap(angles: Float64Array): number {
  const folded = angles.map((angle) => (angle + Math.PI) % Math.PI).sort();
  const gaps = folded.map((angle, k) => (folded[k + 1] ?? folded[0] + Math.PI) - angle);
  const widest = gaps.reduce((best, gap, k) => (gap > gaps[best] ? k : best), 0);
  return folded[widest] + PLACE_IN_GAP * gaps[widest];
}

function* eigenphases({ matrix, defect }: NearlyUnitary): Task<Solved> {
  const traces = yield* unitaryTraces(matrix);
  let alpha = Math.atan2(traces[0][1], traces[0][0]) - FIRST_OFFSET;
  for (let attempt = 1; ; attempt++) {
    const [from, to] = attempt === 1 ? [0, FIRST_SHARE] : [FIRST_SHARE, FIRST_SHARE];
    const x = probeVector(matrix.N, attempt);
    const angles = yield* asPart(
      withWorkspace((workspace) => anglesFrom(workspace, alpha, matrix, x)),
      from,
      to,
    );
    const values = angles.map((angle) => wrapAngle(angle + alpha)).sort();
    const certificate = unitaryCertificate(values, traces, Math.min(defect, NO_DEFECT));
    const isSharp = angles.every((angle) => Math.abs(Math.sin(angle)) >= LEAST_SINE);
    if ((certificate.passed && isSharp) || attempt === MAX_ATTEMPTS) return { values, certificate };
    alpha += inWidestGap(angles);
  }
}

/** Of the nearest unitary matrix. */
export function* solveUnitary(given: NearlyUnitary): Task<Solved> {
  const share = given.defect > NO_DEFECT ? REPAIR_SHARE : 0;
  const repaired = yield* asPart(nearestUnitary(given), 0, share);
  return yield* asPart(eigenphases(repaired), share, 1);
}
