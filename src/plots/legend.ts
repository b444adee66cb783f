/** The legend stands in rows above the panels, where it cannot hide a curve. */
import { element, textElement, type Canvas } from './canvas.js';
import type { Chart } from './chart.js';
import { DEFAULT_WIDTHS, type Drawn } from './marks.js';
import { plainText, textWidth, type Text } from './text.js';
import { DASHES, FONT_SIZE } from './theme.js';

const SAMPLE_WIDTH = 28;
const GAP = 16;
const ROW_HEIGHT = 1.45 * FONT_SIZE;
const SIZE = 0.92 * FONT_SIZE;

function entriesOf(panels: readonly Chart[]): [Text, Drawn][] {
  const entries = new Map<string, [Text, Drawn]>();
  const charts = panels.flatMap((panel) => [panel, ...(panel.insets ?? []).map(({ chart }) => chart)]);
  for (const series of charts.flatMap((chart) => chart.series)) {
    if (series.kind !== 'raster' && series.label !== undefined)
      entries.set(plainText(series.label), [series.label, series]);
  }
  return [...entries.values()];
}

function sample(canvas: Canvas, series: Drawn, x: number, y: number): SVGElement {
  const colour = canvas.theme[series.tone ?? 'ink'];
  if (series.kind === 'points' || series.kind === 'dots')
    return element(canvas, 'circle', { cx: x + SAMPLE_WIDTH / 2, cy: y, r: 2.25, fill: colour });
  return element(canvas, 'line', {
    ...{ x1: x, x2: x + SAMPLE_WIDTH, y1: y, y2: y, stroke: colour },
    'stroke-width': series.width ?? DEFAULT_WIDTHS[series.kind],
    'stroke-dasharray': DASHES[series.dash ?? 'solid'],
  });
}

/** One entry for each label in the panels, between `left` and `right`, from the top of the figure. */
export function legend(
  canvas: Canvas,
  panels: readonly Chart[],
  left: number,
  right: number,
): { readonly node: SVGElement; readonly height: number } {
  let [x, rows] = [Infinity, 0];
  const parts = entriesOf(panels).flatMap(([label, series]) => {
    const width = SAMPLE_WIDTH + 5 + SIZE * textWidth(label);
    if (x + width > right) [x, rows] = [left, rows + 1];
    const [start, y] = [x, (rows - 0.35) * ROW_HEIGHT];
    x += width + GAP;
    const place = { x: start + SAMPLE_WIDTH + 5, y: y + 0.35 * SIZE };
    return [sample(canvas, series, start, y), textElement(canvas, label, SIZE, place)];
  });
  return { node: element(canvas, 'g', { 'aria-label': 'legend' }, parts), height: rows * ROW_HEIGHT };
}
