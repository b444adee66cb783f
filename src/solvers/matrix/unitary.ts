/**
 * The eigenphases φ of a unitary matrix U, at the cost of one Hermitian matrix.
 *
 * H = (e^{−iα} U + e^{iα} U†)/2 has the eigenvalues cos(φ − α), which leave the sign of φ − α open. H shares its
 * eigenvectors with U. So in their basis each coordinate of U x is e^{iφ} times that of x, whatever the vector x,
 * and that tells the sign. Carrying x and U x into that basis takes O(N²), and no eigenvector is formed.
 */
import { asPart, type Task } from '../../base/task.js';
import { wrapAngle, type ComplexVector } from '../../numerics/complex.js';
import { implicitQl } from '../../numerics/linalg/implicit-ql.js';
import { withWorkspace } from '../../wasm/workspace.js';
import { unitaryCertificate, unitaryTraces } from './certificate.js';
import { NO_DEFECT } from './defects.js';
import type { MatrixJob, MatrixSolution } from './job.js';
import { nearestUnitary, type NearlyUnitary } from './nearest-unitary.js';
import { probeVector, times } from './passes.js';
import { tridiagonalForm } from './reduction.js';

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

const REDUCTION_SHARE = 0.9;
/** The first attempt's share of the progress. A second is rarely needed. */
const FIRST_SHARE = 0.99;
const REPAIR_SHARE = 0.7;

function rotate(values: Float64Array, k: number, cos: number, sin: number): void {
  const first = values[k];
  values[k] = cos * first - sin * values[k + 1];
  values[k + 1] = sin * first + cos * values[k + 1];
}

/** The angles φ − α, in [−π, π] and in no order. */
function* anglesFrom(alpha: number, matrix: MatrixJob, x: ComplexVector): Task<Float64Array> {
  const z = { re: Math.cos(alpha), im: -Math.sin(alpha) };
  const y = yield* times(matrix, x);
  const reduction = withWorkspace((workspace) => tridiagonalForm(workspace, matrix, z, [x, y]));
  const form = yield* asPart(reduction, 0, REDUCTION_SHARE);
  const turn = (k: number, cos: number, sin: number): void => {
    rotate(x.re, k, cos, sin);
    rotate(x.im, k, cos, sin);
    rotate(y.re, k, cos, sin);
    rotate(y.im, k, cos, sin);
  };
  yield* asPart(implicitQl(form, turn), REDUCTION_SHARE, 1);
  return form.diagonal.map((cosine, k) => {
    // x* y = |x|² e^{iφ}
    const re = x.re[k] * y.re[k] + x.im[k] * y.im[k];
    const im = x.re[k] * y.im[k] - x.im[k] * y.re[k];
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
    const angles = yield* asPart(anglesFrom(alpha, matrix, probeVector(matrix.N, attempt)), from, to);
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
