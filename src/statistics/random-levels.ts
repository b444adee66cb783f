/** Spectra of independent levels and of random matrices. Each Kramers pair of the CSE and GSE appears once. */
import { integerIn, oneOf, record, withDefault } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import type { Task } from '../base/task.js';
import { complexZeros, TWO_PI } from '../numerics/complex.js';
import { cmvEigenphases } from '../numerics/linalg/cmv-eigenphases.js';
import { bandEigenvalues } from '../numerics/linalg/symmetric-pair.js';
import { seededRandom, type Random } from '../numerics/random.js';
import { exponentialVariate, gammaVariate, normalVariate } from '../numerics/variates.js';
import { spectrumCount } from '../quantum/range.js';
import { solverFields } from '../solvers/spectrum.js';
import { withWorkspace } from '../wasm/workspace.js';
import { MAX_LEVELS, type Levels, type Staircase } from './levels.js';

type Model = (N: number, random: Random) => Task<Levels>;

const onCircle = (values: Float64Array): Levels => ({ kind: 'levels', values, period: TWO_PI });

/** Levels drawn between two turns of a task. */
const DRAWS_PER_STEP = 2 ** 18;

/** Independent uniform phases. Sums of exponential gaps give them already sorted. */
const independent: Model = function* (N, random) {
  const values = new Float64Array(N);
  let sum = 0;
  for (let n = 0; n < N; n++) {
    values[n] = sum += exponentialVariate(random);
    if ((n + 1) % DRAWS_PER_STEP === 0) yield n / N;
  }
  const scale = TWO_PI / (sum + exponentialVariate(random));
  for (let n = 0; n < N; n++) values[n] = Math.min(values[n] * scale, TWO_PI * (1 - Number.EPSILON));
  return onCircle(values);
};

/** Killip and Nenciu: independent α_k, of uniform angle, with |α_k|² distributed as Beta(1, β (N − k − 1)/2). */
const circular = (beta: number): Model =>
  function* (N, random) {
    const alpha = complexZeros(N - 1);
    for (let k = 0; k < N - 1; k++) {
      const radius = Math.sqrt(-Math.expm1((-2 * exponentialVariate(random)) / (beta * (N - k - 1))));
      const angle = TWO_PI * random();
      alpha.re[k] = radius * Math.cos(angle);
      alpha.im[k] = radius * Math.sin(angle);
    }
    return onCircle(yield* cmvEigenphases(alpha, TWO_PI * random()));
  };

/** The semicircle fails near its edges, and the statistics there are not the bulk's. */
const EDGE_SHARE = 0.1;

/** The staircase of the semicircle on [−1, 1], with its correction of order 1, which vanishes for the GUE. */
const semicircle =
  (beta: number, N: number): Staircase =>
  (level) => {
    const x = Math.max(-1, Math.min(1, level));
    return (N * x * Math.sqrt(1 - x * x) + (N + 0.5 - 1 / beta) * Math.asin(x)) / Math.PI + N / 2;
  };

/** Dumitriu and Edelman: a tridiagonal matrix with normal entries on the diagonal and χ_(βk)/√2 beside it. */
const gaussian =
  (beta: number): Model =>
  (N, random) =>
    withWorkspace(function* (workspace) {
      const scale = 1 / Math.sqrt(2 * beta * N);
      const band = workspace.allocate(4 * N);
      const entries = workspace.doubles(band, 4 * N);
      for (let j = 0; j < N; j++) {
        entries[4 * j] = scale * normalVariate(random);
        if (j + 1 < N) entries[4 * j + 2] = scale * Math.sqrt(gammaVariate(random, (beta * (N - 1 - j)) / 2));
      }
      const [values] = yield* bandEigenvalues(workspace, band, N, 1);
      return { kind: 'levels', values, staircase: semicircle(beta, N), trim: EDGE_SHARE };
    });

const MODELS = {
  poisson: independent,
  coe: circular(1),
  cue: circular(2),
  cse: circular(4),
  goe: gaussian(1),
  gue: gaussian(2),
  gse: gaussian(4),
};

/**
 * Independent levels, or an ensemble of random matrices. A Kramers pair appears once.
 *
 * - 'poisson' is up to 2·10⁷ independent phases on a circle.
 * - 'coe', 'cue' and 'cse' are Killip and Nenciu's five-diagonal unitary matrices, with N up to 10⁵.
 * - 'goe', 'gue' and 'gse' are Dumitriu and Edelman's tridiagonal matrices, scaled to [−1, 1], with N from 10 to
 *   10⁵. They carry the semicircle's staircase, and `unfold()` leaves out a tenth of them at each edge.
 *
 * A random matrix takes a time of order N².
 */
export type RandomEnsemble = keyof typeof MODELS;

/** How many random spectra to draw, and how long. */
export interface RandomOptions {
  /** The number of levels in each spectrum. */
  readonly N: number;
  /** The number of spectra. Default 1. */
  readonly count?: number;
  /** Default 1. Spectrum i of a seed is the same whatever `count` is. */
  readonly seed?: number;
}

/** A matrix takes O(N²) time: minutes at this size. */
const LARGEST_MATRIX = 100_000;
/** With fewer levels, one that is kept may lie outside the semicircle. */
const SMALLEST_GAUSSIAN = 10;

const sizesOf = (name: RandomEnsemble): [number, number] =>
  name === 'poisson' ? [1, MAX_LEVELS] : [name.startsWith('g') ? SMALLEST_GAUSSIAN : 1, LARGEST_MATRIX];

/** Yields the spectra, and between them numbers, at which a driver may pause. Throws an `InputError` for bad options. */
export function* randomLevels(
  ensemble: RandomEnsemble,
  options: RandomOptions,
): Generator<Levels | number, void, void> {
  const name = orThrow(decode(oneOf(Object.keys(MODELS) as RandomEnsemble[]), ensemble, 'ensemble'));
  const codec = record({
    N: integerIn(...sizesOf(name)),
    count: withDefault(spectrumCount, 1),
    seed: solverFields.seed,
  });
  const { N, count, seed } = orThrow(decode(codec, options, 'options'));
  for (let index = 0; index < count; index++) yield yield* MODELS[name](N, seededRandom(seed, index));
}
