/** U, U^sym, A and W as full matrices, each from its definition. They serve inspection and checks. */
import { inputError } from '../base/errors.js';
import { complexZeros, multiplyBy, phaseFactors, type ComplexVector } from '../numerics/complex.js';
import { fourier, inverseFourier } from '../numerics/fft/fourier.js';
import { fold, unfoldRing } from './fold.js';
import { type Propagator, type Turns, turnsOf } from './propagator.js';

const MAX_FULL_SIZE = 10_000;

/** Entry (k, l) is at the index k N + l. */
export interface ComplexMatrix extends ComplexVector {
  readonly N: number;
}

/** A linear map. It may overwrite its argument. */
export type LinearMap = (x: ComplexVector) => ComplexVector;

/** x → C^power x, in place. */
export function freeMotion({ kinetic }: Turns, power = 1): LinearMap {
  const symbol = phaseFactors(kinetic, -power);
  return (x) => {
    fourier(x);
    multiplyBy(x, symbol);
    inverseFourier(x);
    return x;
  };
}

/** x → D x, in place. */
export function kicking({ kick }: Turns): LinearMap {
  const D = phaseFactors(kick, -1);
  return (x) => {
    multiplyBy(x, D);
    return x;
  };
}

function matrixOf(N: number, steps: readonly LinearMap[]): ComplexMatrix {
  if (N > MAX_FULL_SIZE)
    throw inputError('N', `must be at most ${MAX_FULL_SIZE} for a full matrix, not ${N}`);
  const { re, im } = complexZeros(N * N);
  for (let l = 0; l < N; l++) {
    const unit = complexZeros(N);
    unit.re[l] = 1;
    const column = steps.reduce((x, step) => step(x), unit);
    for (let k = 0; k < N; k++) [re[k * N + l], im[k * N + l]] = [column.re[k], column.im[k]];
  }
  return { N, re, im };
}

function symmetrizedSteps(turns: Turns): LinearMap[] {
  const half = freeMotion(turns, 0.5);
  return [half, kicking(turns), half];
}

/** The propagator U = D C as a full matrix, for N up to 10,000. */
export const propagatorMatrix = (propagator: Pick<Propagator, 'phases'>): ComplexMatrix =>
  matrixOf(turnsOf(propagator).kick.length, [freeMotion(turnsOf(propagator)), kicking(turnsOf(propagator))]);

/** The symmetrized propagator U^sym = C^½ D C^½ as a full matrix, for N up to 10,000. */
export const symmetrizedMatrix = (propagator: Pick<Propagator, 'phases'>): ComplexMatrix =>
  matrixOf(turnsOf(propagator).kick.length, symmetrizedSteps(turnsOf(propagator)));

/** The matrix A that folds U^sym into W, in full, for N up to 10,000. */
export const foldMatrix = (N: number): ComplexMatrix => matrixOf(N, [fold]);

/** The folded propagator W = A U^sym A⁻¹ as a full matrix, for N up to 10,000. */
export const foldedMatrix = (propagator: Pick<Propagator, 'phases'>): ComplexMatrix =>
  matrixOf(turnsOf(propagator).kick.length, [unfoldRing, ...symmetrizedSteps(turnsOf(propagator)), fold]);
