/** Round numbers for the axes of a chart in characters. */

/** The smallest of 1, 2 or 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least * (1 - 1e-9)) ?? 10);
}

/** Without the noise that multiplying a step leaves in the last digits. */
export function tickLabel(value: number): string {
  const rounded = Number(value.toPrecision(6));
  return rounded !== 0 && (rounded < 1e-3 || rounded >= 1e5) ? rounded.toExponential() : String(rounded);
}

const multiples = (from: number, to: number, step: number): number[] => {
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
};

/** At most about `count` round values from `min` to `max`. A logarithmic axis takes powers of ten, if it spans two. */
export function roundTicks(min: number, max: number, count: number, isLogarithmic: boolean): number[] {
  if (!isLogarithmic || max < 100 * min) return multiples(min, max, roundStep((max - min) / count));
  const [from, to] = [Math.log10(min), Math.log10(max)];
  return multiples(from, to, Math.ceil((to - from) / count)).map((exponent) => 10 ** exponent);
}
