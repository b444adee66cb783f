/** The standard map, the kicked Harper map and the kicked rotor, on cells of size 1 instead of 2π. */
import type * as t from 'io-ts';
import { numberIn } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { TWO_PI } from '../numerics/complex.js';
import type { KickedMap } from './kicked-map.js';

export const kickStrength: t.Type<number> = numberIn(-1e6, 1e6);

/** strength · cos(2πx)/4π², and its derivative. */
function cosine(name: string, given: number): [(x: number) => number, (x: number) => number] {
  const strength = orThrow(decode(kickStrength, given, name));
  return [
    (x) => (strength / TWO_PI ** 2) * Math.cos(TWO_PI * x),
    (x) => (-strength / TWO_PI) * Math.sin(TWO_PI * x),
  ];
}

/** T = p²/2 and V = K cos(2πq)/4π², with Chirikov's K. Throws an `InputError` unless |K| ≤ 10^6. */
export function standardMap(kick: number): KickedMap {
  const [V, dV] = cosine('kick', kick);
  return {
    name: 'standard',
    parameters: { kick },
    T: (p) => (p * p) / 2,
    dT: (p) => p,
    V,
    dV,
    kineticCurvature: 1,
    potentialCurvature: 0,
  };
}

/** T = L cos(2πp)/4π² and V = K cos(2πq)/4π². Throws an `InputError` unless |K|, |L| ≤ 10^6. */
export function harperMap(kick: number, kickP: number = kick): KickedMap {
  const [V, dV] = cosine('kick', kick);
  const [T, dT] = cosine('kickP', kickP);
  return {
    name: 'harper',
    parameters: { kick, kickP },
    T,
    dT,
    V,
    dV,
    kineticCurvature: 0,
    potentialCurvature: 0,
  };
}

/**
 * The standard map with q and p exchanged: T = K cos(2πp)/4π² and V = q²/2. So 2πq is the rotor's momentum,
 * which runs over all M cells, and 2πp is its angle. Throws an `InputError` unless |K| ≤ 10^6.
 */
export function rotorMap(kick: number): KickedMap {
  const { T: V, dT: dV, V: T, dV: dT } = standardMap(kick);
  return { name: 'rotor', parameters: { kick }, T, dT, V, dV, kineticCurvature: 0, potentialCurvature: 1 };
}
