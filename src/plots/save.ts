/** Figures as files. Node only. It loads the drawing libraries when it first draws. */
import { extname } from 'node:path';
import * as t from 'io-ts';
import { oneOf, optional, record, satisfying, text } from '../base/codecs.js';
import { decode, orThrow, quote } from '../base/decode.js';
import { inputError } from '../base/errors.js';
import { checkWritable, writeWhole } from '../files/write/output-file.js';
import { svgText } from './canvas.js';
import type { Chart, Figure } from './chart.js';
import {
  asFigure,
  checkCurves,
  plotWidth,
  POINTS_PER_INCH,
  POINTS_PER_PIXEL,
  pointsOf,
  retitled,
  stacked,
  withCurves,
} from './style.js';
import type { Text } from './text.js';
import type { ThemeName } from './theme.js';

/** How a figure is drawn. */
export interface PlotOptions {
  /** Default 'light'. */
  readonly theme?: ThemeName;
  /**
   * A length on paper, such as '8.6cm', '86mm', '3.4in' or '246pt', or 240 to 4000 pixels. The words keep their size,
   * which is 9 points on paper, where panels that would be too narrow are stacked. A PNG has three dots for each
   * pixel, or 600 for each inch.
   */
  readonly width?: number | string;
  /** In place of the figure's own, or false for none. */
  readonly title?: Text | false;
  /** The curves to keep beside the data, by their laws' names or by the beginnings of their labels. Default: all. */
  readonly curves?: readonly string[];
}

const plotOptions = record({
  theme: optional(oneOf(['light', 'dark'])),
  width: optional(plotWidth),
  title: optional(
    satisfying(
      'a text, or false',
      (input): input is Text | false =>
        input === false || t.string.is(input) || t.array(t.type({ text: t.string })).is(input),
    ),
  ),
  curves: optional(t.array(text, 'a list of names')),
});

const DOTS_PER_INCH = 600;

interface Drawing {
  readonly svg: SVGSVGElement;
  /** Its width and height on paper, in points. */
  readonly size: readonly [number, number];
}

async function drawn(given: Figure | Chart, options: PlotOptions): Promise<Drawing> {
  const { theme, width, title, curves } = orThrow(decode(plotOptions, options, 'options'));
  let figure = asFigure(given);
  if (curves !== undefined) {
    checkCurves([figure], curves);
    figure = withCurves(figure, curves);
  }
  if (title !== undefined) figure = retitled(figure, title);
  const pixels = typeof width === 'string' ? Math.round(pointsOf(width) / POINTS_PER_PIXEL) : width;
  if (typeof width === 'string') figure = stacked(figure, pixels as number);
  const [{ figureSvg }, { parseHTML }] = await Promise.all([import('./figure.js'), import('linkedom')]);
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const svg = figureSvg(figure, { theme, width: pixels, document });
  const [across, down] = ['width', 'height'].map((side) => Number(svg.getAttribute(side)));
  const scale = typeof width === 'string' ? pointsOf(width) / across : POINTS_PER_PIXEL;
  return { svg, size: [scale * across, scale * down] };
}

function sized({ svg, size }: Drawing, factor: number, unit = ''): string {
  ['width', 'height'].forEach((side, i) =>
    svg.setAttribute(side, `${Number((factor * size[i]).toFixed(3))}${unit}`),
  );
  return svgText(svg);
}

/** The figure as the text of an SVG file. Throws an `InputError` for bad options. */
export async function renderSvg(figure: Figure | Chart, options: PlotOptions = {}): Promise<string> {
  const drawing = await drawn(figure, options);
  return typeof options.width === 'string' ? sized(drawing, 1, 'pt') : svgText(drawing.svg);
}

/** The content of a file, by its ending. */
const FORMATS: Readonly<
  Record<
    string,
    (figure: Figure | Chart, options: PlotOptions) => Promise<string | Uint8Array | Uint8Array[]>
  >
> = {
  '.svg': async (figure, options) => `${await renderSvg(figure, options)}\n`,
  async '.png'(figure, options) {
    const [drawing, { pngOf }] = await Promise.all([drawn(figure, options), import('./png.js')]);
    return typeof options.width === 'string'
      ? pngOf(sized(drawing, DOTS_PER_INCH / POINTS_PER_INCH), 1, DOTS_PER_INCH)
      : pngOf(svgText(drawing.svg));
  },
  async '.pdf'(figure, options) {
    const [drawing, { pdfOf }] = await Promise.all([drawn(figure, options), import('./pdf.js')]);
    return pdfOf(sized(drawing, 1), ...drawing.size);
  },
};

/** Throws an `InputError` that names `field` unless `savePlot` can write to the path. Call it before long work. */
export async function checkPlotPath(path: string, field = 'path'): Promise<void> {
  if (typeof path !== 'string' || !(extname(path).toLowerCase() in FORMATS))
    throw inputError(field, `must end in .svg, .png or .pdf, not ${quote(path)}`);
  await checkWritable(path, field);
}

/**
 * Writes the figure as SVG, PNG or PDF, by the path's ending. Throws an `InputError` for a bad path or bad
 * options, and a `ResourceError` if the disk fails.
 */
export async function savePlot(
  path: string,
  figure: Figure | Chart,
  options: PlotOptions = {},
): Promise<void> {
  await checkPlotPath(path);
  await writeWhole(path, await FORMATS[extname(path).toLowerCase()](figure, options));
}
