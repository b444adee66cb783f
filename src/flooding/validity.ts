/** Where the paper's theory stops holding, as warnings. */
import { isPapersSea } from '../maps/flooding-map.js';
import { gcd } from '../numerics/integers.js';
import type { TorusSize } from '../quantum/convergents.js';
import { floodingTunnelingIntegral } from './flooding-laws.js';
import { familyPlanck, type Flooding } from './flooding.js';

export const MIXED_WARNING =
  'The laws are those of the first map, but other spectra differ from it in their size, their map, or an s1 outside 5 to 20.';

/** An excess weight of this size is half the KS distance that P_fti has from the paper's data. */
const TOLERATED_EXCESS = 0.01;
/** The rates are exponential in 1/h: this share changes the smallest of them by tens of percent, or more. */
const TOLERATED_MISMATCH = 0.03;

export const seaWarnings = (s1: number): string[] =>
  isPapersSea(s1)
    ? []
    : [
        `s1 = ${s1} is outside the paper's range of 5 to 20. The theory takes all but the island to be chaotic.`,
      ];

export function commonFactorWarnings({ M, N }: TorusSize): string[] {
  const factor = gcd(M, N);
  return factor === 1
    ? []
    : [
        `The theory of flooding does not apply: M and N share the factor ${factor}, so the system acts ` +
          `as one of M = ${M / factor}, N = ${N / factor}.`,
      ];
}

export function floodingWarnings(flooding: Flooding): string[] {
  const { M, N, h, regularDensity } = flooding;
  const warnings: string[] = [];
  if ([M / N, familyPlanck(flooding)].every((fitting) => Math.abs(h / fitting - 1) > TOLERATED_MISMATCH)) {
    warnings.push(`The rates are taken at h = ${h}, far from this system's M/N = ${(M / N).toPrecision(4)}.`);
  }
  const integral = floodingTunnelingIntegral(regularDensity);
  if (integral > 1 + TOLERATED_EXCESS) {
    warnings.push(
      `The regular density ${regularDensity.toFixed(3)} is too large for the flooding- and tunneling-improved ` +
        `law, which neglects spacings between regular levels: it integrates to ${integral.toFixed(3)}.`,
    );
  }
  return warnings;
}
