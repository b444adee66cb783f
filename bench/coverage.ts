/** The quoted errors of ensembles whose members are related, against the scatter between many such ensembles. */
import { orThrow } from '../src/base/decode.js';
import {
  floodingMap,
  propagatorOf,
  spacingsOf,
  spectrumOf,
  standardMap,
  type ParameterSet,
} from '../src/index.js';
import { totalsFor } from '../src/analysis/totals.js';
import { irrationalSteps } from '../src/quantum/spread.js';
import { figure, table } from './measure.js';

/** The members of one replica. `u` and `v` are spread over [0, 1), and move it far from the others. */
type Replica = (u: number, v: number) => Omit<ParameterSet, 'index' | 'thetaP'>[];

const steps = (count: number, from: number, width: number): number[] =>
  Array.from({ length: count }, (_, i) => from + (width * i) / Math.max(1, count - 1));

const kicks =
  (count: number, width: number): Replica =>
  (u) =>
    steps(count, 50 + 1000 * u, width).map((K) => ({ M: 1, N: 100, theta: 0.25, map: standardMap(K) }));

const flooding =
  ([M, N]: number[], [slopes, width]: number[], [thetas, turn]: number[] = [1, 0]): Replica =>
  (u, v) =>
    steps(slopes, 9 + (11 - width) * u, width).flatMap((s1) =>
      steps(thetas, v, turn).map((theta) => ({ M, N, theta, map: floodingMap({ s1 }) })),
    );

/** Each member has its own s1 and θ. */
const scattered =
  (count: number): Replica =>
  (u, v) =>
    steps(count, 0, count - 1).map((i) => ({
      ...{ M: 21, N: 265, theta: Math.abs(Math.sin(1e3 * (v + i))) },
      map: floodingMap({ s1: 9 + (11 * (i + u)) / count }),
    }));

const [SMALL, LARGE] = [
  [5, 63],
  [21, 265],
];
export const ENSEMBLES: Readonly<Record<string, Replica>> = {
  'N = 100: 100 kicks over 0.01': kicks(100, 0.01),
  'N = 100: 100 kicks over 0.1': kicks(100, 0.1),
  'N = 100: 100 kicks over 0.6': kicks(100, 0.6),
  'N = 100: 20 kicks over 10, independent': kicks(20, 10),
  '(21, 265): 20 s1 over 0.003': flooding(LARGE, [20, 0.003]),
  '(21, 265): 20 s1 over 0.03': flooding(LARGE, [20, 0.03]),
  '(21, 265): 20 s1 over 0.3': flooding(LARGE, [20, 0.3]),
  '(21, 265): 20 θ over 0.05': flooding(LARGE, [1, 0], [20, 0.05]),
  '(21, 265): 20 θ over a turn': flooding(LARGE, [1, 0], [20, 0.95]),
  '(21, 265): 4 s1 over 0.003, by 5 θ': flooding(LARGE, [4, 0.003], [5, 0.8]),
  '(21, 265): 16 s1 and θ, independent': scattered(16),
  '(5, 63): 100 s1 over 1': flooding(SMALL, [100, 1]),
  '(5, 63): 100 θ over a turn': flooding(SMALL, [1, 0], [100, 0.99]),
  '(1, 13): 10 s1 over 2, by 100 θ': flooding([1, 13], [10, 2], [100, 0.99]),
};

/** The bins up to s = 2.5, which all have counts. */
const BINS = { bins: 25, max: 2.5 };

const meanOf = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value) / values.length;

/** The root mean square of the quoted errors, over the standard deviation of the values. */
function quotedOverTrue(
  runs: readonly { values: readonly number[]; errors: readonly number[] }[],
  i: number,
): number {
  const mean = meanOf(runs.map(({ values }) => values[i]));
  const variance =
    (meanOf(runs.map(({ values }) => (values[i] - mean) ** 2)) * runs.length) / (runs.length - 1);
  return Math.sqrt(meanOf(runs.map(({ errors }) => errors[i] ** 2)) / variance);
}

/** The quoted error over the true one, for ⟨r⟩, for the median bin and for Σ²(2), and the mean effective number of spectra. */
export function coverageOf(
  replica: Replica,
  replicas: number,
): Record<'ratio' | 'bins' | 'variance' | 'effective', number> {
  const [a, b] = irrationalSteps(2);
  const { empty, read } = totalsFor({
    ...BINS,
    statistics: { ratios: {}, numberVariance: { lengths: [2] } },
  });
  const runs = Array.from({ length: replicas }, (_, k) => {
    const spectra = replica((k * a) % 1, (k * b) % 1).map((system, index) =>
      spacingsOf(orThrow(spectrumOf(orThrow(propagatorOf({ ...system, thetaP: 0, index }))))),
    );
    const totals = read(spectra.reduce((sofar, one) => sofar.with(one, 'coverage'), empty));
    const [{ density, errors, effectiveSpectra = NaN }, { ratios, numberVariance }] = [
      totals.histogram(),
      totals.statistics(),
    ];
    return {
      effectiveSpectra,
      values: [ratios?.mean?.value ?? NaN, numberVariance?.values[0] ?? NaN, ...density],
      errors: [ratios?.mean?.error ?? NaN, numberVariance?.errors[0] ?? NaN, ...errors],
    };
  });
  const [ratio, variance, ...bins] = runs[0].values.map((_, i) => quotedOverTrue(runs, i));
  return {
    ratio,
    variance,
    bins: bins.sort((x, y) => x - y)[bins.length >> 1],
    effective: meanOf(runs.map((run) => run.effectiveSpectra)),
  };
}

export function relatedCoverage(replicas = 100): void {
  const row = table(
    `Quoted error over true scatter, in ${replicas} ensembles each`,
    'Ensemble',
    'Effective spectra',
    '⟨r⟩',
    'Median bin',
    'Σ²(2)',
  );
  for (const [name, replica] of Object.entries(ENSEMBLES)) {
    const { effective, ratio, bins, variance } = coverageOf(replica, replicas);
    row(name, ...[effective, ratio, bins, variance].map((value) => figure(value)));
  }
}
