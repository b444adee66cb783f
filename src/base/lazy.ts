/** Computes a value when it is first asked for, and keeps it. */
export function lazy<A>(compute: () => A): () => A {
  let pending: (() => A) | undefined = compute;
  let value: A;
  return () => {
    if (pending !== undefined) {
      value = pending();
      pending = undefined;
    }
    return value;
  };
}

/** Keeps the values for the few sizes used last: an ensemble asks for the same tables again and again. */
export function cachedBySize<A>(compute: (size: number) => A, capacity = 4): (size: number) => A {
  const cache = new Map<number, A>();
  return (size) => {
    let value = cache.get(size);
    if (value === undefined) {
      value = compute(size);
      if (cache.size === capacity) cache.delete(cache.keys().next().value as number);
      cache.set(size, value);
    }
    return value;
  };
}
