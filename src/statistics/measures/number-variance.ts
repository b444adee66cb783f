import { expectedNumberVariance } from '../../laws/two-point.js';
import type { Statistic } from './measurement.js';
import { MAX_LENGTH, POINTS, type StatisticDefinition } from './settings.js';
import { windowStatistic, type WindowIntegral, type WindowOptions } from './windows.js';

/** The count is constant until a level enters or leaves. Which comes next is a coin toss, so nothing branches on it. */
const squaredExcess: WindowIntegral = (x, first, L, from, to) => {
  let oldest = first;
  let next = first;
  while (x[next] - L <= from) next++;
  let sum = 0;
  for (let at = from; ;) {
    const leaves = x[oldest];
    const enters = x[next] - L;
    const isEntry = +(enters <= leaves);
    const until = x[oldest + isEntry * (next - oldest)] - isEntry * L;
    const excess = next - oldest - L;
    if (until >= to) return sum + excess * excess * (to - at);
    sum += excess * excess * (until - at);
    at = until;
    next += isEntry;
    oldest += 1 - isEntry;
  }
};

/** Σ²(L) = ⟨(n − L)²⟩ for the number n of levels in a window of length L. */
const numberVarianceStatistic = (options: WindowOptions): Statistic =>
  windowStatistic(
    { name: 'numberVariance', title: 'Number variance', xLabel: 'L', yLabel: 'Σ²(L)' },
    squaredExcess,
    expectedNumberVariance,
    options,
  );

export const numberVarianceEntry: StatisticDefinition<WindowOptions, 'numberVariance'> = {
  name: 'numberVariance',
  label: 'Number variance',
  aliases: ['sigma2'],
  settings: { max: MAX_LENGTH, points: POINTS },
  settle: numberVarianceStatistic,
};
