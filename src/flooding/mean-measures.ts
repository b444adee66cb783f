/** The measures of an ensemble's eigenstates, as means with their errors. */
import { integerIn, optional, record } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { diagnostic, UNWARNED, warned, type Warned } from '../base/diagnostics.js';
import { InputError } from '../base/errors.js';
import { asPart, finish, type Task } from '../base/task.js';
import type { Island } from '../maps/islands/island.js';
import type { PhasePoint } from '../maps/orbit.js';
import type { Estimate } from '../numerics/estimate.js';
import { decodeEnsemble, type EnsembleOptions, type Members } from '../quantum/ensemble.js';
import type { ParameterSet } from '../quantum/parameters.js';
import { propagatorOf, type Propagator } from '../quantum/propagator.js';
import { solverFields } from '../solvers/spectrum.js';
import { eigenstatesTask, MAX_NEAR_STATES } from '../solvers/states/eigenstates.js';
import { sampleRequests } from '../solvers/states/sample.js';
import { basisCodec, rawMeasures, type Basis } from '../solvers/states/state-measures.js';
import { allWeightsTask, isEvenTask, type AllTorusWeights } from './all-torus-weights.js';
import { chosenIslandTask, MOST_REGULAR, phasePoint, sharesIslands, smallestAt } from './chosen-island.js';
import { homeTorus, torusWeightsTask } from './torus-weights.js';
import { SMALLEST_PLANCK, toriOn } from './tunneling.js';

/** Which states `meanStateMeasures` takes, and how. */
export interface StateMeasureOptions {
  /** How many states of each map to take. Default: all up to N = 1000, and 32 above. */
  readonly count?: number;
  /** Default 'position'. */
  readonly basis?: Basis;
  /** A point on the island whose tori to take. Default: the largest island. */
  readonly island?: PhasePoint;
  /** Seeds the sample. Default 1. */
  readonly seed?: number;
}

/** Means of `StateMeasures` over eigenstates. The errors come from the scatter of groups of neighbouring levels. */
export interface MeanStateMeasures extends Warned {
  /** The number of eigenstates that were computed. */
  readonly states: number;
  /** Whether they are only a part of the ensemble's states. */
  readonly sampled: boolean;
  readonly participationRatio: Estimate;
  readonly entropy: Estimate;
  /** The inverse of the mean of 1/ℓ, in basis states, of which a cell has N/M. Absent if they do not localize. */
  readonly localizationLength?: Estimate;
  /** The number of states behind the next two: all, if `allTorusWeights` applies, and else the sample. */
  readonly weighed: number;
  /** The share of the states that lie more than half on one torus. Absent without tori, or below h = 1/200. */
  readonly shareOnTori?: Estimate;
  /** The mean weight of the other states on each torus. It is h for a torus that they flood evenly. */
  readonly torusWeights: readonly Estimate[];
}

export const measureFields = {
  count: optional(integerIn(1, MAX_NEAR_STATES)),
  basis: basisCodec,
  island: optional(phasePoint),
  seed: solverFields.seed,
};
const measureOptions = record(measureFields);

/** Neighbouring levels can be partners, so errors come from groups. This many give them to 18%. */
const GROUPS = 16;
/** States count as localized if the basis holds this many lengths, and their tails as complete from the second. */
const LOCALIZED_FROM = 6;
const COMPLETE_FROM = 30;
const STATES_SHARE = 0.9;

function estimateOf(values: readonly number[]): Estimate {
  const mean = (list: readonly number[]): number => list.reduce((sum, value) => sum + value, 0) / list.length;
  const count = Math.min(GROUPS, Math.floor(values.length / 2));
  const edge = (i: number): number => Math.floor((i * values.length) / count);
  const value = mean(values);
  const squares = Array.from(
    { length: count },
    (_, i) => (mean(values.slice(edge(i), edge(i + 1))) - value) ** 2,
  );
  return { value, error: count < 2 ? NaN : Math.sqrt(mean(squares) / (count - 1)) };
}

function localizationFrom(
  decay: Estimate,
  N: number,
): Pick<MeanStateMeasures, 'localizationLength' | keyof Warned> {
  const lengths = N * decay.value;
  if (lengths < LOCALIZED_FROM || decay.value < 2 * decay.error) return UNWARNED;
  const short = diagnostic(
    'short-ring',
    `The system holds only ${lengths.toFixed(0)} localization lengths, so the tails of the states are cut off, ` +
      'and the length comes out too short.',
    { lengths },
  );
  return {
    localizationLength: { value: 1 / decay.value, error: decay.error / decay.value ** 2 },
    ...warned(lengths < COMPLETE_FROM ? [short] : []),
  };
}

function weightsFrom(
  weights: readonly (readonly number[])[],
): Pick<MeanStateMeasures, 'shareOnTori' | 'torusWeights'> {
  if (weights.length === 0) return { torusWeights: [] };
  const others = weights.filter((own) => homeTorus(own) < 0);
  const tori = others.reduce((most, { length }) => Math.max(most, length), 0);
  return {
    shareOnTori: estimateOf(weights.map((own) => Number(homeTorus(own) >= 0))),
    torusWeights: Array.from({ length: tori }, (_, m) => estimateOf(others.flatMap((own) => own[m] ?? []))),
  };
}

/** The island of a system, if it holds tori whose weights are affordable. */
function* islandTask({ M, N, map }: ParameterSet, point?: PhasePoint): Task<Island | undefined> {
  const h = M / N;
  if (h < SMALLEST_PLANCK && point === undefined) return undefined;
  const { island } = yield* chosenIslandTask(map, point, {
    smallest: smallestAt(h),
    mostRegular: MOST_REGULAR,
  });
  return island !== undefined && toriOn(island, h) > 0 ? island : undefined;
}

/** The weights of all states, unless some cells cannot stand for all, or `divide` refuses the system. */
function* allWeightsIfSound(
  propagator: Propagator,
  island: Island,
): Task<AllTorusWeights['weights'] | undefined> {
  if (!(yield* asPart(isEvenTask(propagator, island), 0, 0))) return undefined;
  try {
    return (yield* allWeightsTask(propagator, island)).weights;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** `meanStateMeasures` in steps that can be stopped. */
export function* meanMeasuresTask(
  { size, member }: Members,
  options: StateMeasureOptions = {},
): Task<MeanStateMeasures> {
  const { count, basis, island: point, seed } = orThrow(decode(measureOptions, options, 'options'));
  const measures: ReturnType<typeof rawMeasures>[] = [];
  const weights: (readonly number[])[] = [];
  let island: Island | undefined;
  for (let index = 0; index < size; index++) {
    const propagator = orThrow(propagatorOf(member(index)));
    const { parameters } = propagator;
    const at = (share: number): number => (index + share) / size;
    if (index === 0 || !sharesIslands(member(index - 1).map, parameters.map))
      island = yield* asPart(islandTask(parameters, point), at(0), at(0));
    const requests = sampleRequests(parameters, count, seed);
    const all =
      island && requests[0].near !== undefined
        ? yield* asPart(allWeightsIfSound(propagator, island), at(0), at(0.5))
        : undefined;
    for (const own of all ?? []) weights.push(own);
    const begun = all === undefined ? 0 : 0.5;
    for (const [i, request] of requests.entries()) {
      const [from, done, to] = [0, STATES_SHARE, 1].map((share) =>
        at(begun + ((1 - begun) * (i + share)) / requests.length),
      );
      const { states } = orThrow(yield* asPart(eigenstatesTask(propagator, request), from, done));
      for (const state of states) {
        measures.push(rawMeasures(state, basis));
        yield done;
      }
      if (island !== undefined && all === undefined)
        for (const own of yield* asPart(torusWeightsTask(parameters, island, states), done, to))
          weights.push(own);
    }
  }
  const { N } = member(0);
  return {
    states: measures.length,
    sampled: measures.length < size * N,
    participationRatio: estimateOf(measures.map(({ participationRatio }) => participationRatio)),
    entropy: estimateOf(measures.map(({ entropy }) => entropy)),
    weighed: weights.length,
    ...weightsFrom(weights),
    ...localizationFrom(estimateOf(measures.map(({ decay }) => decay)), N),
  };
}

/**
 * The participation ratio, the entropy, the localization length and the weights on the tori, over the eigenstates
 * of one system or an ensemble. It computes on this thread, and returns when it is done. Throws an `InputError`
 * for bad options or states that would not fit in memory, and a `SolveError` if they cannot be found.
 *
 * @example
 * meanStateMeasures({ map: 'rotor', kick: 8, N: 4000 }).localizationLength
 */
export const meanStateMeasures = (
  ensemble: EnsembleOptions,
  options: StateMeasureOptions = {},
): MeanStateMeasures => finish(meanMeasuresTask(orThrow(decodeEnsemble(ensemble)), options));
