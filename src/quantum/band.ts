import * as E from 'fp-ts/lib/Either.js';
import { asEither } from '../base/decode.js';
import { inputError, type InputError } from '../base/errors.js';
import { lazy } from '../base/lazy.js';
import { expectKind } from '../base/stages.js';
import { finish } from '../base/task.js';
import { complexZeros, type ComplexVector } from '../numerics/complex.js';
import { WORKSPACE_BYTES } from '../wasm/workspace.js';
import { cutOf, type Cut } from './band-cut.js';
import { BAND_TOLERANCE, measureBand, visitBand, visitUpperBand, type EntryWriter } from './band-entries.js';
import type { ParameterSet } from './parameters.js';
import { turnsOf, type Propagator, type Turns } from './propagator.js';
import { isMirrorSymmetric } from './symmetry.js';

/** A quantum map on the folded ring, where it is the band matrix W = A U^sym A⁻¹. It takes O(N) memory. */
export interface BandPropagator {
  readonly kind: 'band';
  readonly parameters: ParameterSet;
  /** W is complex symmetric, as the paper's is. That takes V(−q) = V(q), and θ_p = 0. */
  readonly symmetric?: boolean;
  /** T is not periodic, so the band is as wide as the matrix at any N. Otherwise its width depends on h alone. */
  readonly wide?: boolean;
  /** What `turnsOf` returns. */
  readonly phases: () => Turns;
  /** The reach of C and its channels across a cut, found on the first call. Undefined where C reaches too far. */
  readonly cut: () => Cut | undefined;
}

/** W_kl, for 0 ≤ k − l ≤ halfBandwidth, is at the index l (halfBandwidth + 1) + k − l. */
export interface BandMatrix extends ComplexVector {
  readonly N: number;
  readonly halfBandwidth: number;
  /** W_lk at the same index. Absent where W is symmetric. */
  readonly upper?: ComplexVector;
}

/** Folds any propagator. */
export function folded(propagator: Propagator): BandPropagator {
  expectKind(propagator, 'transformToBand', ['propagator']);
  const { parameters, phases } = propagator;
  const cut = lazy(() => {
    const found = finish(cutOf(phases()));
    return typeof found === 'string' ? undefined : found;
  });
  const [symmetric, wide] = [isMirrorSymmetric(phases()), parameters.map.kineticCurvature !== 0];
  return { kind: 'band', parameters, phases, symmetric, wide, cut };
}

/** The paper's band, which is symmetric and not wide, or the reason why this map has another. */
export function bandOf(propagator: Propagator): E.Either<InputError, BandPropagator> {
  const made = asEither<InputError, BandPropagator>(() => folded(propagator));
  if (E.isLeft(made)) return made;
  const band = made.right;
  if (band.symmetric && !band.wide) return E.right(band);
  const reason = band.wide
    ? 'its T is not periodic, so U has no band narrower than itself'
    : 'its kick lacks the mirror symmetry, V(−q) = V(q) with thetaP = 0';
  return E.left(
    inputError(
      'map',
      `'${band.parameters.map.name}' cannot be folded into the paper's band matrix: ${reason}. transformToBand takes any map`,
    ),
  );
}

/** The largest |k − l| at which |W_kl| exceeds the tolerance, measured without storing W. */
export const halfBandwidth = (band: BandPropagator, tolerance = BAND_TOLERANCE): number =>
  finish(measureBand(turnsOf(band), tolerance, band.symmetric === false));

/** The band of W that holds every entry above the tolerance. Fails if it would take more than 3 GiB. */
export function bandMatrix(
  band: BandPropagator,
  tolerance = BAND_TOLERANCE,
): E.Either<InputError, BandMatrix> {
  const { N } = band.parameters;
  const b = halfBandwidth(band, tolerance);
  if ((band.symmetric === false ? 32 : 16) * N * (b + 1) > WORKSPACE_BYTES) {
    return E.left(
      inputError('N', `of ${N} with a half-bandwidth of ${b} takes more than 3 GiB: raise the tolerance`),
    );
  }
  const triangle = (isUpper: boolean): ComplexVector => {
    const { re, im } = complexZeros(N * (b + 1));
    const write: EntryWriter = (k, l, real, imaginary) => {
      if (k - l > b) return;
      re[l * b + k] = real;
      im[l * b + k] = imaginary;
    };
    finish((isUpper ? visitUpperBand : visitBand)(turnsOf(band), write));
    return { re, im };
  };
  return E.right({
    N,
    halfBandwidth: b,
    ...triangle(false),
    ...(band.symmetric === false && { upper: triangle(true) }),
  });
}
