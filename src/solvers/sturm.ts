/**
 * Counts the levels of U below a phase without finding any, as a Sturm sequence does for a symmetric matrix.
 *
 * Gauss's elimination of 1 − e^{−iβ} U needs no pivoting, as each Schur complement is again 1 less a unitary matrix. So
 * each pivot lies in the right half plane, and their arguments add up to Σ (x_n − π)/2 with x_n = (φ_n − β) mod 2π,
 * with no doubt about multiples of 2π. That sum jumps by π wherever β passes a level.
 */
import type { Task } from '../base/task.js';
import { complexZeros, phaseFactors, TWO_PI } from '../numerics/complex.js';
import { modulo } from '../numerics/integers.js';
import type { Kernel } from '../quantum/circulant.js';

/** U = D C, where C has no entries further than `reach` from its diagonal. */
export interface Banded {
  readonly kick: Float64Array;
  readonly kernel: Kernel;
  readonly reach: number;
}

/** In the order 0, N − 1, 1, N − 2, … the ring is a band, and the elimination works on so many rows at a time. */
const frontOf = ({ kick, reach }: Banded): number => Math.min(kick.length, 2 * reach + 1);

/** A site's sine, cosine and arctangent take as long as updating so many entries. */
const ENTRIES_PER_PIVOT = 60;
/** Some milliseconds. */
const STEP_ENTRIES = 4e6;
/** A row with a smaller multiplier is left as it is, which keeps denormal numbers out. */
const NEGLIGIBLE = 1e-30;

/** The work of checking one level, in entries that are updated. */
export const entriesPerLevel = (U: Banded): number =>
  2 * U.kick.length * (frontOf(U) ** 2 + ENTRIES_PER_PIVOT);

/** Clears column p of an m × m matrix with row p. */
function eliminate(re: Float64Array, im: Float64Array, m: number, p: number): void {
  const own = p * m;
  const square = re[own + p] ** 2 + im[own + p] ** 2;
  for (let row = 0; row < m * m; row += m) {
    const a = (re[row + p] * re[own + p] + im[row + p] * im[own + p]) / square;
    const b = (im[row + p] * re[own + p] - re[row + p] * im[own + p]) / square;
    if (row === own || !(Math.abs(a) + Math.abs(b) > NEGLIGIBLE)) continue;
    for (let l = 0; l < m; l++) {
      const x = re[own + l];
      const y = im[own + l];
      re[row + l] -= a * x - b * y;
      im[row + l] -= a * y + b * x;
    }
  }
}

/** The sum of the pivots' arguments. */
function* argumentOfDeterminant(U: Banded, beta: number): Task<number> {
  const { kick, kernel, reach } = U;
  const [N, m] = [kick.length, frontOf(U)];
  const D = phaseFactors(
    kick.map((turns) => turns + beta / TWO_PI),
    -1,
  );
  const { re, im } = complexZeros(m * m);
  /** The site in each row and column of the front, or −1. */
  const sites = new Int32Array(m).fill(-1);
  const write = (i: number, j: number): void => {
    const k = sites[i];
    const d = modulo(k - sites[j] + (N >> 1), N) - (N >> 1);
    const isEntry = k >= 0 && sites[j] >= 0 && Math.abs(d) <= reach;
    const at = d - kernel.first;
    re[i * m + j] = isEntry ? Number(i === j) - D.re[k] * kernel.re[at] + D.im[k] * kernel.im[at] : 0;
    im[i * m + j] = isEntry ? -D.re[k] * kernel.im[at] - D.im[k] * kernel.re[at] : 0;
  };
  let sum = 0;
  for (let next = 0, stride = Math.ceil(STEP_ENTRIES / m ** 2); next < N + m; next++) {
    const p = next % m;
    if (sites[p] >= 0) {
      sum += Math.atan2(im[p * m + p], re[p * m + p]);
      eliminate(re, im, m, p);
    }
    sites[p] = next >= N ? -1 : next % 2 === 0 ? next / 2 : N - (next + 1) / 2;
    for (let i = 0; i < m; i++) {
      write(i, p);
      write(p, i);
    }
    if (next % stride === stride - 1) yield 0;
  }
  return sum;
}

/** A count is taken this little further than the allowed error from its level, so that it lies outside for sure. */
const MARGIN = 1.01;

/** Whether U has as many levels below β as `levels` has, if each of those may be off by `error`. */
function* countAgrees(U: Banded, levels: Float64Array, beta: number, error: number): Task<boolean> {
  let excess = 2 * (yield* argumentOfDeterminant(U, beta));
  let [justAbove, justBelow] = [0, 0];
  for (let n = 0; n < levels.length; n++) {
    const x = levels[n] - beta - TWO_PI * Math.floor((levels[n] - beta) / TWO_PI);
    excess -= x - Math.PI;
    if (x <= error) justAbove++;
    else if (x >= TWO_PI - error) justBelow++;
  }
  const more = Math.round(excess / TWO_PI);
  return more <= justAbove && more >= -justBelow;
}

/** Whether the nth of these ascending levels is within `error` of U's nth. Their sum must be right. */
export function* isInPlace(U: Banded, levels: Float64Array, n: number, error: number): Task<boolean> {
  return (
    (yield* countAgrees(U, levels, levels[n] - MARGIN * error, error)) &&
    (yield* countAgrees(U, levels, levels[n] + MARGIN * error, error))
  );
}
