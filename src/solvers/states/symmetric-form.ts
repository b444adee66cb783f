/** Complex symmetric band matrices W that are equivalent to U, and so have real eigenvectors. */
import type { Task } from '../../base/task.js';
import { phaseFactors, type ComplexVector } from '../../numerics/complex.js';
import { estimateBand, visitBand, type EntryWriter } from '../../quantum/band-entries.js';
import { circulantColumn } from '../../quantum/circulant.js';
import type { Turns } from '../../quantum/propagator.js';
import { isMirrorSymmetric } from '../../quantum/symmetry.js';
import { fromFolded } from './dense-states.js';

export interface SymmetricForm {
  /** Visits each entry of W's lower triangle that is not zero to rounding. */
  readonly visit: (write: EntryWriter) => Task<void>;
  /** From a real eigenvector of W to the one of U. */
  readonly states: () => (vector: Float64Array) => ComplexVector;
}

const ROWS_PER_STEP = 256;

/** Where C is symmetric, so is D^½ C D^½. Taking the sites in the order 0, −1, 1, −2, … makes the ring a band. */
function timeReversed(turns: Turns): SymmetricForm {
  const N = turns.kick.length;
  const place = (k: number): number => (2 * k < N ? 2 * k : 2 * (N - k) - 1);
  const half = (): ComplexVector => phaseFactors(turns.kick, -0.5);
  return {
    *visit(write) {
      const [c, { re, im }, reach] = [
        circulantColumn(turns.kinetic),
        half(),
        Math.ceil(estimateBand(turns) / 2),
      ];
      for (let k = 0; k < N; k++) {
        for (let d = 0; d <= reach && (2 * d < N || (2 * d === N && k < d)); d++) {
          const l = (k + d) % N;
          const [x, y] = [re[k] * re[l] - im[k] * im[l], re[k] * im[l] + im[k] * re[l]];
          const [row, column] = [Math.max(place(k), place(l)), Math.min(place(k), place(l))];
          write(row, column, x * c.re[d] - y * c.im[d], x * c.im[d] + y * c.re[d]);
        }
        if (k % ROWS_PER_STEP === 0) yield k / N;
      }
    },
    states: () => {
      const { re, im } = half();
      return (vector) => ({
        re: re.map((x, k) => x * vector[place(k)]),
        im: im.map((y, k) => y * vector[place(k)]),
      });
    },
  };
}

/** By the mirror symmetry of the kick, or else by that of the free motion. Undefined if both are lacking. */
export function symmetricForm(turns: Turns): SymmetricForm | undefined {
  if (isMirrorSymmetric(turns))
    return { visit: (write) => visitBand(turns, write), states: () => fromFolded(turns) };
  return isMirrorSymmetric({ kick: turns.kinetic, kinetic: turns.kick }) ? timeReversed(turns) : undefined;
}
