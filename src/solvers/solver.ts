import type { Task } from '../base/task.js';
import type { ComplexVector } from '../numerics/complex.js';
import type { Turns } from '../quantum/propagator.js';
import type { Team } from '../wasm/team.js';

/** A quantum map that does not split into blocks, with what every solver asks about it. */
export interface Problem extends Turns {
  /** The first column of C. */
  readonly column: ComplexVector;
  readonly mirrored: boolean;
  readonly seed: number;
}

export interface Solver {
  /** Why it cannot take this map, worded to follow its name. It allocates no more than O(N) to tell. */
  readonly refusal: (turns: Turns, mirrored: boolean) => string | undefined;
  /** Tries until `accept` takes its phases, and returns them; or gives up, and returns undefined. */
  readonly solve: (
    problem: Problem,
    accept: (levels: Float64Array) => boolean,
    team: Team,
  ) => Task<Float64Array | undefined>;
}

export const gibibytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(1)} GiB`;
