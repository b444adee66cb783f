/** Levels against a parameter, the distributions of their velocities and curvatures, and drifts. */
import type { LevelDynamics, ScaledDistribution } from '../analysis/dynamics/summary.js';
import { oneOf, record, withDefault } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { inputError } from '../base/errors.js';
import { gaussian, zakrzewskiDelande, type MotionLaw } from '../laws/motion-laws.js';
import { TWO_PI } from '../numerics/complex.js';
import { densityOf } from '../numerics/density.js';
import { joined, spreadIndices } from '../numerics/samples.js';
import type { StateDrifts } from '../solvers/drifts.js';
import { sampled, type Chart, type Figure, type Interval, type Style } from './chart.js';
import { padded, symbolOf } from './sweep-chart.js';
import { math, type Text } from './text.js';

export const DYNAMICS_PLOTS = ['all', 'levels', 'velocities', 'curvatures'] as const;

/** What `dynamicsFigure` draws. */
export interface DynamicsFigureOptions {
  /** One panel, or by default 'all' three. */
  readonly show?: 'all' | 'levels' | 'velocities' | 'curvatures';
  readonly title?: Text;
}

/** More curves than this run together, so a window of so many mean spacings is shown. */
const MOST_LEVELS = 30;

function levelChart({ name, values, phases, crossings }: LevelDynamics): Chart {
  const N = phases[0].length;
  const height = TWO_PI * Math.min(1, MOST_LEVELS / N);
  const bottom = Math.max(0, Math.min(TWO_PI - height, (crossings.at(0)?.phase ?? 0) - height / 2));
  const order = [...values.keys()].sort((i, j) => values[i] - values[j]);
  const [x, y]: number[][] = [[], []];
  // Each step of a level is drawn in every turn of the circle in which it meets the window.
  for (let n = 0; n < N; n++) {
    for (let k = 1; k < order.length; k++) {
      const [from, to] = [order[k - 1], order[k]];
      const ends = [phases[from][n], phases[to][n]];
      const first = Math.ceil((Math.min(...ends) - bottom - height) / TWO_PI);
      for (
        let turn = first;
        turn <= (Math.max(...ends) - bottom) / TWO_PI && turn < first + MOST_LEVELS;
        turn++
      ) {
        const [start, end] = ends.map((phase) => phase - TWO_PI * turn);
        if (x.at(-1) !== values[from] || y.at(-1) !== start) {
          x.push(NaN, values[from]);
          y.push(NaN, start);
        }
        x.push(values[to]);
        y.push(end);
      }
    }
  }
  const isSingle = values.length === 1;
  const marks = { x: crossings.map(({ value }) => value), y: crossings.map(({ phase }) => phase) };
  return {
    x: {
      label: symbolOf(name),
      domain: isSingle ? padded(values, 'linear') : [Math.min(...values), Math.max(...values)],
    },
    y: { label: math('*φ*'), domain: [bottom, bottom + height] },
    aspect: 0.9,
    series: [
      isSingle
        ? { kind: 'dots', x: phases[0].map(() => values[0]), y: phases[0], width: 3 }
        : { kind: 'line', x, y, width: 0.8 },
      ...(crossings.length > 0
        ? [{ kind: 'points', label: 'narrowest crossings', tone: 'red', ...marks } as const]
        : []),
    ],
  };
}

function distributionChart(
  symbol: string,
  { edges, density }: ScaledDistribution,
  law: MotionLaw,
  style: Style,
): Chart {
  const domain: Interval = [edges[0], edges[edges.length - 1]];
  return {
    x: { label: math(symbol), domain },
    y: { label: math(`*P*(${symbol})`), domain: [0, 1.1 * Math.max(law.density(0), ...density)] },
    aspect: 0.9,
    series: [
      { kind: 'steps', label: 'data', edges, y: density },
      { kind: 'line', label: law.label, ...style, ...sampled(law.density, domain) },
    ],
  };
}

/**
 * The levels against the parameter, and the distributions of their scaled velocities and curvatures beside the Gaussian
 * and Zakrzewski and Delande's law. Of more than 30 levels it shows a window around the narrowest crossing.
 */
export function dynamicsFigure(
  dynamics: LevelDynamics,
  { title, ...options }: DynamicsFigureOptions = {},
): Figure {
  const { show } = orThrow(
    decode(record({ show: withDefault(oneOf(DYNAMICS_PLOTS), 'all') }), options, 'options'),
  );
  const { scaledVelocities, scaledCurvatures, beta } = dynamics;
  const charts = {
    levels: levelChart(dynamics),
    velocities: distributionChart('*v*', scaledVelocities, gaussian, { tone: 'blue', dash: 'dashed' }),
    curvatures: distributionChart('*k*', scaledCurvatures, zakrzewskiDelande(beta), { tone: 'green' }),
  };
  const [first, ...rest] = show === 'all' ? Object.values(charts) : [charts[show]];
  return {
    panels: [{ ...first, title }, ...rest],
    columns: 1 + rest.length,
    width: show === 'all' ? 1080 : 560,
  };
}

const DRIFT_BIN = 0.05;
const MOST_DRIFT_BINS = 200;
const MOST_DOTS = 20_000;

/** The distribution of some drifts, on a logarithmic axis. */
export function driftChart(drifts: Float64Array, title?: Text, domain?: Interval): Chart {
  const [low, high] = domain ?? [
    drifts.reduce((a, b) => Math.min(a, b)),
    drifts.reduce((a, b) => Math.max(a, b)),
  ];
  const [first, last] = [Math.floor(low / DRIFT_BIN) - 1, Math.ceil(high / DRIFT_BIN) + 1];
  const ends = [first * DRIFT_BIN, last * DRIFT_BIN] as const;
  const { edges, density } = densityOf(drifts, ...ends, Math.min(MOST_DRIFT_BINS, last - first));
  return {
    title,
    x: { label: math('Drift *v*, in cells a kick'), domain: ends },
    y: { label: math('*P*(*v*)'), scale: 'log' },
    series: [{ kind: 'steps', filled: true, tone: 'blue', edges, y: density }],
  };
}

/** The drift of each state against its phase, and the distribution of the drifts. Throws an `InputError` for none. */
export function driftFigure(
  members: readonly StateDrifts[],
  { title }: { readonly title?: Text } = {},
): Figure {
  if (members.length === 0)
    throw inputError('members', 'are missing: a plot needs the drifts of at least one map');
  const [phases, drifts] = (['phases', 'drifts'] as const).map((key) =>
    joined(members.map((one) => one[key])),
  );
  const shown = spreadIndices(drifts.length, MOST_DOTS);
  const distribution = driftChart(drifts);
  const dots = {
    x: shown.map((n) => phases[n]),
    y: shown.map((n) => drifts[n]),
    width: shown.length > 3000 ? 1.2 : 2.5,
  };
  const states: Chart = {
    title,
    x: { label: math('*φ*'), domain: [0, TWO_PI] },
    y: distribution.x,
    series: [{ kind: 'dots', tone: 'blue', ...dots }],
  };
  return { panels: [states, distribution], columns: 2, width: 900 };
}
