/** The one shape of all statistics: points with error bars that merge, and the curves to compare them with. */
import type { Monoid } from 'fp-ts/lib/Monoid.js';
import { diagnostic, diagnosticsOf, warned, type Diagnostic, type Warned } from '../../base/diagnostics.js';
import { inputError } from '../../base/errors.js';
import { CLASSES, type Beta, type UniversalityClass } from '../../laws/universality.js';
import type { Estimate } from '../../numerics/estimate.js';
import { assess, mergedCensus, NO_CENSUS, type Census } from '../census/census.js';
import { batchRow, widthFor } from '../census/clusters.js';
import type { Counted } from '../counted.js';
import { longRangeWarnings } from '../flaws/misfits.js';
import {
  addBatches,
  estimateAt,
  meanRatioAt,
  noBatches,
  widenedSums,
  withBatches,
  type AddStretch,
  type Batches,
} from './batch-means.js';
import { thoulessTime } from './thouless.js';

/** What a statistic and its axes are called. */
export interface Labels {
  /** Its key in JSON, such as `numberVariance`. */
  readonly name: string;
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  /** Where the points are equidistant in the logarithm. */
  readonly xScale?: 'log';
}

/** What one kind of spectrum gives on average. */
export interface Reference extends Pick<UniversalityClass, 'name' | 'label'> {
  /** At the measurement's own `x`, over the same bins. */
  readonly values: readonly number[];
  /** ⟨r⟩, for the spacing ratios. */
  readonly mean?: number;
}

/** All that a measurement remembers of its spectra. */
export interface Tally {
  /** The statistic's options. Tallies merge only where these agree. */
  readonly settings: string;
  /** N if every spectrum is a circle of N levels, 0 before the first, and otherwise Infinity. */
  readonly circle: number;
  /** Fixed-point sums. */
  readonly sums: Float64Array;
  /** @internal The same by arcs and by batches. */
  readonly clusters?: Float64Array;
  /** @internal */
  readonly census?: Census;
  /** The warnings that came with the spectra. */
  readonly warnings?: readonly string[];
}

/** A statistic of the spectra so far. A point that no spectrum was long enough for is left out. */
export interface Measurement extends Labels, Partial<Warned> {
  readonly kind: 'measurement';
  /** The number of spectra measured. */
  readonly spectra: number;
  /** How many independent spectra they are worth. It is less than `spectra` where they resemble each other. */
  readonly effectiveSpectra?: number;
  readonly x: readonly number[];
  readonly values: readonly number[];
  /** One standard error each. NaN where the data are too few to tell. */
  readonly errors: readonly number[];
  /** ⟨r⟩, for the spacing ratios. */
  readonly mean?: Estimate;
  /** The curves of Poisson levels and of the GOE, GUE and GSE, computed when they are asked for. */
  readonly references: () => readonly Reference[];
  /** For merging. Its layout is not fixed between releases. */
  readonly tally: Tally;
}

/** A statistic with its options settled. `circle` is the tally's. */
export interface Statistic extends Labels {
  readonly settings: string;
  readonly points: number;
  readonly x: (point: number, circle: number) => number;
  /** Hands over the stretches of one spectrum. Those of the mean and its square, if it has one, follow the last point. */
  readonly sample: (spacings: Counted, add: AddStretch) => void;
  /** In mean spacings, if it has windows. */
  readonly longestWindow?: number;
  /** What it takes for the statistic to have any point. */
  readonly need?: string;
  /** Turns a point's mean into what is shown, where the two differ. */
  readonly shown?: (estimate: Estimate, point: number, weight: number) => Estimate;
  readonly expected?: (beta: Beta, circle: number) => readonly number[];
  readonly expectedMean?: (beta: Beta) => number;
}

/** A live view asks for the same curves after every spectrum. */
const curves = new WeakMap<Statistic, { readonly circle: number; readonly all: (readonly number[])[] }>();

function referencesOf(statistic: Statistic, circle: number, kept: readonly number[]): Reference[] {
  const { expected } = statistic;
  if (expected === undefined) return [];
  let known = curves.get(statistic);
  if (known?.circle !== circle) {
    known = { circle, all: CLASSES.map(({ beta }) => expected(beta, circle || Infinity)) };
    curves.set(statistic, known);
  }
  const { all } = known;
  return CLASSES.map(({ name, label, beta }, i) => ({
    name,
    label,
    values: kept.map((point) => all[i][point]),
    ...(statistic.expectedMean && { mean: statistic.expectedMean(beta) }),
  }));
}

function shortfalls(
  { name, points, longestWindow, need, xScale }: Statistic,
  x: number[],
  errors: number[],
  census: Census,
): Diagnostic[] {
  const lacks = [
    x.length === 0 && `The spectra have too few levels for ${name}.${need ? ` ${need}` : ''}`,
    x.length > 0 &&
      x.length < points &&
      longestWindow &&
      `${name} stops at L = ${x[x.length - 1]}: a window may cover half a spectrum at most.`,
    // The shortest logarithmic times have few values by their nature.
    (xScale ? x.length > 0 && errors.every(Number.isNaN) : errors.some(Number.isNaN)) &&
      `The levels are too few to give ${name} all its error bars.`,
  ];
  return [
    ...lacks.flatMap((message) => (message ? diagnostic('few-levels', message) : [])),
    ...longRangeWarnings(census.findings, longestWindow ?? (xScale && x.length > 0 ? 1 / x[0] : 0)),
  ];
}

/** The sums of a statistic over some spectra. */
export interface Sums extends Batches, Pick<Tally, 'circle'> {}

export function measurementFrom(statistic: Statistic, batches: Sums, census: Census): Measurement {
  const { circle, sums, clusters } = batches;
  const { effect, effectiveSpectra, diagnostics } = assess(census);
  const { name, title, xLabel, yLabel, settings, points } = statistic;
  const [kept, values, errors]: number[][] = [[], [], []];
  for (let point = 0; point < points; point++) {
    const estimate = estimateAt(batches, point, effect);
    if (estimate.weight === 0) continue;
    const { value, error } = statistic.shown?.(estimate, point, estimate.weight / effect.whole) ?? estimate;
    kept.push(point);
    values.push(value);
    errors.push(error);
  }
  const mean = statistic.expectedMean && meanRatioAt(batches, points, effect);
  const x = kept.map((point) => statistic.x(point, circle));
  return {
    kind: 'measurement',
    name,
    title,
    xLabel,
    yLabel,
    ...(statistic.xScale && { xScale: statistic.xScale }),
    spectra: census.spectra,
    effectiveSpectra,
    x,
    values,
    errors,
    ...(mean && { mean }),
    references: () => referencesOf(statistic, circle, kept),
    ...warned([...diagnostics, ...(census.spectra === 0 ? [] : shortfalls(statistic, x, errors, census))]),
    tally: { settings, circle, sums, clusters, census, warnings: warned(census.inherited).warnings },
  };
}

const commonCircle = (a: number, b: number): number => (a === 0 || a === b ? b : b === 0 ? a : Infinity);

export const noSums = (statistic: Statistic): Sums => ({
  circle: 0,
  ...noBatches(statistic.points + (statistic.expectedMean ? 2 : 0)),
});

/** `before` is the width of the batches so far. */
export function sumsWith(statistic: Statistic, earlier: Sums, more: readonly Counted[], before = 1): Sums {
  const width = widthFor(before, more);
  const batches = {
    factor: width / before,
    rowOf: (member: Counted) => batchRow(member, width),
  };
  return {
    circle: more.reduce(
      (circle, { values, closed }) => commonCircle(circle, closed ? values.length : Infinity),
      earlier.circle,
    ),
    ...withBatches(earlier, more, statistic.sample, batches),
  };
}

export function monoidOf(statistic: Statistic): Monoid<Measurement> {
  const none = noSums(statistic);
  const fits = ({ name, tally }: Measurement): boolean =>
    name === statistic.name &&
    tally.settings === statistic.settings &&
    tally.sums.length === none.sums.length &&
    (tally.clusters ?? none.clusters).length === none.clusters.length;
  const concat = (first: Measurement, second: Measurement): Measurement => {
    if (!fits(first) || !fits(second))
      throw inputError('measurement', "is not the monoid's: give both the same statistic and options");
    const [a, b] = [first, second].map(({ spectra, tally }) => ({
      ...tally,
      clusters: tally.clusters ?? none.clusters,
      census: tally.census ?? { ...NO_CENSUS, spectra, inherited: diagnosticsOf(tally) },
    }));
    const { census, factors } = mergedCensus(a.census, b.census);
    const sums = {
      circle: commonCircle(a.circle, b.circle),
      ...addBatches(widenedSums(a, factors[0]), widenedSums(b, factors[1])),
    };
    return measurementFrom(statistic, sums, census);
  };
  return { empty: measurementFrom(statistic, none, NO_CENSUS), concat };
}

/** Measurements in plain data, as the commands print them. JSON writes an unknown error as null. */
export const statisticsJson = (all: Readonly<Record<string, Measurement>>): object =>
  Object.fromEntries(
    Object.entries(all).map(([key, measurement]) => {
      const { x, xScale, values, errors, mean, references } = measurement;
      const thouless = thoulessTime(measurement);
      const curvesByName = references().map(({ name, values, mean }) => [name, { values, mean }]);
      return [
        key,
        {
          x,
          values,
          errors,
          mean,
          ...(xScale && { xScale }),
          ...(thouless && { thouless }),
          references: Object.fromEntries(curvesByName) as object,
        },
      ];
    }),
  );
