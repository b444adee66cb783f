/**
 * Whether the members of an ensemble have the same statistics. Each spectrum of n levels gives its mean spacing
 * ratio r, which scatters with the variance 0.1/n for Poisson levels and for random matrices alike. So for B members
 * of one kind, χ² = Σ n (r − ⟨r⟩)²/0.1 has B − 1 degrees of freedom.
 */
import * as t from 'io-ts';
import { integerIn } from '../../base/codecs.js';
import { diagnostic, type Diagnostic } from '../../base/diagnostics.js';
import { mention } from '../../base/mentions.js';
import { ratioAt, type Counted } from '../counted.js';

/** The sums of 1, n, n r and n r² over the members, with r in whole steps, so that their order does not matter. */
export type Scatter = readonly [members: number, levels: number, sum: number, squares: number];

export const NO_SCATTER: Scatter = [0, 0, 0, 0];

const whole = integerIn(0, Number.MAX_VALUE);
export const scatterCodec: t.Type<Scatter> = t.readonly(t.tuple([whole, whole, whole, whole]));

/** The steps of r on [0, 1]. The sums stay exact up to 10^11 levels. */
const STEPS = 512;
/** n Var r, which is 0.10 for Poisson levels and 0.095 for the GOE. */
export const RATIO_VARIANCE = 0.1;
/** The ratios of a shorter spectrum tell nothing about it. */
const FEWEST_LEVELS = 32;
/** In standard deviations of χ²: chance gives this once in a million ensembles. */
const SIGNIFICANCE = 4.75;
/** Regular levels are not quite random, and scatter more. So χ² must also exceed its mean by this factor. */
const LEAST_FACTOR = 2;
/** A tenth of the way from Poisson's ⟨r⟩ to the COE's. A smaller spread of the members hardly changes P(s). */
const LEAST_SPREAD = 0.015;

export const addScatter = (a: Scatter, b: Scatter): Scatter =>
  b[0] === 0 ? a : [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]];

/** Only the spectra of maps count as members. */
export function scatterOf({ values, parameters }: Counted): Scatter {
  if (parameters === undefined || values.length < FEWEST_LEVELS) return NO_SCATTER;
  let [sum, n] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    const ratio = ratioAt(values, i - 1);
    if (Number.isNaN(ratio)) continue;
    sum += ratio;
    n++;
  }
  const r = Math.round((STEPS * sum) / n);
  return n === 0 ? NO_SCATTER : [1, n, n * r, n * r * r];
}

/** χ² over its mean, in standard deviations. Its cube root is all but normal (Wilson and Hilferty). */
export function deviationOf(ratio: number, freedom: number): number {
  const variance = 2 / (9 * freedom);
  return (Math.cbrt(ratio) - 1 + variance) / Math.sqrt(variance);
}

export function disagrees([members, levels, sum, squares]: Scatter): boolean {
  const freedom = members - 1;
  if (freedom < 1) return false;
  const chiSquare = (squares - (sum * sum) / levels) / (STEPS ** 2 * RATIO_VARIANCE);
  const deviation = deviationOf(chiSquare / freedom, freedom);
  const spread = Math.sqrt(((chiSquare - freedom) * RATIO_VARIANCE) / levels);
  return deviation > SIGNIFICANCE && chiSquare > LEAST_FACTOR * freedom && spread > LEAST_SPREAD;
}

/** `others` are the warnings of the members, which may name the cause. */
export function disagreement(others: readonly Diagnostic[]): Diagnostic {
  const cure = others.some(({ code }) => code === 'time-reversal' || code === 'parity')
    ? `Their Bloch phases give them different symmetries: leave out ${mention('thetas')}.`
    : 'Narrow the range, or take one row for each value with sweep.';
  return diagnostic(
    'members-disagree',
    "The ensemble's members disagree: their mean spacing ratios differ far more than chance explains, as those of " +
      `regular and chaotic maps do. The pooled statistics describe none of them. ${cure}`,
  );
}
