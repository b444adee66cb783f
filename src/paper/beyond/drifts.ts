/** Flooding state by state: the drifts of the eigenstates, beside the tori that the theory lets survive. */
import { DRIFT_THRESHOLDS, driftCensus } from '../../analysis/dynamics/drift-census.js';
import { densityOf } from '../../numerics/density.js';
import type { Estimate } from '../../numerics/estimate.js';
import { joined } from '../../numerics/samples.js';
import type { Chart, Series } from '../../plots/chart.js';
import { paragraph, table } from '../../plots/report.js';
import { math } from '../../plots/text.js';
import type { StateDrifts } from '../../solvers/drifts.js';
import { predictionAt } from '../results.js';
import { fixed, withError } from '../wording.js';
import { lettered, logAxis, points, THREE_COLUMNS, type Chapter } from './charts.js';
import { estimateOf } from './packets.js';

/** All that is kept of the drifts of one size. */
export interface DriftSample {
  readonly M: number;
  readonly N: number;
  readonly edges: readonly number[];
  readonly density: readonly number[];
  readonly median: number;
  readonly largest: number;
  /** For each threshold, the states in a cell of each map that are faster. */
  readonly faster: readonly (readonly number[])[];
}

const BINS = [-2.5, 2.5, 100] as const;

export function driftSample(members: readonly StateDrifts[]): DriftSample {
  const [{ M, N }, all] = [members[0].parameters, joined(members.map(({ drifts }) => drifts))];
  const each = members.map((member) => driftCensus([member]).faster);
  return {
    ...{ M, N, ...densityOf(all, ...BINS), median: driftCensus(members).median },
    largest: all.reduce((a, b) => Math.max(a, b)),
    faster: DRIFT_THRESHOLDS.map((_, i) => each.map((counts) => counts[i].states)),
  };
}

const survivingAt = (sample: DriftSample): number =>
  predictionAt({ M: sample.M, N: sample.N }).flooding.surviving;
const fasterIn = (sample: DriftSample, i: number): Estimate => estimateOf([...sample.faster[i]]);

const distributionChart = ({ M, edges, density }: DriftSample): [Chart, string] => [
  {
    x: { label: math('Drift *v*'), domain: [BINS[0], BINS[1]] },
    y: { label: math('*P*(*v*)'), scale: 'log', domain: [1e-3, 20] },
    series: [{ kind: 'steps', filled: true, tone: 'blue', edges, y: density }],
  },
  `*M* = ${M}`,
];

function countChart(samples: readonly DriftSample[]): [Chart, string] {
  const cells = samples.map(({ M }) => M);
  const theory: Series = {
    kind: 'line',
    label: 'tori that survive',
    tone: 'muted',
    x: cells,
    y: samples.map(survivingAt),
  };
  const measured = DRIFT_THRESHOLDS.map((than, i) =>
    points(
      cells,
      samples.map((sample) => fasterIn(sample, i)),
      { label: math(`*v* > ${than}`), tone: i === 0 ? 'red' : 'green', width: 6 },
    ),
  );
  return [
    {
      x: logAxis('*M*', cells),
      y: { label: 'States in a cell', domain: [-0.2, 7] },
      series: [theory, ...measured],
    },
    'With the island',
  ];
}

function medianChart(samples: readonly DriftSample[]): [Chart, string] {
  const x = samples.map(({ M }) => M);
  const series: Series[] = [
    { kind: 'line', label: 'largest drift', tone: 'orange', x, y: samples.map(({ largest }) => largest) },
    {
      kind: 'line',
      label: 'median drift',
      tone: 'blue',
      dash: 'dashed',
      x,
      y: samples.map(({ median }) => median),
    },
  ];
  return [
    { x: logAxis('*M*', x), y: { label: math('Drift *v*'), domain: [-0.4, 2.4] }, series },
    'Fastest and typical',
  ];
}

/** `shown` are the numbers of cells whose distributions are drawn. */
export function driftChapter(samples: readonly DriftSample[], shown: readonly number[]): Chapter {
  const rows = samples.map((sample) => {
    const [{ M, N, median, largest }, fast, half] = [sample, fasterIn(sample, 0), fasterIn(sample, 1)];
    return {
      ...{ M, N, maps: sample.faster[0].length, surviving: survivingAt(sample), median, largest },
      ...{ above09: fast.value, above09Error: fast.error, above05: half.value, above05Error: half.error },
    };
  });
  const charts = [
    ...samples.filter(({ M }) => shown.includes(M)).map(distributionChart),
    countChart(samples),
    medianChart(samples),
  ];
  return {
    name: 'drifts',
    title: 'Flooding state by state',
    figure: { panels: lettered(charts), columns: 3, width: THREE_COLUMNS },
    caption: math(
      'The drifts of all eigenstates of the paper’s map at *d* = 12, in cells a kick, for *s*_{1} from 5 to 20 and θ = 0.3. ' +
        'A state on the island has *v* = 1. Panels (a) to (d) show their distribution, (e) the states in each cell that ' +
        'move with the island beside the tori that the paper’s criterion lets survive, and (f) the largest drift and the median.',
    ),
    tables: {
      drifts: rows,
      'drifts-distributions': samples.flatMap(({ M, N, edges, density }) =>
        density.map((value, i) => ({ M, N, from: edges[i], to: edges[i + 1], density: value })),
      ),
    },
    blocks: [
      paragraph(
        'The drifts rest on no tunneling rate and no criterion. The errors are those of the mean over the maps.',
      ),
      table(
        [
          '*M*',
          'Maps',
          'Tori that survive',
          'States a cell with *v* > 0.9',
          'With *v* > 0.5',
          'Median',
          'Largest',
        ].map(math),
        rows.map((row) => [
          ...[row.M, row.maps, row.surviving].map(String),
          withError({ value: row.above09, error: row.above09Error }, 2),
          withError({ value: row.above05, error: row.above05Error }, 2),
          fixed(row.median),
          fixed(row.largest),
        ]),
      ),
    ],
  };
}
