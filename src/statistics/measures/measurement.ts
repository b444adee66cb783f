/** The one shape of all statistics: points with error bars that merge, and the curves to compare them with. */
import type { Monoid } from 'fp-ts/lib/Monoid.js';
import {
  diagnostic,
  diagnosticsOf,
  mergeDiagnostics,
  warned,
  type Diagnostic,
  type Warned,
} from '../../base/diagnostics.js';
import { inputError } from '../../base/errors.js';
import { CLASSES, type Beta, type UniversalityClass } from '../../laws/universality.js';
import type { Estimate } from '../../numerics/estimate.js';
import { addScatter, NO_SCATTER, scatterOf, withAgreement, type Scatter } from '../agreement.js';
import type { Spacings } from '../spacings.js';
import { estimateAt, meanRatioAt, noBatches, withBatches, type AddStretch } from './batch-means.js';
import { addSums } from './exact-sums.js';

/** What a statistic and its axes are called. */
export interface Labels {
  /** Its key in JSON, such as `numberVariance`. */
  readonly name: string;
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
}

/** What one kind of spectrum gives on average. */
export interface Reference extends Pick<UniversalityClass, 'name' | 'label'> {
  /** At the measurement's own `x`, over the same bins. */
  readonly values: readonly number[];
  /** ⟨r⟩, for the spacing ratios. */
  readonly mean?: number;
}

/** All that a measurement remembers of its spectra. */
export interface Tally extends Partial<Warned> {
  /** The statistic's options. Tallies merge only where these agree. */
  readonly settings: string;
  /** N if every spectrum is a circle of N levels, 0 before the first, and otherwise Infinity. */
  readonly circle: number;
  /** Fixed-point sums. */
  readonly sums: Float64Array;
  /** @internal How the spectra differ among themselves. */
  readonly scatter?: Scatter;
}

/** A statistic of the spectra so far. A point that no spectrum was long enough for is left out. */
export interface Measurement extends Labels, Partial<Warned> {
  readonly kind: 'measurement';
  /** The number of spectra measured. */
  readonly spectra: number;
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
  readonly sample: (spacings: Spacings, add: AddStretch) => void;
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

function shortfalls({ name, points, xLabel }: Statistic, x: number[], errors: number[]): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  if (x.length === 0) warnings.push(diagnostic('few-levels', `The spectra have too few levels for ${name}.`));
  else if (x.length < points && xLabel === 'L')
    warnings.push(
      diagnostic(
        'few-levels',
        `${name} stops at L = ${x[x.length - 1]}: a window may cover half a spectrum at most.`,
      ),
    );
  if (errors.some(Number.isNaN))
    warnings.push(diagnostic('few-levels', `The levels are too few to give ${name} all its error bars.`));
  return warnings;
}

function assemble(statistic: Statistic, spectra: number, tally: Omit<Tally, 'settings'>): Measurement {
  const { circle, sums, scatter = NO_SCATTER } = tally;
  const own = withAgreement(tally, scatter);
  const { name, title, xLabel, yLabel, settings, points } = statistic;
  const [kept, values, errors]: number[][] = [[], [], []];
  for (let point = 0; point < points; point++) {
    const estimate = estimateAt(sums, point);
    if (estimate.weight === 0) continue;
    const { value, error } = statistic.shown?.(estimate, point, estimate.weight) ?? estimate;
    kept.push(point);
    values.push(value);
    errors.push(error);
  }
  const mean = statistic.expectedMean && meanRatioAt(sums, points);
  const x = kept.map((point) => statistic.x(point, circle));
  return {
    kind: 'measurement',
    name,
    title,
    xLabel,
    yLabel,
    spectra,
    x,
    values,
    errors,
    ...(mean && { mean }),
    references: () => referencesOf(statistic, circle, kept),
    ...warned([...own.diagnostics, ...(spectra === 0 ? [] : shortfalls(statistic, x, errors))]),
    tally: { settings, circle, sums, scatter, ...own },
  };
}

const commonCircle = (a: number, b: number): number => (a === 0 || a === b ? b : b === 0 ? a : Infinity);

export const emptyMeasurement = (statistic: Statistic): Measurement =>
  assemble(statistic, 0, { circle: 0, sums: noBatches(statistic.points + (statistic.expectedMean ? 2 : 0)) });

function checkSpacings(spacings: Spacings): void {
  if (spacings?.kind !== 'spacings') throw inputError('spacings', 'are missing: unfold the levels first');
  const { values } = spacings;
  for (let n = 0; n < values.length; n++) {
    if (!(values[n] >= 0 && values[n] < Infinity))
      throw inputError('spacings', `must be finite and 0 or more, but number ${n + 1} is ${values[n]}`);
  }
}

/** Measures one more spectrum. Throws an `InputError` for a spacing that is negative or not finite. */
export function withSpectrum(statistic: Statistic, earlier: Measurement, spacings: Spacings): Measurement {
  checkSpacings(spacings);
  const { circle, sums, scatter } = earlier.tally;
  return assemble(statistic, earlier.spectra + 1, {
    circle: commonCircle(circle, spacings.closed ? spacings.values.length : Infinity),
    sums: withBatches(sums, (add) => statistic.sample(spacings, add)),
    scatter: addScatter(scatter, scatterOf(spacings)),
    diagnostics: mergeDiagnostics(diagnosticsOf(earlier.tally), diagnosticsOf(spacings)),
  });
}

/** The same tally, shown as another statistic that samples alike, such as the residual against another law. */
export const reread = (statistic: Statistic, { spectra, tally }: Measurement): Measurement =>
  assemble(statistic, spectra, tally);

export function monoidOf(statistic: Statistic): Monoid<Measurement> {
  const empty = emptyMeasurement(statistic);
  const size = empty.tally.sums.length;
  const fits = ({ name, tally }: Measurement): boolean =>
    name === statistic.name && tally.settings === statistic.settings && tally.sums.length === size;
  const concat = (a: Measurement, b: Measurement): Measurement => {
    if (!fits(a) || !fits(b))
      throw inputError('measurement', "is not the monoid's: give both the same statistic and options");
    return assemble(statistic, a.spectra + b.spectra, {
      circle: commonCircle(a.tally.circle, b.tally.circle),
      sums: addSums(a.tally.sums, b.tally.sums),
      scatter: addScatter(a.tally.scatter, b.tally.scatter),
      diagnostics: mergeDiagnostics(diagnosticsOf(a.tally), diagnosticsOf(b.tally)),
    });
  };
  return { empty, concat };
}

/** A measurement in plain data, as the commands print it. JSON writes an unknown error as null. */
export function measurementJson({ x, values, errors, mean, references }: Measurement): object {
  const curvesByName = references().map(({ name, values, mean }) => [name, { values, mean }]);
  return { x, values, errors, mean, references: Object.fromEntries(curvesByName) as object };
}
