/**
 * The Husimi function averaged over the chaotic eigenstates of an ensemble: the insets of Figures 1 and 4.
 *
 * A state is localized if more than half of it lies on the tori of one m. It is regular if those tori also
 * meet the existence criterion, since the paper assigns the states of flooded tori to the chaotic ones.
 */
import * as E from 'fp-ts/lib/Either.js';
import { finite, integerIn, optional, record, withDefault, yesOrNo } from '../base/codecs.js';
import { decode, orThrow } from '../base/decode.js';
import { diagnostic, mergeDiagnostics, warned, type Diagnostic, type Warned } from '../base/diagnostics.js';
import { inputError, InputError, SolveError } from '../base/errors.js';
import { mention } from '../base/mentions.js';
import { asPart, finish, type Task } from '../base/task.js';
import { FLOODING } from '../maps/flooding-map.js';
import type { PhasePoint } from '../maps/orbit.js';
import { decodeEnsemble, type EnsembleOptions, type Members } from '../quantum/ensemble.js';
import { husimiFields, husimiTask, meanHusimi, type Husimi, type HusimiOptions } from '../quantum/husimi.js';
import type { ParameterSet } from '../quantum/parameters.js';
import { propagatorOf, type Propagator } from '../quantum/propagator.js';
import { solverFields } from '../solvers/spectrum.js';
import {
  eigenstatesTask,
  MAX_NEAR_STATES,
  planStates,
  type Eigenstates,
  type StateOptions,
} from '../solvers/states/eigenstates.js';
import { sampleRequests } from '../solvers/states/sample.js';
import { allWeightsTask } from './all-torus-weights.js';
import { phasePoint, sharesIslands } from './chosen-island.js';
import { theoryTask, WITHOUT_THEORY, type Theory } from './prediction.js';
import { homeTorus, torusWeightsTask } from './torus-weights.js';

/** Which states `averagedHusimi` takes, and on which grid. */
export interface AverageOptions extends HusimiOptions {
  /** How many states of each map to look at. Default: all up to N = 1000, and 32 above; with `near`, 1. */
  readonly count?: number;
  /** Takes the states nearest this phase, the regular ones too. Default: chaotic states near seeded phases. */
  readonly near?: number;
  /** Takes every localized state as regular, whatever the existence criterion says. Default false. */
  readonly strict?: boolean;
  /** A point on the island whose regular states to leave out. Default: the paper's island, and none in another map. */
  readonly island?: PhasePoint;
  /** Where the picture is that of a sample, takes the weights and the counts from all states. Default false. */
  readonly allWeights?: boolean;
  /** Default 1. */
  readonly seed?: number;
}

/** The mean Husimi function of many eigenstates, and which states those were. */
export interface AveragedHusimi extends Husimi, Partial<Warned> {
  /** The number of eigenstates that were computed. `states` of them are in the average. */
  readonly examined: number;
  /** The number of states behind the counts and the weights: those examined, or with `allWeights` all. */
  readonly weighed?: number;
  /** How many of them lie more than half on the tori of one m. */
  readonly localized: number;
  /** How many of those lie on tori that survive. */
  readonly regular: number;
  /** Whether the examined ones are only a part of the ensemble's states. */
  readonly sampled: boolean;
  /** The mean weight of the chaotic states, or of those `near`, on each torus. It is h for a torus that they fill evenly. */
  readonly weights: readonly number[];
  /** The same for the states that are not localized. It owes nothing to the tunneling rates. */
  readonly strictWeights: readonly number[];
  /** The largest residual. */
  readonly residual: number;
  /** With `near`, the eigenphases of the states. */
  readonly phases?: readonly number[];
}

const FLAT = diagnostic(
  'flat-husimi',
  `All states are in the picture, and their mean is flat for every map. Give ${mention('count')} or ${mention('near')} to take a few of them.`,
);

const WEIGHING_SHARE = 0.6;
const STATES_SHARE = 0.94;

export const averageFields = {
  ...husimiFields,
  count: optional(integerIn(1, MAX_NEAR_STATES)),
  near: optional(finite),
  strict: withDefault(yesOrNo, false),
  allWeights: withDefault(yesOrNo, false),
  island: optional(phasePoint),
  seed: solverFields.seed,
};
const averageOptions = record(averageFields);

/** Where to take the states of one map. */
const requestsFor = (parameters: ParameterSet, { near, count, seed = 1 }: AverageOptions): StateOptions[] =>
  near === undefined ? sampleRequests(parameters, count, seed) : [{ near, count, seed }];

const addTo = (sums: number[], weights: readonly number[]): void =>
  weights.forEach((weight, m) => (sums[m] = (sums[m] ?? 0) + weight));

/** The theory that tells which states are regular. In a map other than the paper's, that takes a point. */
function* averagingTheoryTask(parameters: ParameterSet, island?: PhasePoint): Task<Theory> {
  if (parameters.map.name !== FLOODING && island === undefined) return WITHOUT_THEORY;
  return orThrow(yield* theoryTask(parameters, { island }));
}

class Average {
  private husimi: Husimi | undefined;
  private readonly sums = { taken: [] as number[], strict: [] as number[] };
  private readonly phases: number[] = [];
  private readonly tally = { examined: 0, weighed: 0, localized: 0, regular: 0, residual: 0 };
  private diagnostics: readonly Diagnostic[] = [];
  private last: { readonly parameters: ParameterSet; readonly theory: Theory } | undefined;

  constructor(private readonly options: AverageOptions) {}

  private isRegular(weights: readonly number[], { flooding }: Theory): boolean {
    const home = homeTorus(weights);
    return (
      home >= 0 &&
      (this.options.strict === true || flooding === undefined || flooding.survives[home] === true)
    );
  }

  private weigh(weights: readonly number[], theory: Theory): void {
    const [isLocalized, isRegular] = [homeTorus(weights) >= 0, this.isRegular(weights, theory)];
    this.tally.weighed++;
    this.tally.localized += Number(isLocalized);
    this.tally.regular += Number(isRegular);
    if (!isLocalized) addTo(this.sums.strict, weights);
    if (!isRegular || this.options.near !== undefined) addTo(this.sums.taken, weights);
  }

  /** Weighs all states of a map, and tells whether it has tori to weigh them on. */
  *weighAll(propagator: Propagator): Task<boolean> {
    const theory = yield* asPart(this.theoryOf(propagator.parameters), 0, 0);
    if (theory.island === undefined) return false;
    const { weights, diagnostics } = yield* allWeightsTask(propagator, theory.island);
    for (const own of weights) this.weigh(own, theory);
    this.diagnostics = mergeDiagnostics(this.diagnostics, diagnostics);
    return true;
  }

  *add({ parameters, states }: Eigenstates, isWeighed: boolean): Task<void> {
    const { near, folded, resolution, columns } = this.options;
    const theory = yield* asPart(this.theoryOf(parameters), 0, 0);
    const weights =
      theory.island && (yield* asPart(torusWeightsTask(parameters, theory.island, states), 0, 0.5));
    const taken = states.filter(({ phase, residual }, n) => {
      const own = weights?.[n] ?? [];
      this.tally.examined++;
      this.tally.residual = Math.max(this.tally.residual, residual);
      if (!isWeighed) this.weigh(own, theory);
      if (near !== undefined) this.phases.push(phase);
      return near !== undefined || !this.isRegular(own, theory);
    });
    if (taken.length === 0) return;
    const more = yield* asPart(husimiTask(parameters, taken, { folded, resolution, columns }), 0.5, 1);
    this.husimi = this.husimi === undefined ? more : meanHusimi(this.husimi, more);
  }

  result(allStates: number): AveragedHusimi {
    const { husimi, tally, sums, phases } = this;
    if (husimi === undefined)
      throw inputError(
        'count',
        `is too small: all ${tally.examined} states that were found are regular. Take more, or another seed`,
      );
    const diagnostics = [
      ...this.diagnostics,
      ...(husimi.states === allStates && allStates > 1 ? [FLAT] : []),
    ];
    const taken = tally.weighed - (this.options.near === undefined ? tally.regular : 0);
    return {
      ...husimi,
      ...tally,
      sampled: tally.examined < allStates,
      weights: sums.taken.map((sum) => sum / taken),
      strictWeights: sums.strict.map((sum) => sum / (tally.weighed - tally.localized)),
      ...(phases.length > 0 ? { phases } : {}),
      ...(diagnostics.length > 0 && warned(diagnostics)),
    };
  }

  /** Most ensembles have one island, and measuring it is slow. */
  private *theoryOf(parameters: ParameterSet): Task<Theory> {
    if (this.last === undefined || !sharesIslands(this.last.parameters.map, parameters.map))
      this.last = { parameters, theory: yield* averagingTheoryTask(parameters, this.options.island) };
    return this.last.theory;
  }
}

/** Throws an `InputError` if the first or the last map does not fit; s1, and with it the band, is extreme there. */
function checkFits({ size, member }: Members, options: AverageOptions): void {
  for (const end of new Set([0, size - 1])) {
    const parameters = member(end);
    orThrow(planStates(orThrow(propagatorOf(parameters)), requestsFor(parameters, options).at(-1) ?? {}));
  }
}

/** `averagedHusimi` in steps that can be stopped. It throws what that returns as a failure. */
export function* averagedHusimiTask(ensemble: Members, given: AverageOptions = {}): Task<AveragedHusimi> {
  const options = orThrow(decode(averageOptions, given, 'options'));
  if (options.allWeights && options.near !== undefined)
    throw inputError('allWeights', 'is for all states, not for those near a phase: leave out one of the two');
  checkFits(ensemble, options);
  const average = new Average(options);
  for (let index = 0; index < ensemble.size; index++) {
    const propagator = orThrow(propagatorOf(ensemble.member(index)));
    const requests = requestsFor(propagator.parameters, options);
    const weighing = options.allWeights && requests[0].near !== undefined ? WEIGHING_SHARE : 0;
    const isWeighed =
      weighing > 0 &&
      (yield* asPart(
        average.weighAll(propagator),
        index / ensemble.size,
        (index + weighing) / ensemble.size,
      ));
    for (const [i, request] of requests.entries()) {
      const at = (share: number): number =>
        (index + weighing + ((1 - weighing) * (i + share)) / requests.length) / ensemble.size;
      const found = orThrow(yield* asPart(eigenstatesTask(propagator, request), at(0), at(STATES_SHARE)));
      yield* asPart(average.add(found, isWeighed), at(STATES_SHARE), at(1));
    }
  }
  return average.result(ensemble.size * ensemble.member(0).N);
}

/**
 * The mean Husimi function of an ensemble's chaotic eigenstates: of all of them for a small N, and of a seeded
 * sample for a large one. In another map than the paper's, unless `island` is given, every state counts as chaotic. It computes on
 * this thread, and returns when it is done.
 */
export function averagedHusimi(
  ensemble: EnsembleOptions,
  options: AverageOptions = {},
): E.Either<InputError | SolveError, AveragedHusimi> {
  try {
    return E.right(finish(averagedHusimiTask(orThrow(decodeEnsemble(ensemble)), options)));
  } catch (error) {
    if (error instanceof InputError || error instanceof SolveError) return E.left(error);
    throw error;
  }
}
