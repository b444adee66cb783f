/** The measures of a sweep's rows. Its table, its CSV file and its plot follow from this list. */
import { neighbourCumulative } from '../../laws/exact-spacings.js';
import { expectedRatio } from '../../laws/ratio-laws.js';
import type { Beta } from '../../laws/universality.js';
import type { Fit } from '../../statistics/fits/fits.js';
import type { SweepRow } from './row.js';
import { SMALL_SPACING } from './summary.js';

export interface SweepColumn {
  /** Its heading in a table. */
  readonly name: string;
  /** The plot that it is drawn in. Columns that share one share their axis. */
  readonly plot: string;
  /** The label of that axis, in the markup of `math`. */
  readonly axis: string;
  /** Its entry in the legend, where it shares the plot. */
  readonly label?: string;
  readonly valueIn: (row: SweepRow) => number | undefined;
  /** One standard error. A KS distance has none. */
  readonly errorIn?: (row: SweepRow) => number | undefined;
  /** What levels with this index of Dyson's give. */
  readonly expected?: (beta: Beta) => number;
}

/** The variance of s for Poisson levels and for large random matrices, by β. */
const VARIANCES = { 0: 1, 1: 0.2855, 2: 0.18, 4: 0.1041 } as const;

/** A 95% interval reaches this many standard errors. */
const REACH = 1.96;

/** The interval's longer side, as the other may be cut at the end of the parameter's range. */
const errorOf = ({ value, interval: [low, high] }: Pick<Fit, 'value' | 'interval'>): number =>
  Math.max(value - low, high - value) / REACH;

const estimated = (name: 'meanRatio' | 'variance' | 'smallShare'): Omit<SweepColumn, 'axis'> => ({
  name,
  plot: name,
  valueIn: (row) => row[name].value,
  errorIn: (row) => row[name].error,
});

const fitted = (name: 'brody' | 'berryRobnik', axis: string): SweepColumn => ({
  name,
  plot: name,
  axis,
  valueIn: ({ fits }) => fits[name].value,
  errorIn: ({ fits }) => errorOf(fits[name]),
});

const distance = (law: string, label: string): SweepColumn => ({
  name: `ks${law[0].toUpperCase()}${law.slice(1)}`,
  plot: 'ks',
  axis: 'KS distance',
  label,
  valueIn: ({ ks }) => ks[law],
});

export const SWEEP_COLUMNS: readonly SweepColumn[] = [
  { ...estimated('meanRatio'), axis: 'Mean spacing ratio', expected: expectedRatio },
  { ...estimated('variance'), axis: 'Variance of *s*', expected: (beta) => VARIANCES[beta] },
  {
    ...estimated('smallShare'),
    axis: `Share of *s* < ${SMALL_SPACING}`,
    expected: (beta) => neighbourCumulative(beta, 1, SMALL_SPACING),
  },
  fitted('brody', "Brody's *q*"),
  fitted('berryRobnik', "Berry and Robnik's *ρ*"),
  distance('poisson', 'Poisson'),
  distance('wigner', 'Wigner'),
  distance('berryRobnik', 'Berry-Robnik'),
  distance('flooding', '*P*_{fi}'),
  distance('floodingTunneling', '*P*_{fti}'),
];

/** Those that some row has a value for. */
export const columnsOf = (rows: readonly SweepRow[]): SweepColumn[] =>
  SWEEP_COLUMNS.filter(({ valueIn }) => rows.some((row) => valueIn(row) !== undefined));
