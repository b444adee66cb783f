/** The paper's five figures. */
import { invariantTorus } from '../maps/islands/invariant-torus.js';
import type { Chart, Figure, Inset, Interval, Series } from '../plots/chart.js';
import {
  closedCurves,
  HUSIMI_LABEL,
  husimiChart,
  husimiPeak,
  islandEdges,
  portraitChart,
} from '../plots/phase-space.js';
import { spacingChart } from '../plots/spacing-chart.js';
import { staircaseChart } from '../plots/staircase.js';
import { math, type Text } from '../plots/text.js';
import { LAW_NAMES, type Panel, type Results } from './results.js';

export interface CaptionedFigure {
  readonly figure: Figure;
  readonly caption: Text;
}

export const panelLetter = (index: number): string => 'abcdef'[index];

/** The range of M in Figure 4. */
export const CELL_RANGE: Interval = [0.3, 3e4];

const TWO_COLUMNS = 860;
const SPACING_ASPECT = 0.72;
const SPACING_HEIGHT: Interval = [0, 0.9];
const STAIRCASE_ASPECT = 0.6;
/** The side of an inset, as a share of the frame's width. */
const INSET_SIDE = { spacings: 0.36, staircase: 0.185 };

function spacingPanel(panel: Panel, index: number, detail = ''): Chart {
  const laws = LAW_NAMES.map((name) => panel.laws[name]);
  const title = math(`(${panelLetter(index)}) *M* = ${panel.ensemble.M}, *N* = ${panel.ensemble.N}${detail}`);
  const chart = spacingChart(panel.linear, { laws, title, inset: panel.logarithmic });
  return { ...chart, y: { ...chart.y, domain: SPACING_HEIGHT }, aspect: SPACING_ASPECT };
}

/** Four panels make a square, and three a row. */
function inGrid(panels: readonly Chart[]): Figure {
  const columns = panels.length === 3 ? 3 : 2;
  return { panels, columns, width: (columns * TWO_COLUMNS) / 2 };
}

/** A Husimi function under the island's edge, as a square whose upper middle is at (centre, top). */
function husimiInset(
  results: Results,
  index: number,
  place: { centre: number; top: number; side: number; aspect: number },
  more: readonly Series[] = [],
): Inset {
  const { averages, island } = results;
  const { centre, top, side, aspect } = place;
  const chart = husimiChart(averages[index], husimiPeak(averages), [islandEdges(island.edge, 1), ...more]);
  return { chart, x: [centre - side / 2, centre + side / 2], y: [top - side / aspect, top] };
}

const colourBarOf = ({ averages }: Results): Figure['colourBar'] => ({
  label: HUSIMI_LABEL,
  max: husimiPeak(averages),
});

/** The panels of Figure 3 that Figure 1 shows. */
export const endsOf = ({ figure3 }: Results): number[] => [0, figure3.length - 1];

const SAMPLE_NOISE = 'A sample of *n* states leaves the value on the island uncertain by about 13/*n*.';

function stateCounts({ figure3, averages }: Results, indices: readonly number[]): string {
  const counts = indices.map((i) => {
    const { states, examined, sampled } = averages[i];
    return `${states} of ${sampled ? 'a seeded sample of ' : ''}${examined} states at *M* = ${figure3[i].ensemble.M}`;
  });
  return `As in the paper, the states of flooded tori count as chaotic. The averages hold ${counts.join(', ')}. ${SAMPLE_NOISE}`;
}

function figure1(results: Results): CaptionedFigure {
  const place = { centre: 0.78, top: 0.95, side: INSET_SIDE.spacings, aspect: SPACING_ASPECT };
  const panels = endsOf(results).map((i, index) => ({
    ...spacingPanel(results.figure3[i], index),
    insets: [husimiInset(results, i, place)],
  }));
  return {
    figure: { panels, columns: 2, width: TWO_COLUMNS + 80, colourBar: colourBarOf(results) },
    caption: math(
      'The spacing distribution at *h* ≈ 1/13 for the smallest and the largest system of this run. The insets show the ' +
        `mean Husimi function of the chaotic states, folded into one cell. ${stateCounts(results, endsOf(results))}`,
    ),
  };
}

const figure2 = ({ portraits }: Results): CaptionedFigure => ({
  figure: {
    panels: portraits.map((portrait, i) =>
      portraitChart(portrait, math(`(${panelLetter(i)}) *M* = ${portrait.M}`)),
    ),
    columns: 2,
    shares: portraits.map(({ M }) => M),
    width: TWO_COLUMNS + 80,
  },
  caption: math(
    'The phase portrait at *s*_{1} = 10, just after a kick. The arrows show the direction of transport.',
  ),
});

const figure3 = (results: Results): CaptionedFigure => ({
  figure: inGrid(results.figure3.map((panel, i) => spacingPanel(panel, i))),
  caption: math(
    'The spacing distribution at *h* ≈ 1/13 for a growing number of cells. The insets are double logarithmic. ' +
      'The spike in (a) is the spacing of neighbouring tori. Where no torus survives, both improved laws are Wigner’s.',
  ),
});

function figure4(results: Results): CaptionedFigure {
  const { figure3: panels, island } = results;
  const sizes = panels.map(({ ensemble }) => ensemble.M);
  const chart = staircaseChart(panels[0].flooding, CELL_RANGE, sizes);
  const insets = panels.map(({ flooding: { M, regularDensity } }, i) => {
    const place = {
      centre: (i + 0.5) / panels.length,
      top: 0.92,
      side: INSET_SIDE.staircase,
      aspect: STAIRCASE_ASPECT,
    };
    const style = { label: math('torus of area *ρ*_{r}^{f}'), tone: 'muted', width: 2 } as const;
    const torus =
      regularDensity > 0 ? [closedCurves([invariantTorus(island, regularDensity)], 1, style)] : [];
    const inset = husimiInset(results, i, place, torus);
    const [x, y] = [inset.chart.x, inset.chart.y].map(({ domain }) => ({ domain, ticks: [] }));
    return { ...inset, chart: { ...inset.chart, x, y, title: math(`*M* = ${M}`) } };
  });
  const y = { ...chart.y, domain: [-0.02, 0.6] as const, ticks: [0, 0.1, 0.2, 0.3] };
  return {
    figure: {
      panels: [{ ...chart, y, insets, aspect: STAIRCASE_ASPECT }],
      width: 760,
      colourBar: colourBarOf(results),
    },
    caption: math(
      'The density of regular states against the number of cells, at *h* = 1/(12 + σ). The insets belong to the marked ' +
        'sizes, and show the mean Husimi function of the chaotic states in one cell, with *q* to the right and *p* ' +
        `upwards. ${stateCounts(results, [...panels.keys()])}`,
    ),
  };
}

function figure5(results: Results): CaptionedFigure {
  const panels = results.figure5.map((panel, i) =>
    spacingPanel(panel, i, `, *h* ≈ 1/${Math.round(panel.ensemble.N / panel.ensemble.M)}`),
  );
  return {
    figure: inGrid(panels),
    caption: math(
      'The spacing distribution as *h* falls and *M* grows together. The insets are double logarithmic.',
    ),
  };
}

/** A picture from a quick run says so itself. */
export const markedAsQuick = (figure: Figure): Figure => ({
  ...figure,
  note: 'Quick run: small ensembles, and without the largest sizes',
});

/** Figures 1 to 5. */
export const figuresOf = (results: Results): CaptionedFigure[] =>
  [figure1, figure2, figure3, figure4, figure5].map((make) => {
    const { figure, caption } = make(results);
    return { caption, figure: results.quick && make !== figure2 ? markedAsQuick(figure) : figure };
  });
