/** The laws, pointed at a user's own code. Each check returns nothing, or throws an error that says what is off. */
import * as E from 'fp-ts/lib/Either.js';
import { asEither, orThrow } from '../base/decode.js';
import { rounded } from '../base/numbers.js';
import { isPromise } from '../base/task.js';
import { defineMap, type MapDefinition } from '../maps/define-map.js';
import type { KickedMap } from '../maps/kicked-map.js';
import { propagatorMatrix, symmetrizedMatrix, type ComplexMatrix } from '../quantum/matrices.js';
import { describeParameters, type ParameterSet } from '../quantum/parameters.js';
import { propagatorOf, turnsOf, type Propagator } from '../quantum/propagator.js';
import { isMirrorSymmetric } from '../quantum/symmetry.js';
import { levelsOfMatrix } from '../solvers/matrix/levels.js';
import { placeOf, type Matrix } from '../solvers/matrix/matrix.js';
import { certified, type Solver } from '../solvers/own-solver.js';
import { certify, spectrumOf } from '../solvers/spectrum.js';
import type { Histogram } from '../statistics/histogram.js';
import { mirrorDefect, squareMatrix, unitaryDefect } from './matrices.js';
import { differenceOf } from './spectra.js';
import { demand } from './violation.js';

/** A user's own quantization: the matrix U or U^sym on the positions, row by row. */
export type Builder = (parameters: ParameterSet) => Matrix;

/** Plain floats in a phase of some thousand turns leave this much, where our own exact reduction leaves less. */
const PLAIN_ROUNDING = 1e-9;

function entryDifference(a: ComplexMatrix, b: ComplexMatrix): { size: number; at: number } {
  const sizes = a.re.map((re, i) => Math.hypot(re - b.re[i], a.im[i] - b.im[i]));
  const at = sizes.reduce((worst, size, i) => (size > sizes[worst] ? i : worst), 0);
  return { size: sizes[at], at };
}

/**
 * Checks that a builder's matrix is unitary, and equals our U = D C or U^sym = C^½ D C^½ entry by entry. Where the kick
 * is mirror symmetric, U^sym must also have U_kl = U_(N−l),(N−k). With `anyGauge`, any matrix with our eigenphases will do.
 */
export function checkBuilder(
  build: Builder,
  parameters: ParameterSet,
  { anyGauge = false }: { readonly anyGauge?: boolean } = {},
): void {
  const propagator = orThrow(propagatorOf(parameters));
  const [theirs, subject] = [
    squareMatrix(build(parameters)),
    `The matrix for ${describeParameters(parameters)}`,
  ];
  if (theirs.N !== parameters.N) throw new Error(`${subject} has the order ${theirs.N}.`);
  demand(`${subject} is not unitary`, unitaryDefect(theirs), PLAIN_ROUNDING);
  const [toPlain, toSymmetrized] = [propagatorMatrix, symmetrizedMatrix].map((ours) =>
    entryDifference(theirs, ours(propagator)),
  );
  const { size, at } = toPlain.size <= toSymmetrized.size ? toPlain : toSymmetrized;
  if (toSymmetrized.size < toPlain.size && !anyGauge && isMirrorSymmetric(turnsOf(propagator)))
    demand(`${subject} lacks the symmetry U_kl = U_(N−l),(N−k)`, mirrorDefect(theirs), 2 * PLAIN_ROUNDING);
  if (size <= PLAIN_ROUNDING) return;
  const { values, matrix } = levelsOfMatrix(theirs);
  // A Hermitian one comes with its eigenvalues, which are 1 and −1.
  const phases = matrix === 'unitary' ? values : values.map((value) => (value > 0 ? 0 : Math.PI)).sort();
  const hasOurPhases = certify(propagator, phases).passed;
  if (anyGauge && hasOurPhases) return;
  throw new Error(
    `${subject} differs from floodspec's by ${rounded(size)} in ${placeOf(at, theirs.N)}, ` +
      (hasOurPhases
        ? 'although it has the same eigenphases. If it is in another basis or gauge, give anyGauge.'
        : 'and so do its eigenphases.'),
  );
}

/**
 * Checks that a solver's phases pass the certificate, and that each is one of ours. It returns a promise if the solver does.
 */
export function checkSolver(
  solve: (propagator: Propagator) => ArrayLike<number>,
  parameters: ParameterSet,
): void;
export function checkSolver(solve: Solver, parameters: ParameterSet): Promise<void>;
export function checkSolver(solve: Solver, parameters: ParameterSet): void | Promise<void> {
  const propagator = orThrow(propagatorOf(parameters));
  const judge = (phases: ArrayLike<number>): void => {
    const [theirs, ours] = [certified(propagator, phases), orThrow(spectrumOf(propagator))];
    const { distance } = differenceOf(ours, { ...theirs, method: ours.method });
    demand(
      `A phase for ${describeParameters(parameters)} is misplaced`,
      distance,
      ours.certificate.tolerance,
    );
  };
  const found = solve(propagator);
  return isPromise(found) ? Promise.resolve(found).then(judge) : judge(found);
}

/**
 * Checks that T and V are each a parabola of whole curvature plus a function of period 1, and that `dT` and `dV` are
 * their derivatives. Of a map that is made already, it also checks the curvatures and the mirror that it states.
 */
export function checkMap(map: KickedMap | MapDefinition): void {
  const { T, V, dT, dV, kineticCurvature, potentialCurvature, mirror } = map as Partial<KickedMap> &
    MapDefinition;
  const made = asEither(() => defineMap({ T, V, dT, dV }));
  if (E.isLeft(made)) throw new Error(`In the map, ${made.left.message}.`);
  for (const [name, stated, found] of [
    ['T', kineticCurvature, made.right.kineticCurvature],
    ['V', potentialCurvature, made.right.potentialCurvature],
  ] as const) {
    if (stated !== undefined && stated !== found)
      throw new Error(`The map states the curvature ${stated} for ${name}, which has ${found}.`);
  }
  if (mirror === undefined) return;
  for (const [name, f, centre] of [
    ['T', T, mirror.p],
    ['V', V, mirror.q],
  ] as const) {
    const odd = Math.max(
      ...[0.09, 0.17, 0.31, 0.43].map(
        (x) => Math.abs(f(centre + x) - f(centre - x)) / (1 + Math.abs(f(centre + x))),
      ),
    );
    demand(`${name} is not even about ${centre}, where the map states its mirror`, odd, PLAIN_ROUNDING);
  }
}

/** A histogram of floodspec's, or any with edges and a density. What else it has is checked too. */
export type CheckedHistogram = Pick<Histogram, 'edges' | 'density'> &
  Partial<Pick<Histogram, 'counts' | 'total' | 'underflow' | 'overflow' | 'errors'>>;

/** Checks that the counts add up to the total, and that the density integrates to the share of the spacings in the bins. */
export function checkHistogram(histogram: CheckedHistogram): void {
  const { edges, density, counts, errors, underflow = 0, overflow = 0 } = histogram;
  const sumOf = (values: ArrayLike<number>): number =>
    Array.from(values).reduce((sum, value) => sum + value, 0);
  const widths = Array.from(edges)
    .slice(1)
    .map((edge, i) => edge - edges[i]);
  if (!widths.every((width) => width > 0)) throw new Error("The histogram's edges do not ascend.");
  for (const [name, values] of Object.entries({ density, counts, errors })) {
    if (values === undefined) continue;
    if (values.length !== widths.length)
      throw new Error(`The histogram has ${widths.length} bins, but ${values.length} values in ${name}.`);
    const bad = Array.from(values).findIndex(
      (value) => !(value >= 0 && value < Infinity) || (name === 'counts' && !Number.isInteger(value)),
    );
    if (bad >= 0) throw new Error(`The histogram has ${values[bad]} in ${name}, in bin ${bad + 1}.`);
  }
  const counted = counts && sumOf(counts) + underflow + overflow;
  const { total = counted } = histogram;
  if (counted !== undefined && counted !== total)
    throw new Error(`The histogram's counts add up to ${counted}, but its total is ${total}.`);
  const share = total === undefined ? 1 : (total - underflow - overflow) / total || 0;
  const integral = sumOf(widths.map((width, i) => width * density[i]));
  demand(
    `The density integrates to ${rounded(integral, 6)}, and not to the share ${rounded(share, 6)} in the bins`,
    Math.abs(integral - share),
    PLAIN_ROUNDING,
  );
  if (counts === undefined || !total) return;
  widths.forEach((width, i) =>
    demand(
      `The density in bin ${i + 1} is not count/(total · width)`,
      Math.abs(density[i] * width - counts[i] / total),
      PLAIN_ROUNDING,
    ),
  );
}
