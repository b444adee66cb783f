import * as E from 'fp-ts/lib/Either.js';
import { asEither, decode } from '../base/decode.js';
import { inputError, type InputError } from '../base/errors.js';
import type { Task } from '../base/task.js';
import { mapFrom } from '../maps/families/remake.js';
import { FLOODING, FLOODING_KEYS } from '../maps/flooding-map.js';
import { kickedMap } from '../maps/kicked-map.js';
import { onGrid, periodCheck } from './on-grid.js';
import {
  checkedParameters,
  parameterRecord,
  type CheckedParameters,
  type ParameterRecord,
  type ParameterSet,
} from './parameters.js';

/**
 * U = D C in plain data: D = diag exp(−2πi kick_k) in positions, and C is the circulant with the
 * eigenvalues exp(−2πi kinetic_j).
 */
export interface Turns {
  /** V(q_k)/h, modulo 1. */
  readonly kick: Float64Array;
  /** T(p_j)/h, not reduced: C^½ takes half of it. */
  readonly kinetic: Float64Array;
}

/** The quantum map U over one period. Nothing is computed until its turns are asked for. */
export interface Propagator {
  readonly kind: 'propagator';
  readonly parameters: ParameterSet;
  /** What `turnsOf` returns. These are not the eigenphases, which are a `Spectrum`'s `phases`. */
  readonly phases: () => Turns;
}

/**
 * The angles of the kick and of the free motion, in turns. They are computed once, on the first call. That throws an
 * `InputError` if T or V has a pole on the grid, leaves no digits of its phase, or is not periodic on the whole torus.
 */
export const turnsOf = (propagator: Pick<Propagator, 'phases'>): Turns => propagator.phases();

/**
 * V(q_k)/h at q_k = M (n + 2θ_p)/(2N), n = 2k − N. The parabola gives b M (n + 2θ_p)²/(8N) turns, of
 * which b M n² is reduced modulo 8N in integers, in an order that keeps every product below 2^53.
 */
function writeKick(parameters: CheckedParameters, kick: Float64Array, from: number, to: number): void {
  const { M, N, thetaP, map } = parameters;
  const V = onGrid(parameters, 'V');
  // The paper's V is periodic by its construction, and slow to compute.
  const checkPeriod = map.name === FLOODING ? undefined : periodCheck(parameters);
  const b = map.potentialCurvature;
  const factor = ((b % (8 * N)) * M) % (8 * N);
  for (let k = from; k < to; k++) {
    const n = 2 * k - N;
    const parabola =
      ((factor * ((n * n) % (8 * N))) % (8 * N)) / (8 * N) + (b * M * thetaP * (n + thetaP)) / (2 * N);
    const rest = (M * n) % (2 * N);
    const shifted = ((Math.abs(rest) > N ? rest - Math.sign(rest) * 2 * N : rest) + 2 * M * thetaP) / (2 * N);
    const x = Math.abs(shifted) > 0.5 ? shifted - Math.round(shifted) : shifted;
    const value = V(x);
    checkPeriod?.(x, Math.round((M * (n + 2 * thetaP)) / (2 * N) - x), value);
    const turns = parabola + ((value - (b * x * x) / 2) * N) / M;
    kick[k] = turns - Math.round(turns);
  }
}

/** T(p_j)/h at p_j = (j + θ)/N, taken in [−1/2, 1/2). The branch matters only where T is not periodic. */
function writeKinetic(parameters: CheckedParameters, kinetic: Float64Array, from: number, to: number): void {
  const { M, N, theta } = parameters;
  const T = onGrid(parameters, 'T');
  const shift = theta % N;
  for (let j = from; j < to; j++) {
    const p = (j - N * Math.round((j + shift) / N) + shift) / N;
    kinetic[j] = (T(p) * N) / M;
  }
}

/** The sites that one step takes. */
const STEP = 2 ** 16;
/** For the `phases` of a long ring: takes one more step, and tells whether any is left. */
const stepsOf = new WeakMap<Propagator['phases'], () => boolean>();

/** The turns, computed on the first call. */
function lazyTurns(parameters: CheckedParameters): Propagator['phases'] {
  const { N } = parameters;
  let turns: Turns | undefined;
  let done = 0;
  const step = (): boolean => {
    turns ??= { kick: new Float64Array(N), kinetic: new Float64Array(N) };
    const to = Math.min(N, done + STEP);
    writeKick(parameters, turns.kick, done, to);
    writeKinetic(parameters, turns.kinetic, done, to);
    return (done = to) < N;
  };
  const phases = (): Turns => {
    while (done < N) step();
    return turns as Turns;
  };
  if (N > STEP) stepsOf.set(phases, step);
  return phases;
}

/** `turnsOf`, in steps. */
export function* turnsInSteps({ phases }: Pick<Propagator, 'phases'>): Task<Turns> {
  while (stepsOf.get(phases)?.() === true) yield 0;
  return phases();
}

/** The parameters with the functions of their map, if they only describe it. */
function remade(parameters: ParameterRecord): ParameterRecord {
  if (!parameterRecord.is(parameters) || kickedMap.is(parameters.map)) return parameters;
  return { ...parameters, map: mapFrom(parameters.map) ?? parameters.map };
}

/**
 * Quantizes a map on its torus. It takes the `parameters` of any spectrum, also of a stored one if its map is built
 * in or has formulas. Fails if the parameters are out of range.
 */
export function propagatorOf(given: ParameterRecord): E.Either<InputError, Propagator> {
  // The guard is much quicker than decoding, which only a message needs.
  const checked = checkedParameters.is(given)
    ? E.right(given)
    : E.flatMap(
        asEither<InputError, ParameterRecord>(() => remade(given)),
        (whole) => decode(checkedParameters, whole, 'parameters'),
      );
  if (E.isLeft(checked)) return checked;
  const parameters = checked.right;
  const stray = FLOODING_KEYS.find((key) => key in parameters);
  if (stray !== undefined)
    return E.left(inputError(stray, `belongs to the map: set map to floodingMap({ ${stray} })`));
  return E.right({ kind: 'propagator', parameters, phases: lazyTurns(parameters) });
}
