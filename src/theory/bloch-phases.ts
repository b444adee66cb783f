/** What the Bloch phases do to the statistics of the standard map and the Harper map. */
import type { ParameterRecord } from '../quantum/parameters.js';

/** Phases that differ by less than this are the same. */
const SAME_PHASE = 1e-9;

/** The distance from 0, in [0, 1/2]. The phases θ and −θ give the same spectrum. */
const folded = (phase: number): number => Math.abs(phase - Math.round(phase));
const isSymmetric = (phase: number): boolean => folded(2 * phase) < SAME_PHASE;

/**
 * The first of n phases θ + j/n such that none keeps parity and no two mirror each other. Where θ_p breaks
 * parity already, 0 keeps time reversal.
 */
export const parityBreakingTheta = (thetas = 1, thetaP = 0): number =>
  isSymmetric(thetaP) ? 1 / (4 * thetas) : 0;

/** Mirror images turn up among the first members, if at all. */
const MOST_REMEMBERED = 100_000;

function warningsAboutOne({ M, N, theta, thetaP, map }: ParameterRecord): string[] {
  const warnings: string[] = [];
  if (isSymmetric(theta) && isSymmetric(thetaP)) {
    warnings.push(
      'Where both Bloch phases are 0 or 1/2 the map keeps its parity. Such a spectrum is two independent ones ' +
        'superposed, which hides the level repulsion. Take a theta such as 0.25.',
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
  if (map.name === 'harper' && N % 2 === 0) {
    warnings.push(
      'At an even N the Harper spectrum is its own mirror image, so each spacing occurs twice and the error ' +
        'bars can be too small by √2. Take an odd N.',
    );
  }
  return warnings;
}

/** Collects the warnings about the members of one ensemble, in whatever order they come. */
export class SymmetryWatch {
  private readonly found = new Set<string>();
  private readonly seen = new Set<string>();

  add(parameters: ParameterRecord): void {
    const { map, theta } = parameters;
    if (map.name !== 'standard' && map.name !== 'harper') return;
    for (const warning of warningsAboutOne(parameters)) this.found.add(warning);
    const key = `${Object.values(map.parameters).join()} ${Math.round(folded(theta) / SAME_PHASE)}`;
    if (this.seen.has(key)) {
      this.found.add(
        'The Bloch phases θ and −θ give the same spectrum, and the ensemble holds both, so the error bars are ' +
          'too small by √2. For n phases, start at theta = 1/(4n).',
      );
    }
    if (this.seen.size < MOST_REMEMBERED) this.seen.add(key);
  }

  get warnings(): string[] {
    return [...this.found].sort();
  }
}
