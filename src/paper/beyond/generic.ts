/** The transition in a generic map, beside the laws that its own island predicts. */
import { SMALL_SPACING } from '../../analysis/spacing-summary.js';
import { asFlag, respelled } from '../../base/mentions.js';
import type { Law } from '../../laws/law.js';
import type { Chart, Series } from '../../plots/chart.js';
import { notice, paragraph, table, type Block } from '../../plots/report.js';
import { spacingChart } from '../../plots/spacing-chart.js';
import { math } from '../../plots/text.js';
import { LAW_PENS } from '../../plots/theme.js';
import { overAllSpacings } from '../integral.js';
import { LAW_NAMES, LAW_TITLES, type LawName } from '../results.js';
import { fixed, ksNoise, significant, withError } from '../wording.js';
import { chainRow, spacingRows, warningsOf, type Chain } from './chain.js';
import { lettered, limitLine, logAxis, points, THREE_COLUMNS, type Chapter } from './charts.js';
import { GENERIC_MAP, GENERIC_SPREAD } from './plan.js';

const PREDICTED = {
  variance: (law: Law): number => overAllSpacings((s) => (s - 1) ** 2 * law.density(s)),
  smallShare: (law: Law): number => law.cumulative(SMALL_SPACING),
};

const cellsOf = (chains: readonly Chain[]): number[] => chains.map(({ M }) => M);

const lawLines = (chains: readonly Chain[], valueOf: (chain: Chain, name: LawName) => number): Series[] =>
  LAW_NAMES.map((name) => ({
    kind: 'line',
    x: cellsOf(chains),
    y: chains.map((chain) => valueOf(chain, name)),
    ...LAW_PENS[name],
  }));

function measureChart(chains: readonly Chain[], measure: keyof typeof PREDICTED, y: Chart['y']): Chart {
  const x = logAxis('*M*', cellsOf(chains));
  const measured = chains.map((chain) => chain[measure]);
  const series = [
    limitLine(measure, 1, x.domain),
    ...lawLines(chains, ({ theory }, name) => PREDICTED[measure](theory.laws[name])),
    points(cellsOf(chains), measured, {}),
  ];
  return { x, y, series };
}

const distanceChart = (chains: readonly Chain[]): Chart => ({
  x: logAxis('*M*', cellsOf(chains)),
  y: { label: 'KS distance', domain: [0, 1.1 * Math.max(...chains.flatMap(({ ks }) => Object.values(ks)))] },
  series: lawLines(chains, ({ ks }, name) => ks[name]),
});

function spacingPanel({ M, N, histogram, theory }: Chain): [Chart, string] {
  const chart = spacingChart(histogram, { laws: LAW_NAMES.map((name) => theory.laws[name]) });
  return [chart, `*M* = ${M}, *N* = ${N}`];
}

function blocksOf(chains: readonly Chain[]): Block[] {
  const [{ d, theory: first }] = chains;
  const { island, rates, rateFactors } = first.tunneling;
  const { floodsAt } = chains[chains.length - 1].theory.flooding;
  return [
    paragraph(
      `The map has T(p) = ${GENERIC_MAP.kinetic} and V(q) = ${GENERIC_MAP.potential}, with A = ${GENERIC_MAP.set.A}. ` +
        `Its island lies at (${fixed(island.centre.q)}, ${fixed(island.centre.p, 5)}) and has the area ` +
        `${fixed(island.area)}. The ensembles vary A by ±${GENERIC_SPREAD}, and those of the shorter chains θ too. The rates are ` +
        `those at h = 1/(${d} + σ).`,
    ),
    table(
      ['Torus *m*', 'Rate *γ*_{m}', 'Uncertain by a factor of', 'Floods from *M*'].map(math),
      rates.map((rate, m) => [
        String(m),
        math(significant(rate)),
        fixed(rateFactors[m], 1),
        math(significant(floodsAt[m])),
      ]),
    ),
    ...[...new Set(chains.flatMap(({ theory }) => theory.warnings))].map((warning) => notice(warning)),
    paragraph(
      'The last columns are the KS distances to the four laws, and the distance that chance gives as many independent ' +
        'spacings. The spectra of a short chain resemble each other. Its errors allow for that, but this noise is a lower bound.',
    ),
    table(
      ['*M*', '*N*', 'Tori left', 'Variance of *s*', 'Share of *s* < 0.1', ...LAW_TITLES, 'Noise'].map(math),
      chains.map(({ M, N, theory: { flooding }, variance, smallShare, ks, histogram }) => [
        ...[M, N].map(String),
        `${flooding.surviving} of ${flooding.tori}`,
        withError(variance),
        withError(smallShare, 4),
        ...[...LAW_NAMES.map((name) => ks[name]), ksNoise(histogram.total)].map((value) => fixed(value)),
      ]),
    ),
    ...chains.flatMap(warningsOf).map(({ message }) => notice(respelled(message, asFlag))),
  ];
}

export function genericChapter(chains: readonly Chain[]): Chapter {
  const shown = [0, Math.floor((chains.length - 1) / 2), chains.length - 1].map((i) => chains[i]);
  const panels = lettered([
    [measureChart(chains, 'variance', { label: math('Variance of *s*') })],
    [measureChart(chains, 'smallShare', { label: math('Share of *s* < 0.1') })],
    [distanceChart(chains)],
    ...shown.map(spacingPanel),
  ]);
  const predicted = ({ theory: { laws } }: Chain): Record<string, number> =>
    Object.fromEntries(
      Object.entries(PREDICTED).flatMap(([measure, of]) =>
        LAW_NAMES.map((name) => [`${measure}${name[0].toUpperCase()}${name.slice(1)}`, of(laws[name])]),
      ),
    );
  return {
    name: 'generic',
    title: 'Flooding in a generic map',
    figure: { panels, columns: 3, width: THREE_COLUMNS },
    caption: math(
      'The transition in an analytic map with a nonlinear island and a sticky border. The laws come from its island’s ' +
        'area and tunneling rates, and nothing is fitted. In (a) to (c) they are computed at the sizes of the data, and ' +
        'joined by straight lines.',
    ),
    tables: {
      generic: chains.map((chain) => ({ ...chainRow(chain), ...predicted(chain) })),
      'generic-spacings': spacingRows(chains),
      'generic-rates': chains[0].theory.tunneling.rates.map((rate, torus) => ({
        torus,
        rate,
        factor: chains[0].theory.tunneling.rateFactors[torus],
      })),
    },
    blocks: blocksOf(chains),
  };
}
