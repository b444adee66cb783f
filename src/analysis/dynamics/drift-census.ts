/** How many states move with the paper's island, whose speed is one cell a kick. */
import { joined } from '../../numerics/samples.js';
import type { StateDrifts } from '../../solvers/drifts.js';

/** A state that is hardly flooded, and one that has most of its weight on the island. */
export const DRIFT_THRESHOLDS = [0.9, 0.5] as const;

export interface DriftCensus {
  readonly median: number;
  /** The states in each cell whose drift exceeds a threshold, in the mean over the maps. */
  readonly faster: readonly { readonly than: number; readonly states: number }[];
  /** The largest of all maps. */
  readonly sumDefect: number;
}

export function driftCensus(
  members: readonly Pick<StateDrifts, 'parameters' | 'drifts' | 'sumDefect'>[],
): DriftCensus {
  const all = joined(members.map(({ drifts }) => drifts)).toSorted();
  const cells = members.reduce((sum, { parameters }) => sum + parameters.M, 0);
  return {
    median: (all[(all.length - 1) >> 1] + all[all.length >> 1]) / 2,
    faster: DRIFT_THRESHOLDS.map((than) => ({
      than,
      states: all.filter((drift) => drift > than).length / cells,
    })),
    sumDefect: members.reduce((most, { sumDefect }) => Math.max(most, sumDefect), 0),
  };
}
