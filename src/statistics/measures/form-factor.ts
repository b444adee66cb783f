/**
 * K(τ) = |Σ_n exp(2πi τ x_n)|²/N, averaged over bins of τ. A circle of N levels has the times τ = t/N. A
 * line is cut into segments, each tapered by sin² so that its ends add nothing (Welch's method).
 */
import { oneOf, optional, record, withDefault } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { inputError } from '../../base/errors.js';
import { cachedBySize } from '../../base/lazy.js';
import { mention } from '../../base/mentions.js';
import { rounded } from '../../base/numbers.js';
import { formFactors } from '../../laws/two-point.js';
import type { Beta } from '../../laws/universality.js';
import { PowerSpectrum } from '../../numerics/fft/power-spectrum.js';
import type { Scale } from '../bins.js';
import { stretchCount, type AddStretch } from './batch-means.js';
import type { Statistic } from './measurement.js';
import { lengthOf, positionsOf } from './positions.js';
import { longestTime, pointCount, POINTS, timeScale, type StatisticDefinition } from './settings.js';

/** The bins of τ in which K(τ) is averaged. */
export interface FormFactorOptions {
  /** The largest τ, in units of the Heisenberg time. Default 3. */
  readonly max?: number;
  /** The number of bins, each from 1e-4 to 1 wide. Default 30. On a logarithmic scale, those of each decade: default 10. */
  readonly points?: number;
  /** Default 'linear'. Logarithmic bins begin at the shortest time that the spectra hold. */
  readonly scale?: Scale;
}

const formFactorOptions = record({
  max: withDefault(longestTime, 3),
  points: optional(pointCount),
  scale: timeScale,
});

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

const LABELS = { name: 'formFactor', title: 'Spectral form factor', xLabel: 'τ', yLabel: 'K(τ)' };

/** Logarithmic bins reach down to this τ, the shortest of the longest spectrum. */
const SHORTEST_TIME = 5e-8;
const MOST_PER_DECADE = 100;
/** On a line each logarithmic bin has segments of its own, which hold so many periods. The taper then spans about a bin. */
const PERIODS = 4;
/** Below this τ the form factor is so straight that the taper does not change it. */
const STRAIGHT_BELOW = 0.01;

/** One time of the longest segments that fit, with 4 periods or else with 2. */
function sampleTime(
  x: Float64Array,
  span: number,
  time: number,
  add: (sum: number, weight: number) => void,
): void {
  const periods = span * time >= PERIODS ? PERIODS : FIRST_TAPERED_TIME;
  const length = periods / time;
  if (span < length) return;
  const segments = Math.floor((2 * (span - length)) / length) + 1;
  const [hop, stretches] = [segments === 1 ? 0 : (span - length) / (segments - 1), stretchCount(segments, 1)];
  for (let i = 0, segment = 0, first = 0; i < stretches; i++) {
    const count = Math.floor(((i + 1) * segments) / stretches) - segment;
    let power = 0;
    for (let j = 0; j < count; j++, segment++) {
      const start = segment * hop;
      let re = 0;
      let im = 0;
      while (x[first] < start) first++;
      for (let n = first; x[n] < start + length; n++) {
        const u = (x[n] - start) / length;
        const taper = Math.sin(Math.PI * u) ** 2;
        re += taper * Math.cos(2 * Math.PI * periods * u);
        im += taper * Math.sin(2 * Math.PI * periods * u);
      }
      power += re * re + im * im;
    }
    add(power / (TAPER_POWER * length), count);
  }
}

/** The bins do not depend on the spectra, so that all merge. Those that a spectrum is too short for stay empty. */
function logarithmicStatistic(max: number, perDecade: number): Statistic {
  if (perDecade > MOST_PER_DECADE)
    throw inputError('points', `counts the logarithmic bins of a decade: give at most ${MOST_PER_DECADE}`);
  const points = Math.ceil(perDecade * Math.log10(max / SHORTEST_TIME));
  const edge = (place: number): number => max * 10 ** ((place - points) / perDecade);
  const isWhole = (circle: number): boolean => circle * max <= MOST_TIMES;
  const timesOf = (point: number, N: number): Times => [
    Math.floor(edge(point) * N + 1e-7) + 1,
    Math.floor(edge(point + 1) * N + 1e-7),
  ];
  const all = Array.from({ length: points }, (_, point) => point);
  return {
    ...{ ...LABELS, settings: `${max} ${perDecade} log`, points, xScale: 'log' },
    x(point, circle) {
      const [first, last] = timesOf(point, circle);
      return isWhole(circle) ? (first + last) / (2 * circle) : edge(point + 0.5);
    },
    sample(spacings, add) {
      const [x, N] = [positionsOf(spacings, 0), spacings.closed ? spacings.values.length : Infinity];
      if (isWhole(N))
        return sampleCircle(
          x,
          N,
          all.map((point) => timesOf(point, N)),
          add,
        );
      for (const point of all)
        sampleTime(x, lengthOf(spacings, x), edge(point + 0.5), (sum, weight) => add(point, sum, weight));
    },
    expected(beta, circle) {
      if (isWhole(circle)) {
        const K = formFactors(beta, circle, timesOf(points - 1, circle)[1] + 1);
        return all.map((point) => sumOver(K, timesOf(point, circle)) / countOf(timesOf(point, circle)));
      }
      return all
        .map((point) => edge(point + 0.5))
        .map((time) =>
          time < STRAIGHT_BELOW
            ? formFactors(beta, 1 / time, 2)[1]
            : taperedFormFactors(beta, PERIODS / time, PERIODS + 1)[PERIODS],
        );
    },
  };
}

function formFactorStatistic(options: FormFactorOptions): Statistic {
  const {
    max,
    scale,
    points = scale === 'log' ? 10 : 30,
  } = orThrow(decode(formFactorOptions, options, 'options'));
  if (scale === 'log') return logarithmicStatistic(max, points);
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
    ...LABELS,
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
    scale: {
      key: 'timeScale',
      symbol: 'name',
      description: 'linear or log times (default linear)',
      codec: oneOf(['linear', 'log']),
    },
    points: POINTS,
  },
  settle: formFactorStatistic,
};
