/** Refuses a map whose T or V is wrong on the grid of one torus, though it looked right where it was defined. */
import { inputError, type InputError } from '../base/errors.js';
import { FIT_TOLERANCE, LEAST_SIZE, sizeOf, type RealFunction } from '../maps/define-map.js';
import type { KickedMap } from '../maps/kicked-map.js';
import { TWO_PI } from '../numerics/complex.js';
import { SAME_TURNS } from './symmetry.js';

interface Torus {
  readonly M: number;
  readonly N: number;
  readonly map: KickedMap;
}

/** Beyond so many turns an angle is rounded to a thousandth of a turn. */
const MAX_TURNS = 2 ** 42;
/** A hundred roundings of a position: enough to step off a pole or a jump that lies on the grid. */
const BESIDE = 1e-14;
/** A function grows by more than this over that step only towards a pole, even a logarithmic one. */
const POLE_GROWTH = 1.05;
/** What the roundings of a far position, and of a formula's operations on it, may add up to. */
const FAR_ROUNDING = 32 * Number.EPSILON;
/** Far enough from a jump that the rounding of the furthest position does not cross it. */
const OFF_A_JUMP = 1e-7;
const FAINT_KICK = 1000 * SAME_TURNS;

const brief = (value: number): number => Number(value.toPrecision(4));

/** The option that gave T or V. */
const fieldOf = ({ formulas }: KickedMap, name: 'T' | 'V'): string =>
  formulas === undefined ? 'map' : name === 'T' ? 'kinetic' : 'potential';

/** The error that the rounding of T/h and V/h leaves in U, and so in a level, in radians. */
export function roundingOf({ M, N, map }: Torus): number {
  const [kinetic, kick] = [map.T, map.V].map((f) => (sizeOf(f).value * N) / M);
  // A kick hardly above the tolerance of the symmetries can pass for more symmetric than it is.
  const mistaken = kick < FAINT_KICK ? Math.min(2 * kick, SAME_TURNS) : 0;
  return TWO_PI * (Number.EPSILON * (kinetic + kick) + mistaken);
}

/** T or V for the points of the grid in the central cell. It throws an `InputError` where an angle has no meaning. */
export function onGrid({ M, N, map }: Torus, name: 'T' | 'V'): RealFunction {
  const f = map[name];
  const usual = Math.min(POLE_GROWTH * sizeOf(f).value, (MAX_TURNS * M) / N);
  const [variable, phase] = name === 'T' ? ['p', 'theta'] : ['q', 'thetaP'];
  return (x) => {
    const value = f(x);
    const size = Math.abs(value);
    // The solver reports what is not finite.
    if (!(size > usual && size < Infinity)) return value;
    const refusal = (fault: string): InputError =>
      inputError(
        fieldOf(map, name),
        `has ${name} = ${value.toExponential(1)} at ${variable} = ${brief(x)}, ${fault}`,
      );
    if (size > POLE_GROWTH * Math.max(Math.abs(f(x - BESIDE)), Math.abs(f(x + BESIDE))))
      throw refusal(`a pole on the grid of N = ${N}: move the grid off it with the Bloch phase ${phase}`);
    if (size * N > MAX_TURNS * M)
      throw refusal(
        `so at h = ${M}/${N} rounding leaves no digits of its phase: take a smaller ${name} or a larger h`,
      );
    return value;
  };
}

/**
 * The kick is computed from V in the central cell. This gives a check that throws an `InputError` unless V, so many
 * cells from x, is that `value` plus the rise of its parabola.
 */
export function periodCheck({ M, map }: Torus): (x: number, cells: number, value: number) => void {
  const { V, potentialCurvature } = map;
  const size = sizeOf(V);
  const excess = (x: number, cells: number, value: number): number => {
    const rise = potentialCurvature * cells * (x + cells / 2);
    const difference = V(x + cells) - value - rise;
    const allowed =
      FIT_TOLERANCE * Math.max(LEAST_SIZE, size.value, Math.abs(value)) +
      FAR_ROUNDING * (Math.abs(rise) + Math.abs(cells) * size.slope);
    return Math.abs(difference) <= allowed ? 0 : difference;
  };
  return (x, cells, value) => {
    const difference = cells === 0 ? 0 : excess(x, cells, value);
    if (difference === 0 || [x - OFF_A_JUMP, x + OFF_A_JUMP].some((y) => excess(y, cells, V(y)) === 0))
      return;
    // Where V is steep, as beside a pole, the rounding of the position explains more.
    const steep = Math.abs(V(x + OFF_A_JUMP) - V(x - OFF_A_JUMP)) / OFF_A_JUMP;
    if (Math.abs(difference) <= FAR_ROUNDING * Math.abs(cells) * steep) return;
    throw inputError(
      fieldOf(map, 'V'),
      `does not fit the torus of M = ${M} cells: at q = ${brief(x + cells)}, V departs by ${brief(difference)} from ` +
        'a parabola plus a function of period 1. Give every term the period 1, or scale q so that one cell holds them all',
    );
  };
}
