/** Where the paper's theory stops holding, as warnings. */
import { FLOODING } from '../maps/flooding-map.js';
import { gcd } from '../numerics/integers.js';
import type { TorusSize } from '../quantum/convergents.js';
import type { ParameterRecord } from '../quantum/parameters.js';
import { floodingTunnelingIntegral } from './flooding-laws.js';
import { familyPlanck, type Flooding } from './flooding.js';

/** The values of s1 that the paper averages over. For these the sea is chaotic, and the island the same. */
export const isPapersSea = (s1: number): boolean => s1 >= 5 && s1 <= 20;

/** Whether two spectra have the same predicted laws. Levels without parameters have none. */
export function sharesTheory(a?: ParameterRecord, b?: ParameterRecord): boolean {
  if (a === undefined || b === undefined) return a === b;
  if (a.M !== b.M || a.N !== b.N || a.thetaP !== b.thetaP || a.map.name !== b.map.name) return false;
  const x = a.map.parameters;
  const y = b.map.parameters;
  const sameSea = x.s1 === y.s1 || (isPapersSea(x.s1) && isPapersSea(y.s1));
  return a.map.name !== FLOODING || (sameSea && x.s2 === y.s2 && x.r === y.r && x.epsilon === y.epsilon);
}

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
