/** Which law describes the spacings best. */
import { FIXED_LAWS, type FixedLawName } from '../../laws/spacing-laws.js';
import type { Histogram } from '../histogram.js';
import type { Spacings } from '../spacings.js';
import { counted, fitBerryRobnik, fitBrody, scoreOf, type Fit, type FitOptions, type Score } from './fits.js';

export interface Verdict {
  /** The number of spacings. */
  readonly total: number;
  readonly laws: Readonly<Record<FixedLawName, Score>>;
  readonly fits: { readonly brody: Fit; readonly berryRobnik: Fit };
  /** One of `laws` or `fits`; `best.law.name` is its key. */
  readonly best: Score;
  /** The names of the laws whose KS distance chance and the surmises' own error explain, nearest first. */
  readonly compatible: readonly string[];
}

/** A surmise is not the exact law: Wigner's is a KS distance of 0.007 from the GOE's. Less decides nothing. */
const SURMISE_ERROR = 0.01;
/** Independent spacings exceed this KS distance, times 1/√n, once in a hundred samples. */
const KS_CRITICAL = 1.63;
/** Chance lets a parameter gain this much log-likelihood once in ten thousand samples. */
const CHANCE_GAIN = 7.6;

/**
 * Scores every law and fits both families. The best is the law without a parameter that has the least KS
 * distance, unless a fit between Poisson's and Wigner's laws earns its parameter: it must gain more
 * likelihood than chance gives, and come nearer by more than a surmise's own error. Of two such fits the
 * more likely wins. Throws an `InputError` for bad options or no spacings.
 */
export function compareLaws(data: Histogram | Spacings, options: FitOptions = {}): Verdict {
  const histogram = counted(data);
  const { total } = histogram;
  const fits = { brody: fitBrody(histogram, options), berryRobnik: fitBerryRobnik(histogram, options) };
  const scores = Object.values(FIXED_LAWS).map((law) => scoreOf(histogram, law));
  const byDistance = (a: Score, b: Score): number => a.ks - b.ks;
  const [nearest] = scores.toSorted(byDistance);
  const earnsParameter = ({ interval, logLikelihood, ks }: Fit): boolean =>
    interval[0] > 0 &&
    interval[1] < 1 &&
    logLikelihood - nearest.logLikelihood > CHANCE_GAIN &&
    nearest.ks - ks > SURMISE_ERROR;
  const earned = Object.values(fits).filter(earnsParameter);
  const [best = nearest] = earned.toSorted((a, b) => b.logLikelihood - a.logLikelihood);
  return {
    total,
    laws: Object.fromEntries(scores.map((score) => [score.law.name, score])) as Verdict['laws'],
    fits,
    best,
    compatible: [...scores, ...earned]
      .filter(({ ks }) => ks <= SURMISE_ERROR + KS_CRITICAL / Math.sqrt(total))
      .sort(byDistance)
      .map(({ law }) => law.name),
  };
}

/** "Wigner (GOE)", "Brody with q = 0.512" */
export function describeBest({ best, fits }: Verdict): string {
  if (best === fits.brody) return `Brody with q = ${fits.brody.value.toFixed(3)}`;
  if (best === fits.berryRobnik) return `Berry-Robnik with ρ = ${fits.berryRobnik.value.toFixed(3)}`;
  return best.law.name === 'wigner' ? 'Wigner (GOE)' : best.law.label;
}

/** The verdict in plain data, as the commands print it under `fits`. */
export function verdictJson({ laws, fits, best, compatible }: Verdict): object {
  const plain = ({ law, ...figures }: Score): [string, object] => [law.name, figures];
  const all = [...Object.values(laws), ...Object.values(fits)];
  return { best: best.law.name, compatible, ...Object.fromEntries(all.map(plain)) };
}

/** The verdict in a few lines of text. */
export function verdictLines(verdict: Verdict): string[] {
  const { laws, fits, best, compatible } = verdict;
  const fitted = (symbol: string, { law, value, interval, confidence, ks }: Fit): string =>
    `${law.label} fit: ${symbol} = ${value.toFixed(4)}, ${Number((100 * confidence).toPrecision(7))}% interval ` +
    `${interval[0].toFixed(4)} to ${interval[1].toFixed(4)}, KS distance ${ks.toFixed(4)}`;
  const distances = Object.values(laws).map(({ law, ks }) => `${law.label} ${ks.toFixed(4)}`);
  const rivals = compatible.filter((name) => name !== best.law.name);
  const labels = [...Object.values(laws), ...Object.values(fits)]
    .map(({ law }) => law)
    .filter(({ name }) => rivals.includes(name))
    .map(({ label }) => label);
  const doubt =
    compatible.length === 0
      ? ', though the spacings differ from it by more than chance'
      : labels.length > 0
        ? `, though the KS distance also allows ${labels.join(', ')}`
        : '';
  return [
    `KS distances: ${distances.join(', ')}`,
    fitted('q', fits.brody),
    fitted('ρ', fits.berryRobnik),
    `Best law: ${describeBest(verdict)}${doubt}`,
  ];
}
