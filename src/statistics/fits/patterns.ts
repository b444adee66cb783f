/** What the spacings show where no law fits them. */
import { runningSums } from '../../numerics/samples.js';
import { FINE_PER_UNIT } from '../fine-counts.js';
import type { Histogram } from '../histogram.js';

/** The keys of what a verdict can see in spacings that no law fits. */
export type Pattern = 'equidistant' | 'doubled' | 'discrete' | 'clustered' | 'stiff' | 'crossover';

interface Signs {
  /** The share of the spacings below s. */
  readonly below: (s: number) => number;
  /** Brody's fit. */
  readonly q: number;
  readonly brodyFits: boolean;
  /** The distances between the levels, before unfolding, take only a few values. */
  readonly discrete: boolean;
}

/** Brody's fit gives about this q for the GSE. */
const Q_OF_GSE = 2.5;

/** The first that holds is named. */
export const PATTERNS: Readonly<Record<Pattern, { text: string; holds: (signs: Signs) => boolean }>> = {
  equidistant: {
    text: 'the levels are nearly equidistant, as in an oscillator',
    // The GSE has 55% of its spacings there.
    holds: ({ below }) => below(1.25) - below(0.75) > 0.75,
  },
  doubled: {
    text: 'half of the spacings are near 0, as when every level is doubled',
    // Doubled Poisson levels have 56% below 1/4, and 5% more below 1/2.
    holds: ({ below }) => below(0.25) > 0.44 && below(0.25) < 0.6 && below(0.5) - below(0.25) < 0.08,
  },
  discrete: {
    text: 'the spacings take only a few values, as in an oscillator of several dimensions or after coarse rounding',
    holds: ({ discrete }) => discrete,
  },
  clustered: {
    text: 'the levels are clustered, with more small spacings than independent levels have',
    holds: ({ below }) => [0.02, 0.25].some((s) => below(s) > 0.03 - Math.expm1(-s)),
  },
  stiff: {
    text: 'the levels are more nearly equidistant than those of any random matrix',
    holds: ({ q }) => q > Q_OF_GSE,
  },
  crossover: {
    text: 'the repulsion lies between those of two random-matrix classes, as when a symmetry is partly broken',
    holds: ({ q, brodyFits }) => q > 1 && brodyFits,
  },
};

export function patternOf(histogram: Histogram, signs: Omit<Signs, 'below'>): Pattern | undefined {
  const sums = runningSums(histogram.fineCounts());
  const below = (s: number): number => sums[Math.round(s * FINE_PER_UNIT)] / histogram.total;
  return (Object.keys(PATTERNS) as Pattern[]).find((name) => PATTERNS[name].holds({ ...signs, below }));
}
