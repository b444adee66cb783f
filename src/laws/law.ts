/** A distribution of spacings. Both functions are 0 for s < 0. */
export interface Law {
  /** Its key in JSON, such as `berryRobnik`. */
  readonly name: string;
  /** Its name in a legend. */
  readonly label: string;
  /** P(s) */
  readonly density: (s: number) => number;
  /** ∫₀ˢ P */
  readonly cumulative: (s: number) => number;
}

/** The law's mean over each bin, which is what a histogram's density estimates. */
export const binnedDensity = ({ cumulative }: Law, edges: readonly number[]): number[] =>
  edges.slice(1).map((upper, i) => (cumulative(upper) - cumulative(edges[i])) / (upper - edges[i]));
