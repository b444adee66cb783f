/** One island, followed along its drift on a line, with everything beyond |q| = 1 removed after each kick. */
import { asPart, type Task } from '../base/task.js';
import { floodingMap } from '../maps/flooding-map.js';
import type { Island } from '../maps/island.js';
import { oscillatorStates } from '../maps/oscillator-states.js';
import { complexZeros, multiplyBy, phaseFactors, type ComplexVector } from '../numerics/complex.js';
import { fourier, inverseFourier, nextPowerOfTwo } from '../numerics/fft/fourier.js';
import { complexEigenpairs, type Eigenpair } from '../numerics/linalg/complex-eigen.js';
import { circulantColumn } from '../quantum/circulant.js';

const ABSORBER = 1;
/** The line is a ring, this many cells longer than the longest flight, so that nothing comes back. */
const SPARE_CELLS = 8;

/** (T(p) − p)/h on the branch p in [−1/4, 3/4): free motion as seen from the island. */
function comovingKinetic({ parameters }: Island, h: number): Float64Array {
  const { T } = floodingMap(parameters);
  const longestFlight = 2 + Math.max(Math.abs(parameters.s1), Math.abs(parameters.s2)) / 4;
  const size = nextPowerOfTwo(Math.ceil((longestFlight + SPARE_CELLS) / h));
  return new Float64Array(size).map((_, j) => {
    const p = j / size < 0.75 ? j / size : j / size - 1;
    return (T(p) - p) / h;
  });
}

/** The positions (k + offset) h that the absorber leaves. */
function keptPositions(h: number, offset: number): Float64Array {
  const first = Math.ceil(-ABSORBER / h - offset);
  const last = Math.floor(ABSORBER / h - offset);
  return new Float64Array(last - first + 1).map((_, k) => (first + k + offset) * h);
}

/** D C between the kept positions, by rows. */
function openedPropagator(kick: ComplexVector, column: ComplexVector): ComplexVector {
  const n = kick.re.length;
  const size = column.re.length;
  const matrix = complexZeros(n * n);
  for (let k = 0; k < n; k++) {
    for (let l = 0; l < n; l++) {
      const d = (k - l + size) % size;
      matrix.re[k * n + l] = kick.re[k] * column.re[d] - kick.im[k] * column.im[d];
      matrix.im[k * n + l] = kick.re[k] * column.im[d] + kick.im[k] * column.re[d];
    }
  }
  return matrix;
}

function overlap(a: ComplexVector, b: ComplexVector): number {
  let re = 0;
  let im = 0;
  for (let k = 0; k < a.re.length; k++) {
    re += a.re[k] * b.re[k] + a.im[k] * b.im[k];
    im += a.re[k] * b.im[k] - a.im[k] * b.re[k];
  }
  return re * re + im * im;
}

/** Up to this |z|² the eigenvalue itself gives the rate to six digits. */
const READ_FROM_EIGENVALUE = 1 - 1e-7;

/**
 * −2 ln|z|. Near |z| = 1 rounding hides it in z, but 1 − |z|² is also the norm that one step carries
 * into the absorber, and that is a sum of squares.
 */
function decayRate({ re, im, vector }: Eigenpair, freeMotion: ComplexVector): number {
  const kept = re * re + im * im;
  if (kept < READ_FROM_EIGENVALUE) return -Math.log(kept);
  const moved = complexZeros(freeMotion.re.length);
  moved.re.set(vector.re);
  moved.im.set(vector.im);
  fourier(moved);
  multiplyBy(moved, freeMotion);
  inverseFourier(moved);
  let absorbed = 0;
  for (let k = vector.re.length; k < moved.re.length; k++)
    absorbed += moved.re[k] * moved.re[k] + moved.im[k] * moved.im[k];
  return -Math.log1p(-absorbed);
}

/** The offsets 0, 1/4, 1/2 and 3/4 of the grid. The last mirrors the second, and has the same rates. */
const OFFSETS = [
  { offset: 0, weight: 0.25 },
  { offset: 0.25, weight: 0.5 },
  { offset: 0.5, weight: 0.25 },
];

/** Rounding changes the entries of the propagator by this much. */
const ROUNDING = 1e-15;

/**
 * The rate that rounding alone can give a state, by mixing into it states that decay faster. It matters at an
 * exact resonance, where two tori have the same z.
 */
function borrowedRate(state: Eigenpair, states: readonly Eigenpair[], rates: readonly number[]): number {
  return states.reduce((sum, other, m) => {
    const gap = Math.hypot(other.re - state.re, other.im - state.im);
    return other === state ? sum : sum + Math.min(1, (ROUNDING / gap) ** 2) * rates[m];
  }, 0);
}

export interface DecayRates {
  readonly rates: readonly number[];
  /** How much of each rate may be due to rounding. */
  readonly noise: readonly number[];
}

/**
 * The decay rate of the eigenvector that overlaps most with each of the first `count` oscillator states,
 * averaged over the offsets. It gives undefined if the eigenvalues do not converge.
 */
export function* decayRates(island: Island, h: number, count: number): Task<DecayRates | undefined> {
  const mean = { rates: new Array<number>(count).fill(0), noise: new Array<number>(count).fill(0) };
  if (count === 0) return mean;
  const { V } = floodingMap(island.parameters);
  const kinetic = comovingKinetic(island, h);
  const [freeMotion, column] = [phaseFactors(kinetic, -1), circulantColumn(kinetic)];
  for (const [i, { offset, weight }] of OFFSETS.entries()) {
    const positions = keptPositions(h, offset);
    const matrix = openedPropagator(phaseFactors(positions.map(V), -1 / h), column);
    const solving = complexEigenpairs(matrix, positions.length);
    const pairs = yield* asPart(solving, i / OFFSETS.length, (i + 1) / OFFSETS.length);
    if (pairs === undefined) return undefined;
    const states: Eigenpair[] = [];
    const rates: number[] = [];
    for (const [m, target] of oscillatorStates(island, h, positions, count).entries()) {
      const overlaps = pairs.map(({ vector }) => overlap(target, vector));
      states[m] = pairs[overlaps.indexOf(Math.max(...overlaps))];
      rates[m] = decayRate(states[m], freeMotion);
      yield (i + 1) / OFFSETS.length;
    }
    states.forEach((state, m) => {
      mean.rates[m] += weight * rates[m];
      mean.noise[m] += weight * borrowedRate(state, states, rates);
    });
  }
  return mean;
}
