/** The spacings of one chain of cells, beside its theory. */
import type { SpacingSummary } from '../../analysis/spacing-summary.js';
import { diagnosticsOf, located, type Diagnostic } from '../../base/diagnostics.js';
import { familyPlanck } from '../../flooding/flooding.js';
import { ensembleFrom } from '../../quantum/ensemble.js';
import { ksDistance } from '../../statistics/fits/ks-distance.js';
import { LAW_NAMES, predictionAt, type LawName, type Prediction } from '../results.js';
import { histogramRows, type Row } from '../tables.js';
import type { ChainPlan } from './plan.js';

export interface Chain extends ChainPlan, SpacingSummary {
  readonly spectra: number;
  readonly theory: Prediction;
  /** γ_0 M: the length of the chain, over the distance that the innermost torus carries a state. */
  readonly scaledLength: number;
  readonly ks: Readonly<Record<LawName, number>>;
}

export function chainOf(plan: ChainPlan, summary: SpacingSummary): Chain {
  const theory = predictionAt(ensembleFrom(plan.typical).member(0), familyPlanck(plan));
  const distances = LAW_NAMES.map((name) => [name, ksDistance(summary.histogram, theory.laws[name])]);
  return {
    ...plan,
    ...summary,
    spectra: summary.histogram.spectra,
    theory,
    scaledLength: theory.flooding.rates[0] * plan.M,
    ks: Object.fromEntries(distances) as Chain['ks'],
  };
}

/** Those of its spectra, each with the size that it is about. */
export const warningsOf = ({ M, N, histogram }: Chain): Diagnostic[] =>
  diagnosticsOf(histogram).map((one) => located(one, `At M = ${M}, N = ${N}: `));

export const chainRow = (chain: Chain): Row => ({
  ...{ d: chain.d, M: chain.M, N: chain.N, spectra: chain.spectra, gamma0M: chain.scaledLength },
  ...{ tori: chain.theory.flooding.tori, surviving: chain.theory.flooding.surviving },
  ...Object.fromEntries(
    (['meanRatio', 'variance', 'smallShare'] as const).flatMap((name) => [
      [name, chain[name].value],
      [`${name}Error`, chain[name].error],
    ]),
  ),
  ...Object.fromEntries(
    LAW_NAMES.map((name) => [`ks${name[0].toUpperCase()}${name.slice(1)}`, chain.ks[name]]),
  ),
});

export const spacingRows = (chains: readonly Chain[]): Row[] =>
  chains.flatMap(({ d, M, N, histogram, theory }) => histogramRows({ d, M, N }, histogram, theory.laws));
