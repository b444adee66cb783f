/**
 * Whether the members of an ensemble have the same statistics. Each spectrum of n levels gives its mean spacing
 * ratio r, which scatters with the variance 0.1/n for Poisson levels and for random matrices alike. So for B members
 * of one kind, χ² = Σ n (r − ⟨r⟩)²/0.1 has B − 1 degrees of freedom.
 */
import * as t from 'io-ts';
import { integerIn } from '../base/codecs.js';
import { diagnostic, diagnosticsOf, mergeDiagnostics, warned, type Warned } from '../base/diagnostics.js';
import type { Spacings } from './spacings.js';

/** The sums of 1, n, n r and n r² over the members, with r in whole steps, so that their order does not matter. */
export type Scatter = readonly [members: number, levels: number, sum: number, squares: number];

export const NO_SCATTER: Scatter = [0, 0, 0, 0];

const whole = integerIn(0, Number.MAX_VALUE);
export const scatterCodec: t.Type<Scatter> = t.readonly(t.tuple([whole, whole, whole, whole]));

/** The steps of r on [0, 1]. The sums stay exact up to 10^11 levels. */
const STEPS = 512;
/** n Var r, which is 0.10 for Poisson levels and 0.095 for the GOE. */
const VARIANCE = 0.1;
/** The ratios of a shorter spectrum tell nothing about it. */
const FEWEST_LEVELS = 32;
/** In standard deviations of χ²: chance gives this once in a million ensembles. */
const SIGNIFICANCE = 4.75;
/** Regular levels are not quite random, and scatter more. So χ² must also exceed its mean by this factor. */
const LEAST_FACTOR = 2;
/** A tenth of the way from Poisson's ⟨r⟩ to the COE's. A smaller spread of the members hardly changes P(s). */
const LEAST_SPREAD = 0.015;

const DISAGREEMENT = diagnostic(
  'members-disagree',
  "The ensemble's members disagree: their mean spacing ratios differ far more than chance explains, as those of " +
    'regular and chaotic maps do. The pooled statistics describe none of them. Narrow the range, or take one row ' +
    'for each value with sweep, as in floodspec sweep --over NAME=from:to:count.',
);

export const addScatter = (a: Scatter = NO_SCATTER, b: Scatter = NO_SCATTER): Scatter =>
  b[0] === 0 ? a : [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]];

/** Only the spectra of maps count as members. */
export function scatterOf({ values, parameters }: Spacings): Scatter {
  if (parameters === undefined || values.length < FEWEST_LEVELS) return NO_SCATTER;
  let [sum, n] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    const ratio = Math.min(values[i - 1], values[i]) / Math.max(values[i - 1], values[i]);
    if (Number.isNaN(ratio)) continue;
    sum += ratio;
    n++;
  }
  const r = Math.round((STEPS * sum) / n);
  return n === 0 ? NO_SCATTER : [1, n, n * r, n * r * r];
}

function disagrees([members, levels, sum, squares]: Scatter): boolean {
  const freedom = members - 1;
  if (freedom < 1) return false;
  const chiSquare = (squares - (sum * sum) / levels) / (STEPS ** 2 * VARIANCE);
  // Wilson and Hilferty: the cube root of χ² over its mean is all but normal.
  const variance = 2 / (9 * freedom);
  const deviation = (Math.cbrt(chiSquare / freedom) - 1 + variance) / Math.sqrt(variance);
  const spread = Math.sqrt(((chiSquare - freedom) * VARIANCE) / levels);
  return deviation > SIGNIFICANCE && chiSquare > LEAST_FACTOR * freedom && spread > LEAST_SPREAD;
}

/** The warnings, with that of a disagreement exactly if these members disagree, whatever a part of them did. */
export function withAgreement(value: Partial<Warned>, scatter: Scatter): Warned {
  const others = diagnosticsOf(value).filter(({ code }) => code !== DISAGREEMENT.code);
  return warned(disagrees(scatter) ? mergeDiagnostics(others, [DISAGREEMENT]) : others);
}
