/** A finer table than this would cost more than it saves. */
const MOST_NODES = 100_000;

/**
 * f on [from, to], as the cubic through the four nearest of its values at equal steps. Each of these is
 * computed when it is first needed. The error is at most step⁴ f⁗/42.
 */
export function interpolated(
  f: (x: number) => number,
  from: number,
  to: number,
  step: number,
): (x: number) => number {
  const count = Math.ceil((to - from) / step) + 4;
  if (count > MOST_NODES) return f;
  const values = new Float64Array(count).fill(NaN);
  const fill = (first: number): void => {
    for (let i = first; i < first + 4; i++) if (Number.isNaN(values[i])) values[i] = f(from + (i - 1) * step);
  };
  return (x) => {
    if (!(x >= from && x <= to)) return f(x);
    const i = Math.floor((x - from) / step);
    const u = (x - from) / step - i;
    if (Number.isNaN(values[i] + values[i + 1] + values[i + 2] + values[i + 3])) fill(i);
    const outer = (values[i + 3] * (u + 1) - values[i] * (u - 2)) * u * (u - 1);
    const inner = (values[i + 1] * (u - 1) - values[i + 2] * u) * (u + 1) * (u - 2);
    return outer / 6 + inner / 2;
  };
}
