/** What the two ways to a signal have in common. */
import type { ComplexVector } from '../../numerics/complex.js';
import { SITE, type Block } from '../../numerics/fft/ring-convolution.js';
import { binary } from '../../wasm/generated/correlation.js';
import type { Evolution } from './evolution.js';

interface Kernels {
  tileDoubles(p: number): number;
  addOverlaps(x: number, y: number, count: number, p: number, sums: number): void;
  addFolded(
    y: number,
    mirror: number,
    history: number,
    apart: number,
    kick: number,
    count: number,
    p: number,
    tile: number,
    sums: number,
  ): void;
}

export const kernelsOf = ({ workspace }: Evolution): Kernels => workspace.kernels<Kernels>(binary);

/** A part of a step that any member of the team can do. */
export interface Piece {
  /** The site about which it works. */
  readonly centre: number;
  /** In sites of one FFT. */
  readonly cost: number;
  readonly run: () => void;
}

/** Watches an evolution, and gathers its correlations. */
export interface Correlator {
  /** What it adds to each step. They may read y_t alone. */
  readonly pieces: readonly Piece[];
  /** Makes room for c_0 to c_last. Returns the number of steps, from the first, that they take. */
  readonly prepare: (last: number) => number;
  /** Called once a pair has advanced on a block. `part` numbers these advances within a step. */
  readonly observe: (step: number, part: number, block: Block, pair: number) => void;
  readonly finishStep: (step: number) => void;
  /** The entries (i, j), i ≥ j, row by row, each as a series in t. */
  readonly series: () => ComplexVector[];
}

/** Adds x† y on one block to the matrix at `sums`, for all vectors of x and one pair of y. */
export function addOverlaps(
  evolution: Evolution,
  [x, y]: readonly [number, number],
  { start, count }: Block,
  pair: number,
  sums: number,
): void {
  const { vectors: p, apart } = evolution;
  const at = (rings: number, a: number): number => rings + a * apart + SITE * start;
  for (let a = 0; 2 * a < p; a++)
    kernelsOf(evolution).addOverlaps(at(x, a), at(y, pair), count, p, sums + 32 * (a * p + pair));
}
