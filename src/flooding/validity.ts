/** Where the paper's theory stops holding, as warnings. */
import { diagnostic, type Diagnostic } from '../base/diagnostics.js';
import { mirrorOf } from '../maps/families/table.js';
import { hasChaoticSea } from '../maps/flooding-map.js';
import type { Island } from '../maps/islands/island.js';
import { gcd } from '../numerics/integers.js';
import type { TorusSize } from '../quantum/convergents.js';
import { floodingTunnelingIntegral } from './flooding-laws.js';
import { familyPlanck, type Flooding } from './flooding.js';

/** An excess weight of this size is half the KS distance that P_fti has from the paper's data. */
const TOLERATED_EXCESS = 0.01;
/** The rates are exponential in 1/h: this share changes the smallest of them by tens of percent, or more. */
const TOLERATED_MISMATCH = 0.03;

export const seaWarnings = ({ map, parameters: { s1 } }: Island): Diagnostic[] =>
  map !== undefined || hasChaoticSea(s1)
    ? []
    : [
        diagnostic(
          'unusual-sea',
          `s1 = ${s1} is outside the paper's range of 5 to 20. The theory takes all but the island to be chaotic.`,
        ),
      ];

const isEven = (f: (x: number) => number): boolean =>
  [0.09, 0.17, 0.31, 0.43].every((x) => Math.abs(f(x) - f(-x)) <= 1e-10 * (1 + Math.abs(f(x))));

/** The spectra of a map whose T and V are both even carry their own warnings. */
export function symmetryWarnings(
  { theta = 0, thetaP = 0 }: { readonly theta?: number; readonly thetaP?: number },
  { map }: Island,
): Diagnostic[] {
  const assumed = "antiunitary symmetry that Wigner's law, and those built on it, assume.";
  if (map !== undefined && (mirrorOf(map) !== undefined || (isEven(map.T) && Number.isInteger(2 * theta))))
    return [];
  if (map !== undefined && !isEven(map.V))
    return [
      diagnostic(
        'time-reversal',
        `V is not even in q, nor are T and the grid in p, so the map may lack the ${assumed}`,
      ),
    ];
  return Number.isInteger(2 * thetaP)
    ? []
    : [diagnostic('time-reversal', `thetaP = ${thetaP} breaks the ${assumed}`)];
}

export function commonFactorWarnings({ M, N }: TorusSize): Diagnostic[] {
  const factor = gcd(M, N);
  return factor === 1
    ? []
    : [
        diagnostic(
          'common-factor',
          `The theory of flooding does not apply: M and N share the factor ${factor}, so the system acts ` +
            `as one of M = ${M / factor}, N = ${N / factor}.`,
          { factor },
        ),
      ];
}

export function floodingWarnings(flooding: Flooding): Diagnostic[] {
  const { M, N, h, regularDensity } = flooding;
  const warnings: Diagnostic[] = [];
  if ([M / N, familyPlanck(flooding)].every((fitting) => Math.abs(h / fitting - 1) > TOLERATED_MISMATCH)) {
    warnings.push(
      diagnostic(
        'distant-planck',
        `The rates are taken at h = ${h}, far from this system's M/N = ${(M / N).toPrecision(4)}.`,
        { h, planck: M / N },
      ),
    );
  }
  const integral = floodingTunnelingIntegral(regularDensity);
  if (integral > 1 + TOLERATED_EXCESS) {
    warnings.push(
      diagnostic(
        'large-island',
        `The regular density ${regularDensity.toFixed(3)} is too large for the flooding- and tunneling-improved ` +
          `law, which neglects spacings between regular levels: it integrates to ${integral.toFixed(3)}.`,
        { regularDensity, integral },
      ),
    );
  }
  return warnings;
}
