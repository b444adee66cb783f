/** Figures as files. Node only. It loads the drawing libraries when it first draws. */
import { extname } from 'node:path';
import { integerIn, oneOf, optional, record } from '../base/codecs.js';
import { decode, orThrow, quote } from '../base/decode.js';
import { inputError } from '../base/errors.js';
import { checkWritable, writeWhole } from '../files/write/output-file.js';
import { svgText } from './canvas.js';
import type { Chart, Figure } from './chart.js';
import type { ThemeName } from './theme.js';

/** How a figure is drawn. */
export interface PlotOptions {
  /** Default 'light'. */
  readonly theme?: ThemeName;
  /** In pixels, from 240 to 4000; the words keep their size. A PNG has three dots for each pixel. */
  readonly width?: number;
}

const plotOptions = record({
  theme: optional(oneOf(['light', 'dark'])),
  width: optional(integerIn(240, 4000)),
});

/** The figure as the text of an SVG file. Throws an `InputError` for bad options. */
export async function renderSvg(figure: Figure | Chart, options: PlotOptions = {}): Promise<string> {
  const settings = orThrow(decode(plotOptions, options, 'options'));
  const [{ figureSvg }, { parseHTML }] = await Promise.all([import('./figure.js'), import('linkedom')]);
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  return svgText(figureSvg(figure, { ...settings, document }));
}

const isPng = (path: string): boolean => extname(path).toLowerCase() === '.png';

/** Throws an `InputError` that names `field` unless `savePlot` can write to the path. Call it before long work. */
export async function checkPlotPath(path: string, field = 'path'): Promise<void> {
  if (typeof path !== 'string' || !/\.(svg|png)$/i.test(extname(path)))
    throw inputError(field, `must end in .svg or .png, not ${quote(path)}`);
  await checkWritable(path, field);
}

/**
 * Writes the figure as SVG or PNG, by the path's ending. Throws an `InputError` for a bad path or bad
 * options, and a `ResourceError` if the disk fails.
 */
export async function savePlot(
  path: string,
  figure: Figure | Chart,
  options: PlotOptions = {},
): Promise<void> {
  await checkPlotPath(path);
  const svg = await renderSvg(figure, options);
  await writeWhole(path, isPng(path) ? (await import('./png.js')).pngOf(svg) : `${svg}\n`);
}
