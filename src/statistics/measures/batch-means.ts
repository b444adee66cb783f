/**
 * Means with error bars from the scatter of batches. Neighbouring levels and overlapping windows are
 * correlated, so single values say little about the error; whole spectra, or long stretches of one, do.
 */
import type { Estimate } from '../../numerics/estimate.js';
import { addTerm, DIGITS, sumAt } from './exact-sums.js';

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

export const noBatches = (points: number): Float64Array => new Float64Array(DIGITS * PER_POINT * points);

function addBatch(sums: Float64Array, first: number, sum: number, weight: number): void {
  if (weight === 0) return;
  addTerm(sums, first, 1);
  addTerm(sums, first + 1, weight);
  addTerm(sums, first + 2, sum);
  addTerm(sums, first + 3, weight * weight);
  addTerm(sums, first + 4, weight * sum);
  addTerm(sums, first + 5, sum * sum);
}

/** The sums with one more spectrum, whose stretches `sample` hands over. */
export function withBatches(earlier: Float64Array, sample: (add: AddStretch) => void): Float64Array {
  const sums = earlier.slice();
  const points = sums.length / (DIGITS * PER_POINT);
  const totals = new Float64Array(2 * points);
  sample((point, sum, weight) => {
    addBatch(sums, PER_POINT * point, sum, weight);
    totals[2 * point] += sum;
    totals[2 * point + 1] += weight;
  });
  for (let i = 0; i < points; i++) addBatch(sums, PER_POINT * i + MOMENTS, totals[2 * i], totals[2 * i + 1]);
  return sums;
}

/** m = ΣS/Σw, with the variance B/(B − 1) · Σ(S − m w)²/(Σw)² for B batches. The weight is Σw. */
export function estimateAt(
  sums: Float64Array,
  point: number,
): Estimate & { readonly weight: number; readonly batches: number } {
  const bySpectrum = PER_POINT * point + MOMENTS;
  const first = sumAt(sums, bySpectrum) >= ENOUGH_SPECTRA ? bySpectrum : PER_POINT * point;
  const moment = (i: number): number => sumAt(sums, first + i);
  const [batches, weight] = [moment(0), moment(1)];
  const value = moment(2) / weight;
  const scatter = Math.max(0, moment(5) - 2 * value * moment(4) + value * value * moment(3));
  const error = batches < FEWEST_BATCHES ? NaN : Math.sqrt((scatter * batches) / (batches - 1)) / weight;
  return { value, error, weight, batches };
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
export function meanRatioAt(sums: Float64Array, point: number): Estimate {
  const { value, error, weight, batches } = estimateAt(sums, point);
  if (sumAt(sums, PER_POINT * point + MOMENTS) >= ENOUGH_SPECTRA) return { value, error };
  const variance = Math.max(0, estimateAt(sums, point + 1).value - value * value);
  const usual = weight < FEWEST_VALUES ? NaN : (USUAL_CORRELATION * variance) / (weight - 1);
  if (Number.isNaN(error)) return { value, error: Math.sqrt(usual) };
  const unusual = error ** 2 > usual * (1 + 4 * Math.sqrt(2 / (batches - 1)));
  const share = (batches - 1) / (MOST_STRETCHES - 1);
  return {
    value,
    error: unusual || share >= 1 ? error : Math.sqrt(share * error ** 2 + (1 - share) * usual),
  };
}
