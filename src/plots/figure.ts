/** Lays a figure out as one SVG that stands alone. It loads Observable Plot, so import it only to draw. */
import {
  element,
  rounded,
  SVG_NAMESPACE,
  textElement,
  XLINK_NAMESPACE,
  type Box,
  type Canvas,
} from './canvas.js';
import type { Chart, Figure } from './chart.js';
import { legend } from './legend.js';
import { numbersWidth, panel, placed, type PlacedChart } from './panel.js';
import { plainText } from './text.js';
import { FONT_FAMILY, FONT_SIZE, THEMES, type ThemeName } from './theme.js';

export interface DrawOptions {
  /** The browser's, or linkedom's in Node. */
  readonly document: Document;
  /** Default 'light'. */
  readonly theme?: ThemeName;
  /** In pixels. The words keep their size. Default: the figure's own. */
  readonly width?: number;
}

const DEFAULT_WIDTH = 560;
const DEFAULT_ASPECT = 0.66;
const MARGIN = { right: 1.3 * FONT_SIZE, label: 1.9 * FONT_SIZE, colourBar: 6.2 * FONT_SIZE };
const COLOUR_BAR_WIDTH = FONT_SIZE;
const NOTE_SIZE = 0.85 * FONT_SIZE;
const MIN_FRAME_WIDTH = 40;
/** In a narrower figure the colour bar is an entry of the legend. */
const COLOUR_BAR_FROM = 480;

function colourBarChart({ label, max }: NonNullable<Figure['colourBar']>): Chart {
  const values = Array.from({ length: 256 }, (_, i) => (i * max) / 255);
  return {
    x: { domain: [0, 1], ticks: [] },
    y: { domain: [0, max], label },
    series: [{ kind: 'raster', x: [0, 1], y: [0, max], columns: 1, values, max }],
  };
}

/** `figureSvg`, and where each panel stands in it. */
export function drawFigure(
  given: Figure | Chart,
  options: DrawOptions,
): { readonly svg: SVGSVGElement; readonly places: readonly PlacedChart[] } {
  const figure: Figure = 'panels' in given ? given : { panels: [given] };
  const { panels, columns = 1 } = figure;
  const width = options.width ?? figure.width ?? DEFAULT_WIDTH;
  const colourBar = width < COLOUR_BAR_FROM ? undefined : figure.colourBar;
  const canvas: Canvas = { document: options.document, theme: THEMES[options.theme ?? 'light'] };
  const shares = figure.shares ?? new Array<number>(columns).fill(1);
  const sumOf = (count: number): number => shares.slice(0, count).reduce((sum, share) => sum + share, 0);
  const frameOf = (chart: Chart, index: number, left: number): Box => {
    const column = index % columns;
    const room = width - (colourBar === undefined ? 0 : MARGIN.colourBar) - columns * (left + MARGIN.right);
    const inner = Math.max(MIN_FRAME_WIDTH, Math.round((room * shares[column]) / sumOf(columns)));
    const x = Math.round(left + column * (left + MARGIN.right) + (room * sumOf(column)) / sumOf(columns));
    return { x, y: 0, width: inner, height: Math.round(inner * (chart.aspect ?? DEFAULT_ASPECT)) };
  };
  // The ticks depend on the frame's height, and the margin on the ticks; twice round settles it.
  const marginFor = (guess: number): number =>
    MARGIN.label +
    Math.max(0, ...panels.map((chart, i) => numbersWidth(chart, frameOf(chart, i, guess), FONT_SIZE)));
  const left = Math.ceil(marginFor(marginFor(MARGIN.label)));

  // The legend begins above the frame, unless the margin saves it a row.
  const [key] = [left, FONT_SIZE / 2]
    .map((start) => legend(canvas, colourBar === undefined ? figure : { panels }, start, width))
    .sort((a, b) => a.height - b.height);
  const nodes = [key.node];
  const places: PlacedChart[] = [];
  let top = key.height;
  for (let first = 0; first < panels.length; first += columns) {
    const row = panels.slice(first, first + columns);
    const y = Math.round(top + FONT_SIZE * (row.some(({ title }) => title !== undefined) ? 2 : 0.9));
    const frames = row.map((chart, i) => ({ ...frameOf(chart, i, left), y }));
    nodes.push(...row.map((chart, i) => panel(canvas, chart, frames[i], FONT_SIZE)));
    places.push(...row.map((chart, i) => placed(chart, frames[i], FONT_SIZE)));
    if (first === 0 && colourBar !== undefined) {
      const bar = { ...frames[0], x: width - COLOUR_BAR_WIDTH - FONT_SIZE / 2, width: COLOUR_BAR_WIDTH };
      nodes.push(panel(canvas, colourBarChart(colourBar), bar, FONT_SIZE));
    }
    const below = FONT_SIZE * (row.some(({ x }) => x.label !== undefined) ? 3.3 : 1.9);
    top = y + Math.max(...frames.map(({ height }) => height)) + below;
  }

  if (figure.note !== undefined) {
    const place = { x: left, y: top + FONT_SIZE / 2, fill: canvas.theme.muted };
    nodes.push(textElement(canvas, figure.note, NOTE_SIZE, place));
    top += FONT_SIZE;
  }

  const height = Math.ceil(top);
  const described = panels.map(
    ({ title, x, y }) =>
      `${plainText(title ?? '')} ${plainText(y.label ?? 'y')} against ${plainText(x.label ?? 'x')}`,
  );
  const root = {
    xmlns: SVG_NAMESPACE,
    'xmlns:xlink': XLINK_NAMESPACE,
    ...{ width, height, viewBox: `0 0 ${rounded(width)} ${height}` },
    ...{ 'font-family': FONT_FAMILY, fill: canvas.theme.ink },
    ...{ role: 'img', 'aria-label': described.join('; ').trim() },
  };
  const background = element(canvas, 'rect', { width, height, fill: canvas.theme.background });
  return { svg: element(canvas, 'svg', root, [background, ...nodes]) as SVGSVGElement, places };
}

/** Draws a figure, or one chart. `svgText` turns the element into a file's content. */
export const figureSvg = (given: Figure | Chart, options: DrawOptions): SVGSVGElement =>
  drawFigure(given, options).svg;
