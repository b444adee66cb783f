/** Unfolds every spectrum, and says how, and how far the result can be trusted. */
import { diagnostic, type Diagnostic } from '../base/diagnostics.js';
import { meanOf } from '../numerics/samples.js';
import type { Levels } from '../statistics/levels.js';
import { spacingsWith } from '../statistics/spacings.js';
import { gapsOf } from '../statistics/unfolding/gaps.js';
import { trimmed, unfoldLine, type Unfolded } from '../statistics/unfolding/line.js';
import type { UnfoldingRule, UnfoldSettings } from '../statistics/unfolding/options.js';
import { distancesOf } from '../statistics/unfolding/repeats.js';
import { countOf, driftOf, rounded, wideGaps, type PlacedGap } from './flaws.js';

/** How the levels were unfolded, and how well that went. */
export interface UnfoldingReport {
  readonly rule: UnfoldingRule | 'circle';
  /** Of the first spectrum. */
  readonly description: string;
  /** The parameters fitted, in all spectra together. */
  readonly parameters: number;
  /** The spacings that trimming and gaps have left. */
  readonly spacings: number;
  /** The window length beyond which the fit takes a tenth or more off Σ². Absent if nothing was fitted. */
  readonly reliableLength?: number;
}

type AnyUnfolded = Omit<Unfolded, 'rule'> & Pick<UnfoldingReport, 'rule'>;

/**
 * A fit of p parameters to n levels removes the form factor below τ = p/2n, and so L² p/n of Poisson's Σ² = L,
 * but only (L p/n)²/2 of the GOE's Σ² ≈ 1. At these values of L p/n, the loss is at most a tenth.
 */
const REACH = { loose: 0.1, rigid: 0.3 };
/** The sum of 8 spacings has a variance of 8 for Poisson levels, and of 0.7 for the GOE. */
const RIGIDITY = { spacings: 8, variance: 1.2, leastSums: 25 };

function areRigid(unfolded: readonly AnyUnfolded[]): boolean {
  let [squares, sums] = [0, 0];
  for (const { spacings } of unfolded) {
    for (let n = RIGIDITY.spacings; n <= spacings.length; n += RIGIDITY.spacings, sums++)
      squares += (RIGIDITY.spacings * (meanOf(spacings.subarray(n - RIGIDITY.spacings, n)) - 1)) ** 2;
  }
  return sums >= RIGIDITY.leastSums && squares < RIGIDITY.variance * sums;
}

const unfoldOne = (levels: Levels, settings: UnfoldSettings): AnyUnfolded =>
  levels.period === undefined
    ? unfoldLine(levels, settings)
    : {
        rule: 'circle',
        description: 'a constant mean spacing around the circle',
        parameters: 0,
        spacings: spacingsWith(levels, settings).values,
        bands: [levels.values],
      };

function driftWarnings(unfolded: readonly AnyUnfolded[]): Diagnostic[] {
  const drifts = unfolded.flatMap(({ spacings }) => driftOf(spacings) ?? []);
  if (drifts.length <= unfolded.length / 10) return [];
  const { rule, parameters } = unfolded[0];
  const cure =
    rule === 'circle'
      ? 'The phases are not uniform: check the period, or leave it out to unfold them as levels on a line.'
      : rule === 'auto'
        ? 'Trim the edges, or analyse the parts of the spectrum one by one.'
        : `${parameters === 0 ? 'Levels are missing or spurious, or the staircase is wrong. ' : ''}Compare with --unfold auto.`;
  return [
    diagnostic(
      'poor-unfolding',
      `Poor unfolding: the mean spacing comes out as ${rounded(drifts[0], 3)}, not 1, over a long stretch, so only ⟨r⟩ can be trusted. ${cure}`,
    ),
  ];
}

export function unfoldAll(
  spectra: readonly Levels[],
  settings: UnfoldSettings,
  longestWindow: number,
): { unfolded: AnyUnfolded[]; report: UnfoldingReport; warnings: Diagnostic[] } {
  const unfolded = spectra.map((levels) => unfoldOne(levels, settings));
  const sum = (of: (one: AnyUnfolded, i: number) => number): number =>
    unfolded.reduce((total, one, i) => total + of(one, i), 0);
  const kept = spectra.map((levels) =>
    levels.period === undefined ? trimmed(levels, settings.trim) : levels.values,
  );
  const gaps = unfolded.flatMap(({ gaps: found, rule, spacings }, i): PlacedGap[] =>
    (
      found ?? gapsOf(rule === 'circle' ? spacings : distancesOf(kept[i], settings.tolerance), spectra.length)
    ).map(({ index, width }) => ({
      from: kept[i][index],
      to: kept[i][(index + 1) % kept[i].length],
      width,
    })),
  );
  const leftOut = sum(({ spacings }, i) => Math.max(0, kept[i].length - 1 - spacings.length));
  const [parameters, spacings] = [sum((one) => one.parameters), sum((one) => one.spacings.length)];
  const reach = areRigid(unfolded) ? REACH.rigid : REACH.loose;
  const reliableLength = parameters === 0 ? undefined : Number(rounded((reach * spacings) / parameters));
  const cut = (spectra[0].values.length - kept[0].length) / 2;
  const description = `${unfolded[0].description}${cut > 0 ? `, without ${countOf(cut, 'level')} at each end` : ''}`;
  const shortReach =
    reliableLength !== undefined && reliableLength < longestWindow
      ? [
          diagnostic(
            'long-range',
            `Long-range statistics: Σ² and Δ₃ are unreliable beyond L ≈ ${reliableLength}, and the form factor below ` +
              `τ ≈ ${rounded(1 / reliableLength)}, because the unfolding fits ${countOf(parameters, 'parameter')} to ` +
              `${spacings} spacings and takes long fluctuations with it. Give the staircase if it is known.`,
          ),
        ]
      : [];
  return {
    unfolded,
    report: { rule: unfolded[0].rule, description, parameters, spacings, reliableLength },
    warnings: [...wideGaps(gaps, leftOut), ...driftWarnings(unfolded), ...shortReach],
  };
}
