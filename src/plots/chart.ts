/** A figure as plain data. `figureSvg` draws it. */
import type { Text } from './text.js';
import type { Dash, Tone } from './theme.js';

/** The lower end and the upper end. */
export type Interval = readonly [number, number];

/** One axis of a chart. */
export interface Axis {
  readonly label?: Text;
  /** Default 'linear'. A logarithmic axis leaves out what is not positive. */
  readonly scale?: 'linear' | 'log';
  /** Default: the extent of the series, rounded outwards. */
  readonly domain?: Interval;
  /** Default: round numbers. An empty list leaves the axis bare. */
  readonly ticks?: readonly number[];
}

/** How a series looks. */
export interface Style {
  /** Its entry in the legend. A series without one has none. */
  readonly label?: Text;
  /** A name by which the option `curves` finds it, beside its label. */
  readonly id?: string;
  /** The label of the series that it belongs to, and is left out with. */
  readonly partOf?: Text;
  /** What the page calls it under the pointer. Default: its label. */
  readonly name?: Text;
  /** From 0 to 1, for a line, steps or dots. Default 1. */
  readonly opacity?: number;
  /** Default 'ink'. */
  readonly tone?: Tone;
  /** Default 'solid'. */
  readonly dash?: Dash;
  /** The width of a line, or the diameter of a point or a dot, in pixels. */
  readonly width?: number;
}

/** Points by their two coordinates. */
export interface Coordinates {
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

/** A curve. NaN breaks it. */
export interface Line extends Style, Coordinates {
  readonly kind: 'line';
}

/** The outline of a histogram: y[i] from edges[i] to edges[i + 1]. */
export interface Steps extends Style {
  readonly kind: 'steps';
  /** Shades the area below. Default false. */
  readonly filled?: boolean;
  readonly edges: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

/** Measured values, with bars from y − error to y + error. */
export interface Points extends Style, Coordinates {
  readonly kind: 'points';
  readonly errors?: ArrayLike<number>;
}

/** A cloud of many thousand points. */
export interface Dots extends Style, Coordinates {
  readonly kind: 'dots';
}

/** From (x[0], y[0]) to (x[1], y[1]). */
export interface Arrow extends Style, Coordinates {
  readonly kind: 'arrow';
}

/** A density in colours, from the theme's background at 0 to its strongest at `max`. */
export interface Raster {
  readonly kind: 'raster';
  readonly x: Interval;
  readonly y: Interval;
  readonly columns: number;
  /** Row by row, from the lowest y. */
  readonly values: ArrayLike<number>;
  readonly max: number;
}

/** Anything that a chart draws. */
export type Series = Line | Steps | Points | Dots | Arrow | Raster;

/** A chart inside another. Its frame spans these fractions of the outer frame, from the lower left. */
export interface Inset {
  readonly chart: Chart;
  readonly x: Interval;
  readonly y: Interval;
}

/** One frame with its axes and curves, as plain data. */
export interface Chart {
  /** Stands above the frame. */
  readonly title?: Text;
  readonly x: Axis;
  readonly y: Axis;
  /** Later ones are drawn over earlier ones. */
  readonly series: readonly Series[];
  readonly insets?: readonly Inset[];
  /** The frame's height over its width. Default 0.66. */
  readonly aspect?: number;
}

/** Charts in rows, under one legend. */
export interface Figure {
  readonly panels: readonly Chart[];
  /** Default 1. */
  readonly columns?: number;
  /** The widths of the columns' frames, relative to each other. Default: equal. */
  readonly shares?: readonly number[];
  /** A line of small print at the bottom. */
  readonly note?: Text;
  /** The width that it is designed for, in pixels. Default 560. */
  readonly width?: number;
  /** The scale of its rasters, drawn to the right of the panels. */
  readonly colourBar?: { readonly label: Text; readonly max: number };
}

/** A function at `count` values of x, equidistant on the given scale. */
export function sampled(
  f: (x: number) => number,
  [from, to]: Interval,
  scale: Axis['scale'] = 'linear',
  count = 300,
): Coordinates {
  const x = Array.from({ length: count }, (_, i) =>
    scale === 'log' ? from * (to / from) ** (i / (count - 1)) : from + ((to - from) * i) / (count - 1),
  );
  return { x, y: x.map((value) => f(value)) };
}
