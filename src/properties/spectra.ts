/** Laws of spectra. Each check returns nothing, or throws an error that says what is off. */
import * as E from 'fp-ts/lib/Either.js';
import { orThrow } from '../base/decode.js';
import { TWO_PI } from '../numerics/complex.js';
import { bandOf } from '../quantum/band.js';
import { foldedMatrix, propagatorMatrix, symmetrizedMatrix } from '../quantum/matrices.js';
import { describeParameters, type ParameterSet } from '../quantum/parameters.js';
import { propagatorOf, type Propagator } from '../quantum/propagator.js';
import { type Method, METHODS } from '../solvers/job.js';
import { certify, spectrumOf } from '../solvers/spectrum.js';
import { spacingsOf, type Spacings } from '../statistics/spacings.js';
import { checkMirrorSymmetry, checkNoCorners, checkSymmetric, checkUnitary } from './matrices.js';
import { demand } from './violation.js';

/** In mean spacings. */
const AGREEMENT = 1e-5;

/** Checks that the phases pass the propagator's certificate. */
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

/**
 * Every other method that takes the map finds the spectrum that `dense` finds, to 1e-5 mean spacings. A method
 * that falls back to another is not compared. That is reported through `console.warn`, and the check fails if
 * no two different methods are left.
 */
export function checkSolversAgree(propagator: Propagator): void {
  const found = new Map<Method, Float64Array>();
  const fallbacks: string[] = [];
  for (const method of METHODS) {
    const outcome = spectrumOf(propagator, { method });
    if (method !== 'dense' && E.isLeft(outcome) && outcome.left._tag === 'InputError') continue;
    const { method: used, phases } = orThrow(outcome);
    if (used !== method) fallbacks.push(`${method} fell back to ${used}`);
    found.set(used, phases);
  }
  const [[first, phases], ...others] = found;
  for (const [method, other] of others) {
    const distance = (distanceOnCircle(phases, other) * phases.length) / TWO_PI;
    demand(`${method} disagrees with ${first}`, distance, AGREEMENT);
  }
  const story = `For ${describeParameters(propagator.parameters)}, ${fallbacks.join(' and ') || 'one method applies'}`;
  if (others.length === 0) throw new Error(`${story}, so ${first} could only be compared with itself`);
  if (fallbacks.length > 0)
    console.warn(`${story}, so only ${[...found.keys()].join(' and ')} were compared`);
}

/** Checks that the mean spacing is 1. */
export function checkMeanSpacing({ values }: Spacings): void {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  demand('The mean spacing is not 1', Math.abs(mean - 1), 4 * Number.EPSILON * values.length);
}

/** Makes every check that applies to one quantum map. The laws of W are checked only if the map folds. */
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
