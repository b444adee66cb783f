import { expectedRigidity } from '../../laws/two-point.js';
import type { Statistic } from './measurement.js';
import { MAX_LENGTH, POINTS, type StatisticDefinition } from './settings.js';
import { windowStatistic, type WindowIntegral, type WindowOptions } from './windows.js';

/** The running sums start afresh after this many windows' lengths, before their rounding can matter. */
const RESTART_AFTER = 32;

/**
 * For n levels at u_1 ≤ … ≤ u_n from the window's centre, in units of L (Bohigas and Giannoni),
 *
 *   Δ₃ = n²/16 − (Σu)² + (3n/2) Σu² − 3 (Σu²)² − Σ_(i<j) (u_j − u_i).
 *
 * Until a level enters or leaves, only the levels' mean m moves, and Δ₃ = A + B m² + C m⁴ integrates exactly.
 */
function sweep(x: Float64Array, first: number, L: number, from: number, to: number): number {
  const unit = 1 / L;
  const end = (to - from) * unit;
  let oldest = first;
  let next = first;
  let sum = 0;
  let squares = 0;
  let distances = 0;
  let total = 0;
  // The sweep starts with an empty window, and lets its levels enter without moving.
  for (let at = 0; ;) {
    const n = next - oldest;
    const isEntry = +(x[next] - L <= x[oldest]);
    const y = (x[oldest + isEntry * n] - from) * unit;
    const until = y - isEntry < end ? y - isEntry : end;
    if (until > at) {
      const mean = n > 0 ? sum / n : 0;
      const spread = squares - sum * mean;
      const A = n * (n / 16 + 1.5 * spread) - 3 * spread * spread - distances;
      const B = n * (n / 2 - 6 * spread);
      const width = until - at;
      const m2 = (mean - 0.5 - (at + until) / 2) ** 2;
      const w2 = width * width;
      total += width * (A + B * (m2 + w2 / 12) - 3 * n * n * (m2 * (m2 + w2 / 2) + (w2 * w2) / 80));
      at = until;
    }
    if (until === end) return total * L;
    const sign = 2 * isEntry - 1;
    distances += n * y - sum;
    sum += sign * y;
    squares += sign * y * y;
    next += isEntry;
    oldest += 1 - isEntry;
  }
}

const leastSquares: WindowIntegral = (x, first, L, from, to) => {
  const step = RESTART_AFTER * L;
  let total = 0;
  for (let start = from, oldest = first; start < to; start += step) {
    while (x[oldest] <= start) oldest++;
    total += sweep(x, oldest, L, start, Math.min(to, start + step));
  }
  return total;
};

/** Δ₃(L), the mean square distance of the staircase from its best straight line in a window of length L. */
const rigidityStatistic = (options: WindowOptions): Statistic =>
  windowStatistic(
    { name: 'rigidity', title: 'Spectral rigidity', xLabel: 'L', yLabel: 'Δ₃(L)' },
    leastSquares,
    expectedRigidity,
    options,
  );

export const rigidityEntry: StatisticDefinition<WindowOptions, 'rigidity'> = {
  name: 'rigidity',
  label: 'Spectral rigidity',
  aliases: ['delta3'],
  settings: { max: MAX_LENGTH, points: POINTS },
  settle: rigidityStatistic,
};
