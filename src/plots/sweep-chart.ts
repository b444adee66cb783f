/** The rows of a sweep as a curve against the parameter, or as their P(s) overlaid. */
import { columnsOf, SWEEP_COLUMNS, type SweepColumn } from '../analysis/sweep/columns.js';
import { weylExponent } from '../analysis/sweep/long-lived.js';
import type { SweepRow } from '../analysis/sweep/row.js';
import { oneOf, optional, record } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { inputError } from '../base/errors.js';
import { poisson, wigner } from '../laws/classic-laws.js';
import type { Axis, Chart, Interval, Series, Style } from './chart.js';
import { spacingChart } from './spacing-chart.js';
import { math, spansOf, type Text } from './text.js';
import { penOf, type Tone } from './theme.js';

/** What can be drawn. */
export const SWEEP_PLOTS: readonly string[] = [...new Set(SWEEP_COLUMNS.map(({ plot }) => plot)), 'spacings'];

/** What `sweepChart` draws, and how. */
export interface SweepChartOptions {
  /** The name of a measure, 'ks' for the KS distances, 'rates' for γ_m, or 'spacings' for P(s). Default: 'longLived' or 'rates' if the rows have them, else 'meanRatio'. */
  readonly show?: string;
  /** Of the parameter's axis. Default: 'log' if the values crowd at the low end of a linear one. */
  readonly scale?: 'linear' | 'log';
  readonly title?: Text;
}

const chartOptions = record({
  show: optional(oneOf(SWEEP_PLOTS)),
  scale: optional(oneOf(['linear', 'log'])),
});

const TONES: readonly Tone[] = ['blue', 'sky', 'green', 'orange', 'red', 'purple'];

/** The spectra of maps are circular ensembles. */
const REFERENCES = [
  { beta: 0, style: { label: 'Poisson', ...penOf('poisson') } },
  { beta: 1, style: { label: 'COE', ...penOf('goe') } },
  { beta: 2, style: { label: 'CUE', ...penOf('gue') } },
] as const;

const SYMBOLS: ReadonlyMap<string, Text> = new Map(
  Object.entries({
    kick: '*K*',
    kickP: '*L*',
    s1: '*s*_{1}',
    s2: '*s*_{2}',
    epsilon: '*ε*',
    theta: '*θ*',
    thetaP: '*θ*_{p}',
    hbar: '*ħ*',
  }).map(([name, markup]) => [name, math(markup)]),
);

/** A user's name is never read as markup. */
export const symbolOf = (name: string): Text => SYMBOLS.get(name) ?? [{ text: name, italic: true }];

/** A twentieth of the range is left free at each end. */
export function padded(values: readonly number[], scale: Axis['scale']): Interval {
  if (scale === 'log') return padded(values.map(Math.log), 'linear').map(Math.exp) as unknown as Interval;
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = (high - low || Math.abs(high) || 1) / 20;
  return [low - room, high + room];
}

/** Values that span a factor of 10, with their median nearer to the geometric mean of their ends, look geometric. */
function scaleFor(ascending: readonly number[]): Axis['scale'] {
  const { length } = ascending;
  const [low, high] = [ascending[0], ascending[length - 1]];
  const median = (ascending[(length - 1) >> 1] + ascending[length >> 1]) / 2;
  const isGeometric = median < (Math.sqrt(low * high) + (low + high) / 2) / 2;
  return low > 0 && high >= 10 * low && isGeometric ? 'log' : 'linear';
}

function curveChart(rows: readonly SweepRow[], columns: readonly SweepColumn[], scale: Axis['scale']): Chart {
  const domain = padded(
    rows.map(({ value }) => value),
    scale,
  );
  const heights: number[] = [];
  const curves = columns.flatMap(({ label, law, valueIn, errorIn }, i): Series[] => {
    const known = rows.filter((row) => Number.isFinite(valueIn(row)));
    if (known.length === 0) return [];
    const [x, y] = [known.map(({ value }) => value), known.map((row) => valueIn(row) as number)];
    const errors = known.map((row) => errorIn?.(row) || 0);
    heights.push(...y.flatMap((height, n) => [height - errors[n], height + errors[n]]));
    const style: Style =
      label === undefined ? { width: 0.8 } : { label: math(label), tone: TONES[i], ...(law && penOf(law)) };
    return [
      { kind: 'line', x, y, ...style },
      { kind: 'points', x, y, errors, tone: style.tone, partOf: style.label },
    ];
  });
  const [{ axis, expected, isSize }] = columns;
  const upwards = isSize && heights.every((y) => y > 0) ? scale : 'linear';
  if (heights.length === 0) throw inputError('show', 'names a measure that these rows lack: choose another');
  // Poisson's value and the COE's are always in the frame, and the CUE's where the data come halfway to it.
  const levels =
    expected === undefined ? [] : REFERENCES.map(({ beta, style }) => ({ level: expected(beta), style }));
  const shown = levels.filter(
    ({ level }, beta) => beta < 2 || heights.some((y) => Math.abs(y - level) < Math.abs(y - levels[1].level)),
  );
  return {
    x: { label: symbolOf(rows[0].name), scale, domain },
    y: {
      label: math(axis),
      scale: upwards,
      domain: padded([...heights, ...shown.map(({ level }) => level)], upwards),
    },
    series: [
      ...shown.map(({ level, style }): Series => ({ kind: 'line', x: domain, y: [level, level], ...style })),
      ...curves,
    ],
  };
}

/** The count against the size, beside the power law that fits it. */
function weylChart(rows: readonly SweepRow[], columns: readonly SweepColumn[], scale: Axis['scale']): Chart {
  const { value, error, factor } = weylExponent(rows) as NonNullable<ReturnType<typeof weylExponent>>;
  const chart = curveChart(rows, columns, scale);
  const label = math(`*N*^{${value.toFixed(3)}${error > 0 ? ` ± ${error.toFixed(3)}` : ''}}`);
  const [x, y] = [rows.map((row) => row.value), rows.map(({ N }) => factor * N ** value)];
  return {
    ...chart,
    y: { ...chart.y, label: math(`Resonances with *γ* < ${rows[0].longLived?.maxRate}`) },
    series: [
      { kind: 'line', label, id: 'fit', tone: 'blue', dash: 'dashed', x, y },
      ...chart.series.filter(({ kind }) => kind === 'points'),
    ],
  };
}

/** γ_m against 1/h, or against the parameter if that leaves h alone. The outer tori are grey. */
function ratesChart(given: readonly SweepRow[], scale: Axis['scale']): Chart {
  const rows = given.filter(({ tunneling }) => tunneling !== undefined);
  const [inverse, ...columns] = columnsOf(rows).filter(({ plot }) => plot === 'rates');
  if (columns.length === 0)
    throw inputError('show', 'is rates, but no row has a torus: take a map with an island, and a smaller h');
  const isByPlanck = new Set(rows.map(inverse.valueIn)).size > 1;
  const x = rows.map((row) => (isByPlanck ? (inverse.valueIn(row) as number) : row.value));
  return {
    x: { label: isByPlanck ? math(inverse.axis) : symbolOf(rows[0].name), scale, domain: padded(x, scale) },
    y: { label: math(columns[0].axis), scale: 'log' },
    series: columns.flatMap(({ label: markup = '', valueIn }, m): Series[] => {
      const [y, tone] = [rows.map((row) => valueIn(row) ?? NaN), TONES.at(m) ?? 'muted'];
      const label = math(m < TONES.length ? markup : `*m* ≥ ${TONES.length}`);
      return [
        { kind: 'line', x, y, tone, label, width: 1 },
        { kind: 'dots', x, y, tone, partOf: label, width: 3.5 },
      ];
    }),
  };
}

/** More histograms than there are colours could not be told apart, so they are chosen evenly from first to last. */
function overlaidChart(rows: readonly SweepRow[]): Chart {
  const count = Math.min(rows.length, TONES.length);
  const spread = <A>(list: readonly A[], i: number): A =>
    list[Math.round((i * (list.length - 1)) / (count - 1)) || 0];
  const chosen = Array.from({ length: count }, (_, i) => spread(rows, i));
  const [highest] = chosen
    .map(({ histogram }) => histogram)
    .sort((a, b) => Math.max(...b.density) - Math.max(...a.density));
  const frame = spacingChart(highest, { laws: [poisson, wigner] });
  const steps = chosen.map(({ name, value, histogram: { edges, density } }, i): Series => ({
    kind: 'steps',
    label: [...spansOf(symbolOf(name)), { text: ` = ${Number(value.toPrecision(6))}` }],
    tone: spread(TONES, i),
    edges,
    y: density,
  }));
  return { ...frame, series: [...steps, ...frame.series.filter(({ kind }) => kind === 'line')] };
}

/** One measure against the swept parameter, with error bars. Throws an `InputError` for bad options or no rows. */
export function sweepChart(given: readonly SweepRow[], { title, ...options }: SweepChartOptions = {}): Chart {
  const { show: asked, scale } = orThrow(decode(chartOptions, options, 'options'));
  const rows = given.filter(({ kind }) => kind === 'row').sort((a, b) => a.value - b.value);
  if (rows.length === 0) throw inputError('rows', 'are missing: a plot needs at least one');
  const show =
    asked ??
    (rows[0].longLived ? 'longLived' : rows.some(({ tunneling }) => tunneling) ? 'rates' : 'meanRatio');
  if (show === 'spacings') return { ...overlaidChart(rows), title };
  if (scale === 'log' && rows[0].value <= 0) throw inputError('scale', 'is log, which needs values above 0');
  if (show === 'rates') return { ...ratesChart(rows, scale), title };
  const columns = SWEEP_COLUMNS.filter(({ plot }) => plot === show);
  if (show === 'longLived' && weylExponent(rows) !== undefined)
    return { ...weylChart(rows, columns, scale ?? 'log'), title };
  return { ...curveChart(rows, columns, scale ?? scaleFor(rows.map(({ value }) => value))), title };
}
