/** The values of a chart at one place, for the pointer and the keyboard. */
import { shareOf, valueAtShare } from '../../plots/axes.js';
import type { Chart, Line, Raster, Series, Steps } from '../../plots/chart.js';
import type { PlacedChart } from '../../plots/panel.js';
import type { Text } from '../../plots/text.js';
import type { Tone } from '../../plots/theme.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Reading {
  /** Where the values were taken: at the nearest measured point, if the chart has points. */
  readonly x: number;
  readonly rows: readonly { readonly name: Text; readonly value: string; readonly tone?: Tone }[];
}

/** From here on a number is written with a power of ten. */
const TOO_LONG = 1e7;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Whole numbers keep all their digits, as long as these can be read. */
export function brief(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return String(value).replace('Infinity', '∞');
  if (size < TOO_LONG) {
    const isWhole = Number.isInteger(value) || size >= 1000;
    return String(isWhole ? Math.round(value) : Number(value.toPrecision(digits))).replace('-', '−');
  }
  const [factor, power] = value.toExponential(digits - 1).split('e+');
  return `${brief(Number(factor), digits)} × 10${power.replaceAll(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`;
}

/** A picture of a plane, and no graph of a function. */
export const isPlane = ({ series }: Chart): boolean =>
  series.some(({ kind }) => kind === 'raster' || kind === 'dots');

function pixelAt({ x, y, columns, values }: Raster, at: Point): number {
  const index = (value: number, [from, to]: readonly number[], count: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor((count * (value - from)) / (to - from))));
  return values[index(at.y, y, values.length / columns) * columns + index(at.x, x, columns)];
}

const stepAt = ({ edges, y }: Steps, x: number): number =>
  y[Array.from(edges).findIndex((edge) => edge > x) - 1] ?? NaN;

/** Along the straight piece that is drawn there. */
function lineAt(place: PlacedChart, line: Line, x: number): number {
  const next = Array.from(line.x).findIndex((value, i) => i > 0 && value >= x && line.x[i - 1] <= x);
  if (next < 0) return NaN;
  const [left, here, right] = [line.x[next - 1], x, line.x[next]].map((value) => shareOf(place.x, value));
  const [before, after] = [line.y[next - 1], line.y[next]].map((value) => shareOf(place.y, value));
  return valueAtShare(place.y, before + ((after - before) * (here - left)) / (right - left));
}

function textAt(place: PlacedChart, series: Exclude<Series, Raster>, x: number): string | undefined {
  if (series.kind === 'points') {
    const i = Array.from(series.x).indexOf(x);
    // A point without an error only marks a place on another series.
    const error = series.errors?.[i];
    return error === undefined
      ? undefined
      : `${brief(series.y[i], 4)}${error > 0 ? ` ± ${brief(error, 2)}` : ''}`;
  }
  const isNamedLine = series.kind === 'line' && (series.name ?? series.label) !== undefined;
  const value = series.kind === 'steps' ? stepAt(series, x) : isNamedLine ? lineAt(place, series, x) : NaN;
  return Number.isFinite(value) ? brief(value) : undefined;
}

export function readingAt(place: PlacedChart, at: Point): Reading {
  const { chart } = place;
  const [xName, yName] = [chart.x.label ?? 'x', chart.y.label ?? 'y'];
  if (isPlane(chart)) {
    const densities = chart.series.filter((series) => series.kind === 'raster');
    const rows = [
      { name: xName, value: brief(Number(at.x.toFixed(3))) },
      { name: yName, value: brief(Number(at.y.toFixed(3))) },
      ...densities.map((raster) => ({ name: 'density', value: brief(pixelAt(raster, at)) })),
    ];
    return { x: at.x, rows };
  }
  const distance = (value: number): number => Math.abs(shareOf(place.x, value) - shareOf(place.x, at.x));
  const [x = at.x] = chart.series
    .flatMap((series) => (series.kind === 'points' && series.errors ? Array.from(series.x) : []))
    .sort((a, b) => distance(a) - distance(b));
  const rows = chart.series.toReversed().flatMap((series) => {
    if (series.kind === 'raster') return [];
    const value = textAt(place, series, x);
    return value === undefined
      ? []
      : [{ name: series.name ?? series.label ?? yName, value, tone: series.tone ?? 'ink' }];
  });
  return { x, rows: [{ name: xName, value: brief(x) }, ...rows] };
}
