import { record, withDefault } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { expectedRatio, ratioDensity } from '../../laws/ratio-laws.js';
import { gaussIntegral } from '../../numerics/functions/quadrature.js';
import { meanRatioOf, ratioAt, ratioCount } from '../counted.js';
import { asShare, binMeans, inStretches } from './binned.js';
import type { Statistic } from './measurement.js';
import { pointCount, POINTS, type StatisticDefinition } from './settings.js';

/** The bins of the spacing ratios. */
export interface RatioOptions {
  /** The number of bins on [0, 1]. Default 20. */
  readonly points?: number;
}

const ratioOptions = record({ points: withDefault(pointCount, 20) });

/** P(r) and ⟨r⟩ for r = min(s_n, s_(n+1))/max(s_n, s_(n+1)). Two spacings of 0 have no ratio, and are left out. */
function ratioStatistic(options: RatioOptions): Statistic {
  const { points } = orThrow(decode(ratioOptions, options, 'options'));
  return {
    name: 'ratios',
    title: 'Spacing ratios',
    xLabel: 'r',
    yLabel: 'P(r)',
    settings: `${points}`,
    points,
    x: (point) => (point + 0.5) / points,
    sample({ raw, wholeRatio }, add) {
      const counts = new Float64Array(points);
      const shift = wholeRatio === undefined ? 0 : wholeRatio - meanRatioOf(raw) || 0;
      inStretches(ratioCount(raw), 2, (from, to) => {
        let [sum, squares, total] = [0, 0, 0];
        for (let n = from; n < to; n++) {
          const ratio = ratioAt(raw.values, n);
          if (Number.isNaN(ratio)) continue;
          counts[Math.min(points - 1, Math.floor(ratio * points))]++;
          sum += ratio + shift;
          squares += (ratio + shift) ** 2;
          total++;
        }
        for (let point = 0; point < points; point++) add(point, counts[point], total);
        add(points, sum, total);
        add(points + 1, squares, total);
        counts.fill(0);
      });
    },
    shown: (estimate, _, total) => asShare(estimate, total, 1 / points),
    expected: (beta) => binMeans((to) => gaussIntegral((r) => ratioDensity(beta, r), 0, to), 0, 1, points),
    expectedMean: expectedRatio,
  };
}

export const ratioEntry: StatisticDefinition<RatioOptions, 'ratios'> = {
  name: 'ratios',
  label: 'Spacing ratios',
  aliases: ['ratio'],
  settings: { points: POINTS },
  settle: ratioStatistic,
};
