/**
 * The weight of every eigenstate on each torus, without the eigenstates: `divide` carries the oscillator states
 * of some cells, and gives their overlaps with all of them.
 */
import * as E from 'fp-ts/lib/Either.js';
import { integerIn, optional, record, withDefault } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { diagnostic, warned, type Warned } from '../base/diagnostics.js';
import { inputError } from '../base/errors.js';
import { expectKind } from '../base/stages.js';
import { asPart, finish, type Task } from '../base/task.js';
import { linksOf, type Island } from '../maps/islands/island.js';
import type { PhasePoint } from '../maps/orbit.js';
import { overlapsFrom, overlapsJob } from '../solvers/overlaps.js';
import { solve } from '../solvers/solve.js';
import type { Solvable } from '../solvers/spectrum.js';
import { chosenIslandTask, phasePoint } from './chosen-island.js';
import { localizationOf } from './localization.js';
import { TorusStates } from './torus-states.js';
import { tunnelingTask } from './tunneling.js';

/** Which tori `allTorusWeights` takes. */
export interface AllWeightsOptions {
  /** A point on the island. Default: the largest island. */
  readonly island?: PhasePoint;
  /** The cells, evenly spread, whose tori stand for all. With M or more the weights are exact. Default 16. */
  readonly cells?: number;
}

/** The weights of `torusWeights`, for all N eigenstates. */
export interface AllTorusWeights extends Warned {
  readonly phases: Float64Array;
  /** For each phase, the weight on each torus. */
  readonly weights: readonly (readonly number[])[];
  /** The cells that were taken. Their sum is scaled by M/cells, which is off by up to 1/√cells for one state. */
  readonly cells: number;
}

/** A torus's weight of h, with its error of a quarter, then stays far from the 1/2 of a regular state. */
const DEFAULT_CELLS = 16;
/** `divide` carries as many vectors, each of N entries. */
const MOST_ENTRIES = 2 ** 26;

const allWeightsOptions = record({
  island: optional(phasePoint),
  cells: withDefault(integerIn(1, 10_000), DEFAULT_CELLS),
});

/** Whether some cells can stand for all: the island must carry each state past several of them. */
export function* isEvenTask({ parameters }: Solvable, island: Island, cells = DEFAULT_CELLS): Task<boolean> {
  const { M, N, map } = parameters;
  if (M <= cells) return true;
  if (island.drift === 0) return false;
  const tunneling = yield* tunnelingTask(island, M / N);
  return (
    E.isLeft(tunneling) ||
    localizationOf(parameters, map, island, tunneling.right.rates).length > (4 * M) / cells
  );
}

/** Throws an `InputError` where `divide` cannot take the map, and a `SolveError` if its result fails the checks. */
export function* allWeightsTask(
  propagator: Solvable,
  island: Island,
  wanted = DEFAULT_CELLS,
): Task<AllTorusWeights> {
  const { parameters } = propagator;
  const { M, N } = parameters;
  const [states, links, cells] = [
    new TorusStates(parameters, island),
    linksOf(island).length,
    Math.min(M, wanted),
  ];
  const { tori } = states;
  if (cells * links * tori * N > MOST_ENTRIES) {
    const most = Math.floor(MOST_ENTRIES / (links * tori * N));
    throw most > 0
      ? inputError('cells', `must be at most ${most} for ${tori} tori at N = ${N}, not ${cells}`)
      : inputError('N', `is too large to carry the states of ${tori} tori: take a larger h = M/N`);
  }
  const vectors = Array.from({ length: cells * links * tori }, (_, i) => {
    const copy = Math.floor(i / tori);
    return states.state(
      i % tori,
      links * Math.floor((Math.floor(copy / links) * M) / cells) + (copy % links),
    );
  });
  const isEven = yield* asPart(isEvenTask(propagator, island, cells), 0, 0);
  const {
    phases,
    overlaps,
    diagnostics = [],
  } = overlapsFrom(yield* solve(overlapsJob(propagator, vectors)), parameters);
  const weights = Array.from(phases, () => new Array<number>(tori).fill(0));
  for (const [i, { re, im }] of overlaps.entries()) {
    for (let n = 0; n < N; n++) weights[n][i % tori] += (M / cells) * (re[n] * re[n] + im[n] * im[n]);
    yield 1;
  }
  const uneven = diagnostic(
    'localization',
    `The states are localized along the chain, so ${cells} of its ${M} cells do not stand for all. Single weights, ` +
      'and counts of regular states, can be far off.',
  );
  return { phases, weights, cells, ...warned(isEven ? diagnostics : [...diagnostics, uneven]) };
}

/**
 * The weight of each of the N eigenstates on each torus, at about twice the cost of the spectrum. It computes on
 * this thread, and returns when it is done. Throws an `InputError` for bad options, for a map without an island, and
 * where `divide` cannot take the map.
 */
export function allTorusWeights(propagator: Solvable, options: AllWeightsOptions = {}): AllTorusWeights {
  expectKind(propagator, 'allTorusWeights', ['propagator', 'band']);
  const { island: point, cells } = orThrow(decode(allWeightsOptions, options, 'options'));
  const chosen = finish(chosenIslandTask(propagator.parameters.map, point));
  if (chosen.island === undefined) throw inputError('map', `${chosen.lack}: take a map with an island`);
  return finish(allWeightsTask(propagator, chosen.island, cells));
}
