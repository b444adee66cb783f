/** The implicit QL method on a real symmetric tridiagonal matrix, for callers that need its rotations. */
import type { Task } from '../../base/task.js';

/** offDiagonal[k] joins k and k + 1. Both lists have the length of the matrix. */
export interface RealTridiagonal {
  readonly diagonal: Float64Array;
  readonly offDiagonal: Float64Array;
}

/** Is told of each change of basis: (b_k, b_(k+1)) ← (cos b_k − sin b_(k+1), sin b_k + cos b_(k+1)). */
export type Turn = (k: number, cos: number, sin: number) => void;

const MAX_SWEEPS = 60;

/** One implicit QL step with Wilkinson's shift on the rows `first` to `last`. */
function sweep(
  { diagonal: d, offDiagonal: e }: RealTridiagonal,
  first: number,
  last: number,
  turn: Turn,
): void {
  const ratio = (d[first + 1] - d[first]) / (2 * e[first]);
  let chased = d[last] - d[first] + e[first] / (ratio + (ratio < 0 ? -1 : 1) * Math.hypot(ratio, 1));
  let [cos, sin, moved] = [1, 1, 0];
  for (let k = last - 1; k >= first; k--) {
    const bulge = sin * e[k];
    const kept = cos * e[k];
    e[k + 1] = Math.sqrt(bulge * bulge + chased * chased);
    if (e[k + 1] === 0) {
      d[k + 1] -= moved;
      e[last] = 0;
      return;
    }
    sin = bulge / e[k + 1];
    cos = chased / e[k + 1];
    const lower = d[k + 1] - moved;
    const mixed = (d[k] - lower) * sin + 2 * cos * kept;
    moved = sin * mixed;
    d[k + 1] = lower + moved;
    chased = cos * mixed - kept;
    turn(k, cos, sin);
  }
  d[first] -= moved;
  e[first] = chased;
  e[last] = 0;
}

/** Leaves the eigenvalues on the diagonal, unordered, or NaN if they do not converge. */
export function* implicitQl(reduced: RealTridiagonal, turn: Turn): Task<void> {
  const { diagonal, offDiagonal } = reduced;
  const n = diagonal.length;
  const norm = diagonal.reduce((most, value, k) => Math.max(most, Math.abs(value), offDiagonal[k]), 0);
  for (let first = 0; first < n; first++) {
    for (let sweeps = 0; ; sweeps++) {
      let last = first;
      while (last + 1 < n && Math.abs(offDiagonal[last]) > (Number.EPSILON / 4) * norm) last++;
      if (last === first) break;
      if (sweeps === MAX_SWEEPS) return void diagonal.fill(NaN);
      sweep(reduced, first, last, turn);
      yield 1 - (1 - first / n) ** 2;
    }
  }
}
