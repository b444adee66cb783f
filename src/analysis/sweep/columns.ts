/** The measures of a sweep's rows. Its table, its CSV file and its plot follow from this list. */
import { neighbourCumulative } from '../../laws/exact-spacings.js';
import { expectedRatio } from '../../laws/ratio-laws.js';
import { FAMILIES, FAMILY_NAMES, type FamilyName } from '../../laws/table.js';
import type { Beta } from '../../laws/universality.js';
import type { Fit } from '../../statistics/fits/fits.js';
import { SMALL_SPACING } from '../spacing-summary.js';
import type { SweepRow } from './row.js';

export interface SweepColumn {
  /** Its heading in a table. */
  readonly name: string;
  /** The plot that it is drawn in. Columns that share one share their axis. */
  readonly plot: string;
  /** The label of that axis, in the markup of `math`. */
  readonly axis: string;
  /** Its entry in the legend, where it shares the plot. */
  readonly label?: string;
  /** The law that it is about, whose pen draws it. */
  readonly law?: string;
  readonly valueIn: (row: SweepRow) => number | undefined;
  /** One standard error. A KS distance has none. */
  readonly errorIn?: (row: SweepRow) => number | undefined;
  /** It is measured on the eigenstates, which a sweep finds only on request. */
  readonly needsStates?: boolean;
  /** It grows as a power of the parameter or not at all, so a logarithmic axis of that calls for one of its own. */
  readonly isSize?: boolean;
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

const fitted = (name: FamilyName, axis: string): SweepColumn => ({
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
  law,
  valueIn: ({ ks }) => ks[law],
});

const ofStates = (
  name: 'participationRatio' | 'entropy' | 'localizationLength' | 'shareOnTori',
  axis: string,
): SweepColumn => ({
  name,
  plot: name,
  axis,
  needsStates: true,
  valueIn: ({ states }) => states?.[name]?.value,
  errorIn: ({ states }) => states?.[name]?.error,
});

/** The innermost tori, which flood last. The JSON has all. */
const LISTED_TORI = 6;

const onTorus = (m: number): SweepColumn => ({
  name: `torusWeight${m}`,
  plot: 'torusWeights',
  axis: 'Weight of a chaotic state on torus *m*',
  label: `*m* = ${m}`,
  needsStates: true,
  valueIn: ({ states }) => states?.torusWeights[m]?.value,
  errorIn: ({ states }) => states?.torusWeights[m]?.error,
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
  { ...ofStates('participationRatio', 'Participation ratio'), isSize: true },
  ofStates('entropy', 'Entropy'),
  { ...ofStates('localizationLength', 'Localization length, in basis states'), isSize: true },
  ofStates('shareOnTori', 'Share of the states on a torus'),
  ...Array.from({ length: LISTED_TORI }, (_, m) => onTorus(m)),
  // Further laws come last, as scripts may read the table by the places of its columns.
  ...FAMILY_NAMES.filter((name) => !FAMILIES[name].cause && !FAMILIES[name].isIntermediate).map((name) =>
    fitted(name, `${FAMILIES[name].label}'s *${FAMILIES[name].symbol}*`),
  ),
  {
    ...{ name: 'longLived', plot: 'longLived', axis: 'Long-lived resonances', isSize: true },
    valueIn: ({ longLived }) => longLived?.value,
    errorIn: ({ longLived }) => longLived?.error,
  },
  {
    name: 'inverseH',
    plot: 'rates',
    axis: '1/*h*',
    valueIn: ({ tunneling }) => tunneling && 1 / tunneling.h,
  },
];

/** One for each torus that some row has. */
const rateColumns = (rows: readonly SweepRow[]): SweepColumn[] =>
  Array.from(
    { length: Math.max(0, ...rows.map(({ tunneling }) => tunneling?.rates.length ?? 0)) },
    (_, m) => ({
      ...{ name: `rate${m}`, plot: 'rates', axis: '*γ*_{m}', label: `*m* = ${m}` },
      valueIn: ({ tunneling }) => tunneling?.rates[m],
    }),
  );

/** Those that some row has a value for. */
export const columnsOf = (rows: readonly SweepRow[]): SweepColumn[] =>
  [...SWEEP_COLUMNS, ...rateColumns(rows)].filter(({ valueIn }) =>
    rows.some((row) => valueIn(row) !== undefined),
  );
