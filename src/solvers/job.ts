/** What an executor is asked, and what it answers. All of it is plain data. */
import type { ComplexVector } from '../numerics/complex.js';
import type { TurnsWithCut } from '../quantum/band-cut.js';
import type { Certificate } from './certificate.js';

export const METHODS = ['dense', 'band', 'filter', 'divide'] as const;
export const METHOD_CHOICES = ['auto', ...METHODS] as const;
export const DEFAULT_SEED = 1;
export const MAX_SEED = 2 ** 32 - 1;

/** The name of an eigensolver. */
export type Method = (typeof METHODS)[number];
/** An eigensolver, or 'auto' for the fastest one. */
export type MethodChoice = (typeof METHOD_CHOICES)[number];

/** One quantum map to solve, as an executor receives it. */
export interface Job extends TurnsWithCut {
  readonly method: MethodChoice;
  /** Seeds the start vectors of `filter`. */
  readonly seed: number;
  /** Vectors whose overlaps with the eigenstates are wanted. The method is then `divide`. */
  readonly vectors?: readonly ComplexVector[];
  /** Asks for the current of each eigenstate round the ring. The method is then `divide`. */
  readonly currents?: boolean;
}

/** The eigenphases of a job, with their certificate. */
export interface Solution {
  /** The N eigenphases, ascending in [0, 2π). */
  readonly phases: Float64Array;
  /** The method that found them. It differs from the one asked for if that one failed the certificate. */
  readonly method: Method;
  /** The number of blocks that U splits into. Above 1, the spectrum is a superposition of as many. */
  readonly blocks: number;
  readonly certificate: Certificate;
}

/** A job's certified solution, or the reason why there is none. */
export type Outcome =
  | (Solution & { readonly overlaps?: readonly ComplexVector[]; readonly currents?: Float64Array })
  | { readonly failure: string };
