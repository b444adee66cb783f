/** Chooses how to find eigenstates, and lets none out without its residual. */
import * as E from 'fp-ts/lib/Either.js';
import { finite, integerIn, oneOf, optional, record, withDefault } from '../../base/codecs.js';
import { decode } from '../../base/decode.js';
import { inputError, SolveError, type InputError } from '../../base/errors.js';
import { asPart, finish, type Task } from '../../base/task.js';
import { TWO_PI, wrapAngle, type ComplexVector } from '../../numerics/complex.js';
import { estimateBand } from '../../quantum/band-entries.js';
import { describeParameters, type ParameterSet } from '../../quantum/parameters.js';
import { turnsOf, type Turns } from '../../quantum/propagator.js';
import { addMultiple, innerProduct, onePeriod, squaredNorm } from '../../quantum/state.js';
import { isMirrorSymmetric } from '../../quantum/symmetry.js';
import { WORKSPACE_BYTES } from '../../wasm/workspace.js';
import { gibibytes } from '../solver.js';
import { solverFields, type Solvable } from '../spectrum.js';
import { denseStates, denseStatesBytes } from './dense-states.js';
import { iteratedStates, iterationBytes, POLE_OFFSETS, type Target } from './inverse-iteration.js';
import { symmetricForm, type SymmetricForm } from './symmetric-form.js';

/** U ψ = e^{iφ} ψ, for U = D C: the state just after a kick, on the position grid, with norm 1. */
export interface Eigenstate extends ComplexVector {
  /** φ, in [0, 2π). */
  readonly phase: number;
  /** ‖U ψ − e^{iφ} ψ‖, with the whole U. An eigenphase lies within that distance of φ. */
  readonly residual: number;
}

/** Full diagonalization, or inverse iteration near one phase. */
export type StateMethod = 'dense' | 'inverse';

/** Orthonormal eigenstates of one quantum map. */
export interface Eigenstates {
  readonly kind: 'eigenstates';
  readonly parameters: ParameterSet;
  readonly method: StateMethod;
  /** Ascending in their phase. */
  readonly states: readonly Eigenstate[];
}

/** Which eigenstates to find, and how. */
export interface StateOptions {
  /** Takes the states nearest this phase. Default: all N states. */
  readonly near?: number;
  /** How many, with `near`. Default 1. */
  readonly count?: number;
  /** Default 'auto'. 'inverse' needs `near`, and V or T even on its grid. */
  readonly method?: StateMethod | 'auto';
  /** Seeds the start vectors of 'inverse'. Default 1. */
  readonly seed?: number;
}

/** The basis of the iteration grows with the count, and its cost with the square. */
export const MAX_NEAR_STATES = 1000;
/** No state with a larger residual is returned. */
const MAX_RESIDUAL = 1e-9;
/** Inverse iteration is the faster method while it is asked for fewer than this share of the states. */
const INVERSE_SHARE = 1 / 12;
/** Even the shortest iteration does not pay below this N. */
const INVERSE_FROM = 200;
/** The share of the progress before the residuals. */
const STATES_SHARE = 0.92;

export const stateFields = {
  near: optional(finite),
  count: optional(integerIn(1, MAX_NEAR_STATES)),
  method: withDefault(oneOf(['auto', 'dense', 'inverse']), 'auto'),
  seed: solverFields.seed,
};
const stateOptions = record(stateFields);

interface Plan {
  readonly method: StateMethod;
  readonly mirrored: boolean;
  readonly target: Target | undefined;
}

const tooLarge = (what: string, bytes: number, cure: string): E.Either<InputError, never> =>
  E.left(
    inputError(
      'N',
      `is too large: ${what} would take ${gibibytes(bytes)}, and the limit is ${gibibytes(WORKSPACE_BYTES)}. ${cure}`,
    ),
  );

/** How the states would be found, or why they cannot be. It allocates no more than O(N). */
export function planStates(propagator: Solvable, options: StateOptions): E.Either<InputError, Plan> {
  const settings = decode(stateOptions, options, 'options');
  if (E.isLeft(settings)) return settings;
  const { near, count = 1, method, seed } = settings.right;
  const { N } = propagator.parameters;
  if (near === undefined && (settings.right.count !== undefined || method === 'inverse'))
    return E.left(inputError('near', 'is missing: give the phase near which to take the states'));
  if (count > N) return E.left(inputError('count', `must be at most N = ${N}, not ${count}`));
  const target = near === undefined ? undefined : { near: wrapAngle(near % TWO_PI), count, seed };
  const denseFits = denseStatesBytes(N) <= WORKSPACE_BYTES;
  if (!denseFits && (target === undefined || method === 'dense'))
    return tooLarge(
      `all ${N} states`,
      denseStatesBytes(N),
      'Ask for the states near a phase, by inverse iteration',
    );
  // What the narrowest band would take is known without quantizing the map.
  if (iterationBytes(N, 0, count) > WORKSPACE_BYTES)
    return tooLarge(
      'the inverse iteration',
      iterationBytes(N, 0, count),
      'Take a smaller N, or fewer states',
    );

  const turns = turnsOf(propagator);
  if (!turns.kick.every(Number.isFinite) || !turns.kinetic.every(Number.isFinite))
    return E.left(inputError('map', 'has a T or a V that is not finite on the grid'));
  const mirrored = isMirrorSymmetric(turns);
  const isSymmetric = symmetricForm(turns) !== undefined;
  const prefersInverse = !denseFits || (isSymmetric && N >= INVERSE_FROM && count < INVERSE_SHARE * N);
  if (target === undefined || method === 'dense' || (method === 'auto' && !prefersInverse))
    return E.right({ method: 'dense', mirrored, target });
  if (!isSymmetric) {
    const cure = denseFits
      ? 'use the method dense'
      : `take N up to ${Math.floor(Math.sqrt(WORKSPACE_BYTES / denseStatesBytes(1)))}`;
    return E.left(
      inputError(
        'map',
        `lacks the mirror symmetry that inverse iteration needs, V(−q) = V(q) with thetaP = 0 or T(−p) = T(p) with theta = 0: ${cure}`,
      ),
    );
  }
  const bytes = iterationBytes(N, estimateBand(turns), count);
  return bytes > WORKSPACE_BYTES
    ? tooLarge('the inverse iteration', bytes, 'Take a smaller N, a larger h = M/N, or fewer states')
    : E.right({ method: 'inverse', mirrored, target });
}

/** The states with their phases, or undefined if a residual is too large. */
function* measured(turns: Turns, vectors: readonly ComplexVector[]): Task<Eigenstate[] | undefined> {
  const U = onePeriod(turns);
  const states: Eigenstate[] = [];
  for (const vector of vectors) {
    const image = U(vector);
    const [re, im] = innerProduct(vector, image);
    const angle = Math.atan2(im, re);
    addMultiple(image, -Math.cos(angle), -Math.sin(angle), vector);
    const residual = Math.sqrt(squaredNorm(image));
    if (!(residual <= MAX_RESIDUAL)) return undefined;
    states.push({ re: vector.re, im: vector.im, phase: wrapAngle(angle), residual });
    yield states.length / vectors.length;
  }
  return states;
}

function* byDense(turns: Turns, { mirrored, target }: Plan): Task<Eigenstate[] | undefined> {
  const vectors = yield* asPart(denseStates(turns, mirrored), 0, STATES_SHARE);
  const states = yield* asPart(measured(turns, vectors), STATES_SHARE, 1);
  if (target === undefined) return states;
  const distance = ({ phase }: Eigenstate): number => Math.abs(Math.sin((phase - target.near) / 2));
  return states?.sort((a, b) => distance(a) - distance(b)).slice(0, target.count);
}

function* byInverse(turns: Turns, target: Target): Task<Eigenstate[] | undefined> {
  for (const offset of POLE_OFFSETS) {
    const vectors = yield* asPart(
      iteratedStates(turns, symmetricForm(turns) as SymmetricForm, target, offset),
      0,
      STATES_SHARE,
    );
    const states = vectors && (yield* asPart(measured(turns, vectors), STATES_SHARE, 1));
    if (states !== undefined) return states;
  }
  return undefined;
}

/** Eigenstates, or the reason why there are none. */
export type StatesOutcome = E.Either<InputError | SolveError<ParameterSet>, Eigenstates>;

export function* eigenstatesTask(propagator: Solvable, options: StateOptions = {}): Task<StatesOutcome> {
  const plan = planStates(propagator, options);
  if (E.isLeft(plan)) return plan;
  const [parameters, turns] = [propagator.parameters, turnsOf(propagator)];
  let { method } = plan.right;
  let states = method === 'inverse' ? yield* byInverse(turns, plan.right.target as Target) : undefined;
  if (states === undefined && denseStatesBytes(parameters.N) <= WORKSPACE_BYTES)
    [method, states] = ['dense', yield* byDense(turns, plan.right)];
  if (states === undefined) {
    const fault = `the residuals did not fall below ${MAX_RESIDUAL}. Try another phase, or another number of states`;
    return E.left(
      new SolveError(
        `Could not find the eigenstates of ${describeParameters(parameters)}: ${fault}`,
        parameters,
      ),
    );
  }
  return E.right({
    kind: 'eigenstates',
    parameters,
    method,
    states: states.sort((a, b) => a.phase - b.phase),
  });
}

/** Finds eigenstates on this thread, and returns when it is done. The operator `eigenstates` does not block. */
export const eigenstatesOf = (propagator: Solvable, options: StateOptions = {}): StatesOutcome =>
  finish(eigenstatesTask(propagator, options));
