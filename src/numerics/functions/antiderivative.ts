/** A function that is analytic well beyond a panel is reproduced to rounding by this many terms. */
const TERMS = 20;

/** The Chebyshev coefficients of the integral of f from `from`, over the panel [from, to]. */
function integralSeries(f: (x: number) => number, from: number, to: number): Float64Array {
  const half = (to - from) / 2;
  const series = new Float64Array(TERMS + 2);
  for (let j = 0; j < TERMS; j++) {
    const angle = (Math.PI * (j + 0.5)) / TERMS;
    const value = (2 / TERMS) * f(from + half * (1 + Math.cos(angle)));
    for (let k = 0; k < TERMS; k++) series[k] += value * Math.cos(k * angle);
  }
  const integral = new Float64Array(TERMS + 1);
  for (let k = 1; k <= TERMS; k++) {
    integral[k] = (half * (series[k - 1] - series[k + 1])) / (2 * k);
    integral[0] += k % 2 === 0 ? -integral[k] : integral[k];
  }
  return integral;
}

/** Σ c_k T_k(u), by Clenshaw's recurrence. */
function chebyshevSum(series: Float64Array, u: number): number {
  let next = 0;
  let after = 0;
  for (let k = series.length - 1; k > 0; k--) {
    const value = series[k] + 2 * u * next - after;
    after = next;
    next = value;
  }
  return series[0] + u * next - after;
}

/**
 * x ↦ the integral of f from the first edge to x, constant outside the edges. f is sampled once, and must be
 * smooth on each panel between two ascending edges.
 */
export function antiderivative(f: (x: number) => number, edges: readonly number[]): (x: number) => number {
  const panels = edges.slice(1).map((to, i) => integralSeries(f, edges[i], to));
  const before = [0];
  panels.forEach((series, i) => before.push(before[i] + chebyshevSum(series, 1)));
  return (x) => {
    if (x <= edges[0]) return 0;
    let i = panels.length;
    while (x < edges[i]) i--;
    if (i === panels.length) return Number.isNaN(x) ? NaN : before[i];
    return before[i] + chebyshevSum(panels[i], (2 * (x - edges[i])) / (edges[i + 1] - edges[i]) - 1);
  };
}
