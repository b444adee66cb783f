/** Wave packets that leave the tori, and packets from the sea that fill them. */
import { orThrow } from '../../base/decode.js';
import { asPart, type Task } from '../../base/task.js';
import type { Flooding } from '../../flooding/flooding.js';
import { historyTask } from '../../flooding/packet-history.js';
import type { PacketOptions } from '../../flooding/packet.js';
import type { Estimate } from '../../numerics/estimate.js';
import { ensembleFrom } from '../../quantum/ensemble.js';
import { propagatorOf } from '../../quantum/propagator.js';
import type { PacketPlan } from './plan.js';

/** What is kept of a packet's history. */
export interface Track {
  readonly times: readonly number[];
  /** One list over the times for each torus. */
  readonly torusWeights: readonly (readonly number[])[];
  /** For a start on a torus, if the decay is clear. */
  readonly rate?: number;
}

/** The packets of one size. Each list of tracks has one for each Bloch phase, from θ = 0 on. */
export interface Packets {
  readonly flooding: Flooding;
  readonly fromSea: readonly Track[];
  /** By the torus that they start on. */
  readonly fromTori: readonly (readonly Track[])[];
}

/** The outermost torus is left within a few kicks, which are too few for a fit. */
export const leavingOptions = ({ rates, heisenbergTime }: Flooding): PacketOptions[] =>
  rates.slice(0, -1).map((rate, torus) => ({
    start: { torus },
    // The decay is exponential only well before the Heisenberg time, and is over after three lifetimes.
    steps: Math.ceil(Math.min(heisenbergTime / 4, 3 / rate)),
    samples: 100,
  }));

/** The start is the point of the cell that is furthest from the island. `duration` is in Heisenberg times. */
export const fillingOptions = ({ heisenbergTime }: Flooding, duration: number): PacketOptions => ({
  start: { q: 0, p: -0.25 },
  steps: duration * heisenbergTime,
  samples: 300,
  scale: 'log',
});

const meanOf = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0) / values.length;

/** The mean of independent values, with its standard error. */
export function estimateOf(values: readonly number[]): Estimate {
  const value = meanOf(values);
  return { value, error: Math.sqrt(meanOf(values.map((x) => (x - value) ** 2)) / (values.length - 1)) };
}

/** The weight on one torus at each time, over the Bloch phases. */
export const weightsOn = (tracks: readonly Track[], m: number, unit = 1): Estimate[] =>
  tracks[0].times.map((_, i) => estimateOf(tracks.map(({ torusWeights }) => torusWeights[m][i] / unit)));

/** For each packet from the sea, its mean weight on a torus in the second half of its time, in units of M/N. */
export const lateWeights = ({ fromSea, flooding: { M, N } }: Packets, m: number): number[] =>
  fromSea.map(
    ({ times, torusWeights }) =>
      (N / M) * meanOf(torusWeights[m].filter((_, i) => 2 * times[i] >= times[times.length - 1])),
  );

/** The fitted rate over the computed one, for each packet from a torus whose decay is clear. */
export const rateRatios = ({ fromTori, flooding }: Packets, m: number): number[] =>
  (fromTori.at(m) ?? []).flatMap(({ rate }) => (rate === undefined ? [] : [rate / flooding.rates[m]]));

/** One for each member of the ensemble. */
export function* tracksTask(plan: PacketPlan, options: PacketOptions): Task<Track[]> {
  const { size, member } = ensembleFrom(plan);
  const found: Track[] = [];
  for (let i = 0; i < size; i++) {
    const task = historyTask(orThrow(propagatorOf(member(i))), options);
    const { times, torusWeights, decay } = yield* asPart(task, i / size, (i + 1) / size);
    found.push({ times, torusWeights, rate: decay?.rate });
  }
  return found;
}
