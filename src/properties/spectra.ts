/** Laws of spectra. Each check returns nothing, or throws an error that says what is off. */
import * as E from 'fp-ts/lib/Either.js';
import { orThrow } from '../base/decode.js';
import { TWO_PI } from '../numerics/complex.js';
import { bandOf } from '../quantum/band.js';
import { foldedMatrix, propagatorMatrix, symmetrizedMatrix } from '../quantum/matrices.js';
import { describeParameters, type ParameterSet } from '../quantum/parameters.js';
import { propagatorOf, type Propagator } from '../quantum/propagator.js';
import { METHODS, type Method } from '../solvers/job.js';
import { faultOf } from '../solvers/own-solver.js';
import { MAX_BLUR } from '../solvers/resolution.js';
import { certify, spectrumOf, type Spectrum } from '../solvers/spectrum.js';
import { spacingsOf, type Spacings } from '../statistics/spacings.js';
import { checkMirrorSymmetry, checkNoCorners, checkSymmetric, checkUnitary } from './matrices.js';
import { demand } from './violation.js';

/** Checks that the phases pass the propagator's certificate. */
export function checkCertificate(propagator: Propagator, phases: ArrayLike<number>): void {
  const certificate = certify(propagator, phases);
  if (!certificate.passed)
    throw new Error(`The phases fail the certificate: ${faultOf(certificate, propagator.parameters.N)}.`);
}

/** How two spectra of one map differ. */
export interface Difference {
  /** The largest distance between two partners, in radians. */
  readonly distance: number;
  /** The same in units of the wider spacing beside each, among those whose spacing the accuracies resolve. */
  readonly local: number;
  /** Of their mean spacing ratios. */
  readonly ratio: number;
}

/** A spacing is resolved if it is this many times the accuracy. */
const RESOLVED = 1000;

/** The phases from an angle on, once round the circle. */
const openedAt = (phases: Float64Array, angle: number): Float64Array =>
  phases.map((phase) => (phase < angle ? phase + TWO_PI : phase)).sort();

const spacingAfter = (phases: Float64Array, n: number): number =>
  n >= 0 && n + 1 < phases.length
    ? phases[n + 1] - phases[n]
    : phases[0] + TWO_PI - phases[phases.length - 1];

function meanRatio(phases: Float64Array): number {
  const ratios = phases.map((_, n) => {
    const [below, above] = [spacingAfter(phases, n - 1), spacingAfter(phases, n)];
    return Math.min(below, above) / Math.max(below, above) || 0;
  });
  return ratios.reduce((sum, ratio) => sum + ratio) / phases.length;
}

const accuracyIn = (...spectra: Spectrum[]): number =>
  spectra.reduce((sum, { accuracy = 0 }) => sum + accuracy, 0);

/** Levels near 0 may have wrapped, so both lists are opened in the widest gap. */
export function differenceOf(first: Spectrum, second: Spectrum): Difference {
  const gaps = first.phases.map((_, n) => spacingAfter(first.phases, n));
  const widest = gaps.reduce((best, gap, n) => (gap > gaps[best] ? n : best), 0);
  const [a, b] = [first, second].map(({ phases }) =>
    openedAt(phases, (first.phases[widest] + gaps[widest] / 2) % TWO_PI),
  );
  let [distance, local] = [0, 0];
  a.forEach((phase, n) => {
    const [apart, spacing] = [Math.abs(phase - b[n]), Math.max(spacingAfter(a, n - 1), spacingAfter(a, n))];
    distance = Math.max(distance, apart);
    if (spacing > RESOLVED * accuracyIn(first, second)) local = Math.max(local, apart / spacing);
  });
  return { distance, local, ratio: Math.abs(meanRatio(first.phases) - meanRatio(second.phases)) };
}

export const isResolved = ({ diagnostics = [] }: Spectrum): boolean =>
  diagnostics.every(({ code }) => code !== 'unresolved-spacings');

/** Two spectra agree to their accuracies, and in ⟨r⟩ unless one of them warns that it cannot. */
export function checkAgreement(first: Spectrum, second: Spectrum): void {
  const { distance, ratio } = differenceOf(first, second);
  const claim = `${second.method} disagrees with ${first.method}`;
  demand(claim, distance, accuracyIn(first, second));
  if (isResolved(first) && isResolved(second)) demand(`${claim} in ⟨r⟩`, ratio, MAX_BLUR);
}

/** What became of each method: the method that found its spectrum, which may be a fallback, or its refusal. */
export function compareSolvers(propagator: Propagator): Record<Method, Method | 'refused'> {
  const reference = orThrow(spectrumOf(propagator, { method: 'dense' }));
  const fateOf = (method: Method): Method | 'refused' => {
    if (method === 'dense') return reference.method;
    const outcome = spectrumOf(propagator, { method });
    if (E.isLeft(outcome) && outcome.left._tag === 'InputError') return 'refused';
    const spectrum = orThrow(outcome);
    checkAgreement(reference, spectrum);
    return spectrum.method;
  };
  return Object.fromEntries(METHODS.map((method) => [method, fateOf(method)])) as ReturnType<
    typeof compareSolvers
  >;
}

/**
 * Every other method that takes the map finds the spectrum that `dense` finds: to the accuracy that the two state,
 * and with the same ratios of neighbouring spacings unless one warns that it does not
 * resolve them. A method that falls back to another is not compared. That is reported through `console.warn`, and the
 * check fails if no two different methods are left.
 */
export function checkSolversAgree(propagator: Propagator): void {
  const fates = Object.entries(compareSolvers(propagator)).filter(([, used]) => used !== 'refused');
  const fallbacks = fates
    .filter(([method, used]) => used !== method)
    .map((pair) => pair.join(' fell back to '));
  const used = [...new Set(fates.map(([, method]) => method))];
  const story = `For ${describeParameters(propagator.parameters)}, ${fallbacks.join(' and ') || 'one method applies'}`;
  if (used.length === 1) throw new Error(`${story}, so ${used[0]} could only be compared with itself`);
  if (fallbacks.length > 0) console.warn(`${story}, so only ${used.join(' and ')} were compared`);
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
