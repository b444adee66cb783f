/** A histogram in equal bins, as a density. What falls outside them counts in the total. */
export function densityOf(
  values: Float64Array,
  from: number,
  to: number,
  bins: number,
): { readonly edges: number[]; readonly density: number[] } {
  const width = (to - from) / bins;
  const counts = new Array<number>(bins).fill(0);
  for (const value of values) {
    const bin = Math.floor((value - from) / width);
    if (bin >= 0 && bin < bins) counts[bin]++;
  }
  return {
    edges: Array.from({ length: bins + 1 }, (_, i) => from + i * width),
    density: counts.map((count) => count / (width * values.length || 1)),
  };
}
