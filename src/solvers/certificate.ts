/** Checks a spectrum against three sums that need no eigensolver, and by counting where errors could cancel in them. */
import { asPart, finish, type Task } from '../base/task.js';
import { multiplyBy, phaseFactors, TWO_PI, TWO_PI_REST, type ComplexVector } from '../numerics/complex.js';
import { fourier } from '../numerics/fft/fourier.js';
import { CompensatedSum } from '../numerics/summation.js';
import { temporaryComplex } from '../numerics/temporary.js';
import { centralKernel, convolutionWith, reachOf, WHOLE_RING } from '../quantum/band-kernel.js';
import { circulantColumn, type Kernel } from '../quantum/circulant.js';
import type { Turns } from '../quantum/propagator.js';
import type { Method } from './job.js';
import { accuracyOf, hasFlatBand } from './resolution.js';
import { entriesPerLevel, isInPlace, type Banded } from './sturm.js';

/** How well N phases reproduce det U, tr U and tr U², which are known without solving. */
export interface Certificate {
  /** There are N phases, ascending in [0, 2π), each of the three errors is within the tolerance, and none is misplaced. */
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
  /** How many levels were located one by one, by counting U's levels on both sides of them. Absent if none was. */
  readonly sampled?: number;
  /** The index of a sampled level that is not where U has it. Absent if there is none. */
  readonly misplaced?: number;
}

/** One level moved by this many mean spacings breaks the certificate. */
const RESOLUTION = 1e-5;
/** Small spectra are held to this many radians, which is stricter. */
const CEILING = 1e-8;
/** What rounding may add up to for each level. It sets the tolerance above N = 145,000. */
const ROUNDING = 3e-15;

/** The errors of `divide` add up like a random walk, so it is held to this times √N where that is less. */
const RANDOM_WALK = 1.2e-12;

/** How a method's rounding errors grow with N. */
export type Growth = 'linear' | 'random';

export const toleranceOf = (N: number, growth: Growth): number =>
  Math.max(
    Math.min((RESOLUTION * TWO_PI) / N, CEILING),
    Math.min(ROUNDING * N, growth === 'random' ? RANDOM_WALK * Math.sqrt(N) : Infinity),
  );

/** Re and Im of tr U, and of tr U². */
type Traces = readonly [number, number, number, number];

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
function traces({ kick, kinetic }: Turns, c: ComplexVector): Traces {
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

/** The sites that one step of `nearTraces` takes, with a reach on both sides. */
const BLOCK = 16_383;
/** Entries of C below this add less to tr U² than its rounding. */
const NEGLIGIBLE = 1e-12;

/** The same traces for a long ring whose C has a short reach, block by block: tr U² = Σ_k D_k Σ_d c_d c_−d D_(k+d). */
function* nearTraces(kick: Float64Array, c: Kernel): Task<Traces> {
  const N = kick.length;
  const reach = reachOf(c, NEGLIGIBLE);
  const products = { re: c.re.toReversed(), im: c.im.toReversed(), first: c.first };
  multiplyBy(products, c);
  const convolved = convolutionWith(products, BLOCK);
  const sums = [0, 1, 2, 3].map(() => new CompensatedSum());
  for (let from = 0, count; from < N; from += count) {
    count = Math.min(N - from, BLOCK - 2 * reach);
    const D = phaseFactors(
      new Float64Array(count + 2 * reach).map((_, k) => kick[(from + k - reach + N) % N]),
      -1,
    );
    const own = { re: D.re.subarray(reach, reach + count), im: D.im.subarray(reach, reach + count) };
    const terms = convolved(D, -reach, { from: 0, count });
    multiplyBy(terms, own);
    [own.re, own.im, terms.re, terms.im].forEach((values, i) => sums[i].addAll(values));
    yield 0;
  }
  const [re, im, ...square] = sums.map(({ value }) => value);
  const [cRe, cIm] = [c.re[-c.first], c.im[-c.first]];
  return [cRe * re - cIm * im, cRe * im + cIm * re, square[0], square[1]];
}

/** Σ e^{iφ} and Σ e^{2iφ}. */
function tracesOfLevels(levels: Float64Array): Traces {
  const [re, im, squareRe, squareIm] = [0, 1, 2, 3].map(() => new CompensatedSum());
  for (let n = 0; n < levels.length; n++) {
    const cos = Math.cos(levels[n]);
    const sin = Math.sin(levels[n]);
    re.add(cos);
    im.add(sin);
    squareRe.add(cos * cos - sin * sin);
    squareIm.add(2 * cos * sin);
  }
  return [re.value, im.value, squareRe.value, squareIm.value];
}

/** Whether the levels ascend in [0, 2π). */
function isAscending(levels: Float64Array): boolean {
  for (let n = 0, least = 0; n < levels.length; least = levels[n++]) {
    if (!(levels[n] >= least && levels[n] < TWO_PI)) return false;
  }
  return true;
}

function certificateAgainst(
  phases: Turns,
  expected: Traces,
  levels: Float64Array,
  growth: Growth,
): Certificate {
  const N = phases.kick.length;
  const determinant = determinantError(phases, levels);
  const found = tracesOfLevels(levels);
  const trace = Math.hypot(found[0] - expected[0], found[1] - expected[1]);
  const traceOfSquare = Math.hypot(found[2] - expected[2], found[3] - expected[3]) / 2;
  const tolerance = toleranceOf(N, growth);
  const passed =
    levels.length === N && isAscending(levels) && Math.max(determinant, trace, traceOfSquare) <= tolerance;
  return { passed, levels: levels.length, determinant, trace, traceOfSquare, tolerance };
}

/** Entries of C below this move no level by as much as a count is asked to tell. */
const COUNTED_ENTRY = 1e-13;
/** The entries that counting may update: about the time of a solve, and from 0.01 to 1 s. */
const COUNTING = { perLevel: 2e4, least: 5e6, most: 4e8 };
/** The errors of a method spread over a whole band, so a few of its levels tell. */
const SAMPLES_OF_A_METHOD = 8;
/** A level of unknown origin must be right to this share of the spacing beside it, or to what a count can tell. */
const LOCAL_ERROR = { share: 0.01, least: 1e-11 };
/** A level is not located if the sums already hold a pair of errors there to this share of the spacing. */
const HARMLESS = 1e-4;

/** Undefined for a long ring whose C has no short reach. */
function* bandedOf({ kick, kinetic }: Turns): Task<Banded | undefined> {
  const kernel = yield* asPart(centralKernel(kinetic), 0, 0);
  const N = kick.length;
  const reach = kernel === undefined ? Infinity : reachOf(kernel, COUNTED_ENTRY);
  if (kernel !== undefined && reach < -kernel.first) return { kick, kernel, reach };
  if (N ** 3 > COUNTING.most) return undefined;
  const { re, im } = circulantColumn(kinetic);
  const centred = (part: Float64Array): Float64Array => part.map((_, i) => part[(i + N - (N >> 1)) % N]);
  return { kick, kernel: { re: centred(re), im: centred(im), first: -(N >> 1) }, reach: N };
}

/**
 * Opposite errors of close levels cancel in the sums. So this cuts the list into equal runs, as many as there is time
 * for, and locates the level of each that is closest to the next. `dense` and `band` are backward stable and need none
 * of it, and the other methods need it in flat bands.
 */
function* withSamples(
  turns: Turns,
  levels: Float64Array,
  sums: Certificate,
  method?: Method,
): Task<Certificate> {
  const N = levels.length;
  const isWanted = method === undefined || (method !== 'dense' && method !== 'band' && hasFlatBand(levels));
  const U = sums.passed && isWanted ? yield* bandedOf(turns) : undefined;
  if (U === undefined) return sums;
  const entries = Math.min(COUNTING.most, Math.max(COUNTING.least, COUNTING.perLevel * N));
  const runs = Math.min(
    N,
    method === undefined ? N : SAMPLES_OF_A_METHOD,
    Math.floor(entries / entriesPerLevel(U)),
  );
  const gap = (n: number): number => (n >= 0 && n + 1 < N ? levels[n + 1] - levels[n] : TWO_PI);
  let sampled = 0;
  for (let run = 0; run < runs; run++) {
    let n = Math.floor((run * N) / runs);
    for (let other = n; other < Math.floor(((run + 1) * N) / runs); other++)
      if (gap(other) < gap(n)) n = other;
    const spacing = Math.max(gap(n - 1), gap(n));
    if (method === undefined && sums.tolerance <= HARMLESS * spacing * gap(n)) continue;
    const local = Math.max(LOCAL_ERROR.least, LOCAL_ERROR.share * spacing);
    const error = method === undefined ? Math.min(sums.tolerance, local) : accuracyOf(method, N);
    sampled++;
    if (!(yield* isInPlace(U, levels, n, error))) return { ...sums, passed: false, sampled, misplaced: n };
  }
  return sampled === 0 ? sums : { ...sums, sampled };
}

/** Checks levels that a method found, or that are of unknown origin. */
export type Check = (levels: Float64Array, method?: Method, growth?: Growth) => Task<Certificate>;

/** Works out U's sums, and returns how to check levels. `column` gives C's first. */
export function* certifier(
  phases: Turns,
  column: () => ComplexVector = () => circulantColumn(phases.kinetic),
): Task<Check> {
  const kernel =
    phases.kick.length > WHOLE_RING ? yield* asPart(centralKernel(phases.kinetic), 0, 0) : undefined;
  const expected = kernel === undefined ? traces(phases, column()) : yield* nearTraces(phases.kick, kernel);
  return (levels, method, growth = 'linear') =>
    withSamples(phases, levels, certificateAgainst(phases, expected, levels, growth), method);
}

/** The certificate of `levels` as the eigenphases of U. */
export const certificateOf = (phases: Turns, levels: Float64Array, method?: Method): Certificate =>
  finish(finish(certifier(phases))(levels, method));
