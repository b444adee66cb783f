/** A figure as a journal wants it: at a width on paper, with some of its curves, and with another title or none. */
import type * as t from 'io-ts';
import { integerIn, satisfying } from '../base/codecs.js';
import { quote } from '../base/decode.js';
import { inputError } from '../base/errors.js';
import type { Chart, Figure } from './chart.js';
import { plainText, type Text } from './text.js';
import { FONT_SIZE } from './theme.js';

export const POINTS_PER_INCH = 72;
const POINTS_IN = { cm: POINTS_PER_INCH / 2.54, mm: POINTS_PER_INCH / 25.4, in: POINTS_PER_INCH, pt: 1 };
/** On paper the numbers at the axes have 9 points, which leaves 7 for those of an inset. */
export const POINTS_PER_PIXEL = 9 / FONT_SIZE;
/** A narrower column has no room for the numbers at its axes, so the panels are stacked. */
const NARROWEST_COLUMN = 220;
const PIXELS = { least: 240, most: 4000 };

/** The points in a length such as '8.6cm', or NaN. */
export function pointsOf(length: string): number {
  const [, number, unit] = /^\s*(\d+\.?\d*|\.\d+)\s*(cm|mm|in|pt)(?:ch|ches)?\s*$/i.exec(length) ?? [];
  return Number(number) * POINTS_IN[unit?.toLowerCase() as keyof typeof POINTS_IN];
}

export const plotWidth: t.Type<number | string> = satisfying(
  `a length from 5cm to 90cm, such as 8.6cm or 3.4in, or ${PIXELS.least} to ${PIXELS.most} pixels`,
  (input): input is number | string =>
    typeof input === 'string'
      ? pointsOf(input) >= pointsOf('5cm') && pointsOf(input) <= pointsOf('90cm')
      : integerIn(PIXELS.least, PIXELS.most).is(input),
);

export const asFigure = (given: Figure | Chart): Figure => ('panels' in given ? given : { panels: [given] });

/** With as many columns as fit in so many pixels, and as fill their rows. */
export function stacked(figure: Figure, pixels: number): Figure {
  const { columns = 1 } = figure;
  let fitting = Math.max(1, Math.min(columns, Math.floor(pixels / NARROWEST_COLUMN)));
  while (columns % fitting !== 0) fitting--;
  return fitting === columns ? figure : { ...figure, columns: fitting, shares: undefined };
}

/** The title is that of the first panel. Without one, the other panels keep theirs only if they tell them apart. */
export function retitled(figure: Figure, title: Text | false): Figure {
  const [first, ...rest] = figure.panels;
  const isNamed = rest.some((panel) => panel.title !== undefined);
  if (isNamed) return { ...figure, note: title === false ? undefined : title };
  return { ...figure, panels: [{ ...first, title: title === false ? undefined : title }, ...rest] };
}

const keyOf = (name: string): string => name.toLowerCase().replaceAll(/[^\p{L}\p{N}]/gu, '');

const chartsIn = ({ panels }: Figure): Chart[] =>
  panels.flatMap((panel) => [panel, ...(panel.insets ?? []).map(({ chart }) => chart)]);

/** The entries of a figure's legend, each with the other name that it answers to. */
const curvesIn = (figure: Figure): { label: string; id?: string }[] =>
  chartsIn(figure).flatMap(({ series }) =>
    series.flatMap((one) =>
      one.kind === 'raster' || one.label === undefined ? [] : { label: plainText(one.label), id: one.id },
    ),
  );

/** The labels that a name means: one whole, or else all that begin with it. Case, spaces and signs do not matter. */
function labelsNamed(curves: ReturnType<typeof curvesIn>, name: string): string[] {
  const whole = curves.filter(({ label, id }) => [label, id ?? label].map(keyOf).includes(keyOf(name)));
  const begun = curves.filter(({ label }) => keyOf(name) !== '' && keyOf(label).startsWith(keyOf(name)));
  return (whole.length > 0 ? whole : begun).map(({ label }) => label);
}

/** The names that some of the figures have. Throws an `InputError` for one that none has. */
export function checkCurves(figures: readonly Figure[], names: readonly string[]): void {
  const curves = figures.flatMap(curvesIn);
  const stray = names.find((name) => keyOf(name) !== 'data' && labelsNamed(curves, name).length === 0);
  if (stray === undefined) return;
  const known = [...new Set(curves.map(({ label, id }) => id ?? label))].join('; ') || 'no named curves';
  throw inputError('curves', `has ${quote(stray)}, which is not in the plot. It has: ${known}`);
}

/** Of the curves in the legend, only the data and those that are named. */
export function withCurves(figure: Figure, names: readonly string[]): Figure {
  const kept = ['data', ...names].flatMap((name) => labelsNamed(curvesIn(figure), name));
  const chosen = (chart: Chart): Chart => ({
    ...chart,
    series: chart.series.filter((one) => {
      const label = one.kind === 'raster' ? undefined : (one.label ?? one.partOf);
      return label === undefined || kept.includes(plainText(label));
    }),
    insets: chart.insets?.map((inset) => ({ ...inset, chart: chosen(inset.chart) })),
  });
  return { ...figure, panels: figure.panels.map(chosen) };
}
