/** Phase portraits and Husimi functions. */
import type { PhasePoints } from '../maps/orbit.js';
import type { PhasePortrait } from '../maps/phase-portrait.js';
import type { Husimi } from '../quantum/husimi.js';
import type { Chart, Figure, Line, Series, Style } from './chart.js';
import { math, type Text } from './text.js';

/** However many cells there are, the frame is no flatter than this. */
const FLATTEST = 1 / 5;
/** More arrows than this would hide the picture. */
const MOST_ARROWS = 8;
/** The points of all curves in a portrait, beyond which each curve is thinned out. */
const CURVE_POINTS = 12_000;
const FEWEST_CURVE_POINTS = 8;

/** The torus of this many cells, with square cells where they fit. */
const torusAxes = (cells: number): Pick<Chart, 'x' | 'y' | 'aspect'> => ({
  x: { label: math('*q*'), domain: [-cells / 2, cells / 2], ticks: cells === 1 ? [-0.5, 0, 0.5] : undefined },
  y: { label: math('*p*'), domain: [-0.5, 0.5], ticks: [-0.5, 0, 0.5] },
  aspect: Math.max(FLATTEST, 1 / cells),
});

const widthFor = (cells: number): number => (cells === 1 ? 440 : 840);

/** Closed curves as one series. What leaves the torus on one side comes in again on the other. */
export function closedCurves(curves: readonly PhasePoints[], cells: number, style: Style): Line {
  const [x, y]: number[][] = [[], []];
  const total = curves.reduce((sum, { q }) => sum + q.length, 0);
  const shifts = (values: Float64Array, period: number): number[] => [
    0,
    ...(values.some((value) => value > period / 2) ? [-period] : []),
    ...(values.some((value) => value < -period / 2) ? [period] : []),
  ];
  for (const { q, p } of curves) {
    const stride = Math.max(1, Math.floor(Math.min(total / CURVE_POINTS, q.length / FEWEST_CURVE_POINTS)));
    const kept = [...q.keys()].filter((i) => i % stride === 0).concat(0);
    for (const right of shifts(q, cells)) {
      for (const up of shifts(p, 1)) {
        x.push(...kept.map((i) => q[i] + right), NaN);
        y.push(...kept.map((i) => p[i] + up), NaN);
      }
    }
  }
  return { kind: 'line', x, y, ...style };
}

/** Each island moves on by a cell. The sea drifts back, as the whole torus stands still. */
function transport({ M, island }: PhasePortrait): Series[] {
  if (island === undefined || M > MOST_ARROWS) return [];
  const arrow = (from: number, to: number, p: number): Series => ({
    kind: 'arrow',
    x: [from, to],
    y: [p, p],
  });
  const cells = Array.from(
    { length: 2 * Math.floor((M - 1) / 2) + 1 },
    (_, i) => i - Math.floor((M - 1) / 2),
  );
  return cells.flatMap((q) => [arrow(q - 0.2, q + 0.2, island.centre.p), arrow(q + 0.12, q - 0.12, -0.25)]);
}

export const portraitChart = (portrait: PhasePortrait, title?: Text): Chart => ({
  ...torusAxes(portrait.M),
  title,
  series: [
    {
      kind: 'dots',
      label: portrait.island === undefined ? undefined : 'chaotic sea',
      tone: 'blue',
      x: portrait.sea.q,
      y: portrait.sea.p,
      width: 1.3,
    },
    ...(portrait.tori.length === 0
      ? []
      : [closedCurves(portrait.tori, portrait.M, { label: 'regular tori', tone: 'red', width: 1.2 })]),
    ...transport(portrait),
  ],
});

/** The sea in blue dots, the tori in red lines, and arrows for the transport. */
export const portraitFigure = (portrait: PhasePortrait, title?: Text): Figure => ({
  panels: [portraitChart(portrait, title)],
  width: widthFor(portrait.M),
});

/** A round number at or above the peak of these functions, for a colour scale that they share. */
export function husimiPeak(functions: readonly Husimi[]): number {
  const peak = Math.max(...functions.map(({ values }) => values.reduce((a, b) => Math.max(a, b))));
  const step = 10 ** Math.floor(Math.log10(peak)) / 2;
  return step * Math.ceil(peak / step);
}

export const HUSIMI_LABEL: Text = math('*H*(*q*, *p*)');

/** The function in colours up to `max`, under the curves. */
export function husimiChart(husimi: Husimi, max: number, curves: readonly Series[] = []): Chart {
  const { cells, columns, values } = husimi;
  return {
    ...torusAxes(cells),
    series: [{ kind: 'raster', x: [-cells / 2, cells / 2], y: [-0.5, 0.5], columns, values, max }, ...curves],
  };
}

/** The edge of the island in each cell. */
export function islandEdges({ q, p }: PhasePoints, cells: number): Line {
  const copies = Array.from({ length: cells }, (_, i) => ({
    q: q.map((x) => x + i - Math.floor(cells / 2)),
    p,
  }));
  return closedCurves(copies, cells, {
    label: 'edge of the island',
    tone: 'blue',
    width: 0.9,
  });
}

/** With more cells than this, the islands' edges would cover the function. */
const MOST_EDGES = 25;

/** A Husimi function with its colour scale, and the `edge` of an island if one is given. */
export function husimiFigure(
  husimi: Husimi,
  { title, edge }: { readonly title?: Text; readonly edge?: PhasePoints } = {},
): Figure {
  const max = husimiPeak([husimi]);
  const curves = edge === undefined || husimi.cells > MOST_EDGES ? [] : [islandEdges(edge, husimi.cells)];
  return {
    panels: [{ ...husimiChart(husimi, max, curves), title }],
    width: widthFor(husimi.cells) + 80,
    colourBar: { label: HUSIMI_LABEL, max },
  };
}
