/** The main results of one spectrum among several. */
import type { Estimate } from '../numerics/estimate.js';
import { verdictJson, verdictOn } from '../statistics/fits/verdict.js';
import { describeVerdict } from '../statistics/fits/wording.js';
import type { Levels } from '../statistics/levels.js';
import type { Spacings } from '../statistics/spacings.js';
import { areDiscrete } from './flaws.js';

/** What `analyzeLevels` would say of one spectrum alone. */
export interface SpectrumRow {
  /** Its place among the spectra, from 1. */
  readonly spectrum: number;
  readonly levels: number;
  readonly range: readonly [number, number];
  readonly meanRatio: number;
  readonly meanRatioError: number;
  /** The verdict in words. */
  readonly bestLaw: string;
  /** The key of the nearest law, and the KS distance from it. */
  readonly best: string;
  readonly ks: number;
  /** False where no law fits. */
  readonly adequate: boolean;
  /** The fitted q and ρ. */
  readonly brody: number;
  readonly berryRobnik: number;
}

export function rowOf(
  levels: Levels,
  spacings: Spacings,
  mean: Estimate | undefined,
  index: number,
): SpectrumRow {
  const { values } = levels;
  const verdict = verdictOn(spacings, {}, areDiscrete(levels));
  return {
    spectrum: index + 1,
    levels: values.length,
    range: [values[0], values[values.length - 1]],
    meanRatio: mean?.value ?? NaN,
    meanRatioError: mean?.error ?? NaN,
    bestLaw: describeVerdict(verdictJson(verdict)),
    best: verdict.best.law.name,
    ks: verdict.best.ks,
    adequate: verdict.adequate,
    brody: verdict.fits.brody.value,
    berryRobnik: verdict.fits.berryRobnik.value,
  };
}
