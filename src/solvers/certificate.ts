/** Checks a spectrum against three sums that need no eigensolver. */
import { multiplyBy, phaseFactors, TWO_PI, type ComplexVector } from '../numerics/complex.js';
import { fourier } from '../numerics/fft/fourier.js';
import { CompensatedSum } from '../numerics/summation.js';
import { temporaryComplex } from '../numerics/temporary.js';
import { circulantColumn } from '../quantum/circulant.js';
import type { Turns } from '../quantum/propagator.js';

/** How well N phases reproduce det U, tr U and tr U², which are known without solving. */
export interface Certificate {
  /** There are N phases, ascending in [0, 2π), and each of the three errors is within the tolerance. */
  readonly passed: boolean;
  /** The number of phases. */
  readonly levels: number;
  /** |Σ φ − arg det U|, modulo 2π. */
  readonly determinant: number;
  /** |Σ e^{iφ} − tr U| */
  readonly trace: number;
  /** |Σ e^{2iφ} − tr U²| / 2: halved, so that a level moved by δ adds δ to each of the three. */
  readonly traceOfSquare: number;
  readonly tolerance: number;
}

/** One level moved by this many mean spacings breaks the certificate. */
const RESOLUTION = 1e-5;
/** Small spectra are held to this many radians, which is stricter. */
const CEILING = 1e-8;
/** What rounding may add up to for each level. It sets the tolerance above N = 145,000. */
const ROUNDING = 3e-15;
/** 2π − TWO_PI */
const TWO_PI_REST = 2.4492935982947064e-16;

const certificateTolerance = (N: number): number =>
  Math.max(Math.min((RESOLUTION * TWO_PI) / N, CEILING), ROUNDING * N);

const sumOf = (terms: Float64Array): number => new CompensatedSum().addAll(terms).value;

function determinantError({ kick, kinetic }: Turns, levels: Float64Array): number {
  const turns = new CompensatedSum().addAll(kick).addAll(kinetic).addAll(levels, TWO_PI);
  // The levels sum to about N/2 turns, each short by the rounding of 2π.
  return Math.abs(TWO_PI * turns.fraction - (TWO_PI_REST * levels.length) / 2);
}

/**
 * tr U = c_0 Σ_k D_k, and tr U² = Σ_d c_d c_−d R_d. The autocorrelation R_d = Σ_k D_k D_(k+d) is the
 * transform of D̂_j D̂_−j / N.
 */
function traces({ kick, kinetic }: Turns, c: ComplexVector): readonly [number, number, number, number] {
  const N = kinetic.length;
  const R = phaseFactors(kick, -1, temporaryComplex(N));
  fourier(R);
  const first = [c.re[0] * R.re[0] - c.im[0] * R.im[0], c.re[0] * R.im[0] + c.im[0] * R.re[0]] as const;
  timesMirror(R, R);
  fourier(R);
  const product = temporaryComplex(N);
  timesMirror(c, product);
  multiplyBy(product, R);
  return [first[0], first[1], sumOf(product.re) / N, sumOf(product.im) / N];
}

/** y_d ← x_d x_−d. The two may be the same. */
function timesMirror({ re, im }: ComplexVector, y: ComplexVector): void {
  const N = re.length;
  for (let d = 0; 2 * d <= N; d++) {
    const e = d === 0 ? 0 : N - d;
    const real = re[d] * re[e] - im[d] * im[e];
    y.im[d] = y.im[e] = re[d] * im[e] + im[d] * re[e];
    y.re[d] = y.re[e] = real;
  }
}

/** e^{iφ} for each level. */
function eigenvalues(levels: Float64Array): ComplexVector {
  const z = temporaryComplex(levels.length);
  for (let n = 0; n < levels.length; n++) {
    z.re[n] = Math.cos(levels[n]);
    z.im[n] = Math.sin(levels[n]);
  }
  return z;
}

/** |Σ z − (re + i im)| */
const sumError = (z: ComplexVector, re: number, im: number): number =>
  Math.hypot(sumOf(z.re) - re, sumOf(z.im) - im);

/** Whether the levels ascend in [0, 2π). */
function isAscending(levels: Float64Array): boolean {
  for (let n = 0, least = 0; n < levels.length; least = levels[n++]) {
    if (!(levels[n] >= least && levels[n] < TWO_PI)) return false;
  }
  return true;
}

/** The certificate of `levels` as the eigenphases of U. `column` is C's first, if it is at hand. */
export function certificateOf(
  phases: Turns,
  levels: Float64Array,
  column: ComplexVector = circulantColumn(phases.kinetic),
): Certificate {
  const N = phases.kick.length;
  const expected = traces(phases, column);
  const determinant = determinantError(phases, levels);
  const z = eigenvalues(levels);
  const trace = sumError(z, expected[0], expected[1]);
  multiplyBy(z, z);
  const traceOfSquare = sumError(z, expected[2], expected[3]) / 2;
  const tolerance = certificateTolerance(N);
  const passed =
    levels.length === N && isAscending(levels) && Math.max(determinant, trace, traceOfSquare) <= tolerance;
  return { passed, levels: levels.length, determinant, trace, traceOfSquare, tolerance };
}
