/** Below this a square counts as zero; the matrices here have a norm near 1. */
export const NEGLIGIBLE: f64 = 1e-200;

/**
 * An off-diagonal entry splits the matrix when its square is below SPLIT + ROUNDING d², with d the diagonal
 * entry beside it. A shift cannot tell apart what is closer than the rounding of d.
 */
const SPLIT: f64 = 3e-33;
const ROUNDING: f64 = f64.EPSILON * f64.EPSILON;
const MAX_SWEEPS = 80;

/**
 * The root-free QL iteration (Pal, Walker and Kahan) on a tridiagonal matrix of norm near 1, whose entries lie 16 bytes apart.
 * Finds the eigenvalues `from` to `to` − 1, unordered, in place of the diagonal d. e holds the squares of
 * the off-diagonal. Returns false if it does not converge.
 */
export function tridiagonalEigenvalues(d: usize, e: usize, n: usize, from: usize, to: usize): bool {
  const last = (n - 1) * 16;
  for (let l = from * 16; l < to * 16; l += 16) {
    for (let sweeps = 0; ; sweeps++) {
      let m = l;
      while (m < last && load<f64>(e + m) > SPLIT + ROUNDING * load<f64>(d + m) * load<f64>(d + m)) m += 16;
      if (m === l) break;
      if (sweeps === MAX_SWEEPS) return false;
      const root = sqrt(load<f64>(e + l));
      const gap = (load<f64>(d + l, 16) - load<f64>(d + l)) / (2 * root);
      const shift = load<f64>(d + l) - root / (gap + copysign(sqrt(gap * gap + 1), gap));
      let c: f64 = 1;
      let s: f64 = 0;
      let gamma = load<f64>(d + m) - shift;
      let p = gamma * gamma;
      for (let i = m; i > l;) {
        i -= 16;
        const square = load<f64>(e + i);
        const r = p + square;
        store<f64>(e + i, s * r, 16);
        const cBefore = c;
        const gammaBefore = gamma;
        const alpha = load<f64>(d + i);
        // The two divisions are independent, so the step waits for one only.
        const inverse = 1 / r;
        const secantSquared = r / p;
        const negligible = p < NEGLIGIBLE;
        c = p * inverse;
        s = square * inverse;
        gamma = (p * (alpha - shift) - square * gammaBefore) * inverse;
        store<f64>(d + i, gammaBefore + (alpha - gamma), 16);
        if (negligible) p = cBefore * square;
        else p = gamma * gamma * secantSquared;
      }
      store<f64>(e + l, s * p);
      store<f64>(d + l, shift + gamma);
    }
  }
  return true;
}
