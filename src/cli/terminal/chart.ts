/** A histogram in characters, with laws drawn over it. */
import type { Law } from '../../laws/law.js';
import { binOf } from '../../statistics/bins.js';
import { ksDistance } from '../../statistics/fits/ks-distance.js';
import type { Histogram } from '../../statistics/histogram.js';
import type { Screen } from './live.js';

const EIGHTHS = ' ▁▂▃▄▅▆▇█';
const AXIS_WIDTH = 6;
const BAR_COLOUR = 240;
/** Each law has its own mark, so the chart reads without colour too. */
const STYLES = [
  { mark: '·', colour: 250 },
  { mark: '+', colour: 75 },
  { mark: '×', colour: 176 },
  { mark: 'o', colour: 209 },
  { mark: '•', colour: 42 },
];

const styleOf = (i: number): (typeof STYLES)[number] => STYLES[i % STYLES.length];
const short = (value: number): string => String(Number(value.toPrecision(3)));
/** At most five characters. */
const tickLabel = (value: number): string => (value < 100 ? value.toFixed(2) : value.toExponential(0));

function paint({ colours }: Screen, text: string, colour: number, onBar = false): string {
  return colours ? `\x1b[38;5;${colour}${onBar ? `;48;5;${BAR_COLOUR}` : ''}m${text}\x1b[0m` : text;
}

/** The spacing at a fraction of the axis. */
function spacingAt({ edges, scale }: Histogram, fraction: number): number {
  const [min, max] = [edges[0], edges[edges.length - 1]];
  return scale === 'log' ? min * (max / min) ** fraction : min + (max - min) * fraction;
}

function axis(histogram: Histogram, width: number): string[] {
  const ticks = [0, 0.25, 0.5, 0.75, 1].map((fraction) => ({
    column: Math.round(fraction * width),
    label: short(spacingAt(histogram, fraction)),
  }));
  const rule = Array.from({ length: width + 1 }, (_, i) =>
    i === 0 ? '└' : ticks.some(({ column }) => column === i) ? '┬' : '─',
  );
  const labels = ticks.reduce(
    (line, { column, label }) => line.padEnd(AXIS_WIDTH + column - (label.length >> 1)) + label,
    '',
  );
  return [`${' '.repeat(AXIS_WIDTH)}${rule.join('')} s`, labels];
}

function legend(histogram: Histogram, laws: readonly Law[], screen: Screen): string[] {
  const width = Math.max(...laws.map(({ label }) => label.length));
  return laws.map((law, i) => {
    const distance = histogram.total === 0 ? '' : `KS ${ksDistance(histogram, law).toFixed(4)}`;
    return `${' '.repeat(AXIS_WIDTH)}${paint(screen, styleOf(i).mark, styleOf(i).colour)} ${law.label.padEnd(width)}  ${distance}`;
  });
}

/** The lines of the chart. It leaves `spareRows` of the screen free. */
export function chart(
  histogram: Histogram,
  laws: readonly Law[],
  screen: Screen,
  spareRows: number,
): string[] {
  const bins = histogram.counts.length;
  const room = Math.max(10, Math.min(120, screen.columns - AXIS_WIDTH - 4));
  const width = bins <= room && room % bins < room / 4 ? room - (room % bins) : room;
  const height = Math.max(4, Math.min(20, screen.rows - spareRows - laws.length - 3));
  const spacings = Array.from({ length: width }, (_, column) => spacingAt(histogram, (column + 0.5) / width));
  // Where a column covers several bins it shows the highest, so that a spike stays visible.
  const bars = spacings.map((s, column) => {
    const from = Math.max(0, binOf(histogram, bins > width ? spacingAt(histogram, column / width) : s));
    return Math.max(...histogram.density.slice(from, from + Math.ceil(bins / width)));
  });
  const top = Math.ceil(Math.max(1, ...bars) * 4) / 4;
  const rowsOfLaws = laws.map((law) => spacings.map((s) => Math.floor((law.density(s) / top) * height)));

  const cell = (row: number, column: number): string => {
    const fill = Math.max(0, Math.min(8, Math.round(((bars[column] / top) * height - row) * 8)));
    const law = rowsOfLaws.findLastIndex((rows) => rows[column] === row);
    if (law < 0) return fill === 0 ? ' ' : paint(screen, EIGHTHS[fill], BAR_COLOUR);
    return paint(screen, styleOf(law).mark, styleOf(law).colour, fill >= 4);
  };
  const lines = Array.from({ length: height }, (_, fromTop) => {
    const label = fromTop % 4 === 0 ? `${tickLabel((top * (height - fromTop - 0.5)) / height)} ┤` : '│';
    return (
      label.padStart(AXIS_WIDTH + 1) +
      spacings.map((_, column) => cell(height - 1 - fromTop, column)).join('')
    );
  });
  return [...lines, ...axis(histogram, width), ...legend(histogram, laws, screen)];
}
