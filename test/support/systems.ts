import { orThrow } from '../../src/base/decode.js';
import { floodingMap, propagatorOf, spectrumOf } from '../../src/index.js';

export const parametersAt = ({ M, N, s1 = 10, theta = 0, thetaP = 0, map = floodingMap({ s1 }) }) => ({
  M,
  N,
  theta,
  thetaP,
  map,
  index: 0,
});

export const propagatorAt = (given) => orThrow(propagatorOf(parametersAt(given)));

export const spectrumAt = (given, options = {}) => orThrow(spectrumOf(propagatorAt(given), options));

/** The largest difference between two sorted lists of phases, in mean spacings. */
export function phaseError(found: ArrayLike<number>, expected: ArrayLike<number>) {
  if (found.length !== expected.length) return Infinity;
  const largest = Array.from(found).reduce(
    (most, phase, n) => Math.max(most, Math.abs(phase - expected[n])),
    0,
  );
  return (largest * found.length) / (2 * Math.PI);
}

/** Stands in for the certificate, to see a solver's first attempt. */
export function* acceptAll() {
  yield 1;
  return true;
}
