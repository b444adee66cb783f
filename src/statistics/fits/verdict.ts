/** Whether any law describes the spacings, and which does so best. */
import { diagnosticsOf, warned, type Warned } from '../../base/diagnostics.js';
import { FAMILIES, FAMILY_NAMES, FIXED_LAWS, type FamilyName, type FixedLawName } from '../../laws/table.js';
import type { Census } from '../census/census.js';
import { censusOf, effectiveShare, type Histogram } from '../histogram.js';
import type { Spacings } from '../spacings.js';
import { counted, fitAll, scoreOf, type ClassFit, type Fit, type FitOptions, type Score } from './fits.js';
import { patternOf, type Pattern } from './patterns.js';
import { ratioCheck, type RatioCheck } from './ratio-check.js';
import { verdictWarnings } from './wording.js';

/** How well each law describes a histogram. Its own warnings come before those of the histogram. */
export interface Verdict extends Warned {
  /** The number of spacings. */
  readonly total: number;
  /** False where no law fits. Then `best` is only the nearest. */
  readonly adequate: boolean;
  /** What the spacings show, if no law fits and they show something known. */
  readonly seen?: Pattern;
  readonly laws: Readonly<Record<FixedLawName, Score>>;
  readonly fits: Readonly<Record<FamilyName, Fit> & Record<'superposed' | 'missing', ClassFit>>;
  /** One of `laws` or `fits`; `best.law.name` is its key. */
  readonly best: Score;
  /** The keys of the fits that describe the spacings as well as `best`, but mean something else. */
  readonly alternatives: readonly ('superposed' | 'missing')[];
  /** The names of the laws whose KS distance chance and the surmises' own error explain, nearest first. */
  readonly compatible: readonly string[];
  /** ⟨r⟩, beside what the best law allows. */
  readonly ratio: RatioCheck;
}

/** A verdict in plain data, with each law's figures under its key. */
export type VerdictJson = Pick<Verdict, 'adequate' | 'seen' | 'alternatives' | 'compatible' | 'ratio'> & {
  readonly best: string;
} & { readonly [Name in FixedLawName]: Omit<Score, 'law'> } & {
  readonly [Name in keyof Verdict['fits']]: Omit<Verdict['fits'][Name], 'law'>;
};

/** A surmise is not the exact law: Wigner's is a KS distance of 0.007 from the GOE's. Less decides nothing. */
const SURMISE_ERROR = 0.01;
/** The same error in log-likelihood, for each spacing. */
const SURMISE_LOSS = 5e-4;
/** Real systems stay this far from their law: the first 100,000 zeta zeros are 0.019 from the GUE's surmise. */
const SMALL_MISFIT = 0.025;
/** Independent spacings exceed this KS distance, times 1/√n, once in a hundred samples. */
const KS_CRITICAL = 1.63;
/** The same where their mean was set to 1. */
const KS_CRITICAL_UNFOLDED = 1.3;
/** Chance lets a parameter gain this much log-likelihood once in ten thousand samples. */
const CHANCE_GAIN = 7.6;
/** And this much once in a thousand, which is enough to raise a doubt. */
const DOUBTFUL_GAIN = 4.8;
/** A law that is less likely by no more than this, a factor of 20, fits as well. */
const AS_WELL = 3;

const byDistance = (a: Score, b: Score): number => a.ks - b.ks;
const byLikelihood = (a: Score, b: Score): number => b.logLikelihood - a.logLikelihood;

/** Two sectors whose sizes differ by a factor of 2 have this k. */
const K_OF_SYMMETRY = 1.5;

/** No level is missing from a spectrum that floodspec solved whole, and a map's symmetries make sectors of like size. */
const possibleFlaws = (
  { parameters, whole, spectra }: Census,
  { superposed, missing }: Verdict['fits'],
): ClassFit[] => [
  ...(parameters === undefined || superposed.interval[1] >= K_OF_SYMMETRY ? [superposed] : []),
  ...(whole < spectra ? [missing] : []),
];

const independentCount = (histogram: Histogram): number => histogram.total * effectiveShare(histogram);
const compatibleDistance = (histogram: Histogram): number =>
  SURMISE_ERROR + KS_CRITICAL / Math.sqrt(independentCount(histogram));

/** The KS distance up to which a law still fits. */
export const adequateDistance = (histogram: Histogram): number =>
  Math.max(
    compatibleDistance(histogram),
    SMALL_MISFIT + KS_CRITICAL_UNFOLDED / Math.sqrt(independentCount(histogram)),
  );

/**
 * Scores every law and fits every family. The best is the law without a parameter that has the least KS
 * distance, unless a fit between Poisson's and Wigner's laws earns its parameter: it must gain more
 * likelihood than chance gives, and come nearer by more than a surmise's own error. Of two such fits the
 * more likely wins. Superposed spectra and missing levels are named beside it where they fit as well, and
 * replace it where they fit and it does not. The best law is checked against ⟨r⟩ too. Throws an `InputError` for bad options or no spacings.
 */
export function compareLaws(data: Histogram | Spacings, options: FitOptions = {}): Verdict {
  const histogram = counted(data);
  const [{ total }, census, share] = [histogram, censusOf(histogram), effectiveShare(histogram)];
  // Unfolding can spread a few discrete distances into a law's shape, which then describes nothing.
  const discrete = census.findings.discrete?.spectra === census.spectra;
  const fits = fitAll(histogram, options) as Verdict['fits'];
  const scores = Object.values(FIXED_LAWS).map((law) => scoreOf(histogram, law));
  const laws = Object.fromEntries(scores.map((score) => [score.law.name, score])) as Verdict['laws'];
  const isCompatible = ({ ks }: Score): boolean => !discrete && ks <= compatibleDistance(histogram);
  const isAdequate = ({ ks }: Score): boolean => !discrete && ks <= adequateDistance(histogram);
  const beats = (fit: Score, other: Score, gain: number): boolean =>
    share * (fit.logLikelihood - other.logLikelihood) > gain && other.ks - fit.ks > SURMISE_ERROR;

  const [nearest] = scores.toSorted(byDistance);
  // Against a surmise, chance comes on top of what its own error gives away. The roots of such gains add.
  const given = nearest === laws.poisson || nearest === laws.semiPoisson ? 0 : SURMISE_LOSS * share * total;
  const price = (Math.sqrt(CHANCE_GAIN) + Math.sqrt(given)) ** 2;
  const intermediate = FAMILY_NAMES.filter((name) => FAMILIES[name].isIntermediate).map((name) => fits[name]);
  const earned = intermediate.filter(
    (fit) => fit.interval[0] > 0 && fit.interval[1] < 1 && beats(fit, nearest, price),
  );
  const [usual = nearest] = earned.toSorted(byLikelihood);

  // Each altered law holds the pure classes as its limits, so it must beat them; an intermediate law it need only match.
  const [pure] = scores.filter((score) => score !== laws.semiPoisson).sort(byDistance);
  // With a stronger repulsion and a slight flaw, either mimics what lies between two classes, and that has a higher price.
  const doubtAt = ({ ensemble }: ClassFit): number =>
    pure === laws.poisson || pure === laws[ensemble === 'goe' ? 'wigner' : ensemble] ? DOUBTFUL_GAIN : price;
  const altered = possibleFlaws(census, fits)
    .filter((fit) => isAdequate(fit) && beats(fit, pure, doubtAt(fit)))
    .sort(byLikelihood);
  const rivals = altered.filter(
    ({ logLikelihood }) =>
      logLikelihood >=
      Math.max(usual.logLikelihood, altered[0].logLikelihood) - AS_WELL / share - SURMISE_LOSS * total,
  );
  const [replacement] = rivals.filter((fit) => isCompatible(fit) && beats(fit, usual, CHANCE_GAIN));
  const fitting = [usual, ...rivals, ...earned, nearest].find(isAdequate);
  const best = replacement !== undefined && !isCompatible(usual) ? replacement : (fitting ?? usual);

  const adequate = fitting !== undefined;
  const seen = adequate
    ? undefined
    : patternOf(histogram, { q: fits.brody.value, brodyFits: isAdequate(fits.brody), discrete });
  const verdict = {
    total,
    adequate,
    ...(seen && { seen }),
    laws,
    fits,
    best,
    ratio: ratioCheck(histogram, best.law, best.ks),
    alternatives: rivals.filter((fit) => fit !== best).map(({ law }) => law.name) as Verdict['alternatives'],
    compatible: [...scores, ...earned, ...rivals]
      .filter(isCompatible)
      .sort(byDistance)
      .map(({ law }) => law.name),
  };
  return {
    ...verdict,
    ...warned([...verdictWarnings(verdictJson(verdict), histogram), ...diagnosticsOf(histogram)]),
  };
}

/** The verdict as the commands print it under `fits`. */
export function verdictJson(verdict: Omit<Verdict, keyof Warned>): VerdictJson {
  const { laws, fits, best, adequate, seen, alternatives, compatible, ratio } = verdict;
  const plain = ({ law, ...figures }: Score): [string, object] => [law.name, figures];
  const all = Object.fromEntries([...Object.values(laws), ...Object.values(fits)].map(plain));
  return {
    adequate,
    ...(seen && { seen }),
    best: best.law.name,
    alternatives,
    compatible,
    ratio,
    ...all,
  } as VerdictJson;
}
