/** What the figures beyond the paper share. */
import { SWEEP_COLUMNS } from '../../analysis/sweep/columns.js';
import type { Axis, Chart, Interval, Series, Style } from '../../plots/chart.js';
import type { Block } from '../../plots/report.js';
import { math } from '../../plots/text.js';
import { LAW_PENS } from '../../plots/theme.js';
import type { Estimate } from '../../numerics/estimate.js';
import { panelLetter, type CaptionedFigure } from '../figures.js';
import type { Row } from '../tables.js';

/** One figure with its numbers. */
export interface Chapter extends CaptionedFigure {
  /** Of its files. */
  readonly name: string;
  readonly title: string;
  /** By the name of the file. The one that has the chapter's name holds its main numbers. */
  readonly tables: Readonly<Record<string, Row[]>>;
  /** The report's text and tables. */
  readonly blocks: readonly Block[];
}

export type Measure = 'meanRatio' | 'variance' | 'smallShare';

export const THREE_COLUMNS = 1080;
export const PANEL_ASPECT = 0.8;

/** A logarithmic axis with some room around the values. */
export const logAxis = (label: string, values: readonly number[]): Axis & { readonly domain: Interval } => ({
  label: math(label),
  scale: 'log',
  domain: [Math.min(...values) / 2, Math.max(...values) * 2],
});

export const points = (x: readonly number[], estimates: readonly Estimate[], style: Style): Series => ({
  kind: 'points',
  x,
  y: estimates.map(({ value }) => value),
  errors: estimates.map(({ error }) => error),
  ...style,
});

const LIMITS = [
  { label: 'Poisson', ...LAW_PENS.poisson },
  { label: 'COE', tone: 'muted', dash: 'solid', width: 1.1 },
] as const;

/** What Poisson levels (β = 0) or the COE (β = 1) give. */
export const limitOf = (measure: Measure, beta: 0 | 1): number =>
  SWEEP_COLUMNS.find(({ name }) => name === measure)?.expected?.(beta) ?? NaN;

export const limitLine = (measure: Measure, beta: 0 | 1, x: Interval): Series => ({
  kind: 'line',
  x,
  y: x.map(() => limitOf(measure, beta)),
  ...LIMITS[beta],
});

/** Gives each chart its letter before its title, which is in the markup of `math`. */
export const lettered = (charts: readonly (readonly [Chart, string?])[], aspect = PANEL_ASPECT): Chart[] =>
  charts.map(([chart, title = ''], i) => ({ ...chart, aspect, title: math(`(${panelLetter(i)}) ${title}`) }));
