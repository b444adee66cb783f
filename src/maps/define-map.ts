import * as t from 'io-ts';
import { aFunction, finite, optional, record, text, withDefault } from '../base/codecs.js';
import { decode, orThrow, quote } from '../base/decode.js';
import { inputError, InputError, messageOf } from '../base/errors.js';
import { FLOODING } from './flooding-map.js';
import type { KickedMap, MapDescription } from './kicked-map.js';
import { centreOfSymmetry } from './mirror.js';

/** A function of one real number, such as T or V. */
export type RealFunction = (x: number) => number;

/** H = T(p) + V(q) Σ δ(t − n), on cells of size 1 in q and in p. */
export interface MapDefinition {
  /** Default 'custom'. */
  readonly name?: string;
  /** Recorded with every result. */
  readonly parameters?: Readonly<Record<string, number>>;
  readonly T: RealFunction;
  readonly V: RealFunction;
  /** Only the classical map needs the derivatives. Default: central differences. */
  readonly dT?: RealFunction;
  readonly dV?: RealFunction;
}

/** A map that could be read, but breaks a law of the torus or of its derivatives. */
export class MisfitError extends InputError {}

const misfit = (field: string, message: string): MisfitError => new MisfitError([{ field, message }]);

const realFunction = aFunction<RealFunction>();
const definition = record({
  name: withDefault(text, 'custom'),
  parameters: withDefault(t.record(t.string, finite, 'an object of numbers'), {}),
  T: realFunction,
  V: realFunction,
  dT: optional(realFunction),
  dV: optional(realFunction),
});

/** Golden-ratio steps through [−3/2, 1/2): evenly spread, and in step with no harmonic and no break. */
const PROBES = Array.from({ length: 128 }, (_, i) => 2 * (((i + 1) * 0.6180339887498949) % 1) - 1.5);
/** Relative to the function's size: some ten thousand roundings. */
export const FIT_TOLERANCE = 1e-11;
/** A smaller function may be the difference of terms near 1, and has their rounding. */
export const LEAST_SIZE = 1e-3;
/** Relative to the derivative's size. A wrong sign or a forgotten 2π is far above it. */
const SLOPE_TOLERANCE = 1e-5;
/** Balances rounding against the h⁴ error of a difference: both near 1e-12 for a smooth function. */
const DIFFERENCE_STEP = 2 ** -13;

const differenced =
  (f: RealFunction, h = DIFFERENCE_STEP): RealFunction =>
  (x) =>
    (8 * (f(x + h) - f(x - h)) - (f(x + 2 * h) - f(x - 2 * h))) / (12 * h);

const brief = (value: number): string => String(Number(value.toPrecision(7)));
const largest = (values: readonly number[]): number => Math.max(...values.map(Math.abs));

/** The largest value and the largest slope that the probes find in the central cell. */
interface Size {
  readonly value: number;
  readonly slope: number;
}

const CENTRAL_PROBES = PROBES.filter((x) => x >= -0.5).sort((a, b) => a - b);
const sizes = new WeakMap<RealFunction, Size>();

/** It is found once for a function, since the members of an ensemble share theirs. */
export function sizeOf(f: RealFunction): Size {
  let size = sizes.get(f);
  if (size === undefined) {
    const values = CENTRAL_PROBES.map((x) => f(x));
    const slopes = values
      .slice(1)
      .map((y, i) => (y - values[i]) / (CENTRAL_PROBES[i + 1] - CENTRAL_PROBES[i]));
    sizes.set(f, (size = { value: largest(values), slope: largest(slopes) }));
  }
  return size;
}

/** How a message names T or V. */
interface PartName {
  readonly field: string;
  readonly variable: string;
  /** The values at which it fails, with a space after them. */
  readonly where?: string;
}

/** The function, failing by its name where it throws or gives no finite number. */
const guarded =
  (name: string, f: RealFunction, where = ''): RealFunction =>
  (x) => {
    let value: unknown;
    try {
      value = f(x);
    } catch (error) {
      throw misfit(name, `throws at ${brief(x)} (${messageOf(error)}): define it for every real number`);
    }
    if (finite.is(value)) return value;
    throw misfit(
      name,
      `${where}gives ${quote(value)} at ${brief(x)}: it must be finite for every real number`,
    );
  };

/** For a x²/2 plus a function of period 1, f(x + 1) − f(x) = a (x + 1/2). */
function curvatureOf(f: RealFunction, { field, variable, where = '' }: PartName): number {
  const rise = (x: number): number => f(x + 1) - f(x);
  const values = PROBES.map(f);
  const tolerance = FIT_TOLERANCE * Math.max(largest(values), LEAST_SIZE);
  const rises = PROBES.map((x, i) => f(x + 1) - values[i]);
  const curvature = rise(PROBES[0] + 1) - rises[0];
  const excess = (a: number): number[] => rises.map((value, i) => value - a * (PROBES[i] + 0.5));
  const whole = Math.round(curvature) + 0;
  if (largest(excess(whole)) <= tolerance) return whole;

  const [drift] = excess(curvature);
  const isParabola = largest(excess(curvature).map((value) => value - drift)) <= 8 * tolerance;
  const fault = !isParabola
    ? `what is left after its parabola does not have the period 1. Write cos(2π${variable}) for cos(${variable})`
    : Math.abs(curvature - whole) > tolerance
      ? `its parabola a ${variable}²/2 has a = ${Number(curvature.toPrecision(12))}, and a must be a whole number`
      : `it has the linear term ${brief(drift)} ${variable}. Leave that out, and shift the grid with a Bloch phase`;
  throw misfit(field, `${where}does not fit the torus: ${fault}`);
}

function checkDerivative(name: string, f: RealFunction, derivative: RealFunction): void {
  const estimates = [differenced(f), differenced(f, DIFFERENCE_STEP / 128)];
  const tolerance = SLOPE_TOLERANCE * largest(PROBES.map(estimates[0])) + 1e-8 * largest(PROBES.map(f));
  // The short step is for a probe beside a kink or in a sharp bend.
  const at = PROBES.find((x) => estimates.every((slope) => Math.abs(slope(x) - derivative(x)) > tolerance));
  if (at === undefined) return;
  throw misfit(
    `d${name}`,
    `is ${brief(derivative(at))} at ${brief(at)}, where ${name} has the slope ${brief(estimates[0](at))}: ` +
      'correct it, or leave it out',
  );
}

/** T or V, and what is known of it once it fits the torus. */
export interface MapPart {
  readonly value: RealFunction;
  readonly slope: RealFunction;
  readonly curvature: number;
  /** The point about which it is even, if there is one. */
  readonly centre?: number;
}

/** Throws an `InputError` unless the function is a parabola of whole curvature plus one of period 1. */
export function fittedPart(value: RealFunction, slope: RealFunction, name: PartName): MapPart {
  const curvature = curvatureOf(guarded(name.field, value, name.where), name);
  return { value, slope, curvature, centre: centreOfSymmetry(value, curvature) };
}

export const mapOfParts = (description: MapDescription, T: MapPart, V: MapPart): KickedMap => ({
  ...description,
  ...(T.centre !== undefined && V.centre !== undefined && { mirror: { q: V.centre, p: T.centre } }),
  T: T.value,
  dT: T.slope,
  V: V.value,
  dV: V.slope,
  kineticCurvature: T.curvature,
  potentialCurvature: V.curvature,
});

function partOf(field: string, variable: string, f: RealFunction, derivative?: RealFunction): MapPart {
  const part = fittedPart(f, derivative ?? differenced(f), { field, variable });
  if (derivative !== undefined) checkDerivative(field, guarded(field, f), guarded(`d${field}`, derivative));
  return part;
}

/**
 * A map from a user's T and V. Each must be a parabola a x²/2 of whole a, plus a function of period 1.
 * Throws an `InputError` that says what does not fit, or that a given derivative is wrong.
 *
 * @example
 * defineMap({ T: (p) => (p * p) / 2, V: (q) => Math.cos(2 * Math.PI * q) / 4 })
 */
export function defineMap(given: MapDefinition): KickedMap {
  const { name, parameters, T, V, dT, dV } = orThrow(decode(definition, given, 'map'));
  // The theory of flooding knows its map by the name.
  if (name === FLOODING) throw inputError('name', "belongs to the paper's map: choose another");
  return mapOfParts(
    { name, parameters: { ...parameters } },
    partOf('T', 'p', T, dT),
    partOf('V', 'q', V, dV),
  );
}
