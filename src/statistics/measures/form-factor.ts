/**
 * K(τ) = |Σ_n exp(2πi τ x_n)|²/N, averaged over bins of τ. A circle of N levels has the times τ = t/N. A
 * line is cut into segments, each tapered by sin² so that its ends add nothing (Welch's method).
 */
import { record, withDefault } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import { cachedBySize } from '../../base/lazy.js';
import { mention } from '../../base/mentions.js';
import { rounded } from '../../base/numbers.js';
import { formFactors } from '../../laws/two-point.js';
import type { Beta } from '../../laws/universality.js';
import { PowerSpectrum } from '../../numerics/fft/power-spectrum.js';
import { stretchCount, type AddStretch } from './batch-means.js';
import type { Statistic } from './measurement.js';
import { lengthOf, positionsOf } from './positions.js';
import { longestTime, pointCount, POINTS, type StatisticDefinition } from './settings.js';

/** The bins of τ in which K(τ) is averaged. */
export interface FormFactorOptions {
  /** The largest τ, in units of the Heisenberg time. Default 3. */
  readonly max?: number;
  /** The number of bins, each from 1e-4 to 1 wide. Default 30. */
  readonly points?: number;
}

const formFactorOptions = record({ max: withDefault(longestTime, 3), points: withDefault(pointCount, 30) });

/** A segment is as long as it takes to put this many of its times into a bin. */
const TIMES_PER_BIN = 8;
/** The taper moves the mean density's peak at t = 0 to t = 1 as well, and no further. */
const FIRST_TAPERED_TIME = 2;
/** The mean of sin⁴. */
const TAPER_POWER = 3 / 8;
/** A circle with more times than this is cut like a line, which keeps the cost linear. */
const MOST_TIMES = 2 ** 19;
/** Segments overlap by half, which halves the variance, unless there are so many that time matters more. */
const OVERLAP_UP_TO = 2000;

const transformFor = cachedBySize((modes) => new PowerSpectrum(modes), 2);

/** The times of one bin are first ≤ t ≤ last. */
type Times = readonly [first: number, last: number];

function sumOver(powers: Float64Array, [first, last]: Times, stride = 1): number {
  let sum = 0;
  for (let t = first; t <= last; t += stride) sum += powers[t];
  return sum;
}

const countOf = ([first, last]: Times, stride = 1): number => Math.floor((last - first) / stride) + 1;

/** Different times are nearly independent, so the batches are interleaved sets of them. */
function sampleCircle(x: Float64Array, N: number, bins: readonly Times[], add: AddStretch): void {
  const powers = new Float64Array(bins[bins.length - 1][1] + 1);
  const transform = transformFor(powers.length);
  for (let n = 0; n < N; n++) transform.add(0, x[n] / x[N], 1);
  transform.flush(powers);
  bins.forEach(([first, last], point) => {
    const stride = stretchCount(last - first + 1, 1);
    for (let t = first; t < first + stride && t <= last; t++)
      add(point, sumOver(powers, [t, last], stride) / N, countOf([t, last], stride));
  });
}

function sampleLine(
  x: Float64Array,
  span: number,
  length: number,
  bins: readonly Times[],
  add: AddStretch,
): void {
  if (span < length) return;
  const segments = Math.floor((span - length) / (span > OVERLAP_UP_TO * length ? length : length / 2)) + 1;
  const hop = segments === 1 ? 0 : (span - length) / (segments - 1);
  const powers = new Float64Array(bins[bins.length - 1][1] + 1);
  const transform = transformFor(powers.length);
  const stretches = stretchCount(segments, 1);
  for (let i = 0, segment = 0, first = 0; i < stretches; i++) {
    const count = Math.floor(((i + 1) * segments) / stretches) - segment;
    powers.fill(0);
    for (let j = 0; j < count; j++, segment++) {
      const start = segment * hop;
      while (x[first] < start) first++;
      for (let n = first; x[n] < start + length; n++) {
        const u = (x[n] - start) / length;
        transform.add(j % 2, u, Math.sin(Math.PI * u) ** 2);
      }
      if (j % 2 === 1 || j === count - 1) transform.flush(powers);
    }
    bins.forEach((times, point) =>
      add(point, sumOver(powers, times) / (TAPER_POWER * length), count * countOf(times)),
    );
  }
}

/** K at the times of a segment, as the taper blurs it. A circle many segments long stands in for the line. */
function taperedFormFactors(beta: Beta, length: number, count: number): Float64Array {
  const reach = 8;
  const N = Math.max(2000, Math.ceil(8 * length));
  const steps = N / length;
  const K = formFactors(beta, N, Math.ceil((count + reach) * steps) + 1).fill(beta === 0 ? 1 : 0, 0, 1);
  const sinc = (d: number): number => (d === 0 ? 1 : Math.sin(Math.PI * d) / (Math.PI * d));
  return new Float64Array(count).map((_, t) => {
    let [sum, norm] = [0, 0];
    for (let m = Math.ceil((t - reach) * steps); m <= (t + reach) * steps; m++) {
      const d = m / steps - t;
      const weight = (2 * sinc(d) + sinc(d - 1) + sinc(d + 1)) ** 2;
      sum += weight * K[Math.abs(m)];
      norm += weight;
    }
    return sum / norm;
  });
}

function formFactorStatistic(options: FormFactorOptions): Statistic {
  const { max, points } = orThrow(decode(formFactorOptions, options, 'options'));
  const width = max / points;
  if (width < 0.99e-4 || width > 1)
    throw inputError(
      'points',
      `makes bins of τ that are ${width.toPrecision(2)} wide: keep them from 1e-4 to 1`,
    );
  const segment = TIMES_PER_BIN / width;
  const isWhole = (circle: number): boolean => circle * max <= MOST_TIMES;
  const periodOf = (circle: number): number => (isWhole(circle) ? circle : segment);
  /** The bin holds point · width < τ ≤ (point + 1) · width. */
  const timesOf = (point: number, circle: number): Times => {
    const upTo = (edge: number): number => Math.floor(edge * width * periodOf(circle) + 1e-7);
    return [Math.max(upTo(point) + 1, isWhole(circle) ? 1 : FIRST_TAPERED_TIME), upTo(point + 1)];
  };
  const binsOf = (circle: number): Times[] => Array.from({ length: points }, (_, i) => timesOf(i, circle));
  return {
    name: 'formFactor',
    title: 'Spectral form factor',
    xLabel: 'τ',
    yLabel: 'K(τ)',
    settings: `${max} ${points}`,
    points,
    need: `Bins of τ that are ${rounded(width)} wide take ${Math.ceil(segment)} levels on a line: give fewer ${mention('points')}.`,
    x: (point, circle) => {
      const [first, last] = timesOf(point, circle);
      return (first + last) / (2 * periodOf(circle));
    },
    sample(spacings, add) {
      const x = positionsOf(spacings, 0);
      const circle = spacings.closed ? spacings.values.length : Infinity;
      if (isWhole(circle)) sampleCircle(x, circle, binsOf(circle), add);
      else sampleLine(x, lengthOf(spacings, x), segment, binsOf(circle), add);
    },
    expected(beta, circle) {
      const bins = binsOf(circle);
      const count = bins[points - 1][1] + 1;
      const K = isWhole(circle) ? formFactors(beta, circle, count) : taperedFormFactors(beta, segment, count);
      return bins.map((times) => sumOver(K, times) / countOf(times));
    },
  };
}

export const formFactorEntry: StatisticDefinition<FormFactorOptions, 'formFactor'> = {
  name: 'formFactor',
  label: 'Form factor',
  aliases: ['sff'],
  settings: {
    max: { key: 'maxTime', symbol: 'tau', description: 'the largest τ (default 3)', codec: longestTime },
    points: POINTS,
  },
  settle: formFactorStatistic,
};
