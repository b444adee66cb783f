/** The time from which the form factor follows that of random matrices. */
import type { Measurement, Reference } from './measurement.js';

/** From this time on, up to τ = 1, no K(τ) exceeds the curve by both 20% and 3 standard errors. */
export interface ThoulessTime {
  /** In units of the Heisenberg time. It is the time of a bin, and so no finer than those are. */
  readonly time: number;
  /** The curve: the nearest one between τ = 0.1 and 1. */
  readonly reference: Reference['name'];
  /** Whether no bin shows an excess, so that the Thouless time is only known to be shorter than `time`. */
  readonly isUpperBound: boolean;
}

const EXCESS = 0.2;
const DEVIATIONS = 3;
const RAMP_FROM = 0.1;

/** Undefined for another statistic, where Poisson's curve is the nearest, and where the excess lasts until τ = 1. */
export function thoulessTime({ name, x, values, errors, references }: Measurement): ThoulessTime | undefined {
  const points = name === 'formFactor' ? [...x.keys()].filter((i) => x[i] <= 1 && errors[i] >= 0) : [];
  if (points.length === 0) return undefined;
  const ramp = points.filter((i) => x[i] >= Math.min(RAMP_FROM, x[points[points.length - 1]] / 3));
  const distance = (curve: Reference): number =>
    ramp.reduce((sum, i) => sum + Math.abs(values[i] - curve.values[i]), 0);
  const nearest = references()
    .toSorted((a, b) => distance(a) - distance(b))
    .at(0);
  if (nearest === undefined || nearest.name === 'poisson') return undefined;
  const last = points.findLastIndex(
    (i) => values[i] - nearest.values[i] > Math.max(EXCESS * nearest.values[i], DEVIATIONS * errors[i]),
  );
  return last === points.length - 1
    ? undefined
    : { time: x[points[last + 1]], reference: nearest.name, isUpperBound: last < 0 };
}

export const describeThouless = ({ time, reference, isUpperBound }: ThoulessTime): string =>
  `τ ${isUpperBound ? '≤' : '='} ${time.toPrecision(2)}, from which on K(τ) exceeds the ${reference.toUpperCase()}'s nowhere by both 20% and 3 errors`;
