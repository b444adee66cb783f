/** A set of an ensemble's indices, at one bit each. */
export class IndexSet {
  private readonly bits: Uint8Array;
  count = 0;

  constructor(readonly size: number) {
    this.bits = new Uint8Array(Math.ceil(size / 8));
  }

  has(index: number): boolean {
    return (this.bits[index >> 3] & (1 << (index & 7))) !== 0;
  }

  /** Whether the index is new. */
  add(index: number): boolean {
    if (this.has(index)) return false;
    this.bits[index >> 3] |= 1 << (index & 7);
    this.count++;
    return true;
  }
}
