/**
 * Follows each level along a path. Levels keep their order round the circle, and det U fixes the sum of their
 * unwrapped phases, so that tells how many have passed 2π. No level is matched by distance, and any step is exact.
 */
import { orThrow } from '../../base/decode.js';
import { diagnostic, warned, type Diagnostic, type Warned } from '../../base/diagnostics.js';
import { SolveError } from '../../base/errors.js';
import { mention } from '../../base/mentions.js';
import { rounded } from '../../base/numbers.js';
import type { Task } from '../../base/task.js';
import { TWO_PI } from '../../numerics/complex.js';
import { largestOf } from '../../numerics/functions/differentiate.js';
import { modulo } from '../../numerics/integers.js';
import { joined, meanOf } from '../../numerics/samples.js';
import { keepsParity, symmetryWarnings } from '../../quantum/bloch-phases.js';
import { describeParameters, type ParameterSet } from '../../quantum/parameters.js';
import { propagatorOf, turnsOf } from '../../quantum/propagator.js';
import { blockCount } from '../../quantum/symmetry.js';
import { unreducedTurns } from '../../quantum/turn-rates.js';
import { equalLevels, motionTask } from '../../solvers/states/motion.js';
import { jumpBetween, type Path } from './path.js';

/** All levels at one value of a parameter λ. A level has the same place in the lists at every value. */
export interface LevelMotion extends Warned {
  readonly kind: 'motion';
  /** The name of the parameter, as it was given. */
  readonly name: string;
  readonly value: number;
  readonly parameters: ParameterSet;
  /** Unwrapped, and ascending. At the first value they lie in [0, 2π). */
  readonly phases: Float64Array;
  /** dφ/dλ. Equal levels have the velocities with which they part. */
  readonly velocities: Float64Array;
  /** d²φ/dλ². It is NaN where levels are equal and their velocities too. */
  readonly curvatures: Float64Array;
  /** By how much the mean velocity misses its exact value, as a share of the largest possible one. */
  readonly sumDefect: number;
}

/** What the next value needs of the one before. */
export interface Followed {
  readonly motion: LevelMotion;
  /** The derivative of the turns. Without it no jump is looked for. */
  readonly slope?: Float64Array;
  /** What symmetry the map has there, as words. */
  readonly symmetry?: string;
}

/** The count of levels that have passed 2π must be whole within this. */
const WHOLE = 1e-4;
/** A derivative with a larger relative error is reported. */
const ROUGH = 1e-6;
/** Where the turns stand still, their rate is rounding below this. */
const NEGLIGIBLE_RATE = 1e-10;

const sumOf = (values: Float64Array): number => meanOf(values) * values.length;

/** How many places the ascending phases have moved on, against those of another system on the path. */
function placesMoved(phases: Float64Array, system: ParameterSet, before: LevelMotion): number {
  const earlier = unreducedTurns(before.parameters);
  const turned = sumOf(unreducedTurns(system).map((turns, k) => earlier[k] - turns));
  const places = turned + sumOf(phases.map((phase, n) => before.phases[n] - phase)) / TWO_PI;
  if (Math.abs(places - Math.round(places)) < WHOLE) return Math.round(places);
  throw new SolveError(
    `The levels of ${describeParameters(system)} do not have the sum that det U demands`,
    system,
  );
}

function symmetryOf(path: Path, system: ParameterSet, blocks: number): string | undefined {
  if (!path.isBlochPhase && keepsParity(system))
    return `The map keeps its parity at these Bloch phases (another ${mention('theta')} breaks it)`;
  return blocks > 1 ? 'U commutes with a shift of the positions' : undefined;
}

const KEPT_ORDER =
  'The levels are numbered by their order, so two that cross exchange their places in the lists.';

export const crossingWarning = (cause: string): Diagnostic =>
  diagnostic('crossing-levels', `${cause}. ${KEPT_ORDER}`);

function stepWarnings(path: Path, value: number, slope: Float64Array, before: Followed): Diagnostic[] {
  const mean = before.slope?.map((rate, k) => (rate + slope[k]) / 2);
  const jump = path.isBlochPhase ? undefined : mean && jumpBetween(path, before.motion.value, value, mean);
  if (jump === undefined) return [];
  const message = `The map jumps, or does not exist, near ${path.name} = ${rounded(jump, 6)}. No level can be followed through that place.`;
  return [diagnostic('rough-parameter', message, { value: jump })];
}

/** The levels at a value, numbered as those of `before` are. Throws an `InputError` or a `SolveError`. */
export function* followTask(path: Path, value: number, before?: Followed): Task<Followed> {
  const [parameters, rates] = [path.systemAt(value), path.ratesAt(value)];
  const propagator = orThrow(propagatorOf(parameters));
  const found = yield* motionTask(propagator, rates);
  const { N } = parameters;
  const moved = before === undefined ? 0 : placesMoved(found.phases, parameters, before.motion);
  const inOrder = (values: Float64Array): Float64Array => values.map((_, n) => values[modulo(n + moved, N)]);

  const slope = joined([rates.first.kick, rates.first.kinetic]);
  const symmetry = symmetryOf(path, parameters, blockCount(turnsOf(propagator)));
  // A symmetry at one value alone, as at K = 0, lets no levels cross beside it.
  const isKept = symmetry !== undefined && (path.values.length === 1 || before?.symmetry !== undefined);
  const diagnostics = [
    // A Bloch phase passes its symmetric values on its way.
    ...symmetryWarnings(parameters).filter(({ code }) => code !== 'parity' || !path.isBlochPhase),
    ...(isKept ? [crossingWarning(`${symmetry}, so levels cross`)] : []),
    ...(!isKept && equalLevels(found.phases).length > 0
      ? [crossingWarning('Some levels are equal within rounding')]
      : []),
    ...(before ? stepWarnings(path, value, slope, before) : []),
  ];
  if (rates.error > ROUGH * largestOf(slope) + NEGLIGIBLE_RATE)
    diagnostics.push(
      diagnostic(
        'rough-parameter',
        `The map is not smooth at ${path.name} = ${value}, so the velocities there are unreliable.`,
        { value },
      ),
    );
  const motion: LevelMotion = {
    ...{ kind: 'motion', name: path.name, value, parameters },
    phases: inOrder(found.phases).map((phase, n) => phase + TWO_PI * Math.floor((n + moved) / N)),
    velocities: inOrder(found.velocities),
    curvatures: inOrder(found.curvatures),
    sumDefect: found.sumDefect,
    ...warned(diagnostics),
  };
  return { motion, slope, symmetry };
}
