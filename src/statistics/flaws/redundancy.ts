/**
 * Spectra in which one part repeats the spacings of the rest: mirrored by a chiral or particle-hole symmetry, or
 * periodic. Measured whole, they would pass for more independent levels than they have.
 */
import { diagnostic } from '../../base/diagnostics.js';
import { mention } from '../../base/mentions.js';
import { rounded } from '../../base/numbers.js';
import type { Levels } from '../levels.js';
import { found, type Finding, type Findings, type Wording } from './finding.js';

/** The spacings that do not repeat others. */
export interface Part {
  /** The index of the first. On a circle they may run past the last. */
  readonly from: number;
  readonly count: number;
  /** They are one period, and so close to a circle. Otherwise they are one of two mirror images. */
  readonly closed: boolean;
}

/** Fewer different spacings may be symmetric by design. */
const LEAST_SPACINGS = 16;
/** Partners differ by less than this share of what neighbouring spacings do. */
const MISMATCH = 0.02;
/** Spacings that vary by less than this share of their mean are all alike, and have no partners. */
const ALIKE = 1e-3;
/** Only so many of the spacings that equal the widest are tried as its next image. */
const MOST_IMAGES = 8;

/** Shares of the local sum, so that no gap or sparse edge outweighs the other spacings. */
const contrast = (a: number, b: number): number => (a === b ? 0 : Math.abs(a - b) / (a + b));

/** `d` are the distances of the levels as they are. Undefined where all of them count. */
export function uniquePart(d: Float64Array, closed: boolean): Part | undefined {
  const size = d.length;
  if (size < LEAST_SPACINGS) return undefined;
  let [positive, widest, variety] = [0, 0, 0];
  for (let n = 0; n < size; n++) {
    if (d[n] > 0) positive++;
    if (d[n] > d[widest]) widest = n;
    if (n > 0) variety += contrast(d[n], d[n - 1]);
  }
  if (positive < LEAST_SPACINGS || variety < ALIKE * size) return undefined;
  /** Whether spacing n equals spacing sign · n + shift, for the first `count`. */
  const pairs = (sign: number, shift: number, count = size): boolean => {
    const allowed = (MISMATCH * variety * count) / size;
    let mismatch = 0;
    for (let n = 0; n < count && mismatch < allowed; n++)
      mismatch += contrast(d[n], d[(sign * n + shift + size) % size]);
    return mismatch < allowed;
  };
  let second = widest === 0 ? 1 : 0;
  const images: number[] = [];
  for (let n = 0; n < size; n++) {
    if (n !== widest && d[n] > d[second]) second = n;
    if (images.length < MOST_IMAGES && d[n] > (1 - MISMATCH) * d[widest]) images.push(n);
  }
  const period = images
    .map((n) => n - images[0])
    .find(
      (p) => p > 0 && 2 * p <= size + 1 && (closed ? size % p === 0 && pairs(1, p) : pairs(1, p, size - p)),
    );
  if (period !== undefined && 2 * period >= LEAST_SPACINGS) return { from: 0, count: period, closed: true };
  // On a circle the widest spacing is its own image, or the image of the next widest.
  const axis = (closed ? [widest + second, 2 * widest] : [size - 1]).find((sum) => pairs(-1, sum));
  return axis === undefined
    ? undefined
    : { from: closed ? (axis >> 1) + 1 : 0, count: size >> 1, closed: false };
}

export function redundancyIn({ values, period }: Levels, part: Part): Findings {
  if (part.closed)
    return {
      periodic: found([], [Math.round(values.length / part.count), part.count, Number(period !== undefined)]),
    };
  const [low, high] = [values[0], values[values.length - 1]];
  const centre = Math.abs(low + high) < 1e-6 * (high - low) ? 0 : rounded((low + high) / 2, 6);
  return { mirrored: found([], period === undefined ? [centre] : []) };
}

export const redundancyWarnings: Wording = ({ mirrored, periodic }, { spectra, areMaps }) => {
  const which = (finding: Finding): string =>
    spectra > 1 ? `in ${finding.spectra} of ${spectra} spectra ` : '';
  const fate = (part: string): string =>
    `So the histogram, the fits and all error bars count one ${part} only.`;
  const [times, levels, isCircle] = periodic?.example ?? [];
  const cure = isCircle
    ? `Give ${times === 2 ? 'half' : `1/${times} of`} the period, with ${mention('distinct', true)}.`
    : `If they are Floquet zones, give the width of one as ${mention('period')}, with ${mention('distinct', true)}.`;
  return [
    periodic &&
      diagnostic(
        'periodic-levels',
        (times === 2 && isCircle
          ? `Paired phases: ${which(periodic)}each phase has a partner half a turn away. ${fate('half')}`
          : `Periodic levels: ${which(periodic)}${levels} levels repeat ${times} times. ${fate('period')}`) +
          (areMaps ? '' : ` ${cure}`),
        { spectra: periodic.spectra, levels, times },
      ),
    mirrored &&
      diagnostic(
        'mirrored-levels',
        `Mirror symmetry: ${which(mirrored)}the levels come in ${mirrored.example.length > 0 ? `±E pairs about ${mirrored.example[0]}` : '±φ pairs about an axis'}, ` +
          `as under a chiral or particle-hole symmetry. ${fate('half')} The few levels next to the centre have statistics of their own` +
          (areMaps ? '.' : `: keep the levels well to one side of it, with ${mention('where')}.`),
        { spectra: mirrored.spectra },
      ),
  ];
};
