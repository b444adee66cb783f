/** The HTML report of `reproduce`. */
import { packageVersion } from '../base/node/package-files.js';
import { heading, notice, paragraph, picture, reportHtml, table, type Block } from '../plots/report.js';
import { math, spansOf, type Text } from '../plots/text.js';
import { LAW_NAMES, type Results } from './results.js';
import { stateStatements, torusStatements } from './statements/flooding.js';
import { limitStatements } from './statements/limits.js';
import { appendixStatements, classicalStatements } from './statements/model.js';
import { distanceTo, spacingStatements } from './statements/spacings.js';
import { fixed, verdictOf, type Statement } from './statements/statement.js';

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
  const [held, failed, open] = [true, false, null].map(
    (holds) => statements.filter((one) => one.holds === holds).length,
  );
  return `Statements of the paper that hold: ${held}. That do not: ${failed}. Left open: ${open}.`;
}

const statementTable = (statements: readonly Statement[]): Block =>
  table(
    ['Where', 'The paper says', 'Criterion', 'Computed', 'Verdict'],
    statements.map((one) => [
      ...[one.source, one.claim, one.criterion, one.computed].map(math),
      { text: verdictOf(one), verdict: one.holds === null ? 'open' : one.holds ? 'good' : 'bad' },
    ]),
  );

/** A sample of n spacings from a law itself lies within this over √n of it, 19 times in 20. */
const KS_NOISE = 1.36;

const ensembleTable = ({ figure3, figure5 }: Results): Block =>
  table(
    [
      'Panel',
      '*M*',
      '*N*',
      '*s*_{1} × θ',
      'Spacings',
      'Tori left',
      'Wigner',
      'Berry-Robnik',
      '*P*_{fi}',
      '*P*_{fti}',
      'Noise',
    ].map(math),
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
        ...[...LAW_NAMES.map((law) => distanceTo(law)(panel)), KS_NOISE / Math.sqrt(linear.total)].map(
          (value) => fixed(value, 4),
        ),
      ];
    }),
  );

export function reportOf(
  results: Results,
  statements: readonly Statement[],
  pictures: readonly { readonly svg: string; readonly caption: Text }[],
): string {
  return reportHtml('Consequences of flooding on spectral statistics, reproduced', [
    paragraph(
      `floodspec ${packageVersion()} computed everything here from the map, with no fitted number. The paper is by ` +
        'T. Rudolf, N. Mertig, S. Löck and A. Bäcker, Phys. Rev. E 85, 036213 (2012).',
    ),
    ...(results.quick ? [notice(QUICK_NOTICE)] : []),
    heading('Statements'),
    paragraph(
      `${summaryOf(statements)} The paper mostly speaks in words; the criteria are floodspec’s. A list of values follows the panels of the figure.`,
    ),
    statementTable(statements),
    heading('Figures'),
    ...pictures.map(({ svg, caption }, i) =>
      picture(svg, [{ text: `Figure ${i + 1}. ` }, ...spansOf(caption)]),
    ),
    heading('Ensembles and KS distances'),
    paragraph(
      'The noise, 1.36/√n, is about the largest distance that chance gives n independent spacings. A larger one is a ' +
        'real difference: all four laws are approximations, and Wigner’s itself is not the exact law of chaotic spectra. ' +
        'The paper does not state the ensembles of Figure 5.',
    ),
    ensembleTable(results),
  ]);
}
