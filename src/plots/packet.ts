/** A wave packet in time. */
import type { PacketHistory } from '../flooding/packet-history.js';
import { linksOf } from '../maps/islands/island.js';
import { sampled, type Axis, type Chart, type Figure, type Series } from './chart.js';
import { HUSIMI_LABEL, husimiChart, islandEdges } from './phase-space.js';
import { math, type Text } from './text.js';
import type { Tone } from './theme.js';

/** How `packetFigure` draws a history. */
export interface PacketFigureOptions {
  readonly title?: Text;
  /** Of the time axis. Default 'linear'. */
  readonly scale?: Axis['scale'];
  /** The torus that the packet started on, and its computed rate, to draw exp(−γ t). */
  readonly expected?: { readonly torus: number; readonly rate: number };
}

const TONES: readonly Tone[] = ['red', 'blue', 'green', 'orange', 'purple', 'sky'];
/** Weights below this are left off the logarithmic axis. */
const LOWEST_WEIGHT = 1e-6;
/** Frames stand in rows of this many, and there are at most three rows. */
const FRAME_COLUMNS = 4;
export const MOST_DRAWN_FRAMES = 3 * FRAME_COLUMNS;
const MOST_EDGES = 8;

function timeAxis({ times }: PacketHistory, scale: Axis['scale']): Axis {
  const from = scale === 'log' ? 1 : 0;
  return { label: math('kicks *t*'), scale, domain: [from, Math.max(from + 1, times[times.length - 1])] };
}

const level = (x: Axis, y: number): Series => ({
  kind: 'line',
  x: x.domain ?? [],
  y: [y, y],
  tone: 'muted',
  dash: 'dotted',
  width: 1.2,
});

/** As many tori as there are colours: the innermost, or those around the start. */
function weightChart(history: PacketHistory, x: Axis, { expected }: PacketFigureOptions): Chart {
  const { times, torusWeights, parameters, island } = history;
  const first = Math.max(0, Math.min((expected?.torus ?? 0) - 2, torusWeights.length - TONES.length));
  const drawn = torusWeights.slice(first, first + TONES.length);
  const even = ((island ? linksOf(island).length : 1) * parameters.M) / parameters.N;
  const faintest = Math.min(even, ...drawn.map((weights) => weights.reduce((a, b) => Math.max(a, b))));
  const bottom = Math.max(LOWEST_WEIGHT, 10 ** Math.floor(Math.log10(faintest / 5)));
  const decay: Series[] = expected
    ? [
        {
          kind: 'line',
          ...sampled((t) => Math.exp(-expected.rate * t), x.domain ?? [0, 1], x.scale),
          label: math(`exp(−*γ*_{${expected.torus}} *t*)`),
          dash: 'dashed',
          width: 1.2,
        },
      ]
    : [];
  return {
    x,
    y: { label: math('weight *w*_{m}'), scale: 'log', domain: [bottom, 1.5] },
    aspect: 0.55,
    series: [
      ...drawn.map((y, i): Series => ({
        kind: 'line',
        x: times,
        y,
        label: math(`*m* = ${first + i}`),
        tone: TONES[i],
        width: 1.4,
      })),
      ...decay,
      { ...level(x, even), label: 'even spread' } as Series,
    ],
  };
}

function spreadChart(
  { times }: PacketHistory,
  x: Axis,
  spread: readonly number[],
  span: number,
  label: string,
): Chart {
  const [even, widest] = [span / Math.sqrt(12), spread.reduce((a, b) => Math.max(a, b))];
  const reference = widest > even / 2 ? [{ ...level(x, even), label: 'even spread' } as Series] : [];
  return {
    x,
    y: {
      label: math(label),
      domain: [0, 1.1 * (reference.length > 0 ? Math.max(even, widest) : widest) || 1],
    },
    aspect: 0.32,
    series: [{ kind: 'line', x: times, y: spread, width: 1.4 }, ...reference],
  };
}

/** The weights on the tori, if there are any, above the spread. The spread in p is drawn for a single cell. */
export function packetFigure(history: PacketHistory, options: PacketFigureOptions = {}): Figure {
  const { M } = history.parameters;
  const x = timeAxis(history, options.scale);
  const [top, ...rest] = [
    ...(history.torusWeights.length > 0 ? [weightChart(history, x, options)] : []),
    spreadChart(history, x, history.spread, M, 'spread in *q*'),
    ...(M === 1 ? [spreadChart(history, x, history.momentumSpread, 1, 'spread in *p*')] : []),
  ];
  return { panels: [{ ...top, title: options.title }, ...rest], width: 620 };
}

/** The Husimi frames side by side. Each has its own colour scale, as a packet's peak falls while it spreads. */
export function framesFigure({ frames, island }: PacketHistory, note?: Text): Figure {
  const panels = frames.map(({ time, husimi }): Chart => {
    const links = island === undefined || husimi.cells > MOST_EDGES ? [] : linksOf(island);
    const edges = links.map(({ edge }) => islandEdges(edge, husimi.cells));
    return {
      ...husimiChart(
        husimi,
        husimi.values.reduce((a, b) => Math.max(a, b)),
        edges,
      ),
      title: math(`*t* = ${time}`),
    };
  });
  const isFolded = frames.every(({ husimi }) => husimi.cells === 1);
  const columns = isFolded ? Math.min(FRAME_COLUMNS, panels.length) : 1;
  return {
    panels,
    columns,
    note,
    width: isFolded ? 200 + 210 * columns : 920,
    colourBar: { label: [...HUSIMI_LABEL, ...math(' over its peak')] as Text, max: 1 },
  };
}
