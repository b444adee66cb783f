/** The HTML report of `reproduce`. */
import { packageVersion } from '../base/node/package-files.js';
import { heading, notice, paragraph, picture, reportHtml, table, type Block } from '../plots/report.js';
import { math, spansOf } from '../plots/text.js';
import type { CaptionedFigure } from './figures.js';
import { LAW_NAMES, LAW_TITLES, type Results } from './results.js';
import { stateStatements, torusStatements } from './statements/flooding.js';
import { limitStatements } from './statements/limits.js';
import { appendixStatements, classicalStatements } from './statements/model.js';
import { distanceTo, spacingStatements } from './statements/spacings.js';
import { verdictOf, type Statement, type Verdict } from './statements/statement.js';
import { fixed, ksNoise } from './wording.js';

export const QUICK_NOTICE =
  'This is a quick run. Its ensembles are smaller than the paper’s, and it leaves out the largest sizes, ' +
  'N = 85361 and N = 77643. Run reproduce without --quick for the full figures.';

export const statementsOf = (results: Results): Statement[] => [
  ...classicalStatements(results),
  ...torusStatements(),
  ...stateStatements(results),
  ...spacingStatements(results),
  ...limitStatements(results),
  ...appendixStatements(),
];

export function summaryOf(statements: readonly Statement[]): string {
  const count = (verdict: Verdict): number => statements.filter((one) => verdictOf(one) === verdict).length;
  return (
    `Statements of the paper that hold: ${count('holds')}. Misprints: ${count('misprint')}. ` +
    `Results that differ: ${count('differs')}. Left open: ${count('left open')}.`
  );
}

const MARKS = { holds: 'good', differs: 'bad', misprint: 'open', 'left open': 'open' } as const;

const statementTable = (statements: readonly Statement[]): Block =>
  table(
    ['Where', 'The paper says', 'Criterion', 'Computed', 'Verdict'],
    statements.map((one) => [
      ...[one.source, one.claim, one.criterion, one.computed].map(math),
      { text: verdictOf(one), verdict: MARKS[verdictOf(one)] },
    ]),
  );

const misprintTable = (statements: readonly Statement[]): Block =>
  table(
    ['Where', 'As printed', 'Corrected'],
    statements.flatMap(({ source, misprint, holds }) =>
      misprint === undefined || holds !== false
        ? []
        : [[source, misprint.printed, misprint.corrected].map(math)],
    ),
  );

const ensembleTable = ({ figure3, figure5 }: Results): Block =>
  table(
    ['Panel', '*M*', '*N*', '*s*_{1} × θ', 'Spacings', 'Tori left', ...LAW_TITLES, 'Noise'].map(math),
    [...figure3, ...figure5].map((panel) => {
      const { name, ensemble, linear, flooding } = panel;
      return [
        ...[
          name.slice('fig'.length),
          ensemble.M,
          ensemble.N,
          `${ensemble.s1.count} × ${ensemble.thetas}`,
          linear.total,
        ].map(String),
        `${flooding.surviving} of ${flooding.tori}`,
        ...[...LAW_NAMES.map((law) => distanceTo(law)(panel).value), ksNoise(linear.total)].map((value) =>
          fixed(value, 4),
        ),
      ];
    }),
  );

/** `pictures` holds the SVG of each figure. */
export function reportOf(
  results: Results,
  statements: readonly Statement[],
  figures: readonly CaptionedFigure[],
  pictures: readonly string[],
): string {
  return reportHtml('Consequences of flooding on spectral statistics, reproduced', [
    paragraph(
      `floodspec ${packageVersion()} computed everything here from the map, with no fitted number. The paper is by ` +
        'T. Rudolf, N. Mertig, S. Löck and A. Bäcker, Phys. Rev. E 85, 036213 (2012).',
    ),
    ...(results.quick ? [notice(QUICK_NOTICE)] : []),
    heading('Figures'),
    ...figures.map(({ caption }, i) =>
      picture(pictures[i], [{ text: `Figure ${i + 1}. ` }, ...spansOf(caption)]),
    ),
    heading('Statements'),
    paragraph(
      `${summaryOf(statements)} The paper mostly speaks in words, so the criteria are floodspec’s. A list of values ` +
        'follows the panels of the figure, and a number after ± is one standard error.',
    ),
    statementTable(statements),
    heading('Misprints'),
    paragraph(
      'These fail as printed, and change none of the paper’s conclusions. All figures use the corrected forms.',
    ),
    misprintTable(statements),
    heading('Ensembles and KS distances'),
    paragraph(
      'The noise, 1.36/√n, is about the largest distance that chance gives n independent spacings. A larger one is a ' +
        'real difference: all four laws are approximations, and Wigner’s itself is not the exact law of chaotic spectra. ' +
        'The paper does not state the ensembles of Figure 5.',
    ),
    ensembleTable(results),
  ]);
}
