import type { Monoid } from 'fp-ts/lib/Monoid.js';
import { orThrow } from '../base/decode.js';
import { diagnosticsOf, mergeDiagnostics, type Warned } from '../base/diagnostics.js';
import { inputError } from '../base/errors.js';
import { expectKind } from '../base/stages.js';
import { sharesTheory, type ParameterRecord } from '../quantum/parameters.js';
import { addScatter, NO_SCATTER, scatterOf, withAgreement, type Scatter } from './agreement.js';
import { binOf, decodeBins, type BinOptions, type Bins } from './bins.js';
import { FineCounts } from './fine-counts.js';
import type { Spacings } from './spacings.js';

/** Whole counts of spacings, and the density that follows from them. */
export interface Histogram extends Bins, Partial<Warned> {
  readonly kind: 'histogram';
  /** The number of spectra counted. */
  readonly spectra: number;
  /** The number of spacings, those outside the bins included. */
  readonly total: number;
  /** The number of spacings in each bin. A bin includes its lower edge. */
  readonly counts: readonly number[];
  /** The number of spacings below the first bin. */
  readonly underflow: number;
  /** The number of spacings beyond the last bin. */
  readonly overflow: number;
  /** count / (total · width). It integrates to less than 1 by the share outside the bins. */
  readonly density: readonly number[];
  /** The binomial standard error of the density, √(count (1 − count/total)) / (total · width). */
  readonly errors: readonly number[];
  /** Counts in bins of width 1/1024 on [0, 8), then the count from 8 on. The KS distance uses them. */
  readonly fineCounts: () => Float64Array;
  /** The counted spectrum with the lowest index in its ensemble, if the levels came from quantum maps. */
  readonly parameters?: ParameterRecord;
  /** The spectra differ in their size, their kind of map or their island, so no one theory is theirs. */
  readonly mixed: boolean;
  /** @internal How its spectra differ among themselves, for merging. */
  readonly scatter?: Scatter;
}

type Tally = Pick<
  Histogram,
  | 'spectra'
  | 'total'
  | 'counts'
  | 'underflow'
  | 'overflow'
  | 'parameters'
  | 'mixed'
  | 'scatter'
  | keyof Warned
>;

/** A histogram, and the form of its fine counts that takes more values cheaply. */
export interface RunningHistogram {
  readonly histogram: Histogram;
  readonly fine: FineCounts;
}

function assemble({ scale, edges }: Bins, tally: Tally, fine: FineCounts): RunningHistogram {
  const { spectra, total, counts, underflow, overflow, parameters, mixed, scatter = NO_SCATTER } = tally;
  // A copy has the right length at once; an array that grows is copied twice on the way.
  const density = edges.slice(1);
  const errors = edges.slice(1);
  for (let i = 0; i < counts.length; i++) {
    const unit = total === 0 ? 0 : 1 / (total * (edges[i + 1] - edges[i]));
    density[i] = counts[i] * unit;
    errors[i] = counts[i] === 0 ? 0 : Math.sqrt(counts[i] * (1 - counts[i] / total)) * unit;
  }
  const fineCounts = (): Float64Array => fine.counts.slice();
  return {
    histogram: {
      kind: 'histogram',
      scale,
      edges,
      spectra,
      total,
      counts,
      underflow,
      overflow,
      density,
      errors,
      fineCounts,
      parameters,
      mixed,
      scatter,
      ...withAgreement(tally, scatter),
    },
    fine,
  };
}

const earlier = (a?: ParameterRecord, b?: ParameterRecord): ParameterRecord | undefined =>
  a === undefined || (b !== undefined && b.index < a.index) ? b : a;

export const emptyHistogram = (bins: Bins): RunningHistogram =>
  assemble(
    bins,
    { spectra: 0, total: 0, counts: bins.edges.slice(1).fill(0), underflow: 0, overflow: 0, mixed: false },
    FineCounts.empty,
  );

/** A histogram from its counts. The density and the errors follow from them. */
export const restoredHistogram = (saved: Bins & Tally, fineCounts: Float64Array): Histogram =>
  assemble(saved, saved, FineCounts.of(fineCounts)).histogram;

/** `outside` holds the underflow and the overflow. */
function countInto(counts: number[], outside: number[], bins: Bins, values: Float64Array): void {
  for (let n = 0; n < values.length; n++) {
    if (!(values[n] >= 0))
      throw inputError('spacings', `must be 0 or more, but number ${n + 1} is ${values[n]}`);
    const bin = binOf(bins, values[n]);
    if (bin >= 0 && bin < counts.length) counts[bin]++;
    else outside[bin < 0 ? 0 : 1]++;
  }
}

/** Counts one more spectrum. Throws an `InputError` for a spacing that is negative or not a number. */
export function withSpacings({ histogram, fine }: RunningHistogram, spacings: Spacings): RunningHistogram {
  expectKind(spacings, 'histogram', ['spacings']);
  const { values } = spacings;
  const counts = histogram.counts.slice();
  const outside = [histogram.underflow, histogram.overflow];
  countInto(counts, outside, histogram, values);
  const tally = {
    spectra: histogram.spectra + 1,
    total: histogram.total + values.length,
    counts,
    underflow: outside[0],
    overflow: outside[1],
    parameters: earlier(histogram.parameters, spacings.parameters),
    mixed:
      histogram.mixed || (histogram.spectra > 0 && !sharesTheory(histogram.parameters, spacings.parameters)),
    scatter: addScatter(histogram.scatter, scatterOf(spacings)),
    diagnostics: mergeDiagnostics(diagnosticsOf(histogram), diagnosticsOf(spacings)),
  };
  return assemble(histogram, tally, fine.with(values));
}

/** The histogram of one spectrum. Throws an `InputError` for bad options. */
export const histogramOf = (spacings: Spacings, options: BinOptions = {}): Histogram =>
  withSpacings(emptyHistogram(orThrow(decodeBins(options))), spacings).histogram;

/**
 * Adds histograms on the same bins. The counts are integers, so the sum is the same, bit for bit, in any
 * order. Throws an `InputError` for bad options, and `concat` throws one for a histogram on other bins.
 */
export function histogramMonoid(options: BinOptions = {}): Monoid<Histogram> {
  const bins = orThrow(decodeBins(options));
  const fits = ({ edges }: Histogram): boolean =>
    edges.length === bins.edges.length && edges.every((edge, i) => edge === bins.edges[i]);
  const concat = (a: Histogram, b: Histogram): Histogram => {
    if (!fits(a) || !fits(b))
      throw inputError('histogram', "has other bins than the monoid's: give both the same options");
    const tally = {
      spectra: a.spectra + b.spectra,
      total: a.total + b.total,
      counts: a.counts.map((count, i) => count + b.counts[i]),
      underflow: a.underflow + b.underflow,
      overflow: a.overflow + b.overflow,
      parameters: earlier(a.parameters, b.parameters),
      mixed:
        a.mixed || b.mixed || (a.spectra > 0 && b.spectra > 0 && !sharesTheory(a.parameters, b.parameters)),
      scatter: addScatter(a.scatter, b.scatter),
      diagnostics: mergeDiagnostics(diagnosticsOf(a), diagnosticsOf(b)),
    };
    const more = b.fineCounts();
    return assemble(bins, tally, FineCounts.of(a.fineCounts().map((count, i) => count + more[i]))).histogram;
  };
  return { empty: emptyHistogram(bins).histogram, concat };
}
