/** The snapshots of a packet, gathered into one list over the times for each quantity. */
import { diagnostic, diagnosticsOf, warned, type Warned } from '../base/diagnostics.js';
import { inputError } from '../base/errors.js';
import { finish, type Task } from '../base/task.js';
import { linksOf, mapOf, type Island } from '../maps/islands/island.js';
import type { Husimi } from '../quantum/husimi.js';
import type { ParameterSet } from '../quantum/parameters.js';
import type { Propagator } from '../quantum/propagator.js';
import { localizationOf } from './localization.js';
import { packetTask, type PacketOptions, type PacketSnapshot } from './packet.js';

/** How fast a packet left the torus that it started on. */
export interface PacketDecay {
  readonly torus: number;
  /** Minus the slope of a straight line through ln w(t), for each kick. */
  readonly rate: number;
  /** The last time that the line was fitted to. */
  readonly until: number;
}

/** A packet at all its times. The fields are those of `PacketSnapshot`. */
export interface PacketHistory extends Warned {
  readonly parameters: ParameterSet;
  readonly island?: Island;
  readonly times: readonly number[];
  /** One list over the times for each torus. */
  readonly torusWeights: readonly (readonly number[])[];
  readonly position: readonly number[];
  readonly spread: readonly number[];
  readonly momentumSpread: readonly number[];
  readonly frames: readonly { readonly time: number; readonly husimi: Husimi }[];
  /** For a start on a torus, if the early times show a clear decay. */
  readonly decay?: PacketDecay;
}

/** The decay is exponential well before the Heisenberg time, and while little of the weight comes back. */
const HEISENBERG_SHARE = 0.25;
const LOWEST_WEIGHT = 0.6;
const FEWEST_POINTS = 4;
/** A slope whose standard error is a larger share of it than this is beating between tori, and no decay. */
const MOST_ERROR = 0.2;

function decayOf(
  torus: number,
  times: readonly number[],
  weights: readonly number[],
  heisenbergTime: number,
): PacketDecay | undefined {
  const end = times.findIndex(
    (time, i) => time > HEISENBERG_SHARE * heisenbergTime || weights[i] < LOWEST_WEIGHT,
  );
  // The first kick sheds the part of the oscillator state that is not on the torus.
  const [x, y] = [times, weights.map(Math.log)].map((list) => list.slice(1, end < 0 ? undefined : end));
  if (x.length < FEWEST_POINTS) return undefined;
  const sum = (term: (i: number) => number): number => x.reduce((total, _, i) => total + term(i), 0);
  const [meanX, meanY] = [sum((i) => x[i]) / x.length, sum((i) => y[i]) / x.length];
  const squares = sum((i) => (x[i] - meanX) ** 2);
  const rate = -sum((i) => (x[i] - meanX) * (y[i] - meanY)) / squares;
  const error = Math.sqrt(sum((i) => (y[i] - meanY + rate * (x[i] - meanX)) ** 2) / (x.length - 2) / squares);
  return error < MOST_ERROR * rate ? { torus, rate, until: x[x.length - 1] } : undefined;
}

/** N_c, of the cells that the sea reaches. Around an island that stands still it soon localizes. */
function heisenbergTime(parameters: ParameterSet, island: Island, tori: number): number {
  const { M, N } = parameters;
  const reach =
    island.drift === 0 ? Math.max(1, 2 * localizationOf(parameters, mapOf(island), island).length) : M;
  return Math.min(M, reach) * (N / M - tori * linksOf(island).length);
}

/** A history holds at most so many pixels, 512 MiB. The stream has no such limit. */
const MOST_PIXELS = 2 ** 26;

/** `packetHistory` in steps that can be stopped. */
export function* historyTask(
  propagator: Pick<Propagator, 'parameters' | 'phases'>,
  options: PacketOptions,
): Task<PacketHistory> {
  const snapshots: PacketSnapshot[] = [];
  yield* packetTask(propagator, options, (snapshot) => {
    const most = Math.floor(MOST_PIXELS / (snapshot.husimi?.values.length ?? 1));
    if (Math.min(options.frames ?? 0, options.steps + 1, (options.samples ?? Infinity) + 1) > most)
      throw inputError('frames', `must be at most ${most} at this resolution, not ${options.frames}`);
    snapshots.push(snapshot);
  });
  const [{ parameters, island, torusWeights: first }] = snapshots;
  const times = snapshots.map(({ time }) => time);
  const torusWeights = first.map((_, m) => snapshots.map((snapshot) => snapshot.torusWeights[m]));
  const { start } = options;
  const early = island && 'torus' in start ? heisenbergTime(parameters, island, first.length) : 0;
  const decay = 'torus' in start ? decayOf(start.torus, times, torusWeights[start.torus], early) : undefined;
  const returning = diagnostic(
    'returning-packet',
    `The island stands still, so what leaves a torus comes back within about ${Math.round(early)} kicks. ` +
      'Its weight falls at the tunneling rate only before that.',
  );
  return {
    parameters,
    ...(island && { island }),
    times,
    torusWeights,
    position: snapshots.map(({ position }) => position),
    spread: snapshots.map(({ spread }) => spread),
    momentumSpread: snapshots.map(({ momentumSpread }) => momentumSpread),
    frames: snapshots.flatMap(({ time, husimi }) => (husimi === undefined ? [] : [{ time, husimi }])),
    ...(decay && { decay }),
    ...warned([
      ...diagnosticsOf(snapshots[0]),
      ...(island?.drift === 0 && 'torus' in start ? [returning] : []),
    ]),
  };
}

/**
 * Follows a wave packet on this thread, and returns when it is done. The operator `evolvePacket` does not block.
 * Throws an `InputError` for bad options, and for a start on a torus that the map does not have.
 */
export const packetHistory = (
  propagator: Pick<Propagator, 'parameters' | 'phases'>,
  options: PacketOptions,
): PacketHistory => finish(historyTask(propagator, options));
