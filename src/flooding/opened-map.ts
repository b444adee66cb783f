/**
 * One island, followed along its drift on a line. After each kick, everything that is more than a cell from
 * its centre is removed. A chain of islands is followed from link to link, through one period.
 */
import { asPart, type Task } from '../base/task.js';
import { foldedPhase } from '../maps/bloch-phase.js';
import { linksOf, mapOf, type Island } from '../maps/islands/island.js';
import { oscillatorStates } from '../maps/islands/oscillator-states.js';
import {
  complexCopy,
  complexZeros,
  multiplyBy,
  phaseFactors,
  type ComplexVector,
} from '../numerics/complex.js';
import { fourier, inverseFourier, nextPowerOfTwo } from '../numerics/fft/fourier.js';
import { complexEigenpairs, type Eigenpair } from '../numerics/linalg/complex-eigen.js';
import { keptProduct } from '../quantum/openings.js';

/** The line is a ring, this many cells longer than the longest flight, so that nothing comes back. */
const SPARE_CELLS = 8;
const FLIGHT_PROBES = 256;

/**
 * Everything further than this from the island's centre is removed after each kick: in cells along q, or in periods
 * along p. An absorber in p adds to the one at a cell's distance in q.
 */
export interface Absorber {
  readonly along: 'q' | 'p';
  readonly distance: number;
}

export const USUAL_ABSORBER: Absorber = { along: 'q', distance: 1 };

/** The flight from one link to the next, and the kick there, as seen from the centres. */
interface Leg {
  /** The eigenvalues of the free motion on the ring, and the first column of its matrix. */
  readonly freeMotion: ComplexVector;
  readonly column: ComplexVector;
  /** The momenta that the absorber takes, where those eigenvalues are 0. */
  readonly removed: readonly number[];
  /** V at a distance from the centre. */
  readonly V: (q: number) => number;
}

/** Free motion is T(p) − v p, with the centre's velocity v, on the branch of p that is centred on the island. */
function legsOf(island: Island, h: number, keptMomenta: number): Leg[] {
  const { T, dT, V } = mapOf(island);
  const { s1, s2 } = island.parameters;
  const isDriftingIsland = island.map === undefined;
  return linksOf(island).map(({ centre }, j, links) => {
    const [middle, velocity] = isDriftingIsland ? [0.25, 1] : [centre.p, dT(centre.p)];
    const flightAt = (i: number): number => Math.abs(dT(middle - 0.5 + i / FLIGHT_PROBES) - velocity);
    const longestFlight = isDriftingIsland
      ? 2 + Math.max(Math.abs(s1), Math.abs(s2)) / 4
      : Math.max(...Array.from({ length: FLIGHT_PROBES }, (_, i) => flightAt(i)));
    const size = nextPowerOfTwo(Math.ceil((longestFlight + SPARE_CELLS) / h));
    const kinetic = new Float64Array(size).map((_, i) => {
      const p = i / size - Math.round(i / size - middle);
      return (T(p) - velocity * p) / h;
    });
    const next = links[(j + 1) % links.length].centre;
    const freeMotion = phaseFactors(kinetic, -1);
    const removed = [...kinetic.keys()].filter((i) => foldedPhase(i / size - middle) > keptMomenta);
    for (const i of removed) freeMotion.re[i] = freeMotion.im[i] = 0;
    const column = complexCopy(freeMotion);
    inverseFourier(column);
    return { freeMotion, removed, column, V: (q) => V(next.q + q) };
  });
}

/** The positions (k + offset) h that the absorber leaves. */
function keptPositions(h: number, offset: number, absorber: number): Float64Array {
  const first = Math.ceil(-absorber / h - offset);
  const last = Math.floor(absorber / h - offset);
  return new Float64Array(last - first + 1).map((_, k) => (first + k + offset) * h);
}

/** A leg on the kept positions. */
interface Step extends Leg {
  readonly kick: ComplexVector;
}

/** Takes a vector through these steps, and gives what is left of it and the norm that the absorber took. */
function passed(steps: readonly Step[], start: ComplexVector): { left: ComplexVector; absorbed: number } {
  const n = start.re.length;
  let [left, absorbed] = [start, 0];
  for (const { freeMotion, removed, kick } of steps) {
    const moved = complexZeros(freeMotion.re.length);
    moved.re.set(left.re);
    moved.im.set(left.im);
    fourier(moved);
    for (const j of removed) absorbed += (moved.re[j] ** 2 + moved.im[j] ** 2) / moved.re.length;
    multiplyBy(moved, freeMotion);
    inverseFourier(moved);
    for (let k = n; k < moved.re.length; k++)
      absorbed += moved.re[k] * moved.re[k] + moved.im[k] * moved.im[k];
    left = { re: moved.re.subarray(0, n), im: moved.im.subarray(0, n) };
    multiplyBy(left, kick);
  }
  return { left, absorbed };
}

/** The opened propagator of a whole period, by rows. */
function* periodMatrix([first, ...rest]: readonly Step[]): Task<ComplexVector> {
  const n = first.kick.re.length;
  const matrix = keptProduct(first.kick, first.column, [...first.kick.re.keys()]);
  for (let l = 0; l < n && rest.length > 0; l++) {
    const columnOf = (part: Float64Array): Float64Array => new Float64Array(n).map((_, k) => part[k * n + l]);
    const { left } = passed(rest, { re: columnOf(matrix.re), im: columnOf(matrix.im) });
    for (let k = 0; k < n; k++) [matrix.re[k * n + l], matrix.im[k * n + l]] = [left.re[k], left.im[k]];
    yield 0;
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
 * −2 ln|z| for each kick. Near |z| = 1 rounding hides it in z, but 1 − |z|² is also the norm that one period
 * carries into the absorber, and that is a sum of squares.
 */
function decayRate({ re, im, vector }: Eigenpair, steps: readonly Step[]): number {
  const kept = re * re + im * im;
  return (
    (kept < READ_FROM_EIGENVALUE ? -Math.log(kept) : -Math.log1p(-passed(steps, vector).absorbed)) /
    steps.length
  );
}

/** The offsets of the grid, each with its weight. */
const OFFSETS = [0, 0.25, 0.5, 0.75].map((offset) => ({ offset, weight: 0.25 }));
/** In the paper's map the offset 3/4 mirrors 1/4, and has the same rates. */
const MIRRORED_OFFSETS = OFFSETS.slice(0, 3).map(({ offset }, i) => ({
  offset,
  weight: i === 1 ? 0.5 : 0.25,
}));

const gapBetween = (a: Eigenpair, b: Eigenpair): number => Math.hypot(a.re - b.re, a.im - b.im);

/** Rounding changes the entries of the propagator by this much. */
const ROUNDING = 1e-15;

/**
 * The rate that rounding alone can give a state, by mixing into it states that decay faster. It matters at an
 * exact resonance, where two tori have the same z.
 */
function borrowedRate(state: Eigenpair, states: readonly Eigenpair[], rates: readonly number[]): number {
  return states.reduce((sum, other, m) => {
    return other === state ? sum : sum + Math.min(1, (ROUNDING / gapBetween(other, state)) ** 2) * rates[m];
  }, 0);
}

/** Eigenvalues this close belong to one torus, on copies of the island that the absorber leaves. */
const SAME_TORUS = 0.01;

export interface DecayRates {
  readonly rates: readonly number[];
  /** How much of each rate may be due to rounding. */
  readonly noise: readonly number[];
  /** The share of each oscillator state that lies in its eigenvector. */
  readonly overlaps: readonly number[];
}

/**
 * The decay rate of the eigenvector that overlaps most with each of the first `count` oscillator states,
 * averaged over the offsets. It gives undefined if the
 * eigenvalues do not converge.
 */
export function* decayRates(
  island: Island,
  h: number,
  count: number,
  { along, distance }: Absorber = USUAL_ABSORBER,
): Task<DecayRates | undefined> {
  const zeros = (): number[] => new Array<number>(count).fill(0);
  const mean = { rates: zeros(), noise: zeros(), overlaps: zeros() };
  if (count === 0) return mean;
  const legs = legsOf(island, h, along === 'p' ? distance : Infinity);
  const offsets = island.map === undefined ? MIRRORED_OFFSETS : OFFSETS;
  for (const [i, { offset, weight }] of offsets.entries()) {
    const [from, to] = [i / offsets.length, (i + 1) / offsets.length];
    const positions = keptPositions(h, offset, along === 'q' ? distance : USUAL_ABSORBER.distance);
    const steps = legs.map((leg) => ({ ...leg, kick: phaseFactors(positions.map(leg.V), -1 / h) }));
    const matrix = yield* asPart(periodMatrix(steps), from, from);
    const pairs = yield* asPart(complexEigenpairs(matrix, positions.length), from, to);
    if (pairs === undefined) return undefined;
    const states: Eigenpair[] = [];
    const rates: number[] = [];
    for (const [m, target] of oscillatorStates(island, h, positions, count).entries()) {
      const overlaps = pairs.map(({ vector }) => overlap(target, vector));
      states[m] = pairs[overlaps.indexOf(Math.max(...overlaps))];
      rates[m] = decayRate(states[m], steps);
      const shares = overlaps.filter((_, k) => gapBetween(pairs[k], states[m]) < SAME_TORUS);
      mean.overlaps[m] +=
        weight *
        Math.min(
          1,
          shares.reduce((sum, share) => sum + share, 0),
        );
      yield to;
    }
    states.forEach((state, m) => {
      mean.rates[m] += weight * rates[m];
      mean.noise[m] += weight * borrowedRate(state, states, rates);
    });
  }
  return mean;
}
