/** Flooding in time. */
import { sampled, type Chart, type Series, type Style } from '../../plots/chart.js';
import { paragraph, table } from '../../plots/report.js';
import { math } from '../../plots/text.js';
import type { Tone } from '../../plots/theme.js';
import type { Row } from '../tables.js';
import { fixed, significant, withError } from '../wording.js';
import { lettered, logAxis, points, type Chapter } from './charts.js';
import { estimateOf, lateWeights, rateRatios, weightsOn, type Packets, type Track } from './packets.js';

const TONES: readonly Tone[] = ['red', 'blue', 'green', 'orange'];
const torusStyle = (m: number): Style => ({ label: math(`*m* = ${m}`), tone: TONES[m] });

const FILLING = { label: math('Weight on the torus, over *M*/*N*'), domain: [0, 1.5] } as const;
const GUIDE = { tone: 'muted', width: 1.1 } as const;

function leavingChart({ flooding, fromTori }: Packets): [Chart, string] {
  const domain = [1, flooding.heisenbergTime / 4] as const;
  const series = fromTori.flatMap((tracks, m): Series[] => [
    {
      kind: 'line',
      x: tracks[0].times.slice(1),
      y: weightsOn(tracks, m)
        .slice(1)
        .map(({ value }) => 1 - value),
      ...torusStyle(m),
    },
    {
      kind: 'line',
      ...sampled((t) => -Math.expm1(-flooding.rates[m] * t), domain, 'log'),
      label: math('1 − exp(−*γ*_{m} *t*)'),
      dash: 'dashed',
      width: 1,
    },
  ]);
  const x = { label: math('Kicks *t*'), scale: 'log', domain } as const;
  const y = {
    label: 'Weight that has left the torus',
    scale: 'log',
    domain: [flooding.rates[0], 1.5],
  } as const;
  return [{ x, y, series }, `From a torus, *M* = ${flooding.M}`];
}

function fillingChart({ flooding: { M, N, rates, heisenbergTime }, fromSea }: Packets): [Chart, string] {
  const { times } = fromSea[0];
  const series: Series[] = [
    {
      kind: 'line',
      x: [heisenbergTime, heisenbergTime],
      y: FILLING.domain,
      label: 'Heisenberg time',
      dash: 'dotted',
      ...GUIDE,
    },
    ...rates.map((_, m): Series => ({
      kind: 'line',
      x: times.slice(1),
      y: weightsOn(fromSea, m, M / N)
        .slice(1)
        .map(({ value }) => value),
      ...torusStyle(m),
    })),
  ];
  const x = { label: math('Kicks *t*'), scale: 'log', domain: [1, times[times.length - 1]] } as const;
  return [{ x, y: FILLING, series }, `From the sea, *M* = ${M}`];
}

const couplingOf = ({ flooding }: Packets, m: number): number => flooding.rates[m] * flooding.heisenbergTime;

function lateChart(sizes: readonly Packets[]): [Chart, string] {
  const tori = [...sizes[0].flooding.rates.keys()];
  const couplings = tori.map((m) => sizes.map((packets) => couplingOf(packets, m)));
  const x = logAxis('*γ*_{m} *N*_{c}', couplings.flat());
  const series: Series[] = [
    {
      kind: 'steps',
      edges: [x.domain[0], 1, x.domain[1]],
      y: [0, 1],
      label: 'existence criterion',
      ...GUIDE,
    },
    ...tori.map((m) =>
      points(
        couplings[m],
        sizes.map((packets) => estimateOf(lateWeights(packets, m))),
        { tone: TONES[m], width: 6 },
      ),
    ),
  ];
  const cells = sizes.map(({ flooding }) => flooding.M).join(', ');
  return [
    { x, y: { ...FILLING, domain: [-0.05, FILLING.domain[1]] }, series },
    `At late times, *M* = ${cells}`,
  ];
}

function torusRow(packets: Packets, torus: number): Record<string, number> {
  const { M, N, rates } = packets.flooding;
  const [weights, ratios] = [lateWeights(packets, torus), rateRatios(packets, torus)];
  const [weight, ratio] = [weights, ratios].map(estimateOf);
  return {
    ...{ M, N, torus, packets: weights.length, rate: rates[torus], gammaNc: couplingOf(packets, torus) },
    ...{ weight: weight.value, weightError: weight.error, weightAtTheta0: weights[0] },
    ...{ decays: ratios.length, rateRatio: ratio.value, rateRatioError: ratio.error },
  };
}

const trackRows = (M: number, start: string, tracks: readonly Track[], torus: number): Row[] =>
  weightsOn(tracks, torus).map(({ value, error }, i) => ({
    ...{ M, start, torus, time: tracks[0].times[i] },
    ...{ weight: value, error },
  }));

const timeRows = ({ flooding: { M, rates }, fromSea, fromTori }: Packets): Row[] => [
  ...rates.flatMap((_, m) => trackRows(M, 'sea', fromSea, m)),
  ...fromTori.flatMap((tracks, m) => trackRows(M, 'torus', tracks, m)),
];

export function fillingChapter(sizes: readonly Packets[], duration: number): Chapter {
  const [shortest, longest] = [sizes[0], sizes[sizes.length - 1]];
  const charts = [leavingChart(longest), fillingChart(shortest), fillingChart(longest), lateChart(sizes)];
  const rows = sizes.flatMap((packets) => packets.flooding.rates.map((_, m) => torusRow(packets, m)));
  return {
    name: 'filling',
    title: 'Flooding in time',
    figure: { panels: lettered(charts, 0.7), columns: 2, width: 860 },
    caption: math(
      'Wave packets in the paper’s map at *d* = 12 and *s*_{1} = 10, averaged over the Bloch phase θ. In (a) a packet ' +
        'leaves the torus *m* that it starts on. In (b) and (c) a packet from (0, −1/4) in the sea fills the tori. ' +
        'Panel (d) sets the weights that it reaches beside the paper’s criterion, which is a step at *γ*_{m} *N*_{c} = 1.',
    ),
    tables: { filling: rows, 'filling-times': sizes.flatMap(timeRows) },
    blocks: [
      paragraph(
        math(
          'The weight on a torus is summed over the cells, and an even spread has *M*/*N*. The late weight is its mean ' +
            `from ${duration / 2} to ${duration} Heisenberg times, in that unit. The last column divides the rate at which a packet ` +
            'leaves its torus by *γ*_{m}, which comes from the opened map. The errors are those of the mean over θ.',
        ),
      ),
      table(
        [
          '*M*',
          'Torus *m*',
          '*γ*_{m} *N*_{c}',
          'Packets',
          'Late weight',
          'At θ = 0',
          'Measured rate over *γ*_{m}',
        ].map(math),
        rows.map((row) => [
          ...[row.M, row.torus].map(String),
          math(significant(row.gammaNc)),
          String(row.packets),
          withError({ value: row.weight, error: row.weightError }),
          fixed(row.weightAtTheta0),
          row.decays === 0
            ? 'not measured'
            : withError({ value: row.rateRatio, error: row.rateRatioError }, 2) +
              (row.decays < row.packets ? ` (the ${row.decays} with a clear decay)` : ''),
        ]),
      ),
    ],
  };
}
