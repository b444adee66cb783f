interface Pending<Item> {
  readonly item: Item;
  readonly earlier: Pending<Item> | undefined;
}

/** Items wait until their sizes add up to this. It bounds the memory, and pays for a copy of the largest state. */
const MOST_WAITING = 8192;

/**
 * An immutable running total whose additions are put off until it is read. Totals share the list of what waits, so
 * adding a small spectrum takes no copy of the sums.
 */
export class Deferred<State, Item> {
  /** `fold` gives a new state, and gets the newest item first. */
  constructor(
    private readonly fold: (state: State, items: readonly Item[]) => State,
    private state: State,
    private pending?: Pending<Item>,
    private waiting = 0,
  ) {}

  with(item: Item, size: number): Deferred<State, Item> {
    const state = this.waiting > MOST_WAITING ? this.value : this.state;
    return new Deferred(this.fold, state, { item, earlier: this.pending }, this.waiting + size + 1);
  }

  get value(): State {
    const items: Item[] = [];
    for (let link = this.pending; link !== undefined; link = link.earlier) items.push(link.item);
    if (items.length > 0)
      [this.state, this.pending, this.waiting] = [this.fold(this.state, items), undefined, 0];
    return this.state;
  }
}
