/** Each kind of series as marks of Observable Plot. */
import * as Plot from '@observablehq/plot';
import type { Ruler } from './axes.js';
import { element, type Canvas } from './canvas.js';
import type { Dots, Raster, Series } from './chart.js';
import { rasterUrl } from './raster.js';
import { DASHES } from './theme.js';

export type Drawn = Exclude<Series, Raster>;

export const DEFAULT_WIDTHS: Readonly<Record<Drawn['kind'], number>> = {
  line: 1.7,
  steps: 1.1,
  points: 4.5,
  dots: 1.1,
  arrow: 2.2,
};

/** The opacity of the area below filled steps. */
export const SHADE = 0.13;

/** A mark that draws one element of its own, given the pixel of each x and y. */
const drawnWith =
  (draw: (x: (value: number) => number, y: (value: number) => number) => SVGElement): Plot.RenderFunction =>
  (_, { x = Number, y = Number }) =>
    draw(x, y);

/** One path of strokes without length is a fifth the size of as many circles. */
function dotsPath({ x, y }: Dots, toX: (x: number) => number, toY: (y: number) => number): string {
  return Array.from(x, (value, i) => [toX(value), toY(y[i])])
    .filter((pixel) => pixel.every(Number.isFinite))
    .map(([left, top]) => `M${left.toFixed(1)} ${top.toFixed(1)}h0`)
    .join('');
}

const rasterMark = (canvas: Canvas, raster: Raster): Plot.RenderFunction =>
  drawnWith((x, y) =>
    element(canvas, 'image', {
      x: x(raster.x[0]),
      y: y(raster.y[1]),
      width: x(raster.x[1]) - x(raster.x[0]),
      height: y(raster.y[0]) - y(raster.y[1]),
      preserveAspectRatio: 'none',
      'xlink:href': rasterUrl(raster, canvas.theme),
    }),
  );

export function marksOf(canvas: Canvas, series: Series, vertical: Ruler): Plot.Markish {
  if (series.kind === 'raster') return rasterMark(canvas, series);
  const stroke = canvas.theme[series.tone ?? 'ink'];
  const strokeWidth = series.width ?? DEFAULT_WIDTHS[series.kind];
  const strokeDasharray = DASHES[series.dash ?? 'solid'];
  const pen = { stroke, strokeWidth, strokeDasharray, strokeLinecap: 'butt', strokeOpacity: series.opacity };
  // A shade or a long error bar leaves a logarithmic frame through its lower edge.
  const grounded = (value: number): number =>
    vertical.type === 'log' ? Math.max(value, vertical.domain[0] / 10) : value;
  const y = Array.from(series.y);
  switch (series.kind) {
    case 'line':
      return Plot.line(y, { x: Array.from(series.x), y, ...pen });
    case 'steps': {
      const corners = y.flatMap((value, i) => [i, i + 1].map((at) => [series.edges[at], grounded(value)]));
      // An empty bin has no height on a logarithmic axis, so the outline breaks there.
      const outline = corners.map(([x, top], i) => [
        x,
        vertical.type === 'log' && y[i >> 1] <= 0 ? NaN : top,
      ]);
      const shade = { x: '0', y1: grounded(0), y2: '1', fill: stroke, fillOpacity: SHADE };
      return [
        series.filled === true ? Plot.areaY(corners, shade) : [],
        Plot.line(outline, { ...pen, strokeLinejoin: 'miter' }),
      ];
    }
    case 'points': {
      const x = Array.from(series.x);
      const ends = (sign: number): number[] =>
        y.map((value, i) => grounded(value + sign * (series.errors?.[i] ?? NaN)));
      return [
        Plot.ruleX(y, { x, y1: ends(-1), y2: ends(1), stroke }),
        Plot.dot(y, { x, y, fill: stroke, r: strokeWidth / 2 }),
      ];
    }
    case 'dots':
      return drawnWith((toX, toY) =>
        element(canvas, 'path', {
          d: dotsPath(series, toX, toY),
          stroke,
          'stroke-width': strokeWidth,
          'stroke-linecap': 'round',
          ...(series.opacity !== undefined && { 'stroke-opacity': series.opacity }),
        }),
      );
    case 'arrow': {
      const ends = { x1: [series.x[0]], y1: [y[0]], x2: [series.x[1]], y2: [y[1]], headLength: 7 };
      const halo = { stroke: canvas.theme.background, strokeWidth: 3 * strokeWidth };
      return [
        Plot.arrow([0], { ...ends, ...halo, headLength: ends.headLength / 3 }),
        Plot.arrow([0], { ...ends, stroke, strokeWidth }),
      ];
    }
  }
}
