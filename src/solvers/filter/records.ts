import { complexZeros, type ComplexVector } from '../../numerics/complex.js';

/** A signal as it grows: one row of complex entries for each t. */
export class Records {
  private values = new Float64Array(0);

  constructor(private readonly entries: number) {}

  reserve(rows: number): void {
    const longer = new Float64Array(2 * this.entries * rows);
    longer.set(this.values);
    this.values = longer;
  }

  row(t: number): Float64Array {
    return this.values.subarray(2 * this.entries * t, 2 * this.entries * (t + 1));
  }

  /** Each entry as a series of its own. */
  columns(): ComplexVector[] {
    const { entries, values } = this;
    return Array.from({ length: entries }, (_, entry) => {
      const { re, im } = complexZeros(values.length / (2 * entries));
      for (let t = 0, at = 2 * entry; t < re.length; t++, at += 2 * entries) {
        re[t] = values[at];
        im[t] = values[at + 1];
      }
      return { re, im };
    });
  }
}
