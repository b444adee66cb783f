/** The paper's two laws. Both take the density ρ = ρ_r^f of the regular levels that survive; c = 1 − ρ. */
import * as t from 'io-ts';
import { numberWhere } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { inputError } from '../base/errors.js';
import { lazy } from '../base/lazy.js';
import { berryRobnik } from '../laws/classic-laws.js';
import type { Law } from '../laws/law.js';
import { antiderivative } from '../numerics/functions/antiderivative.js';
import { erfc } from '../numerics/functions/erfc.js';
import { scaledBesselI0 } from '../numerics/functions/special.js';

/** P_fti, which is not normalized, and the three kinds of spacing that it is the sum of. */
export interface FloodingTunnelingLaw extends Law {
  /** Its integral, 1 + ρ erfc(√π c/(2ρ)), whatever the couplings. */
  readonly integral: number;
  readonly parts: {
    /** 0: the levels of one torus are equidistant, and there are few tori. */
    readonly regularRegular: Law;
    /** (π/2) c³ s exp(−π c² s²/4) max(1 − ρ s, 0) */
    readonly chaoticChaotic: Law;
    /** 2 ρ c exp(−π c² s²/4) times the mean over the tori of (ṽ/v) X(s/(2ṽ)) */
    readonly regularChaotic: Law;
  };
}

/** P_fi: Berry and Robnik's law at the density ρ. Throws an `InputError` unless 0 ≤ ρ ≤ 1. */
export const floodingImproved = (regularDensity: number): Law => ({
  ...berryRobnik(regularDensity),
  name: 'flooding',
  label: 'flooding-improved',
});

/** ∫ P_fti = 1 + ρ erfc(√π c/(2ρ)). The excess is what cutting 1 − ρ s off at 0 adds. */
export const floodingTunnelingIntegral = (rho: number): number =>
  1 + rho * erfc((Math.sqrt(Math.PI) * (1 - rho)) / (2 * rho));

/** Beyond c s = 8 the Gaussian is below 1e-21. */
const GAUSSIAN_REACH = 8;
/** Spacings below this hold less weight than rounding takes from the rest. */
const NARROWEST_PANEL = 1e-18;
/** Rounding is relative to a panel's weight, so a narrow first one keeps the digits of small spacings. */
const FIRST_PANEL = 1e-3;

/** X(x) = √(π/2) x exp(−x²/4) I₀(x²/4): the repulsion of two levels with a Gaussian coupling. */
const repulsion = (x: number): number => scaledBesselI0((x * x) / 4);

/** Panels from 0 to `end` that double in width, from the narrowest feature up to `widest`. */
function panelEdges(narrowest: number, widest: number, end: number): number[] {
  const edges = [0];
  for (let edge = Math.min(narrowest, FIRST_PANEL * widest); edge < end; edge += Math.min(edge, widest))
    edges.push(edge);
  return [...edges, end];
}

function part(name: string, label: string, formula: (s: number) => number, edges: readonly number[]): Law {
  const integral = lazy(() => antiderivative(formula, edges));
  return {
    name,
    label,
    density: (s) => (s < 0 || s === Infinity ? 0 : formula(s)),
    cumulative: (s) => Math.max(0, integral()(s)),
  };
}

const densityBelowOne = numberWhere('a number from 0 to below 1', (rho) => rho >= 0 && rho < 1);

function checkCouplings(rho: number, couplings: readonly number[]): void {
  const pole = 1 / (Math.sqrt(2 * Math.PI) * (1 - rho));
  const coupling = numberWhere(
    `above 0 and below 1/(√(2π) (1 − regularDensity)) = ${pole.toPrecision(4)}`,
    (v) => v > 0 && 2 * Math.PI * ((1 - rho) * v) ** 2 < 1,
  );
  orThrow(decode(t.type({ couplings: t.array(coupling, 'a list of numbers') }), { couplings }, 'couplings'));
  if (rho > 0 && couplings.length === 0)
    throw inputError('couplings', 'is empty: give one for each surviving torus, or a regularDensity of 0');
}

/**
 * P_fti, from the couplings v of the surviving tori, with ṽ = v/√(1 − 2π c² v²). It is the corrected form
 * of docs/physics.md, and is Wigner's law when no torus survives. Throws an `InputError` for ρ outside
 * [0, 1), for a coupling without a real ṽ, and for ρ > 0 without couplings.
 */
export function floodingTunneling(
  regularDensity: number,
  couplings: readonly number[],
): FloodingTunnelingLaw {
  const rho = orThrow(decode(densityBelowOne, regularDensity, 'regularDensity'));
  checkCouplings(rho, couplings);
  const c = 1 - rho;
  const gaussian = (s: number): number => Math.exp((-Math.PI / 4) * (c * s) ** 2);
  const gains = couplings.map((v) => 1 / Math.sqrt(1 - 2 * Math.PI * (c * v) ** 2));
  const dressed = couplings.map((v, m) => v * gains[m]);
  const meanRepulsion = (s: number): number =>
    dressed.reduce((sum, v, m) => sum + (gains[m] * repulsion(s / (2 * v))) / dressed.length, 0);

  const [widest, end] = [1 / c, GAUSSIAN_REACH / c];
  const weakest = dressed.reduce((least, v) => Math.min(least, v), widest);
  const regularRegular = part('regularRegular', 'regular-regular', () => 0, [0]);
  const chaoticChaotic = part(
    'chaoticChaotic',
    'chaotic-chaotic',
    (s) => (Math.PI / 2) * c ** 3 * (s * gaussian(s)) * Math.max(1 - rho * s, 0),
    panelEdges(widest, widest, Math.min(end, 1 / Math.abs(rho))),
  );
  const regularChaotic = part(
    'regularChaotic',
    'regular-chaotic',
    (s) => 2 * rho * c * gaussian(s) * meanRepulsion(s),
    panelEdges(Math.max(weakest, NARROWEST_PANEL), widest, end),
  );
  return {
    name: 'floodingTunneling',
    label: 'flooding- and tunneling-improved',
    density: (s) => chaoticChaotic.density(s) + regularChaotic.density(s),
    cumulative: (s) => chaoticChaotic.cumulative(s) + regularChaotic.cumulative(s),
    integral: floodingTunnelingIntegral(rho),
    parts: { regularRegular, chaoticChaotic, regularChaotic },
  };
}
