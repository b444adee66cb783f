import type { Monoid } from 'fp-ts/lib/Monoid.js';
import { orThrow } from '../base/decode.js';
import { diagnosticsOf, warned, type Warned } from '../base/diagnostics.js';
import { inputError } from '../base/errors.js';
import { addLists } from '../numerics/samples.js';
import type { ParameterRecord } from '../quantum/parameters.js';
import { binOf, decodeBins, type BinOptions, type Bins } from './bins.js';
import { assess, censusWith, inheritedFrom, mergedCensus, NO_CENSUS, type Census } from './census/census.js';
import { arcCount, batchRow, CLUSTERS, widened, widthFor, type Column } from './census/clusters.js';
import { clusterVariance } from './census/kinship.js';
import { countedOf, type Counted } from './counted.js';
import { fineCountsOf, withFineCounts, type FineCounts } from './fine-counts.js';
import { smallSpacingExponent, type SmallSpacingExponent } from './fits/exponent.js';
import type { Spacings } from './spacings.js';

/** Whole counts of spacings, and the density that follows from them. */
export interface Histogram extends Bins, Partial<Warned> {
  readonly kind: 'histogram';
  /** The number of spectra counted. */
  readonly spectra: number;
  /** How many independent spectra they are worth. It is less than `spectra` where they resemble each other. */
  readonly effectiveSpectra?: number;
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
  /**
   * The standard error of the density. For independent spectra it is binomial, √(count (1 − count/total)) / (total ·
   * width), and for related ones it is larger.
   */
  readonly errors: readonly number[];
  /** Counts in bins of width 1/1024 on [0, 8), then the count from 8 on. The KS distance uses them. */
  readonly fineCounts: () => Float64Array;
  /** The counted spectrum with the lowest index in its ensemble, if the levels came from quantum maps. */
  readonly parameters?: ParameterRecord;
  /** The spectra differ in their size, their kind of map or their island, so no one theory is theirs. */
  readonly mixed: boolean;
  /** @internal For merging. */
  readonly census?: Census;
  /** @internal For each arc and each batch, the counts of the bins and then that of all its spacings. */
  readonly clusters?: readonly number[];
}

/** What a spacing of the histogram is worth, if an independent one is worth 1. */
export const effectiveShare = ({ spectra, effectiveSpectra = spectra }: Histogram): number =>
  effectiveSpectra / spectra || 1;

/** The counts of a histogram, in a form that takes more spacings cheaply. */
export interface BinCounts extends Bins, Pick<Histogram, 'total' | 'counts' | 'underflow' | 'overflow'> {
  readonly clusters: readonly number[];
  readonly fine: FineCounts;
}

const noClusters = ({ edges }: Bins): number[] => new Array<number>(CLUSTERS * edges.length).fill(0);

export const noCounts = (bins: Bins): BinCounts => ({
  ...{ ...bins, total: 0, counts: bins.edges.slice(1).fill(0), underflow: 0, overflow: 0 },
  ...{ clusters: noClusters(bins), fine: fineCountsOf() },
});

/** `before` is the width of the batches so far. With the sign −1 the spectra are taken off again. */
export function countsWith(earlier: BinCounts, more: readonly Counted[], before = 1, sign = 1): BinCounts {
  const { scale, edges } = earlier;
  const width = widthFor(before, more);
  const [counts, clusters] = [earlier.counts.slice(), widened<number[]>(earlier.clusters, width / before)];
  let { total, underflow, overflow, fine } = earlier;
  for (const member of more) {
    const [{ values }, batch] = [member, edges.length * batchRow(member, width)];
    const arcsPerSpacing = arcCount(values.length) / values.length;
    for (let n = 0; n < values.length; n++) {
      const [bin, row] = [binOf(earlier, values[n]), edges.length * Math.floor(n * arcsPerSpacing)];
      clusters[row + counts.length] += sign;
      if (bin < 0) underflow += sign;
      else if (bin === counts.length) overflow += sign;
      else {
        counts[bin] += sign;
        clusters[row + bin] += sign;
        clusters[batch + bin] += sign;
      }
    }
    clusters[batch + counts.length] += sign * values.length;
    total += sign * values.length;
    fine = withFineCounts(fine, values, sign);
  }
  return { scale, edges, total, counts, underflow, overflow, clusters, fine };
}

export function histogramFrom(counted: BinCounts, census: Census): Histogram {
  const { scale, edges, total, counts, underflow, overflow, clusters, fine } = counted;
  const { effect, effectiveSpectra, diagnostics } = assess(census);
  // A copy has the right length at once; an array that grows is copied twice on the way.
  const density = edges.slice(1);
  const errors = edges.slice(1);
  const column =
    (i: number): Column =>
    (row) =>
      clusters[edges.length * row + i];
  for (let i = 0; i < counts.length; i++) {
    const unit = total === 0 ? 0 : 1 / (total * (edges[i + 1] - edges[i]));
    const variance = Math.max(
      effect.byCopies * counts[i] * (1 - counts[i] / total),
      total * clusterVariance(effect, column(i), column(counts.length)),
    );
    density[i] = counts[i] * unit;
    errors[i] = counts[i] === 0 ? 0 : Math.sqrt(variance) * unit;
  }
  return {
    kind: 'histogram',
    scale,
    edges,
    spectra: census.spectra,
    effectiveSpectra,
    total,
    counts,
    underflow,
    overflow,
    density,
    errors,
    fineCounts: () => fine.value.slice(),
    parameters: census.parameters,
    mixed: census.mixed,
    census,
    clusters,
    warnings: warned(diagnostics).warnings,
    diagnostics,
  };
}

/** That of a histogram which a user may have made or changed, or an earlier release saved. */
export function censusOf(
  histogram: Pick<Histogram, 'spectra' | 'total' | 'parameters' | 'mixed' | 'census' | keyof Warned>,
): Census {
  const { spectra, total, parameters, mixed } = histogram;
  const census = histogram.census ?? { ...NO_CENSUS, levels: total, whole: parameters ? spectra : 0 };
  return { ...census, spectra, parameters, mixed, inherited: inheritedFrom(diagnosticsOf(histogram)) };
}

export const binCountsOf = (
  histogram: Omit<BinCounts, 'clusters' | 'fine'> & Pick<Histogram, 'clusters' | 'fineCounts'>,
): BinCounts => ({
  ...histogram,
  clusters: histogram.clusters ?? noClusters(histogram),
  fine: fineCountsOf(histogram.fineCounts()),
});

/** The histogram of one spectrum. Throws an `InputError` for bad options. */
export function histogramOf(spacings: Spacings, options: BinOptions = {}): Histogram {
  const [counts, one] = [noCounts(orThrow(decodeBins(options))), [countedOf(spacings, 'histogram')]];
  return histogramFrom(countsWith(counts, one), censusWith(NO_CENSUS, one));
}

/**
 * Adds histograms on the same bins. The counts are integers, so the sum is the same, bit for bit, in any
 * order. Throws an `InputError` for bad options, and `concat` throws one for a histogram on other bins.
 */
export function histogramMonoid(options: BinOptions = {}): Monoid<Histogram> {
  const bins = orThrow(decodeBins(options));
  const fits = ({ edges }: Histogram): boolean =>
    edges.length === bins.edges.length && edges.every((edge, i) => edge === bins.edges[i]);
  const concat = (first: Histogram, second: Histogram): Histogram => {
    if (!fits(first) || !fits(second))
      throw inputError('histogram', "has other bins than the monoid's: give both the same options");
    const [a, b] = [first, second].map(binCountsOf);
    const { census, factors } = mergedCensus(censusOf(first), censusOf(second));
    const sum = {
      ...bins,
      total: a.total + b.total,
      counts: addLists(a.counts, b.counts),
      underflow: a.underflow + b.underflow,
      overflow: a.overflow + b.overflow,
      clusters: addLists(
        widened<number[]>(a.clusters, factors[0]),
        widened<number[]>(b.clusters, factors[1]),
      ),
      fine: fineCountsOf(a.fine.value.map((count, i) => count + b.fine.value[i])),
    };
    return histogramFrom(sum, census);
  };
  return { empty: histogramFrom(noCounts(bins), NO_CENSUS), concat };
}

/** A histogram's figures in plain data, as the commands print them. */
export function histogramJson(histogram: Histogram): Pick<
  Histogram,
  keyof Bins | 'counts' | 'underflow' | 'overflow' | 'density' | 'errors'
> & {
  readonly exponent?: SmallSpacingExponent;
} {
  const { scale, edges, counts, underflow, overflow, density, errors } = histogram;
  const exponent = smallSpacingExponent(histogram);
  return { scale, edges, counts, underflow, overflow, density, errors, ...(exponent && { exponent }) };
}
