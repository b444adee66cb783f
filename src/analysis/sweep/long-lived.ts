/** The number of long-lived resonances, and its growth with N, which is the fractal Weyl law. */
import type * as t from 'io-ts';
import { positiveUpTo } from '../../base/codecs.js';
import { diagnostic, warned, type Warned } from '../../base/diagnostics.js';
import { mention } from '../../base/mentions.js';
import type { Estimate } from '../../numerics/estimate.js';
import { meanOf } from '../../numerics/samples.js';
import type { Resonances } from '../../solvers/open/resonances.js';

export const decayRate: t.Type<number> = positiveUpTo(1000);
export const DEFAULT_MAX_RATE = 1;

/** The resonances with γ below a bound, in the mean over some maps. One map gives the error NaN. */
export interface LongLived extends Estimate, Warned {
  readonly maxRate: number;
}

export function longLivedIn(members: readonly Resonances[], maxRate: number = DEFAULT_MAX_RATE): LongLived {
  const counts = Float64Array.from(members, ({ rates }) => rates.filter((rate) => rate < maxRate).length);
  const value = meanOf(counts);
  const error = Math.sqrt(meanOf(counts.map((count) => (count - value) ** 2)) / (counts.length - 1));
  const isInDoubt = members.some(({ rates, undetermined }) => undetermined.some((n) => rates[n] < maxRate));
  const doubt = diagnostic(
    'undetermined',
    `Rounding leaves some resonances with γ < ${maxRate} undetermined, so their count is in doubt. Take a smaller ${mention('maxRate')}.`,
  );
  return { maxRate, value, error, ...warned(isInDoubt ? [doubt] : []) };
}

/** The d of count ∝ N^d, by least squares on the logarithms, with the error from their scatter. It needs two sizes. */
export function weylExponent(
  rows: readonly { readonly N: number; readonly longLived?: Estimate }[],
): (Estimate & { readonly factor: number }) | undefined {
  const counted = rows.filter(({ longLived }) => (longLived?.value ?? 0) > 0);
  if (new Set(counted.map(({ N }) => N)).size < 2) return undefined;
  const x = Float64Array.from(counted, ({ N }) => Math.log(N));
  const y = Float64Array.from(counted, ({ longLived }) => Math.log(longLived?.value ?? 0));
  const [meanX, meanY] = [meanOf(x), meanOf(y)];
  const variance = meanOf(x.map((one) => (one - meanX) ** 2));
  const value = meanOf(x.map((one, i) => (one - meanX) * (y[i] - meanY))) / variance;
  const scatter = meanOf(x.map((one, i) => (y[i] - meanY - value * (one - meanX)) ** 2));
  const error = x.length > 2 ? Math.sqrt(scatter / variance / (x.length - 2)) : NaN;
  return { value, error, factor: Math.exp(meanY - value * meanX) };
}
