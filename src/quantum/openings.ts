/** An opened map: after every step the positions in some intervals of each cell are removed, and then the momenta. */
import * as t from 'io-ts';
import { checked, finite, oneOf, record } from '../base/codecs.js';
import { inputError } from '../base/errors.js';
import { complexZeros, phaseFactors, type ComplexVector } from '../numerics/complex.js';
import { inverseFourier } from '../numerics/fft/fourier.js';
import { modulo } from '../numerics/integers.js';
import type { ComplexMatrix } from './matrices.js';
import type { ParameterSet } from './parameters.js';
import type { Turns } from './propagator.js';
import { momentaOf, positionsOf } from './turn-rates.js';

/** The interval [from, to) of q or of p, in every cell. */
export interface Opening {
  readonly along: 'q' | 'p';
  readonly from: number;
  readonly to: number;
}

export const opening: t.Type<Opening> = checked(
  record({ along: oneOf(['q', 'p']), from: finite, to: finite }),
  ({ along, from, to }) =>
    from >= to
      ? `removes nothing, since ${along} runs from ${from} to ${to}: give the smaller end first, as in -0.1:0.1`
      : to - from >= 1
        ? `removes everything, since a cell has the width 1: give a shorter interval than ${from}:${to}`
        : undefined,
);

export const openings: t.Type<readonly Opening[]> = checked(
  t.readonlyArray(opening, "a list of openings, such as [{ along: 'q', from: 0.1, to: 0.3 }]"),
  ({ length }) => (length > 0 ? undefined : 'is empty: give at least one opening'),
);

/** A grid point this close to an end lies on it, whatever its rounding. */
const ON_EDGE = 1e-9;

/** The indices of the positions and of the momenta that are left. */
export type Kept = Readonly<Record<'q' | 'p', Uint32Array>>;

/** Throws an `InputError` for an opening that removes nothing, and for openings that remove everything. */
export function keptBy(open: readonly Opening[], system: ParameterSet): Kept {
  const [q, p] = (['q', 'p'] as const).map((along) => {
    const grid = along === 'q' ? positionsOf(system) : momentaOf(system);
    let kept = new Uint32Array(system.N).map((_, k) => k);
    for (const { from, to } of open.filter((one) => one.along === along)) {
      const isInside = (x: number): boolean => modulo(x - from + ON_EDGE, 1) < to - from;
      if (!grid.some(isInside))
        throw inputError(
          'open',
          `removes nothing: at N = ${system.N} no ${along} lies in ${from}:${to}. Widen it, or take a larger N`,
        );
      kept = kept.filter((k) => !isInside(grid[k]));
    }
    if (kept.length === 0)
      throw inputError(
        'open',
        `removes everything: at N = ${system.N} no ${along} is left. Take narrower openings`,
      );
    return kept;
  });
  return { q, p };
}

/** diag(factors) times the circulant with this first column, between some of its sites, by rows. */
export function keptProduct(
  factors: ComplexVector,
  column: ComplexVector,
  sites: ArrayLike<number>,
): ComplexMatrix {
  const [n, size] = [sites.length, column.re.length];
  const { re, im } = complexZeros(n * n);
  for (let k = 0; k < n; k++) {
    const [x, y] = [factors.re[sites[k]], factors.im[sites[k]]];
    for (let l = 0; l < n; l++) {
      const d = (sites[k] - sites[l] + size) % size;
      re[k * n + l] = x * column.re[d] - y * column.im[d];
      im[k * n + l] = x * column.im[d] + y * column.re[d];
    }
  }
  return { N: n, re, im };
}

/**
 * A matrix with the eigenvalues of P_p P_q D C, less the zeros that the removed states give. Those are the eigenvalues
 * of (P_q D)(C P_p), in which q and p can change roles, so it is written in the basis of which fewer states are left.
 */
export function openedMatrix({ kick, kinetic }: Turns, { q, p }: Kept): ComplexMatrix {
  const [diagonal, sites, other, passed] =
    q.length <= p.length ? [kick, q, kinetic, p] : [kinetic, p, kick, q];
  const [symbol, column] = [phaseFactors(other, -1), complexZeros(other.length)];
  for (const j of passed) [column.re[j], column.im[j]] = [symbol.re[j], symbol.im[j]];
  inverseFourier(column);
  return keptProduct(phaseFactors(diagonal, -1), column, sites);
}
