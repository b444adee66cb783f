/**
 * The eigenphases of the unitary matrix with the Verblunsky coefficients α_0 … α_(N−2) and |α_(N−1)| = 1.
 *
 * With w_k = e^(−ikθ/2) Φ_k(e^(iθ)), Szegő's recurrence turns w by θ/2 and then adds −conj(α_k w). The
 * argument of w, Prüfer's phase, rises by π from one eigenphase to the next, so none can be missed.
 */
import type { Task } from '../../base/task.js';
import { TWO_PI, wrapAngle, type ComplexVector } from '../complex.js';

interface Phase {
  readonly theta: number;
  readonly value: number;
  readonly slope: number;
}

/** Prüfer's phase after the turn that follows the last coefficient, for 0 ≤ θ ≤ 2π. */
function prueferPhase({ re, im }: ComplexVector, theta: number): Phase {
  // Turning by θ/2 − π/2 instead keeps each step below π in size, so the winding can be counted.
  const cos = Math.sin(theta / 2);
  const sin = -Math.cos(theta / 2);
  let [x, y, windings, flux] = [1, 0, 0, 0];
  for (let k = 0; k <= re.length; k++) {
    // The k + 1 quarter turns that were left out flip the coefficient's sign at every other step.
    const sign = 2 * (k & 1) - 1;
    const a = k < re.length ? sign * re[k] : 0;
    const b = k < re.length ? sign * im[k] : 0;
    const u = cos * x - sin * y;
    const v = sin * x + cos * y;
    const nextX = u - (a * u - b * v);
    const nextY = v + (a * v + b * u);
    flux = (flux + (x * x + y * y) / 2) * (1 - a * a - b * b);
    const crossing = Number(y >= 0) - Number(nextY >= 0);
    windings += crossing * Number(crossing * (x * nextY - y * nextX) > 0);
    x = nextX;
    y = nextY;
  }
  const value = Math.atan2(y + 0, x) + TWO_PI * windings + ((re.length + 1) * Math.PI) / 2;
  return { theta, value, slope: flux / (x * x + y * y) };
}

/** In mean spacings. */
const TOLERANCE = 1e-11;

/**
 * Near an eigenphase the phase is an arctangent, which can be steep. This fits one through two points and
 * their slopes, and solves it: exact where one resonance dominates, and where none does.
 */
function interpolate(low: Phase, high: Phase, target: number): number {
  const below = Math.sin(target - low.value) / Math.sqrt(low.slope);
  const above = Math.sin(high.value - target) / Math.sqrt(high.slope);
  const share = high.value - low.value < Math.PI ? below / (below + above) : 0.5;
  return low.theta + share * (high.theta - low.theta);
}

/** The θ between two points at which the phase is the target. */
function solveBetween(
  alpha: ComplexVector,
  ends: readonly [Phase, Phase],
  target: number,
  tolerance: number,
): number {
  let [low, high] = ends;
  for (let step = 1, theta = interpolate(low, high, target); ; step++) {
    const point = prueferPhase(alpha, theta);
    if (point.value < target) low = point;
    else high = point;
    const miss = target - point.value;
    if (Math.abs(miss) < 0.1 && Math.abs(miss) < tolerance * point.slope) return theta + miss / point.slope;
    if (!(high.theta - low.theta > tolerance)) return theta;
    // A bisection now and then bounds the number of steps, whatever the phase does.
    theta = step % 8 === 0 ? (low.theta + high.theta) / 2 : interpolate(low, high, target);
  }
}

/** The N eigenphases, ascending in [0, 2π), in O(N²). The last coefficient is e^(i lastAngle). */
export function* cmvEigenphases(alpha: ComplexVector, lastAngle: number): Task<Float64Array> {
  const N = alpha.re.length + 1;
  const tolerance = Math.max((TOLERANCE * TWO_PI) / N, 16 * Number.EPSILON);
  const phases = new Float64Array(N);
  let low = prueferPhase(alpha, 0);
  const end = { ...low, theta: TWO_PI, value: low.value + N * Math.PI };
  const first = Math.PI * Math.ceil((low.value + lastAngle / 2) / Math.PI) - lastAngle / 2;
  for (let cell = 1, n = 0; n < N; cell++) {
    const high = cell === N ? end : prueferPhase(alpha, (TWO_PI * cell) / N);
    for (; n < N && (cell === N || first + n * Math.PI < high.value); n++)
      phases[n] = wrapAngle(solveBetween(alpha, [low, high], first + n * Math.PI, tolerance));
    low = high;
    if (cell % 16 === 0) yield cell / N;
  }
  return phases.sort();
}
