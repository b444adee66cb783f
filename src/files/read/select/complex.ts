/** Complex numbers that lie on a line or on the unit circle are real levels or phases. */
import { diagnostic } from '../../../base/diagnostics.js';
import { TWO_PI } from '../../../numerics/complex.js';
import type { Remarks } from '../options.js';
import type { Sequence } from './sieve.js';

/** Rounding, as a share of the largest number. So much is forgiven however close the levels lie. */
const ROUNDING = 1e-10;
/** Up to this share of the mean spacing off the curve, the levels keep their order and their spacings along it. */
const NEARLY_ON = 0.1;
/** From this share of the mean spacing on, the distance may be physics, such as a width. */
const VISIBLY_OFF = 0.01;
/** A few levels have a wide mean spacing, and lie within a tenth of it of some curve by chance. */
const FARTHEST = 0.01;

interface Curve {
  readonly where: string;
  readonly taken: string;
  readonly along: (re: number, im: number) => number;
  readonly off: (re: number, im: number) => number;
  readonly period?: number;
}

const CURVES: readonly Curve[] = [
  { where: 'are real', taken: 'real parts', along: (re) => re, off: (_, im) => im },
  {
    where: 'lie on the unit circle',
    taken: 'angles',
    along: (re, im) => Math.atan2(im, re),
    off: (re, im) => Math.hypot(re, im) - 1,
    period: TWO_PI,
  },
  { where: 'are imaginary', taken: 'imaginary parts', along: (_, im) => im, off: (re) => re },
];

/** The farthest distance from the curve, by itself and in mean spacings, if each spectrum lies on it. */
function distanceFrom(
  { along, off, period }: Curve,
  sequences: readonly Sequence[],
): [number, number] | undefined {
  let [farthest, inSpacings] = [0, 0];
  for (const { values, imaginary } of sequences) {
    let [low, high, distance] = [Infinity, -Infinity, 0];
    values.forEach((re, n) => {
      const [im, position] = [imaginary?.[n] ?? 0, along(re, imaginary?.[n] ?? 0)];
      [low, high, distance] = [
        Math.min(low, position),
        Math.max(high, position),
        Math.max(distance, Math.abs(off(re, im))),
      ];
    });
    const size = period === undefined ? Math.max(-low, high, 0) : 1;
    if (distance <= ROUNDING * size) farthest = Math.max(farthest, distance);
    else {
      const share = (distance * values.length) / (period ?? high - low);
      if (share > NEARLY_ON || distance > FARTHEST * size) return undefined;
      [farthest, inSpacings] = [Math.max(farthest, distance), Math.max(inSpacings, share)];
    }
  }
  return [farthest, inSpacings];
}

/** The positions along the curve that all the numbers lie on, or undefined if they fill the plane. */
export function onCurve(
  sequences: readonly Sequence[],
  { notes, warnings }: Remarks,
): { readonly sequences: readonly Sequence[]; readonly period?: number } | undefined {
  if (sequences.every(({ imaginary }) => !imaginary?.some(Boolean))) return { sequences };
  for (const curve of CURVES) {
    const [distance, inSpacings = 0] = distanceFrom(curve, sequences) ?? [];
    if (distance === undefined) continue;
    const found = `complex numbers ${curve.where}${distance > 0 ? ` to ${distance.toExponential(0)}` : ''}`;
    if (inSpacings <= VISIBLY_OFF) notes.push(`The ${found}: their ${curve.taken} are read.`);
    else
      warnings.push(
        diagnostic(
          'not-levels',
          `Complex levels, perhaps: the ${found} only, which is ${inSpacings.toFixed(2)} mean spacings. Their ${curve.taken} are read.`,
        ),
      );
    return {
      sequences: sequences.map(({ values, imaginary, ...rest }) => ({
        ...rest,
        values: values.map((re, n) => curve.along(re, imaginary?.[n] ?? 0)),
      })),
      period: curve.period,
    };
  }
  return undefined;
}
