/** Searches along one variable. */

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where f is largest in [low, high], ends included: a scan for the highest hill, then a golden section. */
export function maximize(f: (x: number) => number, low: number, high: number, tolerance: number): number {
  const steps = 16;
  const at = (i: number): number => (i >= steps ? high : low + ((high - low) * Math.max(0, i)) / steps);
  const heights = Array.from({ length: steps + 1 }, (_, i) => f(at(i)));
  const top = heights.indexOf(Math.max(...heights));
  let [a, b] = [at(top - 1), at(top + 1)];
  let [left, right] = [b - GOLDEN * (b - a), a + GOLDEN * (b - a)];
  let [atLeft, atRight] = [f(left), f(right)];
  while (b - a > tolerance) {
    if (atLeft > atRight) {
      [b, right, atRight] = [right, left, atLeft];
      atLeft = f((left = b - GOLDEN * (b - a)));
    } else {
      [a, left, atLeft] = [left, right, atRight];
      atRight = f((right = a + GOLDEN * (b - a)));
    }
  }
  return heights[top] >= atLeft ? at(top) : left;
}

/** How far `holds` stays true on the way from `inside`, where it is, to `limit`. */
export function extent(
  holds: (x: number) => boolean,
  inside: number,
  limit: number,
  tolerance: number,
): number {
  if (holds(limit)) return limit;
  let [good, bad] = [inside, limit];
  while (Math.abs(bad - good) > tolerance) {
    const middle = (good + bad) / 2;
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  return (good + bad) / 2;
}
