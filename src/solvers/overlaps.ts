/** A spectrum together with the overlaps of given vectors with all of its eigenstates. */
import { inputError, ResourceError } from '../base/errors.js';
import { expectKind } from '../base/stages.js';
import { finish } from '../base/task.js';
import type { ComplexVector } from '../numerics/complex.js';
import type { ParameterSet } from '../quantum/parameters.js';
import { turnsOf } from '../quantum/propagator.js';
import { refusalOf } from './choice.js';
import { DEFAULT_SEED, type Job, type Outcome } from './job.js';
import { solve } from './solve.js';
import { spectrumFrom, type Solvable, type Spectrum } from './spectrum.js';
import { attachingWarnings } from './warnings.js';

/** A certified spectrum, and the overlaps of some vectors with its eigenstates. */
export interface SpectrumWithOverlaps extends Spectrum {
  /**
   * For each vector x, ⟨ψ_n|x⟩ in the order of `phases`. ψ_n is a unit eigenvector of U = D C in positions. Its phase
   * is arbitrary, and the same for all vectors. Among equal levels only sums of squares have a meaning.
   */
  readonly overlaps: readonly ComplexVector[];
}

const SOLVER = { method: 'divide', seed: DEFAULT_SEED } as const;

function checkedVectors(vectors: unknown, N: number): ComplexVector[] {
  if (!Array.isArray(vectors)) throw inputError('vectors', 'must be a list of vectors { re, im }');
  return vectors.map((vector: Partial<Record<'re' | 'im', ArrayLike<number>>> | undefined, j) => {
    const [re, im] = (['re', 'im'] as const).map((key) => {
      const values = vector?.[key];
      if (values?.length !== N || !Array.prototype.every.call(values, Number.isFinite))
        throw inputError(`vectors[${j}].${key}`, `must hold N = ${N} finite numbers, one for each position`);
      return values instanceof Float64Array ? values : Float64Array.from(values);
    });
    return { re, im };
  });
}

/** Throws an `InputError` for a bad vector, or where `divide` cannot take the map. */
export function overlapsJob(propagator: Solvable, vectors: readonly ComplexVector[]): Job {
  const { kick, kinetic } = turnsOf(propagator);
  const job = { kick, kinetic, ...SOLVER, vectors: checkedVectors(vectors, kick.length) };
  const refusal = refusalOf(job);
  if (refusal !== undefined) throw inputError('method', refusal);
  return job;
}

/** Throws a `SolveError` if the outcome is a failure. */
export function overlapsFrom(outcome: Outcome, parameters: ParameterSet): SpectrumWithOverlaps {
  const spectrum = attachingWarnings(SOLVER.method)(spectrumFrom(outcome, parameters, SOLVER));
  const overlaps = 'overlaps' in outcome ? outcome.overlaps : undefined;
  if (overlaps === undefined) throw new ResourceError('This executor carries no vectors: use threadExecutor');
  return { ...spectrum, overlaps };
}

/**
 * The spectrum of a propagator by `divide`, and each vector's overlap with every eigenstate. It works on this thread,
 * and returns when it is done; the operator `overlaps` does not block. Throws an `InputError` for a bad vector or a
 * map that `divide` cannot take above N = 4000, and a `SolveError` if the result fails its checks.
 *
 * @example
 * const { phases, overlaps: [{ re, im }] } = overlapsOf(propagator, [state]); // weights re[n]² + im[n]²
 */
export function overlapsOf(propagator: Solvable, vectors: readonly ComplexVector[]): SpectrumWithOverlaps {
  expectKind(propagator, 'overlapsOf', ['propagator', 'band']);
  return overlapsFrom(finish(solve(overlapsJob(propagator, vectors))), propagator.parameters);
}
