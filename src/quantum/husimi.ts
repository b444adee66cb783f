/**
 * The Husimi function H(q, p) = |⟨q, p|ψ⟩|²/h, for round packets of width √(h/4π). On the torus it is the series
 *
 *     H = (1/M) Σ_(ν,d) exp(−πh (ν² + d²)/2) χ(ν, d) exp(2πi ν q − 2πi (p − θ/N) d),
 *     χ(ν, d) = Σ_k ψ_(k+d) conj(ψ_k) exp(−2πi ν (q_k + d h/2)),
 *
 * over whole d and multiples ν of 1/M. Folding into one cell keeps the whole ν. One FFT gives χ for every ν,
 * and for the mean of any number of states, so the cost is O(N/√h) a state whatever the grid.
 */
import * as t from 'io-ts';
import { integerIn, optional, record, withDefault, yesOrNo } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { inputError } from '../base/errors.js';
import { finish, type Task } from '../base/task.js';
import { complexZeros, TWO_PI, type ComplexVector } from '../numerics/complex.js';
import { fourier } from '../numerics/fft/fourier.js';
import { modulo } from '../numerics/integers.js';
import { indexAt, squaredNorm, stateCodec, torusCodec, type Torus } from './state.js';

/** The grid of a Husimi function. */
export interface HusimiOptions {
  /** Adds the M cells into one. Default true. */
  readonly folded?: boolean;
  /** Pixels along p, and along q in one cell. Default 128. */
  readonly resolution?: number;
  /** Pixels along q. Default: `resolution` for each cell, and at most 2048. */
  readonly columns?: number;
}

/** A density on [−cells/2, cells/2) × [−1/2, 1/2), whose integral is 1. */
export interface Husimi {
  /** 1 if it is folded, and else M. */
  readonly cells: number;
  readonly columns: number;
  readonly rows: number;
  /** The mean over each pixel, row by row from the lowest p, with q ascending in a row. */
  readonly values: Float64Array;
  /** The number of states that it is the mean of. */
  readonly states: number;
}

const MAX_PIXELS = 2048;
export const husimiFields = {
  folded: withDefault(yesOrNo, true),
  resolution: withDefault(integerIn(1, MAX_PIXELS), 128),
  columns: optional(integerIn(1, 4 * MAX_PIXELS)),
};
const husimiOptions = record(husimiFields);

/** The series is cut where its Gaussian has fallen to exp(−this), 2e-16. */
const CUT_EXPONENT = 36;

/** The mean of exp(2πi x u) over |u| < 1/2. */
const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/** Σ ψ_(k+d) conj(ψ_k) over the states, each with its weight. */
function products(states: readonly ComplexVector[], weights: readonly number[], d: number): ComplexVector {
  const N = states[0].re.length;
  const sum = complexZeros(N);
  states.forEach(({ re, im }, i) => {
    for (let k = 0, l = d % N; k < N; k++, l = l + 1 === N ? 0 : l + 1) {
      sum.re[k] += weights[i] * (re[l] * re[k] + im[l] * im[k]);
      sum.im[k] += weights[i] * (im[l] * re[k] - re[l] * im[k]);
    }
  });
  return sum;
}

/** The sum over ν for one d, averaged over each column. `chi` is the transform of the products. */
function alongQ(torus: Torus, chi: ComplexVector, d: number, cells: number, columns: number): ComplexVector {
  const { M, N } = torus;
  const reach = Math.floor(cells * Math.sqrt(Math.max(0, (2 * CUT_EXPONENT * N) / (Math.PI * M) - d * d)));
  // The distance from q_0 + d h/2 to the middle of the first column, in periods of the picture.
  const offset = (((indexAt(torus, 0) - d / 2) * M) / N / cells - 0.5 + 0.5 / columns) % 1;
  const line = complexZeros(columns);
  for (let n = -reach; n <= reach; n++) {
    const size = Math.exp((-Math.PI * M * ((n / cells) ** 2 + d * d)) / (2 * N)) * sinc(n / columns);
    const [cos, sin] = [size * Math.cos(TWO_PI * n * offset), size * Math.sin(TWO_PI * n * offset)];
    const [from, to] = [modulo((n * M) / cells, N), modulo(-n, columns)];
    line.re[to] += chi.re[from] * cos - chi.im[from] * sin;
    line.im[to] += chi.re[from] * sin + chi.im[from] * cos;
  }
  fourier(line);
  return line;
}

/** The mean Husimi function of one or more states of one system, each taken as normalized. */
export function* husimiTask(
  torus: Torus,
  states: readonly ComplexVector[],
  options: HusimiOptions = {},
): Task<Husimi> {
  const { M, N, theta } = orThrow(decode(torusCodec, torus, 'parameters'));
  orThrow(decode(t.type({ states: t.array(stateCodec(N)) }), { states }, 'states'));
  if (states.length === 0) throw inputError('states', 'is empty: give at least one state');
  const settings = orThrow(decode(husimiOptions, options, 'options'));
  const cells = settings.folded ? 1 : M;
  const { resolution: rows, columns = Math.min(MAX_PIXELS, cells * rows) } = settings;
  const weights = states.map((state) => 1 / (states.length * squaredNorm(state)));
  const values = new Float64Array(rows * columns);
  const reach = Math.sqrt((2 * CUT_EXPONENT * N) / (Math.PI * M));
  for (let d = 0; d <= reach; d++) {
    const chi = products(states, weights, d);
    fourier(chi);
    const line = alongQ(torus, chi, d, cells, columns);
    // The term −d is the conjugate of the term d.
    const size = ((d === 0 ? 1 : 2) * sinc(d / rows)) / cells;
    for (let row = 0; row < rows; row++) {
      const angle = TWO_PI * d * ((row + 0.5) / rows - 0.5 - (theta % N) / N);
      const [cos, sin] = [size * Math.cos(angle), size * Math.sin(angle)];
      for (let i = 0; i < columns; i++) values[row * columns + i] += line.re[i] * cos + line.im[i] * sin;
    }
    yield d / (reach + 1);
  }
  // Rounding can leave −1e-16 at a zero of H.
  return { cells, columns, rows, values: values.map((value) => Math.max(0, value)), states: states.length };
}

/** The Husimi function of a state, or the mean over a list of them. Throws an `InputError` for bad arguments. */
export const husimiOf = (
  torus: Torus,
  states: ComplexVector | readonly ComplexVector[],
  options: HusimiOptions = {},
): Husimi => finish(husimiTask(torus, [states].flat(), options));

/** The mean over the states of both, which are on the same grid. */
export function meanHusimi(a: Husimi, b: Husimi): Husimi {
  const states = a.states + b.states;
  return {
    ...a,
    states,
    values: a.values.map((value, i) => (a.states * value + b.states * b.values[i]) / states),
  };
}

/** The middle of each pixel along q and along p. */
export function pixelCentres({ cells, columns, rows }: Husimi): {
  readonly q: number[];
  readonly p: number[];
} {
  const along = (length: number, span: number): number[] =>
    Array.from({ length }, (_, i) => (span * (2 * i + 1 - length)) / (2 * length));
  return { q: along(columns, cells), p: along(rows, 1) };
}
