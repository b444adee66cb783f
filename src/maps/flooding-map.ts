/**
 * The paper's map: piecewise linear t' and v', smoothed with a Gaussian of width ε.
 *
 * Smoothing changes a piecewise polynomial only near its breaks, by the `Smoothing` below,
 * and by a constant ε²/2 times its second derivative.
 */
import type * as t from 'io-ts';
import { numberIn, optional, positiveUpTo, record } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { erfc } from '../numerics/functions/erfc.js';
import type { KickedMap } from './kicked-map.js';

/** The parameters of the paper's map. The three slopes lie within ±1000. */
export type FloodingParameters = {
  /** The slope of T' for p < 0. It changes the chaotic sea and leaves the island alone. */
  readonly s1: number;
  /** Minus the slope of T' for p > 0. */
  readonly s2: number;
  /** Minus the slope of V' inside a cell. */
  readonly r: number;
  /** The width of the smoothing, above 0 and at most 1. */
  readonly epsilon: number;
};

export const FLOODING = 'flooding';
export const FLOODING_KEYS = ['s1', 's2', 'r', 'epsilon'] as const;
export const FLOODING_DEFAULTS: FloodingParameters = { s1: 10, s2: 2, r: 0.46, epsilon: 0.005 };

export const slope: t.Type<number> = numberIn(-1000, 1000);
export const smoothing: t.Type<number> = positiveUpTo(1);
const floodingOptions = record({
  s1: optional(slope),
  s2: optional(slope),
  r: optional(slope),
  epsilon: optional(smoothing),
});

/** Beyond this many ε from a break its effect is below 1e-18. */
const REACH = 9;

const side = (u: number): number => (u < 0 ? -1 : 1);

/** What smoothing adds to Θ(x), x Θ(x) and x² Θ(x)/2, in units of 1, ε and ε². */
interface Smoothing {
  readonly step: number;
  readonly ramp: number;
  readonly parabola: number;
}

const FAR_FROM_BREAKS: Smoothing = { step: 0, ramp: 0, parabola: 0 };

/** The sum over breaks at the integers. */
function overBreaks(x: number, epsilon: number): Smoothing {
  let sum = FAR_FROM_BREAKS;
  for (let n = Math.ceil(x - REACH * epsilon); n <= x + REACH * epsilon; n++) {
    const u = (x - n) / epsilon;
    const tail = erfc(Math.abs(u) * Math.SQRT1_2) / 2;
    const step = -side(u) * tail;
    const ramp = Math.exp((-u * u) / 2) / Math.sqrt(2 * Math.PI) - Math.abs(u) * tail;
    sum = { step: sum.step + step, ramp: sum.ramp + ramp, parabola: sum.parabola + (step + u * ramp) / 2 };
  }
  return sum;
}

/** x − ⌊x + 1/2⌋, in [−1/2, 1/2). */
const inCell = (x: number): number => x - Math.round(x);

/** The offset from the nearer edge of the cell. It is exact there, so its sign tells the side of the break. */
const halfShifted = (x: number): number => x - side(x) / 2;

function kineticEnergy({ s1, s2, epsilon }: FloodingParameters): Pick<KickedMap, 'T' | 'dT'> {
  const jumpAtZero = (s2 - s1) / 4 + 2;
  const jumpAtHalf = (s2 - s1) / 4 - 2;
  const integral = (x: number): number => {
    const zero = overBreaks(x, epsilon);
    const half = overBreaks(halfShifted(x), epsilon);
    const jumps = jumpAtZero * zero.ramp + jumpAtHalf * half.ramp;
    const bends = (s1 + s2) * (half.parabola - zero.parabola);
    const squared = epsilon ** 2;
    const plain =
      x < 0 ? -x + (s1 * (x * x + x / 2 + squared)) / 2 : x - (s2 * (x * x - x / 2 + squared)) / 2;
    return plain + epsilon * (jumps + epsilon * bends);
  };
  const atZero = integral(0);
  return {
    T: (p) => integral(inCell(p)) - atZero,
    dT: (p) => {
      const x = inCell(p);
      const zero = overBreaks(x, epsilon);
      const half = overBreaks(halfShifted(x), epsilon);
      const jumps = jumpAtZero * zero.step + jumpAtHalf * half.step;
      const bends = (s1 + s2) * (half.ramp - zero.ramp);
      return (x < 0 ? -1 + s1 * (x + 0.25) : 1 - s2 * (x - 0.25)) + jumps + epsilon * bends;
    },
  };
}

function potential({ r, epsilon }: FloodingParameters): Pick<KickedMap, 'V' | 'dV'> {
  const periodic = (x: number): number => (x * x) / 2 - epsilon * overBreaks(Math.abs(x) - 0.5, epsilon).ramp;
  const atZero = periodic(0);
  return {
    V: (q) => (-q * q) / 2 + (1 - r) * (periodic(inCell(q)) - atZero),
    dV: (q) => {
      const x = inCell(q);
      return -q + (1 - r) * (x - overBreaks(halfShifted(x), epsilon).step);
    },
  };
}

/**
 * The paper's map, with T(0) = V(0) = 0. What is left out takes the paper's value, and s1 is 10.
 * Throws an `InputError` for a parameter out of range.
 */
export function floodingMap(options: Partial<FloodingParameters> = {}): KickedMap {
  const given = orThrow(decode(floodingOptions, options, 'options'));
  const parameters: FloodingParameters = {
    s1: given.s1 ?? FLOODING_DEFAULTS.s1,
    s2: given.s2 ?? FLOODING_DEFAULTS.s2,
    r: given.r ?? FLOODING_DEFAULTS.r,
    epsilon: given.epsilon ?? FLOODING_DEFAULTS.epsilon,
  };
  return {
    name: FLOODING,
    parameters,
    ...kineticEnergy(parameters),
    ...potential(parameters),
    kineticCurvature: 0,
    potentialCurvature: -1,
  };
}

/** The values of s1 that the paper averages over. For these the sea is chaotic, and the island the same. */
export const hasChaoticSea = (s1: number): boolean => s1 >= 5 && s1 <= 20;
