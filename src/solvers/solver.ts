import { machineBytes } from '../base/machine.js';
import type { Task } from '../base/task.js';
import type { ComplexVector } from '../numerics/complex.js';
import type { TurnsWithCut } from '../quantum/band-cut.js';
import type { Team } from '../wasm/team.js';
import type { Growth } from './certificate.js';

/** A quantum map that does not split into blocks, with what every solver asks about it. */
export interface Problem extends TurnsWithCut {
  /** The first column of C, computed on the first call. */
  readonly column: () => ComplexVector;
  readonly mirrored: boolean;
  readonly seed: number;
}

/** Whether levels pass the certificate of a method whose errors grow so. By default they grow linearly. */
export type Accept = (levels: Float64Array, growth?: Growth) => Task<boolean>;

export interface Solver {
  /** Why it cannot take this map, worded to follow its name. It allocates no more than O(N) to tell. */
  readonly refusal: (turns: TurnsWithCut, mirrored: boolean) => string | undefined;
  /** Tries until `accept` takes its phases, and returns them; or gives up, and returns undefined. */
  readonly solve: (problem: Problem, accept: Accept, team: Team) => Task<Float64Array | undefined>;
}

export const gibibytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(1)} GiB`;

/** Why so many bytes cannot be had on this machine, worded as a refusal. */
export const memoryRefusal = (bytes: number, N: number): string | undefined =>
  bytes > machineBytes()
    ? `needs ${gibibytes(bytes)} at N = ${N}, and this machine has ${gibibytes(machineBytes())}`
    : undefined;
