/** A positive, smooth mean m(x) = exp(spline) of positive data, by gamma quasi-likelihood. */

/** A stretch of the data: its centre, the number of values in it, and their mean. */
export interface Block {
  readonly at: number;
  readonly count: number;
  readonly mean: number;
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

  /** The spline that minimises Σ weight (target − spline)², from the banded normal equations. */
  leastSquares(blocks: readonly Block[], weights: Float64Array, targets: Float64Array): Float64Array {
    const { size, degree, values } = this;
    const width = degree + 1;
    const upper = new Float64Array(size * width);
    const solution = new Float64Array(size);
    blocks.forEach(({ at }, b) => {
      const first = this.locate(at);
      for (let r = 0; r < width; r++) {
        const weighted = weights[b] * values[r];
        solution[first + r] += weighted * targets[b];
        for (let c = r; c < width; c++) upper[(first + r) * width + c - r] += weighted * values[c];
      }
    });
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
  blocks: readonly Block[],
  breaks: readonly number[],
  degree: number,
): (x: number) => number {
  const basis = new Basis(breaks, degree);
  const logs = Float64Array.from(blocks, ({ mean }) => Math.log(mean));
  const weights = Float64Array.from(blocks, ({ count }) => count);
  const coefficients = basis.leastSquares(blocks, weights, logs);
  const excessOf = (b: number): number => logs[b] - basis.evaluate(coefficients, blocks[b].at);
  // From above, no ratio overflows and no step overshoots far.
  const highest = blocks.reduce((most, _, b) => Math.max(most, excessOf(b)), 0);
  coefficients.forEach((value, j) => (coefficients[j] = value + Math.max(0, highest - 3)));
  const targets = new Float64Array(blocks.length);
  for (let steps = 0, longest = 1; longest > CONVERGED && steps < MAX_NEWTON_STEPS; steps++) {
    blocks.forEach(({ count }, b) => {
      const ratio = Math.exp(excessOf(b));
      const curvature = Math.max(ratio, LEAST_CURVATURE);
      weights[b] = count * curvature;
      targets[b] = (ratio - 1) / curvature;
    });
    const step = basis.leastSquares(blocks, weights, targets);
    longest = step.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    step.forEach((value, j) => (coefficients[j] += value * Math.min(1, LONGEST_STEP / longest)));
  }
  return (x) => Math.exp(basis.evaluate(coefficients, x));
}
