/** The items that share a key, in the order in which the keys first come. Node 20 lacks `Map.groupBy`. */
export function groupsOf<A>(items: Iterable<A>, keyOf: (item: A) => unknown): A[][] {
  const groups = new Map<unknown, A[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  }
  return [...groups.values()];
}
