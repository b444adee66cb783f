/** What the Bloch phases do to the statistics of the standard map and the Harper map. */
import type { ParameterRecord } from './parameters.js';

/** Phases that differ by less than this are the same. */
const SAME_PHASE = 1e-9;

/** The distance from 0, in [0, 1/2]. The phases θ and −θ give the same spectrum. */
const folded = (phase: number): number => Math.abs(phase - Math.round(phase));
const isSymmetric = (phase: number): boolean => folded(2 * phase) < SAME_PHASE;

/** A Bloch phase mixes the parities, and changes the spectrum, on the scale 1/√N. It needs a few such steps. */
const BREAKS_PARITY_FROM = 2.5;
/** Half the width of the default phases' range around 1/4. */
const DEFAULT_REACH = 1 / 8;

/**
 * Phase j of n that keep clear of 0 and 1/2: the middles of n equal parts of [1/8, 3/8]. Where θ_p breaks
 * parity already, a single phase is 0, which keeps time reversal.
 */
export const parityBreakingTheta = (j: number, n: number, thetaP: number): number =>
  n === 1 && !isSymmetric(thetaP) ? 0 : 0.25 + (DEFAULT_REACH * (2 * j + 1 - n)) / n;

/** Phases that are too close turn up among the first members, if at all. */
const MOST_REMEMBERED = 100_000;

function warningsAboutOne({ M, N, theta, thetaP, map }: ParameterRecord): string[] {
  const warnings: string[] = [];
  const offset = Math.max(folded(2 * theta), folded(2 * thetaP)) / 2;
  if (offset < Math.min(DEFAULT_REACH, BREAKS_PARITY_FROM / Math.sqrt(N))) {
    warnings.push(
      'Where both Bloch phases are at or near 0 or 1/2 the map keeps its parity. Such a spectrum is two ' +
        'superposed, which hides the level repulsion. Leave out --theta, or take one near 0.25.',
    );
  }
  if (!isSymmetric(theta) && !isSymmetric(thetaP)) {
    warnings.push(
      "Where neither Bloch phase is 0 or 1/2, time reversal is broken: chaos then gives the CUE's statistics, not Wigner's law.",
    );
  }
  if (map.name === 'standard' && M > 1) {
    warnings.push(
      'On more than one cell the standard map is cut at p = ±1/2, where it jumps by a cell. Take M = 1.',
    );
  }
  const isSelfDual =
    map.parameters.kick === map.parameters.kickP && Math.abs(folded(theta) - folded(thetaP)) < SAME_PHASE;
  if (map.name === 'harper' && (N % 2 === 0 || isSelfDual)) {
    warnings.push(
      'At an even N, and where q and p enter alike, the Harper spectrum is its own mirror image. Each spacing ' +
        'occurs twice, so the error bars can be too small by √2. Take an odd N and two different Bloch phases.',
    );
  }
  return warnings;
}

/** Collects the warnings about the members of one ensemble, in whatever order they come. */
export class SymmetryWatch {
  private readonly found = new Set<string>();
  private readonly seen = new Set<string>();

  add(parameters: ParameterRecord): void {
    const { N, map, theta } = parameters;
    if (map.name !== 'standard' && map.name !== 'harper') return;
    for (const warning of warningsAboutOne(parameters)) this.found.add(warning);
    const key = `${Object.values(map.parameters).join()} ${Math.floor(folded(theta) * Math.sqrt(N))}`;
    if (this.seen.has(key)) {
      this.found.add(
        'Some Bloch phases lie within 1/√N of each other or of their mirror images. Their spectra are correlated, ' +
          'so error bars and intervals are too small. A range of kicks, such as --kick 10:10.5:20, gives independent ones.',
      );
    }
    if (this.seen.size < MOST_REMEMBERED) this.seen.add(key);
  }

  get warnings(): string[] {
    return [...this.found].sort();
  }
}
