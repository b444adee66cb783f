/** The figures of an analysis, and the HTML page that holds them. */
import type { Analysis } from '../analysis/analysis.js';
import type { ComplexAnalysis } from '../analysis/complex.js';
import { complexFindingsOf, eachTable, findingsOf, lawsToShow } from '../analysis/summary.js';
import { CLASSES } from '../laws/universality.js';
import { lawNamed } from '../statistics/fits/wording.js';
import { measurementMonoid, type StatisticName } from '../statistics/measures/table.js';
import type { Chart, Figure } from './chart.js';
import { discChart } from './disc.js';
import { measurementChart } from './measurement-chart.js';
import { heading, notice, paragraph, picture, reportHtml, table } from './report.js';
import { spacingChart } from './spacing-chart.js';
import { staircaseFigure } from './staircase-chart.js';

export interface CaptionedFigure {
  readonly heading: string;
  readonly figure: Figure | Chart;
  readonly caption: string;
}

/** No chart where the levels were too few for any point. */
function chartsOf({ statistics }: Analysis, name: StatisticName, title?: string): Chart[] {
  if (!(name in statistics)) return [];
  const { references, ...points } = statistics[name];
  if (points.x.length === 0) return [];
  const curves = CLASSES.map(({ name: kind, label }) => ({ name: kind, label, ...references[kind] }));
  const labels = { ...measurementMonoid(name).empty, ...(name === 'neighbours' && { yLabel: 'P(s)' }) };
  return [measurementChart({ ...labels, ...points, references: () => curves }, { title })];
}

/** A chart for each statistic that was measured, by its name. */
export const statisticCharts = (analysis: Analysis): Record<string, Chart> =>
  Object.fromEntries(
    Object.keys(analysis.statistics).flatMap((name) =>
      chartsOf(analysis, name as StatisticName).map((chart) => [name, chart]),
    ),
  );

export function analysisFigures(analysis: Analysis): CaptionedFigure[] {
  const { histogram, unfolding, fits, spectra } = analysis;
  const pair = (heading: string, panels: Chart[], caption: string): CaptionedFigure[] =>
    panels.length === 0
      ? []
      : [{ heading, figure: { panels, columns: panels.length, width: 450 * panels.length }, caption }];
  const reach = unfolding.reliableLength;
  return [
    {
      heading: 'Spacings',
      figure: spacingChart(histogram, { laws: lawsToShow(analysis) }),
      caption: `${histogram.total} unfolded spacings, ${histogram.underflow + histogram.overflow} of them outside the bins.`,
    },
    ...pair(
      'Short range',
      [
        ...chartsOf(analysis, 'ratios', 'Spacing ratios'),
        ...chartsOf(analysis, 'residual', `Cumulative distribution less ${lawNamed(fits, fits.best).label}`),
      ],
      'The ratios come from the levels as read, and need no unfolding. Bars are one standard error.',
    ),
    {
      heading: 'Unfolding',
      figure: staircaseFigure(analysis.staircase),
      caption:
        `${spectra > 1 ? 'The first spectrum, unfolded' : 'Unfolded'} with ${unfolding.description}. Rigid levels stay within about ` +
        'one level of a good fit, where independent ones wander. A sudden drop marks missing levels.',
    },
    ...pair(
      'Long range',
      [
        ...chartsOf(analysis, 'numberVariance', 'Number variance'),
        ...chartsOf(analysis, 'rigidity', 'Spectral rigidity'),
      ],
      reach === undefined
        ? 'Nothing was fitted to unfold the levels.'
        : `The unfolding leaves these reliable up to L ≈ ${reach}.`,
    ),
    ...pair(
      'Correlations',
      [
        ...chartsOf(analysis, 'formFactor', 'Form factor'),
        ...chartsOf(analysis, 'neighbours', 'Spacings of further neighbours'),
      ],
      'τ is in units of the Heisenberg time.',
    ),
  ];
}

/** The ratios in the unit disc, where independent levels spread them evenly. */
export function complexFigures({ sample, ratios }: ComplexAnalysis): CaptionedFigure[] {
  const chart = discChart([{ kind: 'dots', x: sample.re, y: sample.im, tone: 'blue', width: 3 }]);
  const shown = sample.re.length < ratios ? `${sample.re.length} of the ${ratios}` : `The ${ratios}`;
  return [
    {
      heading: 'Complex spacing ratios',
      figure: { panels: [chart], width: 460 },
      caption: `${shown} ratios z. Independent levels fill the disc evenly. Levels that repel avoid z = 0 and z = 1.`,
    },
  ];
}

/** `notes` say how the file was read. `draw` turns a figure into the text of an SVG. `names` are the spectra's. */
export async function analysisReport(
  source: string,
  analysis: Analysis | ComplexAnalysis,
  notes: readonly string[],
  draw: (figure: Figure | Chart) => Promise<string> | string,
  names?: readonly string[],
): Promise<string> {
  const [findings, figures] =
    'kind' in analysis
      ? [complexFindingsOf(analysis), complexFigures(analysis)]
      : [findingsOf(analysis), analysisFigures(analysis)];
  const blocks = [
    ...analysis.warnings.map(notice),
    table(['Finding', 'Value'], findings),
    ...notes.map(paragraph),
  ];
  for (const part of figures)
    blocks.push(heading(part.heading), picture(await draw(part.figure), part.caption));
  const [header, ...rows] = eachTable(analysis, names);
  if (header !== undefined) blocks.push(heading('Each spectrum'), table(header, rows));
  return reportHtml(`Level statistics of ${source}`, blocks);
}
