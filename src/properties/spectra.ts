/** Laws of spectra. Each check returns nothing, or throws an error that says what is off. */
import * as E from 'fp-ts/lib/Either.js';
import { orThrow } from '../base/decode.js';
import { TWO_PI } from '../numerics/complex.js';
import { bandOf } from '../quantum/band.js';
import { foldedMatrix, propagatorMatrix, symmetrizedMatrix } from '../quantum/matrices.js';
import type { ParameterSet } from '../quantum/parameters.js';
import { propagatorOf, type Propagator } from '../quantum/propagator.js';
import { certify, spectrumOf } from '../solvers/spectrum.js';
import { spacingsOf, type Spacings } from '../statistics/spacings.js';
import { checkMirrorSymmetry, checkNoCorners, checkSymmetric, checkUnitary } from './matrices.js';
import { demand } from './violation.js';

/** In mean spacings. */
const AGREEMENT = 1e-5;

/** The phases pass the propagator's certificate. */
export function checkCertificate(propagator: Propagator, phases: ArrayLike<number>): void {
  const certificate = certify(propagator, phases);
  if (!certificate.passed) throw new Error(`The phases fail the certificate: ${JSON.stringify(certificate)}`);
}

/** The largest distance between partners in two sorted lists, in which phases near 0 may have wrapped. */
function distanceOnCircle(a: Float64Array, b: Float64Array): number {
  const N = a.length;
  const atShift = (shift: number): number =>
    a.reduce((largest, phase, n) => {
      const difference = Math.abs(phase - b[(n + shift) % N]);
      return Math.max(largest, Math.min(difference, TWO_PI - difference));
    }, 0);
  return a.reduce((least, _, shift) => Math.min(least, atShift(shift)), Infinity);
}

/** `filter`, and `band` where the map folds, find the spectrum that `dense` finds, to 1e-5 mean spacings. */
export function checkSolversAgree(propagator: Propagator): void {
  const { phases } = orThrow(spectrumOf(propagator, { method: 'dense' }));
  for (const method of E.isRight(bandOf(propagator))
    ? (['band', 'filter'] as const)
    : (['filter'] as const)) {
    const other = orThrow(spectrumOf(propagator, { method })).phases;
    demand(
      `${method} disagrees with dense`,
      (distanceOnCircle(phases, other) * phases.length) / TWO_PI,
      AGREEMENT,
    );
  }
}

/** The mean spacing is 1. */
export function checkMeanSpacing({ values }: Spacings): void {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  demand('The mean spacing is not 1', Math.abs(mean - 1), 4 * Number.EPSILON * values.length);
}

/** Every law above that applies to one quantum map. Those of the fold apply where it has one. */
export function checkQuantumMap(parameters: ParameterSet): void {
  const propagator = orThrow(propagatorOf(parameters));
  checkUnitary(propagatorMatrix(propagator));
  if (E.isRight(bandOf(propagator))) {
    const [symmetrized, W] = [symmetrizedMatrix(propagator), foldedMatrix(propagator)];
    checkMirrorSymmetry(symmetrized);
    checkSymmetric(W);
    checkNoCorners(W, symmetrized);
  }
  checkSolversAgree(propagator);
  checkMeanSpacing(spacingsOf(orThrow(spectrumOf(propagator))));
}
