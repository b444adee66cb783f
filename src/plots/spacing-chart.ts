/** P(s) with the paper's line styles. */
import type { Law } from '../laws/law.js';
import type { SmallSpacingExponent } from '../statistics/fits/exponent.js';
import type { Histogram } from '../statistics/histogram.js';
import {
  sampled,
  type Chart,
  type Inset,
  type Interval,
  type Points,
  type Series,
  type Style,
} from './chart.js';
import { math, type Text } from './text.js';
import { penOf } from './theme.js';

/** What a chart needs of a histogram. */
export type Binned = Pick<Histogram, 'scale' | 'edges' | 'density'> & Partial<Pick<Histogram, 'errors'>>;

/** What `spacingChart` draws beside the histogram. */
export interface SpacingChartOptions {
  /** Drawn as curves. The paper's laws have the paper's line styles. */
  readonly laws?: readonly Law[];
  /** The same spacings in logarithmic bins, for an inset on a double logarithmic scale. */
  readonly inset?: Binned;
  /** A fitted power law, drawn over its range. */
  readonly exponent?: SmallSpacingExponent;
  /** Draws one standard error at the middle of each bin. Default false. */
  readonly errorBars?: boolean;
  readonly title?: Text;
}

/** For a user's own laws, in turn. No built-in law has one of these. */
const OTHER_STYLES: readonly Style[] = [
  { tone: 'purple', dash: 'solid' },
  { tone: 'orange', dash: 'dashed' },
  { tone: 'sky', dash: 'dashDotDot' },
  { tone: 'red', dash: 'dotted' },
  { tone: 'green', dash: 'longDash' },
];

/** Bars without dots. */
const errorBarsOf = ({ scale, edges, density, errors = [] }: Binned): Points => ({
  kind: 'points',
  width: 0,
  x: density.map((_, i) =>
    scale === 'log' ? Math.sqrt(edges[i] * edges[i + 1]) : (edges[i] + edges[i + 1]) / 2,
  ),
  y: density,
  errors,
});

function seriesOf(histogram: Binned, laws: readonly Law[]): Series[] {
  const { scale, edges, density } = histogram;
  const others = laws.filter(({ name }) => penOf(name) === undefined);
  const curves = laws.map((law): Series => ({
    kind: 'line',
    label: law.label,
    id: law.name,
    ...(penOf(law.name) ?? OTHER_STYLES[others.indexOf(law) % OTHER_STYLES.length]),
    ...sampled(law.density, [edges[0], edges[edges.length - 1]], scale),
  }));
  return [
    { kind: 'steps', label: 'data', edges, y: density },
    ...(histogram.errors ? [errorBarsOf(histogram)] : []),
    ...curves,
  ];
}

const INSET_FRAME = { x: [0.55, 0.945], y: [0.47, 0.95] } as const;
/** With its numbers, the inset covers the frame to the right of and above these fractions. */
const COVERED_FROM = { x: 0.48, y: 0.42 };

function heightOf({ scale, edges, density: values, errors }: Binned, hasInset: boolean): Interval {
  const density = values.map((value, i) => value + (errors?.[i] || 0));
  const left = edges[0] + COVERED_FROM.x * (edges[edges.length - 1] - edges[0]);
  const belowInset = hasInset && scale === 'linear' ? density.filter((_, i) => edges[i + 1] > left) : [];
  const top = Math.max(1, 1.05 * Math.max(...density), Math.max(...belowInset) / COVERED_FROM.y);
  // Three decades show a linear repulsion from s = 0.001 on; bins that begin lower get as many more.
  return scale === 'log' ? [Math.min(1e-3, edges[0]), 2 * top] : [0, top];
}

function chartOf(histogram: Binned, laws: readonly Law[], hasInset = false): Chart {
  const { scale, edges } = histogram;
  return {
    x: { label: math('*s*'), scale, domain: [edges[0], edges[edges.length - 1]] },
    y: { label: math('*P*(*s*)'), scale, domain: heightOf(histogram, hasInset) },
    series: seriesOf(histogram, laws),
  };
}

function insetOf(histogram: Binned, laws: readonly Law[]): Inset {
  const { x, y, series } = chartOf(histogram, laws);
  const chart = { x: { ...x, label: undefined }, y: { ...y, label: undefined }, series };
  return { chart, ...INSET_FRAME };
}

const powerLaw = ({ value, error, factor, from, to }: SmallSpacingExponent): Series => ({
  ...{ kind: 'line', id: 'fit', tone: 'red', x: [from, to], y: [from, to].map((s) => factor * s ** value) },
  label: math(`*s*^{${value.toFixed(2).replace('-', '−')} ± ${error.toFixed(2)}}`),
});

/** The histogram of spacings beside the laws. Logarithmic bins give a double logarithmic chart. */
export function spacingChart(
  histogram: Binned,
  { laws = [], inset, errorBars = false, exponent, title }: SpacingChartOptions = {},
): Chart {
  const shown = ({ scale, edges, density, errors }: Binned): Binned => ({
    scale,
    edges,
    density,
    errors: errorBars ? errors : undefined,
  });
  const chart = chartOf(shown(histogram), laws, inset !== undefined);
  return {
    ...chart,
    series: [...chart.series, ...(exponent ? [powerLaw(exponent)] : [])],
    title,
    insets: inset === undefined ? [] : [insetOf(shown(inset), laws)],
  };
}

/** "M = 21, N = 265, 251750 spacings" */
export const systemTitle = ({ parameters, total }: Histogram): Text =>
  math(
    `${parameters === undefined ? '' : `*M* = ${parameters.M}, *N* = ${parameters.N}, `}${total} spacings`,
  );
