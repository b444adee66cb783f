/** One chart in its frame, with ticks that point inwards on all four sides, as journals have them. */
import * as Plot from '@observablehq/plot';
import { rulerOf, shareOf, type Ruler } from './axes.js';
import { element, rounded, textElement, type Box, type Canvas } from './canvas.js';
import type { Chart } from './chart.js';
import { marksOf } from './marks.js';
import { textWidth } from './text.js';

const INSET_FONT = 0.8;

/** A labelled tick for about every so many font sizes along x, and along y. */
const TICK_DISTANCE = { x: 5.5, y: 3.8 };

const rulersOf = (chart: Chart, { width, height }: Box, size: number): [Ruler, Ruler] => [
  rulerOf(chart.x, chart.series, 'x', Math.max(2, width / size / TICK_DISTANCE.x)),
  rulerOf(chart.y, chart.series, 'y', Math.max(2, height / size / TICK_DISTANCE.y)),
];

/** The room that the numbers of the y axis take to the left of the frame. */
export function numbersWidth(chart: Chart, frame: Box, size: number): number {
  const widths = rulersOf(chart, frame, size)[1].major.map(({ label }) => textWidth(label) + 0.4);
  return size * Math.max(0, ...widths);
}

/** A chart where it was drawn, in the pixels of its figure. */
export interface PlacedChart {
  readonly chart: Chart;
  readonly frame: Box;
  readonly x: Ruler;
  readonly y: Ruler;
}

export function placed(chart: Chart, frame: Box, size: number): PlacedChart {
  const [x, y] = rulersOf(chart, frame, size);
  return { chart, frame, x, y };
}

export const pixelOf = ({ frame, x, y }: PlacedChart, along: 'x' | 'y', value: number): number =>
  along === 'x'
    ? frame.x + frame.width * shareOf(x, value)
    : frame.y + frame.height * (1 - shareOf(y, value));

/** The ticks of all four sides as one path. Plot's axes take longer to draw than all the data. */
function ticksPath(where: PlacedChart, size: number): string {
  const { x, y, width, height } = where.frame;
  const side = (along: 'x' | 'y', values: readonly number[], length: number): string[] =>
    values.map((value) => {
      const at = rounded(pixelOf(where, along, value));
      const [near, far] = (along === 'x' ? [y, y + height] : [x, x + width]).map(rounded);
      return along === 'x'
        ? `M${at} ${near}v${length}M${at} ${far}v${-length}`
        : `M${near} ${at}h${length}M${far} ${at}h${-length}`;
    });
  return (['x', 'y'] as const)
    .flatMap((along) => {
      const major = where[along].major.map(({ value }) => value);
      const inside = (value: number): boolean => Math.abs(shareOf(where[along], value) - 0.5) < 0.5;
      return [
        ...side(along, major.filter(inside), rounded(0.38 * size)),
        ...side(along, where[along].minor.filter(inside), rounded(0.2 * size)),
      ];
    })
    .join('');
}

/** Draws the chart, with its frame at the box and its words around it, in the given font size. */
export function panel(canvas: Canvas, chart: Chart, frame: Box, size: number): SVGElement {
  const { document, theme } = canvas;
  const where = placed(chart, frame, size);
  const rulers = [where.x, where.y];
  const [x, y] = rulers.map(({ type, domain }) => ({ type, domain, axis: null }));
  const marks = chart.series.map((series) => marksOf(canvas, series, where.y));
  const plot = Plot.plot({ document, width: frame.width, height: frame.height, margin: 0, x, y, marks });
  const pixel = (along: 'x' | 'y', value: number): number => pixelOf(where, along, value);
  const drawing = [...plot.children].filter(({ localName }) => localName !== 'style');

  const words: SVGElement[] = [];
  const bottom = frame.y + frame.height;
  for (const { value, label } of rulers[0].major) {
    const place = { x: pixel('x', value), y: bottom + 1.3 * size, 'text-anchor': 'middle' };
    words.push(textElement(canvas, label, size, place));
  }
  for (const { value, label } of rulers[1].major) {
    const place = { x: frame.x - 0.4 * size, y: pixel('y', value) + 0.35 * size, 'text-anchor': 'end' };
    words.push(textElement(canvas, label, size, place));
  }
  if (chart.x.label !== undefined) {
    const place = { x: frame.x + frame.width / 2, y: bottom + 2.6 * size, 'text-anchor': 'middle' };
    words.push(textElement(canvas, chart.x.label, 1.1 * size, place));
  }
  if (chart.y.label !== undefined) {
    const centre = [frame.x - numbersWidth(chart, frame, size) - 0.6 * size, frame.y + frame.height / 2];
    const transform = `translate(${centre.map(rounded).join(' ')}) rotate(-90)`;
    words.push(textElement(canvas, chart.y.label, 1.1 * size, { transform, 'text-anchor': 'middle' }));
  }
  if (chart.title !== undefined) {
    const fitting = Math.max(size / 2, Math.min(size, frame.width / textWidth(chart.title)));
    words.push(textElement(canvas, chart.title, fitting, { x: frame.x, y: frame.y - 0.55 * size }));
  }

  const insets = (chart.insets ?? []).map((inset) => {
    const box = {
      x: frame.x + inset.x[0] * frame.width,
      y: bottom - inset.y[1] * frame.height,
      width: (inset.x[1] - inset.x[0]) * frame.width,
      height: (inset.y[1] - inset.y[0]) * frame.height,
    };
    return panel(canvas, inset.chart, box, INSET_FONT * size);
  });
  return element(canvas, 'g', {}, [
    element(canvas, 'rect', { ...frame, fill: theme.background }),
    // An inner <svg> clips what it holds and needs no id, so any number of figures can share a page.
    element(canvas, 'svg', { ...frame, overflow: 'hidden' }, drawing),
    element(canvas, 'rect', { ...frame, fill: 'none', stroke: theme.ink }),
    element(canvas, 'path', { d: ticksPath(where, size), stroke: theme.ink }),
    ...words,
    ...insets,
  ]);
}
