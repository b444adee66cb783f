/** A running sum that carries its own rounding error (Neumaier), so that the error does not grow with N. */
export class CompensatedSum {
  private sum = 0;
  private error = 0;

  add(term: number): void {
    const next = this.sum + term;
    this.error += Math.abs(this.sum) >= Math.abs(term) ? this.sum - next + term : term - next + this.sum;
    this.sum = next;
  }

  addAll(terms: Float64Array, divisor = 1): this {
    for (let i = 0; i < terms.length; i++) this.add(terms[i] / divisor);
    return this;
  }

  get value(): number {
    return this.sum + this.error;
  }

  /** The sum minus the nearest integer, with the digits that `value` would round away. */
  get fraction(): number {
    const rest = this.sum - Math.round(this.sum) + this.error;
    return rest - Math.round(rest);
  }
}
