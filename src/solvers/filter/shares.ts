/** Complex p × p matrices that are summed over the ring in parts, so that any member of a team can do any part. */
import { CompensatedSum } from '../../numerics/summation.js';
import type { Workspace } from '../../wasm/workspace.js';

/** A row and a column. */
export type Place = readonly [number, number];

/** The entries (i, j), i ≥ j, row by row. */
export const lowerTriangle = (p: number): Place[] =>
  Array.from({ length: p }, (_, i) => Array.from({ length: i + 1 }, (_, j): Place => [i, j])).flat();

export class Shares {
  /** The bytes of one matrix. */
  readonly bytes: number;
  /** One member may begin a step while another still reads the last, so two tables take turns. */
  private table: number;
  private spare: number;

  constructor(
    private readonly workspace: Workspace,
    private readonly p: number,
    private readonly parts: number,
    private readonly matrices: number,
  ) {
    this.bytes = 16 * p * p;
    [this.table, this.spare] = [0, 1].map(() => workspace.allocate(2 * p * p * matrices * parts));
  }

  /** The address of a part's matrices, set to zero. */
  begin(part: number): number {
    const size = this.matrices * this.bytes;
    const address = this.table + part * size;
    this.workspace.heap.fill(0, address / 8, (address + size) / 8);
    return address;
  }

  /**
   * Writes the real and the imaginary part of each place's total to `totals`. The parts are added in a fixed order,
   * and `less` is taken off before the sum is rounded.
   */
  addUp(matrix: number, places: readonly Place[], totals: Float64Array, less?: Float64Array): void {
    const { heap } = this.workspace;
    const step = (this.matrices * this.bytes) / 8;
    for (let n = 0; n < 2 * places.length; n++) {
      const place = places[n >> 1];
      const first = (this.table + matrix * this.bytes) / 8 + 2 * (place[0] * this.p + place[1]) + (n & 1);
      const sum = new CompensatedSum();
      if (less !== undefined) sum.add(-less[n]);
      for (let part = 0; part < this.parts; part++) sum.add(heap[first + part * step]);
      totals[n] = sum.value;
    }
  }

  finishStep(): void {
    [this.table, this.spare] = [this.spare, this.table];
  }
}
