/** The options of every command that draws. The drawing itself is loaded on demand. */
import * as t from 'io-ts';
import { optional, satisfying, spelled, text } from '../../base/codecs.js';
import { inputError } from '../../base/errors.js';
import { familyOf } from '../../maps/families/table.js';
import type { MapDescription } from '../../maps/kicked-map.js';
import type { Chart, Figure } from '../../plots/chart.js';
import { asFigure, checkCurves, plotWidth, withCurves } from '../../plots/style.js';
import { math, type Text } from '../../plots/text.js';
import { option, toggle, type Option, type ValuesOf } from '../command.js';

export const plotOption = (what: string, flag = '--plot'): Option<string | undefined> =>
  option(`${flag} <file>`, `${what}, as .svg, .png or .pdf`, optional(text));

export const figureOptions = {
  width: option(
    '--width <length>',
    'of the plot: on paper, such as 8.6cm or 3.4in, or in pixels',
    optional(spelled(plotWidth)),
  ),
  title: option('--title <text>', 'of the plot, or none', optional(satisfying('a text', t.string.is))),
  curves: option(
    '--curves <name,…>',
    "the plot's curves beside the data, as its legend begins them, or none (default all)",
    optional(text),
  ),
};

export const errorBarsOption: Option<boolean> = toggle('--error-bars', 'draw the error bars of P(s)');

const PLOT_KEYS = ['show', 'axis', 'errorBars', 'width', 'title', 'curves'] as const;

export type FigureValues = Partial<ValuesOf<typeof figureOptions>>;

/** Throws an `InputError` now for a plot that could not be written, or for an option without a plot. */
export async function checkPlots(
  values: FigureValues & { readonly errorBars?: boolean; readonly show?: string; readonly axis?: string },
  paths: Readonly<Record<string, string | undefined>>,
): Promise<void> {
  const given = Object.entries(paths).filter(([, path]) => path !== undefined);
  const idle = PLOT_KEYS.find((key) => values[key] !== undefined && values[key] !== false);
  if (given.length === 0 && idle !== undefined)
    throw inputError(idle, 'belongs to a plot: give --plot too, or leave it out');
  for (const [field, path] of given)
    await (await import('../../plots/save.js')).checkPlotPath(path as string, field);
}

const namesIn = ({ curves }: FigureValues): string[] | undefined =>
  curves === 'none' ? [] : curves?.split(',').filter((name) => name.trim() !== '');

/** Throws an `InputError` if `--curves` names one that none of the figures has. */
export const checkChosenCurves = (values: FigureValues, figures: readonly (Figure | Chart)[]): void =>
  checkCurves(figures.map(asFigure), namesIn(values) ?? []);

/** Writes a figure as the options ask. `others` are those of the same command, which may have the chosen curves. */
export async function drawPlot(
  path: string | undefined,
  figure: () => Figure | Chart,
  values: FigureValues,
  others: readonly (Figure | Chart)[] = [],
): Promise<void> {
  if (path === undefined) return;
  const [whole, names, { width, title }] = [asFigure(figure()), namesIn(values), values];
  checkChosenCurves(values, [whole, ...others]);
  const { savePlot } = await import('../../plots/save.js');
  await savePlot(path, names ? withCurves(whole, names) : whole, {
    width,
    title: title === 'none' || title === '' ? false : title,
  });
}

/** "The standard map, N = 100" */
export function mapTitle(map: MapDescription, sizes: Readonly<Partial<Record<'M' | 'N', number>>>): Text {
  const title = familyOf(map)?.title ?? `the ${map.name} map`;
  const shown = (['M', 'N'] as const).filter((key) => sizes[key] !== undefined);
  return [
    { text: title.replace(/^t/, 'T') },
    ...math(shown.map((key) => `, *${key}* = ${sizes[key]}`).join('')),
  ];
}
