/** The motion of the levels along a whole path, beside the laws of chaos. */
import { allDiagnostics, warned, type Warned } from '../../base/diagnostics.js';
import type { Task } from '../../base/task.js';
import { gaussian, zakrzewskiDelande, type MotionLaw } from '../../laws/motion-laws.js';
import { familyOf, mirrorOf } from '../../maps/families/table.js';
import { TWO_PI } from '../../numerics/complex.js';
import { densityOf } from '../../numerics/density.js';
import { joined, meanOf } from '../../numerics/samples.js';
import type { ParameterSet } from '../../quantum/parameters.js';
import { propagatorOf, turnsOf } from '../../quantum/propagator.js';
import { orThrow } from '../../base/decode.js';
import { symmetricForm } from '../../solvers/states/symmetric-form.js';
import { crossingsTask, type AvoidedCrossing } from './crossings.js';
import { crossingWarning, type LevelMotion } from './follow.js';
import type { Path } from './path.js';

/** Scaled velocities or curvatures, pooled over all values. */
export interface ScaledDistribution {
  readonly edges: readonly number[];
  readonly density: readonly number[];
  /** How many there are, also outside the bins. */
  readonly total: number;
  /** Their mean absolute value. */
  readonly meanSize: number;
  /** Their KS distance to the Gaussian, or to Zakrzewski and Delande's law. */
  readonly ks: number;
}

/** Every level against one parameter. The lists have an entry for each value, and that has one for each level. */
export interface LevelDynamics extends Warned {
  readonly kind: 'dynamics';
  readonly name: string;
  /** The system at the first value. */
  readonly parameters: ParameterSet;
  readonly values: readonly number[];
  /** Unwrapped. The first list ascends in [0, 2π). */
  readonly phases: readonly Float64Array[];
  readonly velocities: readonly Float64Array[];
  readonly curvatures: readonly Float64Array[];
  /** The largest of all values. */
  readonly sumDefect: number;
  /** The narrowest first. */
  readonly crossings: readonly AvoidedCrossing[];
  /** How many mean spacings a typical level moves in the longest step. Above about 1, crossings are missed. */
  readonly longestStep: number;
  /** Dyson's index in the scale and the law of the curvatures. */
  readonly beta: 1 | 2;
  /** Of (φ' − ⟨φ'⟩)/σ, where σ² is the variance of φ' at the same value. */
  readonly scaledVelocities: ScaledDistribution;
  /** Of k = (φ'' − ⟨φ''⟩) Δ/(π β σ²), with the mean spacing Δ. */
  readonly scaledCurvatures: ScaledDistribution;
}

const REACH = 5;
const BINS = 50;
/** Velocities that scatter by less than this share of their size are all the same. */
const RIGID = 1e-9;

function distributionOf(parts: readonly Float64Array[], law: MotionLaw): ScaledDistribution {
  const values = joined(parts).filter(Number.isFinite).sort();
  const total = values.length;
  const ks = values.reduce((most, x, i) => Math.max(most, Math.abs(law.cumulative(x) * total - i - 0.5)), 0);
  return {
    ...densityOf(values, -REACH, REACH, BINS),
    total,
    meanSize: meanOf(values.map(Math.abs)),
    ks: total > 0 ? (ks + 0.5) / total : NaN,
  };
}

function centred(values: Float64Array): Float64Array {
  const mean = meanOf(values.filter(Number.isFinite));
  return values.map((value) => value - mean);
}

function spreadOf({ velocities }: LevelMotion): number {
  const spread = Math.sqrt(meanOf(centred(velocities).map((v) => v * v)));
  return spread > RIGID * (1 + Math.abs(velocities[0])) ? spread : 0;
}

function lacksTimeReversal({ parameters, diagnostics }: LevelMotion): boolean {
  if (diagnostics.some(({ code }) => code === 'time-reversal')) return true;
  const isKnown = (familyOf(parameters.map) ?? mirrorOf(parameters.map)) !== undefined;
  return !isKnown && symmetricForm(turnsOf(orThrow(propagatorOf(parameters)))) === undefined;
}

export function* dynamicsTask(
  path: Path,
  motions: readonly LevelMotion[],
  options: { readonly crossings: number; readonly beta?: 1 | 2 },
): Task<LevelDynamics> {
  const crossings = yield* crossingsTask(path, motions, options.crossings);
  const [{ name, parameters }] = motions;
  const beta = options.beta ?? (motions.filter(lacksTimeReversal).length > motions.length / 2 ? 2 : 1);
  const [spacing, spreads] = [TWO_PI / parameters.N, motions.map(spreadOf)];
  const order = [...motions.keys()].sort((i, j) => motions[i].value - motions[j].value);
  const steps = order.slice(1).map((i, k) => (motions[i].value - motions[order[k]].value) * spreads[i]);
  const diagnostics = allDiagnostics(motions);
  if (crossings.at(0)?.gap === 0 && !diagnostics.some(({ code }) => code === 'crossing-levels'))
    diagnostics.push(
      crossingWarning(
        'Some levels cross within rounding: they belong to a symmetry, or to states that lie far apart',
      ),
    );
  return {
    ...{ kind: 'dynamics', name, parameters },
    values: motions.map(({ value }) => value),
    phases: motions.map(({ phases }) => phases),
    velocities: motions.map(({ velocities }) => velocities),
    curvatures: motions.map(({ curvatures }) => curvatures),
    sumDefect: Math.max(...motions.map(({ sumDefect }) => sumDefect)),
    crossings,
    longestStep: Math.max(0, ...steps) / spacing,
    beta,
    scaledVelocities: distributionOf(
      motions.map(({ velocities }, i) => centred(velocities).map((v) => v / spreads[i])),
      gaussian,
    ),
    scaledCurvatures: distributionOf(
      motions.map(({ curvatures }, i) =>
        centred(curvatures).map((c) => (c * spacing) / (Math.PI * beta * spreads[i] ** 2)),
      ),
      zakrzewskiDelande(beta),
    ),
    ...warned(diagnostics),
  };
}
