/** The drift v_n = ⟨T'⟩ = −(M/2π) dφ_n/dθ of each eigenstate: its mean speed, in cells a kick. */
import { diagnostic, warned, type Warned } from '../base/diagnostics.js';
import { inputError, ResourceError } from '../base/errors.js';
import { expectKind } from '../base/stages.js';
import { asPart, finish, type Task } from '../base/task.js';
import { TWO_PI } from '../numerics/complex.js';
import { blochOf, cutOf } from '../quantum/band-cut.js';
import type { ParameterSet } from '../quantum/parameters.js';
import { turnsInSteps } from '../quantum/propagator.js';
import { isMirrorSymmetric } from '../quantum/symmetry.js';
import { speedsOf } from '../quantum/turn-rates.js';
import { bytesFor } from './divide/divide.js';
import { planFor } from './divide/plan.js';
import { DEFAULT_SEED, type Job, type Outcome } from './job.js';
import { solve } from './solve.js';
import { memoryRefusal } from './solver.js';
import { spectrumFrom, type Solvable } from './spectrum.js';
import { checkAllStatesFit, equalLevels, sumDefectOf, velocitiesTask } from './states/motion.js';

/** How fast each eigenstate of a quantum map travels along the chain of cells. */
export interface StateDrifts extends Warned {
  readonly kind: 'drifts';
  readonly parameters: ParameterSet;
  /** From all eigenstates, or from the currents through one cut of the ring. */
  readonly method: 'dense' | 'divide';
  /** Ascending in [0, 2π). */
  readonly phases: Float64Array;
  /** ⟨ψ_n|T'|ψ_n⟩ in cells a kick, in the order of `phases`. With 'dense', equal levels get the drifts with which θ parts them. */
  readonly drifts: Float64Array;
  /** By how much the mean drift misses the mean of T', as a share of the largest |T'|. That certifies them. */
  readonly sumDefect: number;
}

/** Below this N all eigenstates take less time than `divide`. */
const DIVIDE_FROM = 1200;
/** `divide` carries fewer digits than the eigenstates have. */
const DIVIDE_TOLERANCE = 1e-8;

/** The job that gives the drifts by `divide`, or undefined where they take all states. Throws an `InputError` if neither fits. */
export function* currentsJobTask(propagator: Solvable): Task<Job | undefined> {
  expectKind(propagator, 'stateDrifts', ['propagator', 'band']);
  const { parameters } = propagator;
  const { N } = parameters;
  if (N < DIVIDE_FROM || parameters.map.kineticCurvature !== 0) return void checkAllStatesFit(N);
  const turns = { ...(yield* turnsInSteps(propagator)), bloch: blochOf(parameters) };
  const cut = yield* asPart(cutOf(turns), 0, 0);
  if (typeof cut === 'string') return void checkAllStatesFit(N);
  const refusal = memoryRefusal(
    bytesFor({ ...planFor(N, cut, isMirrorSymmetric(turns)), currents: true }),
    N,
  );
  if (refusal !== undefined) throw inputError('N', `is too large for the drifts: divide ${refusal}`);
  return { ...turns, method: 'divide', seed: DEFAULT_SEED, currents: true };
}

/** Every cut of the ring has the same current, which passes M cells. Throws a `SolveError` for a failure. */
export function driftsFrom(outcome: Outcome, parameters: ParameterSet): StateDrifts {
  const { phases } = spectrumFrom(outcome, parameters, { method: 'divide', seed: DEFAULT_SEED });
  const drifts =
    'currents' in outcome ? outcome.currents?.map((current) => parameters.M * current) : undefined;
  if (drifts === undefined) throw new ResourceError('This executor carries no currents: use threadExecutor');
  const sumDefect = sumDefectOf(drifts, [speedsOf(parameters)], parameters, DIVIDE_TOLERANCE);
  const equal = equalLevels(phases).flat().length;
  const message = `${equal} levels are equal to another within rounding, and their drifts are those of some mixture of their states.`;
  const doubts = equal > 0 ? [diagnostic('repeated-levels', message, { equal })] : [];
  return { kind: 'drifts', parameters, method: 'divide', phases, drifts, sumDefect, ...warned(doubts) };
}

/** From all eigenstates. */
export function* denseDriftsTask(propagator: Solvable): Task<StateDrifts> {
  const { parameters } = propagator;
  const kinetic = speedsOf(parameters).map((speed) => -speed / TWO_PI);
  const { phases, velocities, sumDefect } = yield* velocitiesTask(propagator, {
    kick: new Float64Array(parameters.N),
    kinetic,
  });
  return {
    kind: 'drifts',
    parameters,
    method: 'dense',
    phases,
    drifts: velocities,
    sumDefect,
    ...warned([]),
  };
}

/** `stateDriftsOf` in steps that can be stopped. */
export function* stateDriftsTask(propagator: Solvable): Task<StateDrifts> {
  const job = yield* currentsJobTask(propagator);
  return job ? driftsFrom(yield* solve(job), propagator.parameters) : yield* denseDriftsTask(propagator);
}

/**
 * The eigenphases of a propagator, and the drift of each eigenstate. It works on this thread, and returns when it is
 * done; the operator `stateDrifts` does not block. Throws an `InputError` for a size that would not fit in memory, and
 * a `SolveError` if the drifts miss their exact sum.
 *
 * @example
 * const onIsland = stateDriftsOf(propagator).drifts.filter((v) => v > 0.9).length;
 */
export const stateDriftsOf = (propagator: Solvable): StateDrifts => finish(stateDriftsTask(propagator));
