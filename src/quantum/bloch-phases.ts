/** What the Bloch phases do to the statistics of a map whose T and V are both even. */
import { diagnostic, type Diagnostic } from '../base/diagnostics.js';
import { mention } from '../base/mentions.js';
import { foldedPhase, NO_TIME_REVERSAL, SAME_PHASE } from '../maps/bloch-phase.js';
import type { QuantizedMap } from '../maps/families/family.js';
import { mapFrom } from '../maps/families/remake.js';
import { familyOf, mirrorOf } from '../maps/families/table.js';
import { formulaWarnings } from '../maps/formulas/formula-family.js';
import type { MapDescription, Mirror } from '../maps/kicked-map.js';

/** A Bloch phase mixes the parities, and changes the spectrum, on the scale 1/√N. It needs a few such steps. */
const BREAKS_PARITY_FROM = 2.5;
/** Half the width of the default phases' range around 1/4. */
const DEFAULT_REACH = 1 / 8;

type Grid = Pick<QuantizedMap, 'M' | 'N' | 'thetaP'>;

/** The θ in [0, 1/2) at which the momenta lie symmetric about the mirror. So they do half a turn later. */
const symmetricTheta = (N: number, { p }: Mirror): number => (N * p) % 0.5;

/** How far a phase is from 0 or 1/2. */
const asymmetry = (phase: number): number => foldedPhase(2 * phase) / 2;

/** Each of the M cells has a mirror of its own, so the positions' phase counts M times. */
const positionAsymmetry = ({ M, N, thetaP }: Grid, { q }: Mirror): number => asymmetry(M * thetaP - N * q);

/**
 * Phase j of n that keep clear of the symmetric ones: the middles of n equal parts of [1/8, 3/8], counted from
 * there. Where θ_p breaks parity already, a single phase is the symmetric one, which keeps time reversal.
 */
export function parityBreakingTheta(j: number, n: number, grid: Grid, mirror: Mirror): number {
  const isBroken = n === 1 && 2 * asymmetry(grid.thetaP - (grid.N * mirror.q) / grid.M) >= SAME_PHASE;
  return symmetricTheta(grid.N, mirror) + (isBroken ? 0 : 0.25 + (DEFAULT_REACH * (2 * j + 1 - n)) / n);
}

/** How far the grids of p and of q are from lying symmetric about the mirror. */
const offsetsFrom = (system: QuantizedMap, mirror: Mirror): number[] => [
  asymmetry(system.theta - symmetricTheta(system.N, mirror)),
  positionAsymmetry(system, mirror),
];

/** Whether the quantum map has an exact parity. */
export function keepsParity(system: QuantizedMap): boolean {
  const mirror = mirrorOf(system.map);
  return mirror !== undefined && Math.max(...offsetsFrom(system, mirror)) < SAME_PHASE;
}

function mirrorWarnings(system: QuantizedMap, mirror: Mirror): Diagnostic[] {
  const symmetric = symmetricTheta(system.N, mirror);
  const offsets = offsetsFrom(system, mirror);
  const warnings: Diagnostic[] = [];
  if (Math.max(...offsets) < Math.min(DEFAULT_REACH, BREAKS_PARITY_FROM / Math.sqrt(system.N))) {
    const cure = Number((symmetric + 0.25).toFixed(2));
    warnings.push(
      diagnostic(
        'parity',
        'At or near these Bloch phases the map keeps its parity. Such a spectrum is two superposed, which ' +
          `hides the level repulsion. Take one phase near ${cure}: ${mention('theta', cure)}.`,
      ),
    );
  }
  if (Math.min(...offsets) >= SAME_PHASE) warnings.push(NO_TIME_REVERSAL);
  return warnings;
}

const CUT = diagnostic(
  'cut-map',
  'T is not periodic, and M does not divide its curvature, so the map is cut at p = ±1/2, where it jumps by ' +
    'whole cells. Take M = 1, or a periodic T.',
);

/** Stored spectra of one map share its description, which is parsed once for them all. */
const curvatures = new WeakMap<MapDescription, number>();

function cutWarnings({ M, map }: QuantizedMap): Diagnostic[] {
  if (M === 1) return [];
  const curvature = curvatures.get(map) ?? mapFrom(map)?.kineticCurvature ?? 0;
  curvatures.set(map, curvature);
  return curvature % M === 0 ? [] : [CUT];
}

/** What the symmetries of one system, and its family, give to warn of. */
export function symmetryWarnings(system: QuantizedMap): Diagnostic[] {
  const [mirror, family] = [mirrorOf(system.map), familyOf(system.map)];
  return [
    ...(mirror === undefined ? [] : mirrorWarnings(system, mirror)),
    ...formulaWarnings(system.map),
    ...(family === undefined ? cutWarnings(system) : (family.warnings?.(system) ?? [])),
  ];
}
