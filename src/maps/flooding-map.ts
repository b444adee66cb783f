/**
 * The paper's map: piecewise linear t' and v', smoothed with a Gaussian of width ε.
 *
 * Smoothing changes a piecewise polynomial only near its breaks, by the functions `step`, `ramp` and
 * `parabola` below, and by a constant ε²/2 times its second derivative.
 */
import type * as t from 'io-ts';
import { numberIn, optional, positiveUpTo, record } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { erfc } from '../numerics/special.js';
import type { KickedMap } from './kicked-map.js';

export type FloodingParameters = {
  /** The slope of T' for p < 0. It changes the chaotic sea and leaves the island alone. */
  readonly s1: number;
  /** Minus the slope of T' for p > 0. */
  readonly s2: number;
  /** Minus the slope of V' inside a cell. */
  readonly r: number;
  /** The width of the smoothing. */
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

const gaussian = (a: number): number => Math.exp((-a * a) / 2) / Math.sqrt(2 * Math.PI);
const tail = (a: number): number => erfc(a * Math.SQRT1_2) / 2;
const side = (u: number): number => (u < 0 ? -1 : 1);

/** What smoothing adds to Θ(x), x Θ(x) and x² Θ(x)/2 at x = u ε, in units of 1, ε and ε². */
const step = (u: number): number => -side(u) * tail(Math.abs(u));
const ramp = (u: number): number => gaussian(u) - Math.abs(u) * tail(Math.abs(u));
const parabola = (u: number): number => (step(u) + u * ramp(u)) / 2;

/** Σ_n effect((x − n)/ε), for breaks at the integers. */
function overBreaks(effect: (u: number) => number, x: number, epsilon: number): number {
  let sum = 0;
  for (let n = Math.ceil(x - REACH * epsilon); n <= x + REACH * epsilon; n++)
    sum += effect((x - n) / epsilon);
  return sum;
}

/** x − ⌊x + 1/2⌋, in [−1/2, 1/2). */
const inCell = (x: number): number => x - Math.round(x);

/** The offset from the nearer edge of the cell. It is exact there, so its sign tells the side of the break. */
const halfShifted = (x: number): number => x - side(x) / 2;

function kineticEnergy({ s1, s2, epsilon }: FloodingParameters): Pick<KickedMap, 'T' | 'dT'> {
  const jumpAtZero = (s2 - s1) / 4 + 2;
  const jumpAtHalf = (s2 - s1) / 4 - 2;
  const jumps = (effect: (u: number) => number, x: number): number =>
    jumpAtZero * overBreaks(effect, x, epsilon) + jumpAtHalf * overBreaks(effect, halfShifted(x), epsilon);
  const bends = (effect: (u: number) => number, x: number): number =>
    (s1 + s2) * (overBreaks(effect, halfShifted(x), epsilon) - overBreaks(effect, x, epsilon));
  const integral = (x: number): number =>
    (x < 0 ? -x + (s1 * (x * x + x / 2 + epsilon ** 2)) / 2 : x - (s2 * (x * x - x / 2 + epsilon ** 2)) / 2) +
    epsilon * (jumps(ramp, x) + epsilon * bends(parabola, x));
  const atZero = integral(0);
  return {
    T: (p) => integral(inCell(p)) - atZero,
    dT: (p) => {
      const x = inCell(p);
      return (x < 0 ? -1 + s1 * (x + 0.25) : 1 - s2 * (x - 0.25)) + jumps(step, x) + epsilon * bends(ramp, x);
    },
  };
}

const potentials = new WeakSet<KickedMap['V']>();

/** Whether this V is the paper's own, which depends on q alone. A user's closure might not. */
export const isFloodingPotential = (V: KickedMap['V']): boolean => potentials.has(V);

function potential({ r, epsilon }: FloodingParameters): Pick<KickedMap, 'V' | 'dV'> {
  const periodic = (x: number): number =>
    (x * x) / 2 - epsilon * overBreaks(ramp, Math.abs(x) - 0.5, epsilon);
  const atZero = periodic(0);
  const V = (q: number): number => (-q * q) / 2 + (1 - r) * (periodic(inCell(q)) - atZero);
  potentials.add(V);
  return {
    V,
    dV: (q) => {
      const x = inCell(q);
      return -q + (1 - r) * (x - overBreaks(step, halfShifted(x), epsilon));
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
