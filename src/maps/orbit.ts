import { finite, integerIn, record, withDefault } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import type { KickedMap } from './kicked-map.js';

/** A point of phase space, in cells of size 1. */
export interface PhasePoint {
  readonly q: number;
  readonly p: number;
}

/** Points of phase space, in order, with their positions and momenta apart. */
export interface PhasePoints {
  readonly q: Float64Array;
  readonly p: Float64Array;
}

/** Where an orbit starts, and how long it is. */
export interface OrbitOptions extends PhasePoint {
  /** The number of kicks, at most 10^7. */
  readonly steps: number;
  /** The number of unit cells. Default 1. */
  readonly M?: number;
}

export const MAX_POINTS = 10_000_000;

const orbitOptions = record({
  q: finite,
  p: finite,
  steps: integerIn(0, MAX_POINTS),
  M: withDefault(integerIn(1, MAX_POINTS), 1),
});

export const emptyPoints = (count: number): PhasePoints => ({
  q: new Float64Array(count),
  p: new Float64Array(count),
});

/** x on a circle of this length, in [−length/2, length/2). */
export function centred(x: number, length: number): number {
  const rest = x % length;
  return rest >= length / 2 ? rest - length : rest < -length / 2 ? rest + length : rest;
}

/**
 * The start and its images under q' = q + T'(p), p' = p − V'(q'), each just after a kick, on the torus
 * [−M/2, M/2) × [−1/2, 1/2). Throws an `InputError` for bad options.
 */
export function orbit({ dT, dV }: KickedMap, options: OrbitOptions): PhasePoints {
  const start = orThrow(decode(orbitOptions, options, 'options'));
  const { steps, M } = start;
  const { q, p } = emptyPoints(steps + 1);
  q[0] = centred(start.q, M);
  p[0] = centred(start.p, 1);
  for (let n = 1; n <= steps; n++) {
    q[n] = centred(q[n - 1] + dT(p[n - 1]), M);
    p[n] = centred(p[n - 1] - dV(q[n]), 1);
  }
  return { q, p };
}
