import { numberIn, record, satisfying, withDefault } from '../../base/codecs.js';
import { decode, orThrow } from '../../base/decode.js';
import { wigner } from '../../laws/classic-laws.js';
import { neighbourCumulative } from '../../laws/exact-spacings.js';
import type { Law } from '../../laws/law.js';
import { asShare, inStretches } from './binned.js';
import { pointCount, POINTS, type StatisticDefinition } from './settings.js';
import type { Statistic } from './measurement.js';

/** The values of s at which I(s) is measured. */
export interface CumulativeOptions {
  /** The largest s. Default 4. */
  readonly max?: number;
  /** The number of equidistant values of s. Default 40. */
  readonly points?: number;
}

/** The values of s, and the law that I(s) is compared with. */
export interface ResidualOptions extends CumulativeOptions {
  /** The law to subtract. Default `wigner`. */
  readonly law?: Law;
}

const gridFields = { max: withDefault(numberIn(1e-6, 1000), 4), points: withDefault(pointCount, 40) };
const cumulativeOptions = record(gridFields);
const isLaw = (input: unknown): input is Law => typeof (input as Law | null)?.cumulative === 'function';
const residualOptions = record({
  ...gridFields,
  law: withDefault(satisfying('a law, such as wigner or brody(0.5)', isLaw), wigner),
});

/** I(s), the share of the spacings that are at most s. */
function cumulativeStatistic(options: CumulativeOptions): Statistic {
  const { max, points } = orThrow(decode(cumulativeOptions, options, 'options'));
  const grid = Array.from({ length: points }, (_, point) => ((point + 1) * max) / points);
  return {
    name: 'cumulative',
    title: 'Cumulative spacing distribution',
    xLabel: 's',
    yLabel: 'I(s)',
    settings: `${max} ${points}`,
    points,
    x: (point) => grid[point],
    sample({ values }, add) {
      inStretches(values.length, 1, (from, to) => {
        const counts = new Float64Array(points + 1);
        for (let n = from; n < to; n++) {
          // Rounding can put the quotient on the wrong side of a point, so the comparison decides.
          let point = Math.min(points, Math.max(0, Math.floor((values[n] * points) / max - 1e-9)));
          if (point < points && values[n] > grid[point]) point++;
          counts[point]++;
        }
        for (let point = 0, below = 0; point < points; point++)
          add(point, (below += counts[point]), to - from);
      });
    },
    shown: (estimate, _, total) => asShare(estimate, total),
    expected: (beta) => grid.map((s) => neighbourCumulative(beta, 1, s)),
  };
}

/** I(s) minus a law's own. */
export function residualStatistic(options: ResidualOptions): Statistic {
  const { law, ...grid } = orThrow(decode(residualOptions, options, 'options'));
  const whole = cumulativeStatistic(grid);
  const ofLaw = Array.from({ length: whole.points }, (_, point) => law.cumulative(whole.x(point, Infinity)));
  return {
    ...whole,
    name: 'residual',
    title: `Cumulative distribution minus the ${law.label} law`,
    yLabel: 'ΔI(s)',
    settings: `${whole.settings} ${ofLaw.join(' ')}`,
    shown: ({ value, error }, point, total) => ({
      value: value - ofLaw[point],
      error: asShare({ value, error }, total).error,
    }),
    expected: (beta) =>
      ofLaw.map((value, point) => neighbourCumulative(beta, 1, whole.x(point, Infinity)) - value),
  };
}

export const cumulativeEntry: StatisticDefinition<CumulativeOptions, 'cumulative'> = {
  name: 'cumulative',
  label: 'Cumulative spacings',
  aliases: ['cdf'],
  settings: { points: POINTS },
  settle: cumulativeStatistic,
};

export const residualEntry: StatisticDefinition<ResidualOptions, 'residual'> = {
  name: 'residual',
  label: 'Cumulative less Wigner',
  settings: { points: POINTS },
  settle: residualStatistic,
};
