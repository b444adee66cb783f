import { numberIn, optional, record, withDefault } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { neighbourCumulative } from '../../laws/exact-spacings.js';
import { asShare, binMeans, inStretches } from './binned.js';
import { neighbourOrder, pointCount, POINTS, type StatisticDefinition } from './settings.js';
import type { Statistic } from './measurement.js';

/** The order of the neighbours, and the bins of their distance. */
export interface NeighbourOptions {
  /** 1 for nearest neighbours, at most 50. Default 2. */
  readonly k?: number;
  /** The upper edge of the bins, which start at 0. Default k + 3√k, rounded up. */
  readonly max?: number;
  /** The number of bins. Default: 10 for each unit of s, up to 1000. */
  readonly points?: number;
}

const neighbourOptions = record({
  k: withDefault(neighbourOrder, 2),
  max: optional(numberIn(0.001, 1000)),
  points: optional(pointCount),
});

/** The density of s = x_(n+k) − x_n, whose mean is k. */
function neighbourStatistic(options: NeighbourOptions): Statistic {
  const given = orThrow(decode(neighbourOptions, options, 'options'));
  const { k, max = Math.ceil(k + 3 * Math.sqrt(k)), points = Math.min(1000, Math.ceil(10 * max)) } = given;
  return {
    name: 'neighbours',
    title: `Spacings of neighbours of order k = ${k}`,
    xLabel: 's',
    yLabel: 'P(k; s)',
    settings: `${k} ${max} ${points}`,
    points,
    x: (point) => ((point + 0.5) * max) / points,
    sample({ values, closed }, add) {
      const size = values.length;
      inStretches(closed && size > k ? size : closed ? 0 : size - k + 1, k, (from, to) => {
        const counts = new Float64Array(points);
        for (let n = from; n < to; n++) {
          let s = 0;
          for (let m = n; m < n + k; m++) s += values[m < size ? m : m - size];
          if (s < max) counts[Math.min(points - 1, Math.floor((s * points) / max))]++;
        }
        counts.forEach((count, point) => add(point, count, to - from));
      });
    },
    shown: (estimate, _, total) => asShare(estimate, total, max / points),
    expected: (beta) => binMeans((s) => neighbourCumulative(beta, k, s), 0, max, points),
  };
}

export const neighbourEntry: StatisticDefinition<NeighbourOptions, 'neighbours'> = {
  name: 'neighbours',
  label: 'Second neighbours',
  aliases: ['neighbors'],
  settings: {
    k: {
      key: 'order',
      symbol: 'k',
      description: 'the k of x[n+k] − x[n] (default 2)',
      codec: neighbourOrder,
    },
    points: POINTS,
  },
  settle: neighbourStatistic,
};
