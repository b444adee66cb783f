/** How the angles of the kick and of the free motion change with a parameter. */
import { derivativesAt } from '../numerics/functions/differentiate.js';
import type { ParameterSet } from './parameters.js';
import type { Turns } from './propagator.js';

/** The first and the second derivative of the turns. */
export interface TurnRates {
  readonly first: Turns;
  readonly second: Turns;
  /** An estimate of the error in the first. */
  readonly error: number;
}

/** The grids, with p in [−1/2, 1/2) as in the propagator. */
export const positionsOf = ({ M, N, thetaP }: ParameterSet): Float64Array =>
  new Float64Array(N).map((_, k) => (M * (2 * k - N + 2 * thetaP)) / (2 * N));
export const momentaOf = ({ N, theta }: ParameterSet): Float64Array =>
  new Float64Array(N).map((_, j) => (j - N * Math.round((j + (theta % N)) / N) + (theta % N)) / N);

/** T'(p_j): the cells that each momentum moves in a kick. */
export const speedsOf = (system: ParameterSet): Float64Array =>
  momentaOf(system).map((p) => system.map.dT(p));

/** The kick's turns and then the free motion's, less a constant, and not reduced modulo 1. */
export function unreducedTurns(system: ParameterSet): Float64Array {
  const { M, N, thetaP, map } = system;
  const b = map.potentialCurvature;
  const turns = new Float64Array(2 * N);
  positionsOf(system).forEach((q, k) => {
    const x = q - Math.round(q);
    turns[k] = (b * M * thetaP * (2 * k - N + thetaP)) / (2 * N) + ((map.V(x) - (b * x * x) / 2) * N) / M;
  });
  momentaOf(system).forEach((p, j) => (turns[N + j] = (map.T(p) * N) / M));
  return turns;
}

/** By a Bloch phase, which shifts a grid, so that the map's own T' or V' gives the first derivative. */
export function blochRates(system: ParameterSet, phase: 'theta' | 'thetaP'): TurnRates {
  const { M, N, map } = system;
  const zero = new Float64Array(N);
  const [grid, slope] = phase === 'theta' ? [momentaOf(system), map.dT] : [positionsOf(system), map.dV];
  const shifted = (shift: number): Float64Array => grid.map((x) => slope(x + shift));
  const bend = derivativesAt(shifted, 0)?.first ?? zero;
  const turnsWith = (values: Float64Array, factor: number): Turns =>
    phase === 'theta'
      ? { kick: zero, kinetic: values.map((value) => (factor * value) / M) }
      : { kick: values.map((value) => factor * value), kinetic: zero };
  return {
    first: turnsWith(shifted(0), 1),
    second: turnsWith(bend, (phase === 'theta' ? 1 : M) / N),
    error: 0,
  };
}

/** By a parameter of the map. `turnsAt` gives `unreducedTurns`, or undefined where there is no map. */
export function parameterRates(
  turnsAt: (value: number) => Float64Array | undefined,
  value: number,
): TurnRates | undefined {
  const found = derivativesAt(turnsAt, value);
  const halves = (both: Float64Array): Turns => ({
    kick: both.subarray(0, both.length / 2),
    kinetic: both.subarray(both.length / 2),
  });
  return found && { first: halves(found.first), second: halves(found.second), error: found.error };
}
