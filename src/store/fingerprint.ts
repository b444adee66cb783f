/** Tells quantum maps apart by what they compute, since a closure's name and parameters may stay as it changes. */
import { TWO_PI } from '../numerics/complex.js';
import type { ParameterRecord } from '../quantum/parameters.js';
import type { Turns } from '../quantum/propagator.js';

/** Re and Im of Σ_k w_k exp(2πi x_k), for the kick's phases and then for the kinetic ones. */
export type Fingerprint = readonly number[];

/** w_k = 1 + (2654435761 (k + 1)² mod 2³²)/2³²: irregular, so that order matters, and never near zero. */
const weight = (k: number): number => 1 + (Math.imul(Math.imul(k + 1, k + 1), 2654435761) >>> 0) / 2 ** 32;

function weightedSum(turns: Float64Array): [number, number] {
  let [re, im] = [0, 0];
  for (let k = 0; k < turns.length; k++) {
    // A phase that is not finite is the solver's to report.
    const angle = TWO_PI * (turns[k] - Math.round(turns[k])) || 0;
    re += weight(k) * Math.cos(angle);
    im += weight(k) * Math.sin(angle);
  }
  return [re, im];
}

export const fingerprintOf = ({ kick, kinetic }: Turns): Fingerprint => [
  ...weightedSum(kick),
  ...weightedSum(kinetic),
];

/** Some thousand roundings of T or V. A phase is T/h or V/h, and N of them add up like a random walk. */
const ROUNDING = 1e-11;

/** Equal but for the last bits, in which machines differ. */
export function isSameFingerprint(a: Fingerprint, b: Fingerprint, { M, N }: ParameterRecord): boolean {
  const tolerance = ROUNDING * Math.sqrt(N) * Math.max(1, N / M);
  return a.every((sum, i) => Math.abs(sum - b[i]) <= tolerance);
}
