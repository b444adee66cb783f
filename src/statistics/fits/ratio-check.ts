/** ⟨r⟩ as a second witness. P(s) is blind to the order of the spacings, and depends on the unfolding. */
import type { Law } from '../../laws/law.js';
import { expectedRatio } from '../../laws/ratio-laws.js';
import type { Beta } from '../../laws/universality.js';
import { extent } from '../../numerics/functions/search.js';
import { RATIO_VARIANCE } from '../census/agreement.js';
import { roughRatio } from '../census/kinship.js';
import { censusOf, effectiveShare, type Histogram } from '../histogram.js';

/** The measured ⟨r⟩, beside what a law allows. */
export interface RatioCheck {
  readonly value: number;
  /** The least and the most that the law gives. They differ where it does not fix how spacings are correlated. */
  readonly expected: readonly [number, number];
  /** Whether chance, and the law's own distance from P(s), explain the difference. */
  readonly agrees: boolean;
}

/** In standard errors: chance gives this once in five thousand samples. */
const DEVIATIONS = 3.7;
/** Real systems stay this far from their class: the first 100,000 zeta zeros are 0.011 above the GUE. */
const SMALL_MISFIT = 0.015;
/** Between Poisson's law and Wigner's, ⟨r⟩ moves about as far as the KS distance does. So much of that is excused. */
const MOST_EXCUSED = 0.025;
/** Random matrices correlate their spacings, which lowers ⟨r⟩ by 0.04. */
const MOST_LOWERED = 0.045;
const QUANTILES = 100;

const BETAS: Readonly<Partial<Record<string, Beta>>> = { poisson: 0, wigner: 1, gue: 2, gse: 4 };

/** ⟨r⟩ of spacings that are drawn from the law independently. */
function uncorrelatedRatio({ cumulative }: Law): number {
  const s = Array.from({ length: QUANTILES }, (_, i) =>
    extent((x) => cumulative(x) < (i + 0.5) / QUANTILES, 0, 16, 1e-4),
  );
  let [below, sum] = [0, QUANTILES];
  for (const spacing of s) {
    sum += (2 * below) / spacing;
    below += spacing;
  }
  return sum / QUANTILES ** 2;
}

function expectedBy(law: Law): RatioCheck['expected'] {
  const beta = BETAS[law.name];
  if (beta !== undefined) return [expectedRatio(beta), expectedRatio(beta)];
  const most = uncorrelatedRatio(law);
  return [most - MOST_LOWERED, most];
}

/** `ks` is the law's distance from the histogram. A histogram without ratios agrees with every law. */
export function ratioCheck(histogram: Histogram, law: Law, ks: number): RatioCheck {
  const { value, count } = roughRatio(censusOf(histogram).kinship);
  const expected = expectedBy(law);
  const error = Math.sqrt(RATIO_VARIANCE / (count * effectiveShare(histogram)));
  const allowed = Math.hypot(DEVIATIONS * error, SMALL_MISFIT + Math.min(ks, MOST_EXCUSED));
  return { value, expected, agrees: !(value < expected[0] - allowed || value > expected[1] + allowed) };
}

/** "⟨r⟩ is 0.581, where it gives 0.531" */
export const describeRatio = ({ value, expected }: RatioCheck): string =>
  `⟨r⟩ is ${value.toFixed(3)}, where it gives ${[...new Set(expected.map((end) => end.toFixed(3)))].join(' to ')}`;
