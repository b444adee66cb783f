/**
 * The discrete Fourier transform of any length, in place, for the work that is done once a spectrum.
 * It shares no code with the kernels that the solvers iterate, so the certificate is independent of them.
 */
import { cachedBySize } from '../base/lazy.js';
import { complexZeros, multiplyBy, phaseFactors, type ComplexVector } from './complex.js';

/** Up to this length the defining sum is faster than Bluestein's three transforms. */
const DIRECT_LENGTH = 100;

export const nextPowerOfTwo = (n: number): number => (n <= 1 ? 1 : 2 ** (32 - Math.clz32(n - 1)));

const rootsOfUnity = (n: number, count: number): ComplexVector =>
  phaseFactors(
    new Float64Array(count).map((_, k) => k / n),
    -1,
  );
const allRoots = cachedBySize((n) => rootsOfUnity(n, n));
const halfRoots = cachedBySize((n) => rootsOfUnity(n, n / 2));

/** The terms k and n − k share a cosine and a sine, and so do the results j and n − j. */
function directTransform({ re, im }: ComplexVector): void {
  const n = re.length;
  const { re: cosines, im: sines } = allRoots(n);
  const { re: inRe, im: inIm } = directInput;
  inRe[0] = re[0];
  inIm[0] = im[0];
  for (let k = 1; 2 * k <= n; k++) {
    const weight = 2 * k === n ? 0.5 : 1;
    inRe[2 * k] = weight * (re[k] + re[n - k]);
    inIm[2 * k] = weight * (im[k] + im[n - k]);
    inRe[2 * k - 1] = re[k] - re[n - k];
    inIm[2 * k - 1] = im[k] - im[n - k];
  }
  for (let j = 0; 2 * j <= n; j++) {
    let evenRe = inRe[0];
    let evenIm = inIm[0];
    let oddRe = 0;
    let oddIm = 0;
    for (let k = 1, power = j; 2 * k <= n; k++, power += power + j < n ? j : j - n) {
      evenRe += inRe[2 * k] * cosines[power];
      evenIm += inIm[2 * k] * cosines[power];
      oddRe -= inIm[2 * k - 1] * sines[power];
      oddIm += inRe[2 * k - 1] * sines[power];
    }
    const mirror = j === 0 ? 0 : n - j;
    re[mirror] = evenRe - oddRe;
    im[mirror] = evenIm - oddIm;
    re[j] = evenRe + oddRe;
    im[j] = evenIm + oddIm;
  }
}
const directInput = complexZeros(DIRECT_LENGTH + 1);

function powerOfTwoTransform({ re, im }: ComplexVector): void {
  const n = re.length;
  const { re: cosines, im: sines } = halfRoots(n);
  for (let i = 1, j = 0; i < n; i++) {
    let bit = n >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i < j) {
      const real = re[i];
      const imaginary = im[i];
      re[i] = re[j];
      im[i] = im[j];
      re[j] = real;
      im[j] = imaginary;
    }
  }
  for (let half = 1, stride = n >> 1; half < n; half <<= 1, stride >>= 1) {
    for (let start = 0; start < n; start += 2 * half) {
      for (let a = start, b = start + half, root = 0; a < start + half; a++, b++, root += stride) {
        const turnedRe = re[b] * cosines[root] - im[b] * sines[root];
        const turnedIm = re[b] * sines[root] + im[b] * cosines[root];
        re[b] = re[a] - turnedRe;
        im[b] = im[a] - turnedIm;
        re[a] += turnedRe;
        im[a] += turnedIm;
      }
    }
  }
}

/** Bluestein's chirp exp(−πi k²/n), with k² reduced in integers, and the transform of its conjugate. */
const chirpPlan = cachedBySize((n) => {
  const chirp = phaseFactors(
    new Float64Array(n).map((_, k) => ((k * k) % (2 * n)) / (2 * n)),
    -1,
  );
  const size = nextPowerOfTwo(2 * n - 1);
  const symbol = complexZeros(size);
  for (let k = 0; k < n; k++) {
    symbol.re[k] = symbol.re[(size - k) % size] = chirp.re[k] / size;
    symbol.im[k] = symbol.im[(size - k) % size] = -chirp.im[k] / size;
  }
  powerOfTwoTransform(symbol);
  return { chirp, symbol, padded: complexZeros(size) };
}, 2);

function chirpTransform(x: ComplexVector): void {
  const n = x.re.length;
  const { chirp, symbol, padded } = chirpPlan(n);
  multiplyBy(x, chirp);
  padded.re.fill(0, n).set(x.re);
  padded.im.fill(0, n).set(x.im);
  powerOfTwoTransform(padded);
  multiplyBy(padded, symbol);
  powerOfTwoTransform({ re: padded.im, im: padded.re });
  x.re.set(padded.re.subarray(0, n));
  x.im.set(padded.im.subarray(0, n));
  multiplyBy(x, chirp);
}

/** x_j ← Σ_k x_k exp(−2πi jk/n) */
export function fourier(x: ComplexVector): void {
  const n = x.re.length;
  if (n <= DIRECT_LENGTH) directTransform(x);
  else if (n === nextPowerOfTwo(n)) powerOfTwoTransform(x);
  else chirpTransform(x);
}

/** x_k ← (1/n) Σ_j x_j exp(2πi jk/n). Exchanging the two parts reverses the sign of the exponent. */
export function inverseFourier({ re, im }: ComplexVector): void {
  fourier({ re: im, im: re });
  for (let k = 0; k < re.length; k++) {
    re[k] /= re.length;
    im[k] /= re.length;
  }
}
