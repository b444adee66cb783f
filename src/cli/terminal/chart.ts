/** A histogram in characters, with laws drawn over it. */
import type { Law } from '../../laws/law.js';
import { binOf } from '../../statistics/bins.js';
import { ksDistance } from '../../statistics/fits/ks-distance.js';
import type { Histogram } from '../../statistics/histogram.js';
import type { Screen } from './live.js';
import { roundStep, roundTicks, tickLabel } from './ticks.js';

const EIGHTHS = ' ▁▂▃▄▅▆▇█';
const AXIS_WIDTH = 7;
const BAR_COLOUR = 67;
/** Each drawn law has its own mark, so the chart reads without colour too. More than two would bury the bars. */
const STYLES = [
  { mark: '+', colour: 214 },
  { mark: 'o', colour: 203 },
];
/** A law is marked in one of so many columns, and the bars show between its marks. */
const COLUMNS_PER_MARK = 3;
const COLUMNS_PER_TICK = 14;
const FEWEST_ROWS = 8;
const LEAST_ROWS_PER_TICK = 3;

function paint({ colours }: Screen, text: string, colour: number, onBar = false): string {
  return colours ? `\x1b[38;5;${colour}${onBar ? `;48;5;${BAR_COLOUR}` : ''}m${text}\x1b[0m` : text;
}

/** Where the laws ascend in refinement: Wigner's, and the last. */
const drawnOf = (laws: readonly Law[]): readonly Law[] =>
  laws.length <= STYLES.length
    ? laws
    : laws.filter(({ name }, i) => name === 'wigner' || i === laws.length - 1);

/** The spacing at a fraction of the axis. */
function spacingAt({ edges, scale }: Histogram, fraction: number): number {
  const [min, max] = [edges[0], edges[edges.length - 1]];
  return scale === 'log' ? min * (max / min) ** fraction : min + (max - min) * fraction;
}

function axis({ edges, scale }: Histogram, width: number): string[] {
  const [min, max] = [edges[0], edges[edges.length - 1]];
  const fractionOf = (s: number): number =>
    scale === 'log' ? Math.log(s / min) / Math.log(max / min) : (s - min) / (max - min);
  const ticks = roundTicks(min, max, Math.max(1, width / COLUMNS_PER_TICK), scale === 'log').map((s) => ({
    column: Math.round(fractionOf(s) * width),
    label: tickLabel(s),
  }));
  const rule = Array.from({ length: width + 1 }, (_, i) =>
    i === 0 ? '└' : ticks.some(({ column }) => column === i) ? '┬' : '─',
  );
  const labels = ticks.reduce(
    (line, { column, label }) =>
      `${line} `.padEnd(AXIS_WIDTH + Math.min(column - (label.length >> 1), width + 3 - label.length)) +
      label,
    '',
  );
  return [`${'0 '.padStart(AXIS_WIDTH)}${rule.join('')} s`, labels];
}

/** Every law with its KS distance, in as many columns as fit. */
function legend(histogram: Histogram, laws: readonly Law[], drawn: readonly Law[], screen: Screen): string[] {
  const labelWidth = Math.max(...laws.map(({ label }) => label.length));
  const entries = laws.map((law) => {
    const style = STYLES[drawn.indexOf(law)] as (typeof STYLES)[number] | undefined;
    const distance = histogram.total === 0 ? '' : `KS ${ksDistance(histogram, law).toFixed(4)}`;
    return `${style ? paint(screen, style.mark, style.colour) : ' '} ${law.label.padEnd(labelWidth)}  ${distance.padEnd(9)}`;
  });
  const across = Math.max(1, Math.floor((screen.columns - AXIS_WIDTH) / (labelWidth + 17)));
  return Array.from({ length: Math.ceil(laws.length / across) }, (_, row) =>
    (' '.repeat(AXIS_WIDTH) + entries.slice(row * across, (row + 1) * across).join('    ')).trimEnd(),
  );
}

/** The density in each column. One that covers several bins shows the highest, so that a spike stays visible. */
function barsOf(histogram: Histogram, width: number): number[] {
  const bins = histogram.counts.length;
  return Array.from({ length: width }, (_, column) => {
    const s = spacingAt(histogram, (column + (bins > width ? 0 : 0.5)) / width);
    const from = Math.max(0, binOf(histogram, s));
    return Math.max(...histogram.density.slice(from, from + Math.ceil(bins / width)));
  });
}

/** The scale that fills most of the rows, with a round tick in the middle of every so many. */
function heightScale(highest: number, rows: number): { step: number; rowsPerTick: number; height: number } {
  const step = roundStep((highest * LEAST_ROWS_PER_TICK) / rows);
  const rowsPerTick = Math.floor(((rows + 0.5) * step) / highest);
  return { step, rowsPerTick, height: Math.min(rows, Math.ceil((highest / step) * rowsPerTick)) };
}

/** The lines of the chart. It fills the screen, but for `spareRows`. */
export function chart(
  histogram: Histogram,
  laws: readonly Law[],
  screen: Screen,
  spareRows: number,
): string[] {
  const drawn = drawnOf(laws);
  const bins = histogram.counts.length;
  const room = Math.max(10, screen.columns - AXIS_WIDTH - 4);
  // Bars of equal width, where that wastes little.
  const width = bins <= room && room % bins < room / 10 ? room - (room % bins) : room;
  const below = [...axis(histogram, width), ...legend(histogram, laws, drawn, screen)];
  const bars = barsOf(histogram, width);
  const curves = drawn.map((law) =>
    bars.map((_, column) => law.density(spacingAt(histogram, (column + 0.5) / width))),
  );
  const highest = Math.max(0.01, ...bars, ...curves.flat());
  const { step, rowsPerTick, height } = heightScale(
    highest,
    Math.max(FEWEST_ROWS, screen.rows - spareRows - below.length),
  );
  // The axis runs through the middle of row 0, so the middle of row r stands for r such units.
  const inRows = (density: number): number => (density / step) * rowsPerTick;

  const cell = (row: number, column: number): string => {
    const least = row === 1 && bars[column] > 0 ? 1 : 0;
    const fill = Math.max(least, Math.min(8, Math.round((inRows(bars[column]) - row + 0.5) * 8)));
    const law = column % COLUMNS_PER_MARK;
    if (law < curves.length && Math.round(inRows(curves[law][column])) === row)
      return paint(screen, STYLES[law].mark, STYLES[law].colour, fill >= 4);
    return fill === 0 ? ' ' : paint(screen, EIGHTHS[fill], BAR_COLOUR);
  };
  const lines = Array.from({ length: height }, (_, fromTop) => {
    const row = height - fromTop;
    const label = row % rowsPerTick === 0 ? `${tickLabel((row / rowsPerTick) * step)} ┤` : '│';
    return label.padStart(AXIS_WIDTH + 1) + bars.map((_, column) => cell(row, column)).join('');
  });
  return [...lines, ...below];
}
