/** A map that keeps only the entries that were used last. */
export class Recent<Value> {
  /** From the longest unused on. */
  readonly entries = new Map<string, Value>();

  constructor(private readonly most: number) {}

  get(key: string): Value | undefined {
    const value = this.entries.get(key);
    return value === undefined ? undefined : this.set(key, value);
  }

  set(key: string, value: Value): Value {
    this.entries.delete(key);
    this.entries.set(key, value);
    if (this.entries.size > this.most) this.entries.delete([...this.entries.keys()][0]);
    return value;
  }
}
