import * as E from 'fp-ts/lib/Either.js';
import { inputError, type InputError } from '../base/errors.js';
import { lazy } from '../base/lazy.js';
import { expectKind } from '../base/stages.js';
import { finish } from '../base/task.js';
import { complexZeros, type ComplexVector } from '../numerics/complex.js';
import { WORKSPACE_BYTES } from '../wasm/workspace.js';
import { cutOf, type Cut } from './band-cut.js';
import { BAND_TOLERANCE, measureBand, visitBand } from './band-entries.js';
import type { ParameterSet } from './parameters.js';
import { turnsOf, type Propagator, type Turns } from './propagator.js';
import { isMirrorSymmetric } from './symmetry.js';

/** A quantum map that folds to the complex symmetric band matrix W = A U^sym A⁻¹. It takes O(N) memory. */
export interface BandPropagator {
  readonly kind: 'band';
  readonly parameters: ParameterSet;
  /** What `turnsOf` returns. */
  readonly phases: () => Turns;
  /** The reach of C and its channels across a cut, found on the first call. Undefined where C reaches too far. */
  readonly cut: () => Cut | undefined;
}

/** W_kl = W_lk, for 0 ≤ k − l ≤ halfBandwidth, is at the index l (halfBandwidth + 1) + k − l. */
export interface BandMatrix extends ComplexVector {
  readonly N: number;
  readonly halfBandwidth: number;
}

/** Folds a propagator, or says why it has no band form. */
export function bandOf(propagator: Propagator): E.Either<InputError, BandPropagator> {
  expectKind(propagator, 'transformToBand', ['propagator']);
  const { parameters, phases } = propagator;
  const refuse = (reason: string): E.Either<InputError, never> =>
    E.left(
      inputError(
        'map',
        `'${parameters.map.name}' cannot be folded into a band matrix: ${reason}. ` +
          'The methods dense and filter solve it without transformToBand',
      ),
    );
  if (parameters.map.kineticCurvature !== 0)
    return refuse('its T is not periodic, so U has no band at any size');
  if (!isMirrorSymmetric(turnsOf(propagator)))
    return refuse('its kick lacks the mirror symmetry, V(−q) = V(q) with thetaP = 0');
  const cut = lazy(() => {
    const found = finish(cutOf(phases()));
    return typeof found === 'string' ? undefined : found;
  });
  return E.right({ kind: 'band', parameters, phases, cut });
}

/** The largest |k − l| at which |W_kl| exceeds the tolerance, measured without storing W. */
export const halfBandwidth = (band: BandPropagator, tolerance = BAND_TOLERANCE): number =>
  finish(measureBand(turnsOf(band), tolerance));

/** The band of W that holds every entry above the tolerance. Fails if it would take more than 3 GiB. */
export function bandMatrix(
  band: BandPropagator,
  tolerance = BAND_TOLERANCE,
): E.Either<InputError, BandMatrix> {
  const { N } = band.parameters;
  const b = halfBandwidth(band, tolerance);
  if (16 * N * (b + 1) > WORKSPACE_BYTES) {
    return E.left(
      inputError('N', `of ${N} with a half-bandwidth of ${b} takes more than 3 GiB: raise the tolerance`),
    );
  }
  const { re, im } = complexZeros(N * (b + 1));
  finish(
    visitBand(turnsOf(band), (k, l, real, imaginary) => {
      if (k - l > b) return;
      re[l * b + k] = real;
      im[l * b + k] = imaginary;
    }),
  );
  return E.right({ N, halfBandwidth: b, re, im });
}
