/** Small sums over arrays of numbers. */

export function meanOf(values: Float64Array): number {
  let sum = 0;
  for (let n = 0; n < values.length; n++) sum += values[n];
  return sum / values.length;
}

/** x_(n+1) − x_n */
export function differencesOf(values: Float64Array): Float64Array {
  const differences = new Float64Array(Math.max(0, values.length - 1));
  for (let n = 0; n < differences.length; n++) differences[n] = values[n + 1] - values[n];
  return differences;
}

/** 0, x_0, x_0 + x_1, … */
export function runningSums(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let n = 0; n < values.length; n++) sums[n + 1] = sums[n] + values[n];
  return sums;
}

export function joined(parts: readonly Float64Array[]): Float64Array {
  if (parts.length === 1) return parts[0];
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** The value below which a share of the values lie. It sorts them in place. */
export const quantileOf = (values: Float64Array, share: number): number =>
  values.sort()[Math.floor(share * values.length)];

/** At most `most` of the indices below `count`, evenly spread, with the first and the last. */
export function spreadIndices(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, i) => Math.round((i * (count - 1)) / Math.max(1, length - 1)));
}

/** Entry by entry. */
export const addLists = (a: readonly number[], b: readonly number[]): number[] =>
  a.map((value, i) => value + b[i]);

/** Whether two arrays hold the same numbers. */
export const isSame = (a: Float64Array, b: Float64Array): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i]);
