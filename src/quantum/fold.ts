/**
 * The paper's unitary A, which folds the ring at k = 0 and makes mirror-symmetric vectors real:
 *
 *     ψ_0 = φ_0,  ψ_(2k−1) = (φ_k + φ_(N−k))/√2,  ψ_2k = (φ_k − φ_(N−k))/(i√2),  ψ_(N−1) = φ_(N/2) for even N.
 */
import { complexZeros, type ComplexVector } from '../numerics/complex.js';

/** A φ */
export function fold({ re, im }: ComplexVector): ComplexVector {
  const N = re.length;
  const psi = complexZeros(N);
  [psi.re[0], psi.im[0]] = [re[0], im[0]];
  for (let k = 1; 2 * k < N; k++) {
    psi.re[2 * k - 1] = (re[k] + re[N - k]) * Math.SQRT1_2;
    psi.im[2 * k - 1] = (im[k] + im[N - k]) * Math.SQRT1_2;
    psi.re[2 * k] = (im[k] - im[N - k]) * Math.SQRT1_2;
    psi.im[2 * k] = (re[N - k] - re[k]) * Math.SQRT1_2;
  }
  if (N % 2 === 0) [psi.re[N - 1], psi.im[N - 1]] = [re[N / 2], im[N / 2]];
  return psi;
}

/** A⁻¹ ψ */
export function unfoldRing({ re, im }: ComplexVector): ComplexVector {
  const N = re.length;
  const phi = complexZeros(N);
  [phi.re[0], phi.im[0]] = [re[0], im[0]];
  for (let k = 1; 2 * k < N; k++) {
    phi.re[k] = (re[2 * k - 1] - im[2 * k]) * Math.SQRT1_2;
    phi.im[k] = (im[2 * k - 1] + re[2 * k]) * Math.SQRT1_2;
    phi.re[N - k] = (re[2 * k - 1] + im[2 * k]) * Math.SQRT1_2;
    phi.im[N - k] = (im[2 * k - 1] - re[2 * k]) * Math.SQRT1_2;
  }
  if (N % 2 === 0) [phi.re[N / 2], phi.im[N / 2]] = [re[N - 1], im[N - 1]];
  return phi;
}

/**
 * Writes the lower triangle of A U A⁻¹ for the positions ±k (rows) and ±l (columns), l ≤ k ≤ N/2, from
 * a = U_(k,l), b = U_(k,−l), c = U_(−k,l) and d = U_(−k,−l). `entries` holds Re a, Im a, Re b, and so on.
 */
export function foldEntries(
  N: number,
  k: number,
  l: number,
  entries: Float64Array,
  write: (row: number, column: number, re: number, im: number) => void,
): void {
  const kPaired = k > 0 && 2 * k < N;
  const lPaired = l > 0 && 2 * l < N;
  const scale = (kPaired ? Math.SQRT1_2 : 0.5) * (lPaired ? Math.SQRT1_2 : 0.5);
  const sumRe = scale * (entries[0] + entries[2]);
  const sumIm = scale * (entries[1] + entries[3]);
  const mirrorSumRe = scale * (entries[4] + entries[6]);
  const mirrorSumIm = scale * (entries[5] + entries[7]);
  const differenceRe = scale * (entries[0] - entries[2]);
  const differenceIm = scale * (entries[1] - entries[3]);
  const mirrorDifferenceRe = scale * (entries[4] - entries[6]);
  const mirrorDifferenceIm = scale * (entries[5] - entries[7]);
  const row = k === 0 ? 0 : 2 * k - 1;
  const column = l === 0 ? 0 : 2 * l - 1;
  write(row, column, sumRe + mirrorSumRe, sumIm + mirrorSumIm);
  if (lPaired && l < k)
    write(row, column + 1, -differenceIm - mirrorDifferenceIm, differenceRe + mirrorDifferenceRe);
  if (kPaired) write(row + 1, column, sumIm - mirrorSumIm, mirrorSumRe - sumRe);
  if (kPaired && lPaired)
    write(row + 1, column + 1, differenceRe - mirrorDifferenceRe, differenceIm - mirrorDifferenceIm);
}
