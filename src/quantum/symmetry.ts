import type { Turns } from './propagator.js';

/** Two kicks that differ by fewer turns than this count as equal. It bounds the error in an eigenphase. */
export const SAME_TURNS = 1e-13;

function sameTurns(a: number, b: number): boolean {
  const difference = a - b;
  return Math.abs(difference - Math.round(difference)) <= SAME_TURNS;
}

/** D_k = D_(N−k): the symmetry that makes the eigenvectors real after the fold. */
export function isMirrorSymmetric({ kick }: Turns): boolean {
  const N = kick.length;
  for (let k = 1; 2 * k < N; k++) if (!sameTurns(kick[k], kick[N - k])) return false;
  return true;
}

function hasPeriod(kick: Float64Array, period: number): boolean {
  for (let k = period; k < kick.length; k++) if (!sameTurns(kick[k], kick[k % period])) return false;
  return true;
}

/**
 * The largest g for which a shift by N/g positions commutes with U. For the paper's map that is
 * gcd(M, N), or half of it where it is even and M/g and N/g are both odd.
 */
export function blockCount({ kick }: Turns): number {
  const N = kick.length;
  for (let period = 1; 2 * period <= N; period++) {
    if (N % period === 0 && hasPeriod(kick, period)) return N / period;
  }
  return 1;
}

/** The block of U on the momenta j ≡ r modulo g: a quantum map of dimension N/g. */
export function momentumBlock({ kick, kinetic }: Turns, g: number, r: number): Turns {
  const size = kick.length / g;
  return { kick: kick.subarray(0, size), kinetic: new Float64Array(size).map((_, j) => kinetic[r + g * j]) };
}
