/**
 * Means with error bars from the scatter of batches. Neighbouring levels and overlapping windows are
 * correlated, so single values say little about the error; whole spectra, or long stretches of one, do.
 */
import type { Estimate } from '../../numerics/estimate.js';
import { ARCS, CLUSTERS, varianceByArcs, widened, type Column } from '../census/clusters.js';
import { clusterVariance, INDEPENDENT, type DesignEffect } from '../census/kinship.js';
import { addSums, addTerm, carried, DIGITS, sumAt } from './exact-sums.js';

/** Takes one stretch of a spectrum for one point: the sum of its values, and their number or weight. */
export type AddStretch = (point: number, sum: number, weight: number) => void;

/** Over batches with the sum S and the weight w, each point keeps Σ1, Σw, ΣS, Σw², ΣwS and ΣS². */
const MOMENTS = 6;
/** It keeps them twice: with stretches as batches, and with whole spectra. */
const PER_POINT = 2 * MOMENTS;

/** From this many spectra on, their own scatter gives the error, which then assumes nothing about one spectrum. */
const ENOUGH_SPECTRA = 16;
/** The scatter of fewer batches is no measure of anything. */
const FEWEST_BATCHES = 4;
/** This many batches give the error to 13%; more would be shorter, and less independent. */
const MOST_STRETCHES = 32;

/** Into how many stretches to cut a length, so that none is shorter than `shortest`. */
export const stretchCount = (length: number, shortest: number): number =>
  Math.max(1, Math.min(MOST_STRETCHES, Math.floor(length / shortest)));

/** Fixed-point sums. */
export interface Batches {
  readonly sums: Float64Array;
  /** ΣS and Σw of each point, in a row for each arc and for each batch of members. */
  readonly clusters: Float64Array;
}

export const noBatches = (points: number): Batches => ({
  sums: new Float64Array(DIGITS * PER_POINT * points),
  clusters: new Float64Array(DIGITS * 2 * CLUSTERS * points),
});

/** A copy, with batches of members that are wider by a factor. */
export const widenedSums = ({ sums, clusters }: Batches, factor: number): Batches => ({
  sums: sums.slice(),
  clusters: factor === 1 ? clusters.slice() : carried(widened<Float64Array>(clusters, factor)),
});

export const addBatches = (a: Batches, b: Batches): Batches => ({
  sums: addSums(a.sums, b.sums),
  clusters: addSums(a.clusters, b.clusters),
});

function addBatch(sums: Float64Array, first: number, sum: number, weight: number): void {
  if (weight === 0) return;
  addTerm(sums, first, 1);
  addTerm(sums, first + 1, weight);
  addTerm(sums, first + 2, sum);
  addTerm(sums, first + 3, weight * weight);
  addTerm(sums, first + 4, weight * sum);
  addTerm(sums, first + 5, sum * sum);
}

/** The sums with more spectra, whose stretches `sample` hands over, in their order. `rowOf` gives a spectrum its batch. */
export function withBatches<A>(
  earlier: Batches,
  spectra: readonly A[],
  sample: (spectrum: A, add: AddStretch) => void,
  { factor, rowOf }: { factor: number; rowOf: (spectrum: A) => number } = { factor: 1, rowOf: () => ARCS },
): Batches {
  const { sums, clusters } = widenedSums(earlier, factor);
  const points = sums.length / (DIGITS * PER_POINT);
  const [stretches, counts] = [new Float64Array(2 * MOST_STRETCHES * points), new Uint8Array(points)];
  const add: AddStretch = (point, sum, weight) => {
    const at = 2 * (MOST_STRETCHES * point + counts[point]++);
    stretches[at] = sum;
    stretches[at + 1] = weight;
  };
  for (const spectrum of spectra) {
    counts.fill(0);
    sample(spectrum, add);
    for (let point = 0; point < points; point++) {
      let [total, weights] = [0, 0];
      for (let i = 0, at = 2 * MOST_STRETCHES * point; i < counts[point]; i++, at += 2) {
        const arc = 2 * (points * Math.floor((i * ARCS) / counts[point]) + point);
        addBatch(sums, PER_POINT * point, stretches[at], stretches[at + 1]);
        addTerm(clusters, arc, stretches[at]);
        addTerm(clusters, arc + 1, stretches[at + 1]);
        total += stretches[at];
        weights += stretches[at + 1];
      }
      addBatch(sums, PER_POINT * point + MOMENTS, total, weights);
      addTerm(clusters, 2 * (points * rowOf(spectrum) + point), total);
      addTerm(clusters, 2 * (points * rowOf(spectrum) + point) + 1, weights);
    }
  }
  return { sums, clusters };
}

type Mean = Estimate & { readonly weight: number; readonly batches: number };

/** m = ΣS/Σw, with the variance B/(B − 1) · Σ(S − m w)²/(Σw)² for B batches. The weight is Σw. */
function meanFrom(sums: Float64Array, first: number): Mean {
  const moment = (i: number): number => sumAt(sums, first + i);
  const [batches, weight] = [moment(0), moment(1)];
  const value = moment(2) / weight;
  const scatter = Math.max(0, moment(5) - 2 * value * moment(4) + value * value * moment(3));
  const error = batches < FEWEST_BATCHES ? NaN : Math.sqrt((scatter * batches) / (batches - 1)) / weight;
  return { value, error, weight, batches };
}

/** The mean at a point. Its error is that of independent spectra, unless `effect` says that they are related. */
export function estimateAt(
  { sums, clusters }: Batches,
  point: number,
  effect: DesignEffect = INDEPENDENT,
): Mean {
  const byStretch = meanFrom(sums, PER_POINT * point);
  const spectra = sumAt(sums, PER_POINT * point + MOMENTS);
  const usual = spectra >= ENOUGH_SPECTRA ? meanFrom(sums, PER_POINT * point + MOMENTS) : byStretch;
  if (effect.whole === 1) return usual;
  const points = sums.length / (DIGITS * PER_POINT);
  const column =
    (i: number): Column =>
    (row) =>
      sumAt(clusters, 2 * (points * row + point) + i);
  const byClusters = Math.sqrt(clusterVariance(effect, column(0), column(1)) / usual.weight);
  // A window that fills a spectrum leaves it no arcs, and takes the kinship of the short ones.
  const hasArcs = varianceByArcs(column(0), column(1)) > 0;
  const factor = hasArcs ? effect.byCopies : effect.whole;
  const isKnown = hasArcs || byStretch.batches >= FEWEST_BATCHES * factor;
  return {
    ...usual,
    error: isKnown ? Math.max(usual.error, byClusters, byStretch.error * Math.sqrt(factor)) : NaN,
  };
}

/**
 * Neighbouring ratios share a spacing. That multiplies the variance of their mean by 1.31 for Poisson levels,
 * and by 1.47, 1.53 and 1.57 for the GOE, GUE and GSE.
 */
const USUAL_CORRELATION = 1.5;
/** Fewer values do not even give their own variance. */
const FEWEST_VALUES = 10;

/**
 * The mean of spacing ratios at `point`, whose squares are at the next point. A few stretches often scatter
 * far too little by chance. So those that are short of `MOST_STRETCHES` are made up by the variance of the single
 * values, with their usual correlation, unless the stretches scatter more than that and chance explain.
 */
export function meanRatioAt(all: Batches, point: number, effect: DesignEffect = INDEPENDENT): Estimate {
  const { value, error, weight, batches } = estimateAt(all, point, effect);
  const isSettled = effect.whole > 1 || sumAt(all.sums, PER_POINT * point + MOMENTS) >= ENOUGH_SPECTRA;
  if (isSettled && !Number.isNaN(error)) return { value, error };
  const variance = Math.max(0, estimateAt(all, point + 1).value - value * value);
  const usual = weight < FEWEST_VALUES ? NaN : (effect.whole * USUAL_CORRELATION * variance) / (weight - 1);
  if (Number.isNaN(error)) return { value, error: Math.sqrt(usual) };
  const unusual = error ** 2 > usual * (1 + 4 * Math.sqrt(2 / (batches - 1)));
  const share = (batches - 1) / (MOST_STRETCHES - 1);
  return {
    value,
    error: unusual || share >= 1 ? error : Math.sqrt(share * error ** 2 + (1 - share) * usual),
  };
}
