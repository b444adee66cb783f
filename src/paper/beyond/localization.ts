/** From Berry-Robnik through Wigner to Shnirelman's peak, as the paper's chain grows past full flooding. */
import { asFlag, respelled } from '../../base/mentions.js';
import { wigner } from '../../laws/classic-laws.js';
import type { Axis, Chart, Series, Style } from '../../plots/chart.js';
import { notice, paragraph, table } from '../../plots/report.js';
import { spacingChart } from '../../plots/spacing-chart.js';
import { math } from '../../plots/text.js';
import type { Tone } from '../../plots/theme.js';
import { fixed, significant, withError } from '../wording.js';
import { chainRow, spacingRows, warningsOf, type Chain } from './chain.js';
import {
  lettered,
  limitLine,
  limitOf,
  logAxis,
  points,
  THREE_COLUMNS,
  type Chapter,
  type Measure,
} from './charts.js';

type Family = readonly Chain[];

const FAMILY_TONES: readonly Tone[] = ['orange', 'green', 'purple'];
const STAGES: readonly Style[] = [
  { label: 'one cell', tone: 'sky', width: 1.5 },
  { label: 'nearest to Wigner', tone: 'ink' },
  { label: 'longest chain', tone: 'red', width: 1.5 },
];

const AGAINST = {
  M: { label: '*M*', of: ({ M }: Chain): number => M },
  scaled: { label: '*γ*_{0} *M*', of: ({ scaledLength }: Chain): number => scaledLength },
};

function curves(
  families: readonly Family[],
  against: keyof typeof AGAINST,
  measure: Measure,
  y: Axis,
): Chart {
  const { label, of } = AGAINST[against];
  const x = logAxis(label, families.flat().map(of));
  const series = families.flatMap((family, i): Series[] => {
    const [at, estimates, tone] = [family.map(of), family.map((chain) => chain[measure]), FAMILY_TONES[i]];
    return [
      { kind: 'line', x: at, y: estimates.map(({ value }) => value), tone, width: 1 },
      points(at, estimates, { tone, label: math(`*d* = ${family[0].d}`) }),
    ];
  });
  return { x, y, series: [limitLine(measure, 0, x.domain), limitLine(measure, 1, x.domain), ...series] };
}

/** P(s) of the shortest chain, of the longest, and of the one between them that is nearest to Wigner's law. */
function stages(family: Family): [Chart, string] {
  const nearest = family.slice(1, -1).reduce((a, b) => (b.ks.wigner < a.ks.wigner ? b : a));
  const shown = [family[0], nearest, family[family.length - 1]];
  const frame = spacingChart(nearest.histogram, { laws: [wigner, nearest.theory.laws.berryRobnik] });
  const steps = shown.map(({ histogram: { edges, density } }, i): Series => ({
    kind: 'steps',
    edges,
    y: density,
    ...STAGES[i],
  }));
  const top = Math.max(1, ...shown.flatMap(({ histogram }) => histogram.density));
  const chart: Chart = {
    x: { ...frame.x, domain: [0, 3] },
    y: { ...frame.y, domain: [0, 1.05 * top] },
    series: [...frame.series.filter(({ kind }) => kind === 'line'), ...steps],
  };
  return [chart, `*d* = ${nearest.d}, *M* = ${shown.map(({ M }) => M).join(', ')}`];
}

export function localizationChapter(chains: readonly Chain[]): Chapter {
  const families = [...new Set(chains.map(({ d }) => d))].map((d) => chains.filter((one) => one.d === d));
  const ratio = { label: math('Mean spacing ratio') };
  const share = { label: math('Share of *s* < 0.1'), scale: 'log', domain: [3e-3, 0.5] } as const;
  const panels = lettered([
    [curves(families, 'M', 'meanRatio', ratio)],
    [curves(families, 'scaled', 'meanRatio', ratio)],
    [curves(families, 'scaled', 'smallShare', share)],
    ...families.map(stages),
  ]);
  const rates = families.map(([{ d, theory }]) => `${significant(theory.flooding.rates[0])} at *d* = ${d}`);
  return {
    name: 'localization',
    title: 'Localization beyond full flooding',
    figure: { panels, columns: 3, width: THREE_COLUMNS },
    caption: math(
      'The paper’s map at *h* = 1/(*d* + σ), on ever longer chains of *M* cells. The innermost torus carries a state ' +
        'over about 1/*γ*_{0} cells, and on a longer chain the states localize. The mirror symmetry gives each a ' +
        'partner at −*q*, so the levels pair up, and *P*(*s*) gets Shnirelman’s peak at *s* = 0. The spike for one cell is the spacing of neighbouring tori.',
    ),
    tables: { localization: chains.map(chainRow), 'localization-spacings': spacingRows(chains) },
    blocks: [
      paragraph(
        math(
          `The rate *γ*_{0} of the innermost torus is ${rates.join(', ')}. An ensemble spreads *s*_{1} over ` +
            `[5, 20], and a single spectrum has *s*_{1} = 10. The mean ratio is ${fixed(limitOf('meanRatio', 0))} ` +
            `for Poisson levels and ${fixed(limitOf('meanRatio', 1))} for the COE. Only where it falls below the ` +
            'first are the levels paired more than chance would have them.',
        ),
      ),
      table(
        [
          '*d*',
          '*M*',
          '*N*',
          'Spectra',
          'Tori left',
          '*γ*_{0} *M*',
          'Mean ratio',
          'Share of *s* < 0.1',
          'KS to Wigner',
        ].map(math),
        chains.map(({ d, M, N, spectra, theory: { flooding }, ...chain }) => [
          ...[d, M, N, spectra].map(String),
          `${flooding.surviving} of ${flooding.tori}`,
          math(significant(chain.scaledLength)),
          withError(chain.meanRatio, 4),
          withError(chain.smallShare, 4),
          fixed(chain.ks.wigner),
        ]),
      ),
      ...chains.flatMap(warningsOf).map(({ message }) => notice(respelled(message, asFlag))),
    ],
  };
}
