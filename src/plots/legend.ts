/** The legend stands in rows above the panels, where it cannot hide a curve. */
import { element, textElement, type Canvas } from './canvas.js';
import type { Figure } from './chart.js';
import { DEFAULT_WIDTHS, SHADE, type Drawn } from './marks.js';
import { rasterUrl } from './raster.js';
import { plainText, spansOf, textWidth, type Text } from './text.js';
import { DASHES, FONT_SIZE } from './theme.js';

const SAMPLE_WIDTH = 28;
const GAP = 16;
const ROW_HEIGHT = 1.45 * FONT_SIZE;
const SIZE = 0.92 * FONT_SIZE;

/** A series, or the scale of the rasters. */
type Entry = [label: Text, shown: Drawn | 'ramp'];

function entriesOf({ panels, colourBar }: Figure): Entry[] {
  const entries = new Map<string, Entry>();
  if (colourBar !== undefined)
    entries.set('', [[...spansOf(colourBar.label), { text: `, 0 to ${colourBar.max}` }], 'ramp']);
  const charts = panels.flatMap((panel) => [panel, ...(panel.insets ?? []).map(({ chart }) => chart)]);
  for (const series of charts.flatMap((chart) => chart.series)) {
    if (series.kind !== 'raster' && series.label !== undefined)
      entries.set(plainText(series.label), [series.label, series]);
  }
  return [...entries.values()];
}

function sample(canvas: Canvas, series: Entry[1], x: number, y: number): SVGElement {
  const patch = { x, y: y - 5, width: SAMPLE_WIDTH, height: 10 };
  if (series === 'ramp') {
    const values = Array.from({ length: SAMPLE_WIDTH }, (_, i) => i);
    const href = rasterUrl({ values, columns: SAMPLE_WIDTH, max: SAMPLE_WIDTH - 1 }, canvas.theme);
    return element(canvas, 'image', { ...patch, preserveAspectRatio: 'none', 'xlink:href': href });
  }
  const colour = canvas.theme[series.tone ?? 'ink'];
  if (series.kind === 'steps' && series.filled === true)
    return element(canvas, 'rect', { ...patch, stroke: colour, fill: colour, 'fill-opacity': SHADE });
  if (series.kind === 'points' || series.kind === 'dots')
    return element(canvas, 'circle', { cx: x + SAMPLE_WIDTH / 2, cy: y, r: 2.25, fill: colour });
  return element(canvas, 'line', {
    ...{ x1: x, x2: x + SAMPLE_WIDTH, y1: y, y2: y, stroke: colour },
    'stroke-width': series.width ?? DEFAULT_WIDTHS[series.kind],
    ...(series.opacity !== undefined && { 'stroke-opacity': series.opacity }),
    'stroke-dasharray': DASHES[series.dash ?? 'solid'],
  });
}

/** One entry for each label in the panels, and for the colour bar, between `left` and `right`, from the top of the figure. */
export function legend(
  canvas: Canvas,
  figure: Figure,
  left: number,
  right: number,
): { readonly node: SVGElement; readonly height: number } {
  let [x, rows] = [Infinity, 0];
  const parts = entriesOf(figure).flatMap(([label, series]) => {
    const width = SAMPLE_WIDTH + 5 + SIZE * textWidth(label);
    if (x + width > right) [x, rows] = [left, rows + 1];
    const [start, y] = [x, (rows - 0.35) * ROW_HEIGHT];
    x += width + GAP;
    const place = { x: start + SAMPLE_WIDTH + 5, y: y + 0.35 * SIZE };
    return [sample(canvas, series, start, y), textElement(canvas, label, SIZE, place)];
  });
  return { node: element(canvas, 'g', { 'aria-label': 'legend' }, parts), height: rows * ROW_HEIGHT };
}
