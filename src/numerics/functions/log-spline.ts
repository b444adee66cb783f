/** A positive, smooth mean m(x) = exp(spline) of positive data, by gamma quasi-likelihood. */

/** Stretches of the data: the centre of each, the number of values in it, and their mean. */
export interface Blocks {
  readonly at: Float64Array;
  readonly count: Float64Array;
  readonly mean: Float64Array;
}

export interface LogSpline {
  readonly at: (x: number) => number;
  /** The same at the centre of a block, and quicker. */
  readonly atBlock: (b: number) => number;
}

const MAX_NEWTON_STEPS = 100;
/** Newton's method stops when no coefficient of ln m moves by more than this. */
const CONVERGED = 1e-6;
/** The exponential makes longer steps overshoot. */
const LONGEST_STEP = 2;

/** The B-splines of a degree on ascending breaks, with no condition at the two ends. */
class Basis {
  readonly size: number;
  /** Those that do not vanish at the point last located. */
  readonly values: Float64Array;
  private readonly knots: Float64Array;
  private first = 0;

  constructor(
    breaks: readonly number[],
    readonly degree: number,
  ) {
    const ends = (at: number): number[] => new Array<number>(degree).fill(at);
    this.knots = Float64Array.from([...ends(breaks[0]), ...breaks, ...ends(breaks[breaks.length - 1])]);
    this.size = breaks.length - 1 + degree;
    this.values = new Float64Array(degree + 1);
  }

  /** Fills `values` by de Boor's recurrence, and returns the index of the first. Quick for nearby points. */
  locate(x: number): number {
    const { knots, values, degree } = this;
    while (this.first > 0 && x < knots[this.first + degree]) this.first--;
    while (this.first + degree + 1 < this.size && x >= knots[this.first + degree + 1]) this.first++;
    const span = this.first + degree;
    values[0] = 1;
    for (let order = 1; order <= degree; order++) {
      let carried = 0;
      for (let r = 0; r < order; r++) {
        const left = knots[span + 1 + r - order];
        const right = knots[span + 1 + r];
        const share = values[r] / (right - left);
        values[r] = carried + (right - x) * share;
        carried = (x - left) * share;
      }
      values[order] = carried;
    }
    return this.first;
  }

  evaluate(coefficients: Float64Array, x: number): number {
    const first = this.locate(x);
    let sum = 0;
    for (let r = 0; r <= this.degree; r++) sum += coefficients[first + r] * this.values[r];
    return sum;
  }
}

/** The B-splines at fixed points: for each, the index of the first that does not vanish, and their values. */
class Design {
  private readonly firsts: Int32Array;
  private readonly values: Float64Array;
  private readonly width: number;
  private readonly size: number;

  constructor(basis: Basis, points: Float64Array) {
    [this.width, this.size] = [basis.degree + 1, basis.size];
    this.firsts = new Int32Array(points.length);
    this.values = new Float64Array(points.length * this.width);
    for (let b = 0; b < points.length; b++) {
      this.firsts[b] = basis.locate(points[b]);
      for (let r = 0; r < this.width; r++) this.values[b * this.width + r] = basis.values[r];
    }
  }

  evaluate(coefficients: Float64Array, b: number): number {
    const { firsts, values, width } = this;
    let sum = 0;
    for (let r = 0; r < width; r++) sum += coefficients[firsts[b] + r] * values[b * width + r];
    return sum;
  }

  /** The spline that minimises Σ weight (target − spline)², from the banded normal equations. */
  leastSquares(weights: Float64Array, targets: Float64Array): Float64Array {
    const { firsts, values, width, size } = this;
    const upper = new Float64Array(size * width);
    const solution = new Float64Array(size);
    for (let b = 0, at = 0; b < firsts.length; b++, at += width) {
      for (let r = 0, row = firsts[b]; r < width; r++, row++) {
        const weighted = weights[b] * values[at + r];
        solution[row] += weighted * targets[b];
        for (let c = r; c < width; c++) upper[row * width + c - r] += weighted * values[at + c];
      }
    }
    for (let i = 0; i < size; i++) {
      for (let r = 1; r < width && i + r < size; r++) {
        const factor = upper[i * width + r] / upper[i * width];
        for (let c = r; c < width; c++) upper[(i + r) * width + c - r] -= factor * upper[i * width + c];
        solution[i + r] -= factor * solution[i];
      }
    }
    for (let i = size - 1; i >= 0; i--) {
      for (let c = 1; c < width && i + c < size; c++) solution[i] -= upper[i * width + c] * solution[i + c];
      solution[i] /= upper[i * width];
    }
    return solution;
  }
}

/** Keeps Newton's matrix regular where the data lie many decades below the present mean. */
const LEAST_CURVATURE = 1e-3;

/**
 * Solves Σ count · B_j(at) (mean/m(at) − 1) = 0 for every B-spline B_j, so the data divided by m average
 * to 1 under each of them. The problem is convex. Each interval needs more blocks than the degree.
 */
export function fitLogSpline(
  { at, count, mean }: Blocks,
  breaks: readonly number[],
  degree: number,
): LogSpline {
  const basis = new Basis(breaks, degree);
  const design = new Design(basis, at);
  const [logs, weights, targets] = [mean.map(Math.log), count.slice(), new Float64Array(at.length)];
  const coefficients = design.leastSquares(weights, logs);
  // From above, no ratio overflows and no step overshoots far.
  let highest = 0;
  for (let b = 0; b < at.length; b++) highest = Math.max(highest, logs[b] - design.evaluate(coefficients, b));
  for (let j = 0; j < basis.size; j++) coefficients[j] += Math.max(0, highest - 3);
  for (let steps = 0, longest = 1; longest > CONVERGED && steps < MAX_NEWTON_STEPS; steps++) {
    for (let b = 0; b < at.length; b++) {
      const ratio = Math.exp(logs[b] - design.evaluate(coefficients, b));
      const curvature = Math.max(ratio, LEAST_CURVATURE);
      weights[b] = count[b] * curvature;
      targets[b] = (ratio - 1) / curvature;
    }
    const step = design.leastSquares(weights, targets);
    longest = 0;
    for (const value of step) longest = Math.max(longest, Math.abs(value));
    for (let j = 0; j < basis.size; j++) coefficients[j] += step[j] * Math.min(1, LONGEST_STEP / longest);
  }
  return {
    at: (x) => Math.exp(basis.evaluate(coefficients, x)),
    atBlock: (b) => Math.exp(design.evaluate(coefficients, b)),
  };
}
